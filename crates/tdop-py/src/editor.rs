//! The editor. Rust's belongs to one thread, so this one notes intents and hands them over at the end.

mod replay;

use std::sync::{Arc, Mutex};

use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    types::{PyDict, PyList, PyString, PyTuple},
};
use tdop_python::SyntaxKind;
use tdop_refactor::{Code, Template};

use crate::{
    diagnostics::error,
    edited::Edited,
    file::File,
    node::Node,
    place::Place,
    tree::Tree,
    work::{lock, with_room},
};

/// Edits of one tree.
#[pyclass(frozen, module = "tdop")]
pub(crate) struct Editor {
    tree: Py<Tree>,
    intents: Mutex<Intents>,
}

#[derive(Clone, Default)]
struct Intents {
    of_code: Vec<Intent>,
    added_imports: Vec<String>,
    removed_imports: Vec<String>,
}

impl Intents {
    fn len(&self) -> usize {
        self.of_code.len() + self.added_imports.len() + self.removed_imports.len()
    }
}

#[derive(Clone)]
struct Intent {
    place: Place,
    action: Action,
}

#[derive(Clone)]
enum Action {
    Replace(NewCode),
    /// That of a name or a comment.
    SetText(String),
    Remove,
    InsertBefore(NewCode),
    InsertAfter(NewCode),
    Append(NewCode),
    AddComment(String),
}

#[derive(Clone)]
enum NewCode {
    Text(String),
    /// A node of any tree.
    Node {
        file: Arc<File>,
        place: Place,
    },
    /// Statements, or the elements of a list.
    Several(Vec<NewCode>),
    Filled {
        template: Template,
        holes: Vec<(String, NewCode)>,
    },
}

impl NewCode {
    fn read(code: &Bound<'_, PyAny>, holes: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let Some(holes) = holes.filter(|it| !it.is_empty()) else { return Self::of_any(code) };

        let text: String = code.extract()?;
        let template = with_room(|| Template::new(&text)).map_err(error)?;
        let holes = holes.iter().map(|(name, code)| Ok((name.extract()?, Self::of_any(&code)?)));
        Ok(NewCode::Filled { template, holes: holes.collect::<PyResult<_>>()? })
    }

    fn of_any(code: &Bound<'_, PyAny>) -> PyResult<Self> {
        if !code.is_instance_of::<PyList>() && !code.is_instance_of::<PyTuple>() {
            return Self::of_one(code);
        }
        code.try_iter()?.map(|it| Self::of_one(&it?)).collect::<PyResult<_>>().map(NewCode::Several)
    }

    fn of_one(code: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Some(node) = Node::behind(code).as_ref().map(Bound::get) {
            reject_part(code)?;
            return Ok(NewCode::Node { file: node.tree.get().file.clone(), place: node.place });
        }
        if !code.is_instance_of::<PyString>() {
            let class = code.get_type().fully_qualified_name()?;
            return Err(PyTypeError::new_err(format!(
                "code is a str, a node or a list of those, not {class}"
            )));
        }

        // A mistake is best reported on the line that makes it.
        let text: String = code.extract()?;
        with_room(|| Code::new(&text).map(drop)).map_err(error)?;
        Ok(NewCode::Text(text))
    }
}

/// An edit of the lossless node would also take a parameter's default, or the rest of an f-string.
fn reject_part(ast_node: &Bound<'_, PyAny>) -> PyResult<()> {
    let is_part = !ast_node.is_instance_of::<Node>() && ast_node.hasattr("_tdop_part")?;
    let Some(lossless) = Node::behind(ast_node).filter(|_| is_part) else { return Ok(()) };

    Err(error(format!(
        "this {} is not the same code as {}; edit that or its fields, from tree.node_of()",
        ast_node.get_type().fully_qualified_name()?,
        lossless.repr()?
    )))
}

impl Editor {
    pub(crate) fn new(tree: Py<Tree>) -> Self {
        Editor { tree, intents: Mutex::default() }
    }

    fn add(&self, target: &Bound<'_, PyAny>, action: Action) -> PyResult<()> {
        let place = Node::place_in(&self.tree, target)?;
        if matches!(action, Action::Replace(_) | Action::Remove) {
            reject_part(target)?;
        }

        let fits = match action {
            Action::SetText(_) => matches!(place.kind, SyntaxKind::NAME | SyntaxKind::COMMENT),
            Action::Remove => !place.is_token || place.kind == SyntaxKind::COMMENT,
            _ => !place.is_token,
        };
        if !fits {
            return Err(PyTypeError::new_err(format!(
                "this cannot be done to {}; edit its parent",
                target.repr()?
            )));
        }

        lock(&self.intents).of_code.push(Intent { place, action });
        Ok(())
    }

    fn check_import(statement: &str) -> PyResult<()> {
        with_room(|| tdop_refactor::Editor::new(&tdop_python::parse("")).add_import(statement))
            .map_err(error)
    }
}

#[pymethods]
impl Editor {
    #[pyo3(signature = (old, code, /, **holes))]
    fn replace(
        &self,
        old: &Bound<'_, PyAny>,
        code: &Bound<'_, PyAny>,
        holes: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<()> {
        match Node::place_in(&self.tree, old)?.is_token {
            true => self.add(old, Action::SetText(code.extract()?)),
            false => self.add(old, Action::Replace(NewCode::read(code, holes)?)),
        }
    }

    #[pyo3(signature = (old, /))]
    fn remove(&self, old: &Bound<'_, PyAny>) -> PyResult<()> {
        self.add(old, Action::Remove)
    }

    #[pyo3(signature = (anchor, code, /, **holes))]
    fn insert_before(
        &self,
        anchor: &Bound<'_, PyAny>,
        code: &Bound<'_, PyAny>,
        holes: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<()> {
        self.add(anchor, Action::InsertBefore(NewCode::read(code, holes)?))
    }

    #[pyo3(signature = (anchor, code, /, **holes))]
    fn insert_after(
        &self,
        anchor: &Bound<'_, PyAny>,
        code: &Bound<'_, PyAny>,
        holes: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<()> {
        self.add(anchor, Action::InsertAfter(NewCode::read(code, holes)?))
    }

    #[pyo3(signature = (container, code, /, **holes))]
    fn append(
        &self,
        container: &Bound<'_, PyAny>,
        code: &Bound<'_, PyAny>,
        holes: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<()> {
        self.add(container, Action::Append(NewCode::read(code, holes)?))
    }

    #[pyo3(signature = (node, comment, /))]
    fn add_comment(&self, node: &Bound<'_, PyAny>, comment: String) -> PyResult<()> {
        self.add(node, Action::AddComment(comment))
    }

    #[pyo3(signature = (statement, /))]
    fn add_import(&self, statement: String) -> PyResult<()> {
        Self::check_import(&statement)?;
        lock(&self.intents).added_imports.push(statement);
        Ok(())
    }

    #[pyo3(signature = (statement, /))]
    fn remove_import(&self, statement: String) -> PyResult<()> {
        Self::check_import(&statement)?;
        lock(&self.intents).removed_imports.push(statement);
        Ok(())
    }

    fn finish(&self, py: Python<'_>) -> PyResult<Edited> {
        let intents = lock(&self.intents).clone();
        let outcome = self.tree.get().detached(py, move |file| replay::run(file, intents))?;
        Edited::new(self.tree.bind(py), outcome)
    }

    fn __repr__(&self) -> String {
        format!("<Editor: edits={}>", lock(&self.intents).len())
    }
}
