//! Building the nodes of the running interpreter's `ast` module.

use std::collections::HashMap;

use pyo3::{
    IntoPyObjectExt,
    exceptions::PySyntaxError,
    intern,
    prelude::*,
    types::{PyBytes, PyDict, PyList, PyString},
};
use tdop::TextRange;
use tdop_python::{
    SyntaxKind::{ELIF_CLAUSE, EQ, PARAM, STAR, STAR_STAR},
    cpython::{Event, Span},
};

use crate::{classes::wrap, fields, file::File, place::Place, tree::Tree};

type Object<'py> = Bound<'py, PyAny>;

/// A class of `ast`.
struct Class<'py> {
    itself: Object<'py>,
    fields: Vec<String>,
    has_position: bool,
}

/// A node or a list that is being filled.
enum Open<'py> {
    List(Bound<'py, PyList>),
    Node {
        class: &'static str,
        fields: Bound<'py, PyDict>,
        next_field: &'static str,
        source: Place,
    },
}

struct Builder<'t, 'py> {
    tree: &'t Bound<'py, Tree>,
    module: Bound<'py, PyModule>,
    classes: HashMap<&'static str, Class<'py>>,
    /// Operators and contexts, of which CPython too has one each.
    singletons: HashMap<String, Object<'py>>,
    names: HashMap<&'static str, Bound<'py, PyString>>,
    open: Vec<Open<'py>>,
    finished: Option<Object<'py>>,
}

pub(crate) fn build<'py>(tree: &Bound<'py, Tree>) -> PyResult<Option<Object<'py>>> {
    let file = &tree.get().file;
    if let Some(error) = file.errors().first() {
        return Err(syntax_error(file, error.range(), error.message()));
    }

    let mut builder = Builder {
        tree,
        module: tree.py().import("ast")?,
        classes: HashMap::new(),
        singletons: HashMap::new(),
        names: HashMap::new(),
        open: Vec::new(),
        finished: None,
    };

    let mut status = Ok(());
    let walked = file.parse().walk_cpython_ast(|event| {
        if status.is_ok() {
            status = builder.take(event);
        }
    });
    walked.map_err(|error| syntax_error(file, error.range(), error.message()))?;
    status.map(|()| builder.finished)
}

impl<'py> Builder<'_, 'py> {
    fn take(&mut self, event: Event<'_>) -> PyResult<()> {
        let py = self.tree.py();
        let value = match event {
            Event::Open { class, source } => return self.open(class, Place::of(source)),
            Event::Field(name) => {
                if let Some(Open::Node { next_field, .. }) = self.open.last_mut() {
                    *next_field = name;
                }
                return Ok(());
            }
            Event::OpenList => {
                self.open.push(Open::List(PyList::empty(py)));
                return Ok(());
            }

            Event::Close(span) => self.close(span)?,
            Event::CloseList => self.close(None)?,
            Event::Singleton(class) => self.singleton(class)?,
            Event::Number(number) => number.into_bound_py_any(py)?,
            Event::Text(text) => PyString::intern(py, text).into_any(),
            Event::Literal(value) => fields::constant(py, value)?,
            Event::Str(code_points) => fields::string(py, code_points.iter().copied())?,
            Event::Bytes(bytes) => PyBytes::new(py, bytes).into_any(),
            _ => py.None().into_bound(py),
        };
        self.add(value)
    }

    fn open(&mut self, class: &'static str, source: Place) -> PyResult<()> {
        let py = self.tree.py();
        py.check_signals()?;

        if !self.classes.contains_key(class) {
            let itself = self.module.getattr(class).map_err(|_| self.too_new(source, class))?;
            let fields = itself.getattr("_fields")?.extract()?;
            let has_position = itself.getattr("_attributes")?.is_truthy()?;
            self.classes.insert(class, Class { itself, fields, has_position });
        }

        self.open.push(Open::Node { class, fields: PyDict::new(py), next_field: "", source });
        Ok(())
    }

    fn add(&mut self, value: Object<'py>) -> PyResult<()> {
        match self.open.last() {
            None => self.finished = Some(value),
            Some(Open::List(list)) => list.append(value)?,
            Some(&Open::Node { class, ref fields, next_field, source }) => {
                if self.classes[class].fields.iter().any(|it| it == next_field) {
                    let name = || PyString::intern(value.py(), next_field);
                    fields.set_item(&*self.names.entry(next_field).or_insert_with(name), &value)?;
                } else if value.is_truthy()? {
                    return Err(self.too_new(source, &format!("{class}.{next_field}")));
                }
            }
        }
        Ok(())
    }

    fn close(&mut self, span: Option<Span>) -> PyResult<Object<'py>> {
        let py = self.tree.py();
        let (class, fields, source) = match self.open.pop() {
            Some(Open::Node { class, fields, source, .. }) => {
                (&self.classes[class], fields, source)
            }
            Some(Open::List(list)) => return Ok(list.into_any()),
            None => return Ok(py.None().into_bound(py)),
        };

        if let Some(span) = span.filter(|_| class.has_position) {
            fields.set_item(intern!(py, "lineno"), span.lineno)?;
            fields.set_item(intern!(py, "col_offset"), span.col_offset)?;
            fields.set_item(intern!(py, "end_lineno"), span.end_lineno)?;
            fields.set_item(intern!(py, "end_col_offset"), span.end_col_offset)?;
        }

        let node = class.itself.call((), Some(&fields))?;
        node.setattr(intern!(py, "_tdop"), wrap(self.tree, source)?)?;
        if self.is_only_part_of(source) {
            node.setattr(intern!(py, "_tdop_part"), true)?;
        }
        Ok(node)
    }

    /// Whether the node that has just been closed stands for other code than its `source` has.
    fn is_only_part_of(&self, source: Place) -> bool {
        let node = || source.find(self.tree.get().file.root())?.into_node();
        let outer_source = self.open.iter().rev().find_map(|it| match it {
            Open::Node { source, .. } => Some(*source),
            Open::List(_) => None,
        });

        match source.kind {
            _ if outer_source == Some(source) => true,
            PARAM => node().is_some_and(|it| {
                it.children_with_tokens().any(|it| matches!(it.kind(), EQ | STAR | STAR_STAR))
            }),
            ELIF_CLAUSE => node().is_some_and(|it| it.next_sibling().is_some()),
            _ => false,
        }
    }

    fn singleton(&mut self, class: &str) -> PyResult<Object<'py>> {
        if let Some(known) = self.singletons.get(class) {
            return Ok(known.clone());
        }

        let new = self.module.getattr(class)?.call0()?;
        self.singletons.insert(class.to_owned(), new.clone());
        Ok(new)
    }

    fn too_new(&self, source: Place, what: &str) -> PyErr {
        let message = format!("this needs a newer Python, whose `ast` has `{what}`");
        syntax_error(&self.tree.get().file, source.range, &message)
    }
}

fn syntax_error(file: &File, range: TextRange, message: &str) -> PyErr {
    let position = file.position(range.start());
    let name = file.setting.path.as_ref().map_or("<unknown>".into(), |it| it.display().to_string());

    let text = file.text();
    let start = text[..text.floor_char_boundary(range.start().into())].rfind(['\n', '\r']);
    let line = text[start.map_or(0, |it| it + 1)..].lines().next().unwrap_or_default().to_owned();
    PySyntaxError::new_err((message.to_owned(), (name, position.line, position.column + 1, line)))
}
