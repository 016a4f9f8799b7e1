//! Patterns, templates and rule files.

mod callbacks;

use std::{path::PathBuf, sync::Arc};

use pyo3::{
    IntoPyObjectExt,
    exceptions::{PyKeyError, PyTypeError},
    prelude::*,
    types::PyString,
};
use tdop::{TextEdit, TextRange};
use tdop_refactor::{Error, Part, Pattern, Rule, Template};
use tdop_rules::PythonRules;

use self::callbacks::Callbacks;
use crate::{
    classes::{wrap, wrap_all},
    diagnostics::{convert_all, error, error_at},
    edited::{Edited, Outcome},
    file::{File, Setting},
    place::Place,
    tree::Tree,
    work,
};

type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// How a pattern matches.
pub(crate) struct Manner<'a> {
    pub(crate) condition: Option<Py<PyAny>>,
    pub(crate) qualified: bool,
    pub(crate) loose: bool,
    pub(crate) any_order: bool,
    pub(crate) part: Option<&'a str>,
}

/// What is done with its matches.
pub(crate) struct Rewriting<'a, 'py> {
    pub(crate) template: Option<Bound<'py, PyAny>>,
    pub(crate) add_import: Option<&'a str>,
    pub(crate) remove_unused_imports: bool,
}

pub(crate) fn search<'py>(
    tree: &Bound<'py, Tree>,
    pattern: &Bound<'py, PyAny>,
    manner: Manner<'_>,
) -> Object<'py> {
    let py = tree.py();
    if let Ok(rules) = pattern.cast::<Rules>() {
        refuse_options(!manner.is_default())?;
        let rules = rules.get().rules.clone();
        let found = tree
            .get()
            .detached(py, move |file| rules.lint(file.parse(), &file.setting.rewrite_options()))?;
        return convert_all(py, &tree.get().file, &found)?.into_bound_py_any(py);
    }

    let pattern = manner.pattern(pattern)?;
    let callbacks = Callbacks::new(tree, manner.condition, None)?;
    let pattern = callbacks.attach(pattern);

    let found = callbacks.run(tree, move |file| {
        let found = match file.notebook() {
            Some(notebook) => notebook.search(&pattern),
            None => pattern.search_in(&file.analysis),
        };
        found.matches.iter().map(Places::of).collect::<Vec<_>>()
    })?;

    let matches = found.into_iter().map(|places| Match { tree: tree.clone().unbind(), places });
    matches.collect::<Vec<_>>().into_bound_py_any(py)
}

pub(crate) fn rewrite(
    tree: &Bound<'_, Tree>,
    pattern: &Bound<'_, PyAny>,
    manner: Manner<'_>,
    rewriting: Rewriting<'_, '_>,
) -> PyResult<Edited> {
    let Rewriting { template, add_import, remove_unused_imports } = rewriting;
    if let Ok(rules) = pattern.cast::<Rules>() {
        refuse_options(
            !manner.is_default()
                || template.is_some()
                || add_import.is_some()
                || remove_unused_imports,
        )?;
        let rules = rules.get().rules.clone();
        return Edited::new(
            tree,
            tree.get().detached(tree.py(), move |file| apply_rules(&rules, file))?,
        );
    }

    let template = template.ok_or_else(|| PyTypeError::new_err("a pattern needs a template"))?;
    let fixed = template.cast::<PyString>().ok().map(|it| it.extract::<String>()).transpose()?;

    let pattern = manner.pattern(pattern)?;
    let callbacks =
        Callbacks::new(tree, manner.condition, fixed.is_none().then(|| template.unbind()))?;
    let pattern = callbacks.attach(pattern);

    let rule = match fixed {
        Some(text) => template_of(&text, pattern.part()).and_then(|it| Rule::new(pattern, it)),
        None => Ok(callbacks.rule(pattern)),
    };
    let rule = rule
        .and_then(|rule| add_import.into_iter().try_fold(rule, Rule::add_import))
        .map_err(error)?;
    let rule = rule.remove_unused_imports(remove_unused_imports);

    Edited::new(tree, callbacks.run(tree, move |file| apply_rule(&rule, file))?)
}

fn template_of(text: &str, part: Option<Part>) -> Result<Template, Error> {
    part.map_or_else(|| Template::new(text), |part| Template::of_part(text, part))
}

fn apply_rule(rule: &Rule, file: &File) -> Result<Outcome, Error> {
    let options = file.setting.rewrite_options();
    if let Some(notebook) = file.notebook() {
        return Outcome::of_notebook(file, notebook.rewrite(rule, &options));
    }

    let tdop_refactor::Rewritten { edited, count, skipped, warnings, .. } =
        rule.apply_in(&file.analysis, &options);
    Ok(Outcome { count, skipped, warnings, ..Outcome::of_script(file, &edited) })
}

fn apply_rules(rules: &PythonRules, file: &File) -> Result<Outcome, Error> {
    let options = file.setting.rewrite_options();
    if let Some(notebook) = file.notebook() {
        let each = rules.entries().iter().filter_map(|it| it.rule());
        return Outcome::of_notebook(file, notebook.rewrite_all(each, &options));
    }

    let tdop_rules::Applied { text, count, skipped, warnings, .. } =
        rules.apply(file.parse(), &options);
    let edits = Vec::from_iter(TextEdit::between(0.into(), file.text(), &text));
    Ok(Outcome { count, skipped, warnings, ..Outcome::of_edits(file, edits)? })
}

fn refuse_options(are_given: bool) -> PyResult<()> {
    match are_given {
        true => {
            Err(PyTypeError::new_err("Rules take no template and no options; they have their own"))
        }
        false => Ok(()),
    }
}

impl Manner<'_> {
    fn is_default(&self) -> bool {
        self.condition.is_none()
            && self.part.is_none()
            && !(self.qualified || self.loose || self.any_order)
    }

    fn pattern(&self, text: &Bound<'_, PyAny>) -> PyResult<Pattern> {
        if !text.is_instance_of::<PyString>() {
            let class = text.get_type().name()?;
            return Err(PyTypeError::new_err(format!(
                "the pattern must be a str or Rules, not {class}"
            )));
        }

        let text: String = text.extract()?;
        let pattern = work::with_room(|| match self.part {
            Some(part) => Pattern::of_part(&text, part.parse()?),
            None => Pattern::new(&text),
        });
        Ok(pattern
            .map_err(error)?
            .qualified(self.qualified)
            .loose(self.loose)
            .any_order(self.any_order))
    }
}

/// A match, in a form that any thread can hold.
struct Places {
    range: TextRange,
    nodes: Vec<Place>,
    captures: Vec<Capture>,
}

struct Capture {
    name: String,
    is_run: bool,
    elements: Vec<Place>,
}

impl Places {
    fn of(found: &tdop_refactor::Match) -> Self {
        let capture = |it: &tdop::pattern::Capture<_>| Capture {
            name: it.name().to_owned(),
            is_run: it.is_run(),
            elements: it.elements().iter().map(Place::of).collect(),
        };
        Places {
            range: found.range(),
            nodes: found.nodes().iter().map(Place::of_node).collect(),
            captures: found.untyped().captures().iter().map(capture).collect(),
        }
    }
}

/// A place where a pattern has matched.
#[pyclass(frozen, mapping, module = "tdop")]
pub(crate) struct Match {
    tree: Py<Tree>,
    places: Places,
}

#[pymethods]
impl Match {
    #[getter]
    fn node<'py>(&self, py: Python<'py>) -> Object<'py> {
        wrap(self.tree.bind(py), self.places.nodes[0])
    }

    #[getter]
    fn nodes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        wrap_all(self.tree.bind(py), self.places.nodes.iter().copied())
    }

    #[getter]
    fn text(&self) -> &str {
        &self.tree.get().file.text()[self.places.range]
    }

    fn __getitem__<'py>(&self, py: Python<'py>, name: &str) -> Object<'py> {
        let capture =
            self.places.captures.iter().find(|it| it.name == name.trim_start_matches('$'));
        let capture = capture.ok_or_else(|| PyKeyError::new_err(name.to_owned()))?;

        let mut elements = wrap_all(self.tree.bind(py), capture.elements.iter().copied())?;
        match capture.is_run {
            true => elements.into_bound_py_any(py),
            false => elements.pop().into_bound_py_any(py),
        }
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("<Match of {}>", self.node(py)?.repr()?))
    }
}

/// The rules of a rule file.
#[pyclass(frozen, module = "tdop")]
pub(crate) struct Rules {
    rules: Arc<PythonRules>,
    text: String,
}

impl Rules {
    fn of(py: Python<'_>, text: String, path: Option<PathBuf>) -> PyResult<Self> {
        match work::with_room(|| PythonRules::parse(&text)) {
            Ok(rules) => Ok(Rules { rules: Arc::new(rules), text }),
            Err(why) => Err(error_at(
                py,
                &File::of_text(text, Setting { path, ..Setting::default() }),
                &why,
            )),
        }
    }
}

#[pymethods]
impl Rules {
    #[new]
    fn new(py: Python<'_>, text: String) -> PyResult<Self> {
        Rules::of(py, text, None)
    }

    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        let text = (&path).into_pyobject(py)?.call_method1("read_text", ("utf-8-sig",))?;
        Rules::of(py, text.extract()?, Some(path))
    }

    fn __getnewargs__(&self) -> (&str,) {
        (&self.text,)
    }

    fn __repr__(&self) -> String {
        let mut ids: Vec<_> = self.rules.entries().iter().map(|it| it.id()).collect();
        ids.dedup();
        format!("<Rules: {}>", ids.join(", "))
    }
}
