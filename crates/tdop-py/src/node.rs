//! What every node can tell.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::atomic::{AtomicUsize, Ordering},
};

use pyo3::{
    exceptions::{PyTypeError, PyValueError},
    intern,
    prelude::*,
    types::{PyString, PyTuple},
};
use tdop::{TextRange, tree};
use tdop_python::{
    SyntaxElement, SyntaxKind, SyntaxNode, ast, layout,
    scopes::{Occurrence, Symbol},
};

use crate::{
    classes::{Classes, wrap, wrap_all},
    file::File,
    place::Place,
    tree::Tree,
};

/// A `repr` shows no more characters of the code.
const SHOWN_LEN: usize = 40;

type Objects<'py> = PyResult<Vec<Bound<'py, PyAny>>>;

/// A node of a syntax tree.
#[pyclass(frozen, subclass, module = "tdop.ast")]
pub(crate) struct Node {
    #[pyo3(get)]
    pub(crate) tree: Py<Tree>,
    pub(crate) place: Place,
}

impl Node {
    /// The node or the token that `object` is, or that a node of `to_ast` stands for.
    pub(crate) fn behind<'py>(object: &Bound<'py, PyAny>) -> Option<Bound<'py, Node>> {
        match object.cast::<Node>() {
            Ok(node) => Some(node.clone()),
            Err(_) => object.getattr(intern!(object.py(), "_tdop")).ok()?.cast_into().ok(),
        }
    }

    /// As [`behind`](Self::behind), for an argument that must be of `tree`.
    pub(crate) fn place_in(tree: &Py<Tree>, object: &Bound<'_, PyAny>) -> PyResult<Place> {
        let Some(node) = Node::behind(object) else {
            let class = object.get_type().fully_qualified_name()?;
            return Err(PyTypeError::new_err(format!(
                "expected a node of the tree, not this {class}"
            )));
        };

        match node.get().tree.is(tree) {
            true => Ok(node.get().place),
            false => {
                Err(crate::diagnostics::error(format!("{} is of another tree", object.repr()?)))
            }
        }
    }

    pub(crate) fn file(&self) -> &File {
        &self.tree.get().file
    }

    pub(crate) fn element(&self) -> PyResult<SyntaxElement> {
        let element = self.place.find(self.file().root());
        element.ok_or_else(|| PyValueError::new_err("the tree has no such node"))
    }

    pub(crate) fn syntax(&self) -> PyResult<SyntaxNode> {
        self.element()?.into_node().ok_or_else(|| PyTypeError::new_err("this is a token"))
    }

    fn wrap_all<'py>(
        &self,
        py: Python<'py>,
        places: impl IntoIterator<Item = Place>,
    ) -> Objects<'py> {
        wrap_all(self.tree.bind(py), places)
    }

    fn occurrence(&self) -> Option<Occurrence<'_>> {
        let occurrence = self.file().analysis.scopes().occurrence_at(self.place.range.start());
        occurrence.filter(|it| it.range() == self.place.range)
    }

    fn names<'py, 's>(
        &self,
        py: Python<'py>,
        all: impl Iterator<Item = Occurrence<'s>>,
    ) -> Objects<'py> {
        let root = self.file().root();
        let tokens = all.filter_map(|it| tree::token_containing(&root, it.range().start()));
        self.wrap_all(py, tokens.map(|it| Place::of_token(&it)))
    }
}

#[pymethods]
impl Node {
    /// The classes in `tdop.ast` are made from a bare node.
    #[new]
    #[pyo3(signature = (bare = None, /, *_arguments, **_keywords))]
    fn new(
        bare: Option<&Bound<'_, PyAny>>,
        _arguments: &Bound<'_, PyTuple>,
        _keywords: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let Some(bare) = bare.and_then(|it| it.cast_exact::<Node>().ok()) else {
            let message = "nodes come from tdop.parse; new code is written as a string";
            return Err(PyTypeError::new_err(message));
        };
        Ok(Node { tree: bare.get().tree.clone_ref(bare.py()), place: bare.get().place })
    }

    #[getter]
    pub(crate) fn text(&self) -> &str {
        &self.file().text()[self.place.range]
    }

    #[getter]
    fn start(&self) -> usize {
        self.file().index(self.place.range.start())
    }

    #[getter]
    fn end(&self) -> usize {
        self.file().index(self.place.range.end())
    }

    #[getter]
    fn cell(&self) -> Option<u32> {
        self.file().position(self.place.range.start()).cell
    }

    #[getter]
    fn line(&self) -> u32 {
        self.file().position(self.place.range.start()).line
    }

    #[getter]
    fn column(&self) -> u32 {
        self.file().position(self.place.range.start()).column
    }

    #[getter]
    fn end_line(&self) -> u32 {
        self.file().position(self.place.range.end()).line
    }

    #[getter]
    fn end_column(&self) -> u32 {
        self.file().position(self.place.range.end()).column
    }

    #[getter]
    fn parent<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.element()?.parent().map(|it| wrap(self.tree.bind(py), Place::of_node(&it))).transpose()
    }

    #[getter]
    fn children<'py>(&self, py: Python<'py>) -> Objects<'py> {
        self.wrap_all(py, self.syntax()?.children().map(|it| Place::of_node(&it)))
    }

    #[getter]
    fn leading_comments<'py>(&self, py: Python<'py>) -> Objects<'py> {
        self.wrap_all(py, layout::leading_comments(&self.syntax()?).iter().map(Place::of_token))
    }

    #[getter]
    fn trailing_comments<'py>(&self, py: Python<'py>) -> Objects<'py> {
        self.wrap_all(py, layout::trailing_comments(&self.syntax()?).iter().map(Place::of_token))
    }

    #[getter]
    fn comments<'py>(&self, py: Python<'py>) -> Objects<'py> {
        let node = self.syntax()?;
        let inside = tree::tokens(&node).filter(|it| it.kind() == SyntaxKind::COMMENT);

        let all = layout::leading_comments(&node).into_iter().chain(inside);
        self.wrap_all(
            py,
            all.chain(layout::trailing_comments(&node)).map(|it| Place::of_token(&it)),
        )
    }

    #[pyo3(signature = (*classes))]
    fn descendants(&self, classes: &Bound<'_, PyTuple>) -> PyResult<Nodes> {
        let kinds = Classes::get(classes.py())?.kinds_of(classes)?;
        let found = tree::descendants_of_kind(&self.syntax()?, kinds);
        Ok(Nodes::new(self.tree.clone_ref(classes.py()), found.map(|it| Place::of_node(&it))))
    }

    #[pyo3(signature = (*classes))]
    fn ancestors(&self, classes: &Bound<'_, PyTuple>) -> PyResult<Nodes> {
        let kinds = Classes::get(classes.py())?.kinds_of(classes)?;
        let around = self.element()?.parent().into_iter().flat_map(|it| it.ancestors());

        let found = around.filter(|it| kinds.contains(it.kind()));
        Ok(Nodes::new(self.tree.clone_ref(classes.py()), found.map(|it| Place::of_node(&it))))
    }

    fn tokens(&self, py: Python<'_>) -> PyResult<Nodes> {
        let tokens = tree::tokens(&self.syntax()?);
        Ok(Nodes::new(self.tree.clone_ref(py), tokens.map(|it| Place::of_token(&it))))
    }

    fn lookup<'py>(&self, py: Python<'py>, name: &str) -> Objects<'py> {
        let scopes = self.file().analysis.scopes();
        let variable = scopes.lookup(self.place.range.start(), &ast::Name::normalize(name));
        self.names(py, variable.into_iter().flat_map(Symbol::bindings))
    }

    fn _bindings<'py>(&self, py: Python<'py>) -> Objects<'py> {
        self.names(py, self.occurrence().into_iter().flat_map(|it| it.variable().bindings()))
    }

    fn _references<'py>(&self, py: Python<'py>) -> Objects<'py> {
        self.names(py, self.occurrence().into_iter().flat_map(|it| it.variable().references()))
    }

    fn _kind(&self) -> String {
        format!("{:?}", self.place.kind)
    }

    /// Whether `other`, which is of the same tree and does not start before it, is inside it.
    fn _holds(&self, other: &Node) -> bool {
        other.place.range.start() < self.place.range.end()
    }

    fn __eq__(&self, other: &Node) -> bool {
        self.tree.is(&other.tree) && self.place == other.place
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.place.hash(&mut hasher);
        hasher.finish()
    }

    fn __str__(&self) -> &str {
        self.text()
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        let node = this.get();
        let mut characters = node.text().chars();
        let mut shown: String = characters.by_ref().take(SHOWN_LEN).collect();
        shown.extend(characters.next().map(|_| "..."));

        let shown = PyString::new(this.py(), &shown).repr()?;
        Ok(format!("<{} {}:{} {shown}>", this.get_type().name()?, node.line(), node.column()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let Place { range, is_token, .. } = self.place;
        let arguments =
            (&self.tree, self._kind(), u32::from(range.start()), u32::from(range.end()), is_token);
        (py.get_type::<Node>().getattr("_restore")?, arguments).into_pyobject(py)
    }

    #[staticmethod]
    fn _restore<'py>(
        tree: &Bound<'py, Tree>,
        kind: &str,
        start: u32,
        end: u32,
        is_token: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let range = TextRange::empty(start.into()).cover_offset(end.into());
        let place = Place::kind_named(kind).map(|kind| Place { kind, range, is_token });

        match place.filter(|it| !range.is_empty() || *it == Place::of_node(&tree.get().file.root()))
        {
            Some(place) if place.find(tree.get().file.root()).is_some() => wrap(tree, place),
            _ => Err(PyValueError::new_err("the tree has no such node")),
        }
    }

    fn __copy__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __deepcopy__(this: Py<Self>, _memo: &Bound<'_, PyAny>) -> Py<Self> {
        this
    }
}

/// An iterator, which makes each Python object only when that is asked for.
#[pyclass(frozen, module = "tdop._native")]
struct Nodes {
    tree: Py<Tree>,
    places: Vec<Place>,
    next: AtomicUsize,
}

impl Nodes {
    fn new(tree: Py<Tree>, places: impl Iterator<Item = Place>) -> Self {
        Nodes { tree, places: places.collect(), next: AtomicUsize::new(0) }
    }
}

#[pymethods]
impl Nodes {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let index = self.next.fetch_add(1, Ordering::Relaxed);

        // `list()` would not look for Ctrl-C by itself.
        if index % 4096 == 4095 {
            py.check_signals()?;
        }
        self.places.get(index).map(|&it| wrap(self.tree.bind(py), it)).transpose()
    }
}
