//! Conditions and templates that are Python functions.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

use pyo3::{exceptions::PyTypeError, prelude::*, types::PyString};
use tdop::TextRange;
use tdop_python::Parse;
use tdop_refactor::{Analysis, Pattern, Rule};

use super::{Match, Places, template_of};
use crate::{
    file::File,
    tree::Tree,
    work::{self, lock},
};

pub(super) struct Callbacks {
    condition: Option<Py<PyAny>>,
    template: Option<Py<PyAny>>,
    tree: Py<Tree>,
    /// The first exception. After it, nothing matches.
    failure: Mutex<Option<PyErr>>,
    /// A template may decline a match, so it is asked with the condition, and its answer is kept.
    answers: Mutex<HashMap<TextRange, String>>,
}

impl Callbacks {
    pub(super) fn new(
        tree: &Bound<'_, Tree>,
        condition: Option<Py<PyAny>>,
        template: Option<Py<PyAny>>,
    ) -> PyResult<Arc<Self>> {
        let is_wrong =
            |it: &Option<Py<PyAny>>| it.iter().any(|it| !it.bind(tree.py()).is_callable());
        if is_wrong(&condition) {
            return Err(PyTypeError::new_err("`where` must be a function"));
        }
        if is_wrong(&template) {
            return Err(PyTypeError::new_err("the template must be a str or a function"));
        }

        let tree = tree.clone().unbind();
        Ok(Arc::new(Callbacks {
            condition,
            template,
            tree,
            failure: Mutex::default(),
            answers: Mutex::default(),
        }))
    }

    fn are_none(&self) -> bool {
        self.condition.is_none() && self.template.is_none()
    }

    /// `pattern`, matching only where the functions agree.
    pub(super) fn attach(self: &Arc<Self>, pattern: Pattern) -> Pattern {
        let callbacks = self.clone();
        match self.are_none() {
            true => pattern,
            false => pattern.when(move |found, file| callbacks.accept(found, file)),
        }
    }

    /// `pattern` is [attached](Self::attach).
    pub(super) fn rule(self: &Arc<Self>, pattern: Pattern) -> Rule {
        let callbacks = self.clone();
        let part = pattern.part();

        Rule::with(pattern, move |found, _| match lock(&callbacks.answers).get(&found.range()) {
            Some(text) => template_of(text, part),
            None => Err(tdop_refactor::Error::InvalidCode("the template gave no code".to_owned())),
        })
    }

    /// The functions run on the caller's thread, and their exception is raised here.
    pub(super) fn run<T: Send + 'static>(
        &self,
        tree: &Bound<'_, Tree>,
        work: impl FnOnce(&File) -> T + Send + 'static,
    ) -> PyResult<T> {
        if self.are_none() {
            return tree.get().detached(tree.py(), work);
        }

        let result = work::with_room(|| work(&tree.get().file));
        lock(&self.failure).take().map_or(Ok(result), Err)
    }

    fn accept(&self, found: &tdop_refactor::Match, file: &Analysis) -> bool {
        if lock(&self.failure).is_some() {
            return false;
        }

        Python::attach(|py| self.ask(py, found, file.parse())).unwrap_or_else(|failure| {
            *lock(&self.failure) = Some(failure);
            false
        })
    }

    fn ask(&self, py: Python<'_>, found: &tdop_refactor::Match, parse: &Parse) -> PyResult<bool> {
        py.check_signals()?;
        let argument =
            Bound::new(py, Match { tree: self.tree_of(py, parse)?, places: Places::of(found) })?;

        if let Some(condition) = &self.condition
            && !condition.bind(py).call1((&argument,))?.is_truthy()?
        {
            return Ok(false);
        }
        let Some(template) = &self.template else { return Ok(true) };

        let answer = template.bind(py).call1((&argument,))?;
        if answer.is_none() {
            return Ok(false);
        }
        if !answer.is_instance_of::<PyString>() {
            let class = answer.get_type().name()?;
            return Err(PyTypeError::new_err(format!(
                "a template must give a str or None, not {class}"
            )));
        }

        let text = answer.extract()?;
        lock(&self.answers).insert(found.range(), text);
        Ok(true)
    }

    /// A notebook also searches its broken statements, each in a tree of its own.
    fn tree_of(&self, py: Python<'_>, parse: &Parse) -> PyResult<Py<Tree>> {
        let own = &self.tree.get().file;
        if std::ptr::eq(own.root().green(), parse.syntax().green()) {
            return Ok(self.tree.clone_ref(py));
        }
        Py::new(py, Tree::new(own.with_text(tdop::tree::text(&parse.syntax()), parse)))
    }
}
