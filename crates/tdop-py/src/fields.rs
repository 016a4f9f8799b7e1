//! The fields of nodes. Each property in `tdop.ast` calls one accessor of `tdop_python::ast`.

#[rustfmt::skip]
mod generated;
mod values;

use pyo3::{IntoPyObjectExt, exceptions::PyAttributeError, prelude::*};
use tdop_python::SyntaxNode;

pub(crate) use self::{
    generated::CLASSES,
    values::{constant, string},
};
use crate::{node::Node, tree::Tree};

type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// It gives `None` for a node of another class.
type Accessor = for<'py> fn(&Bound<'py, Tree>, SyntaxNode) -> Option<Object<'py>>;

/// `Class { field: form }`. A form is a function of [`values`], which converts what the accessor gives.
macro_rules! fields {
    ($($class:ident { $($field:ident: $form:ident,)* })*) => {
        pub(super) const FIELDS: &[(&str, super::Accessor)] = &[$($((
            concat!(stringify!($class), ".", stringify!($field)),
            |tree, node| Some(super::values::$form(tree, ast::$class::cast(node)?.$field())),
        ),)*)*];
    };
}
use fields;

/// The getter of one property.
#[pyclass(frozen, module = "tdop._native")]
pub(crate) struct Field(Accessor);

#[pymethods]
impl Field {
    /// `name` is as in Rust, such as `CallExpr.callee`.
    #[new]
    fn new(name: &str) -> PyResult<Self> {
        let mut all = generated::FIELDS.iter().chain(values::OTHER_FIELDS);
        let found = all.find(|(it, _)| *it == name).map(|&(_, accessor)| Field(accessor));
        found.ok_or_else(|| PyAttributeError::new_err(format!("there is no field {name}")))
    }

    fn __call__<'py>(&self, node: &Bound<'py, Node>) -> Object<'py> {
        let py = node.py();
        let value = self.0(node.get().tree.bind(py), node.get().syntax()?);
        value.unwrap_or_else(|| py.None().into_bound_py_any(py))
    }
}
