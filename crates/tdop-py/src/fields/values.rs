//! What accessors give, as Python's values.

use std::fmt::Display;

use pyo3::{
    IntoPyObjectExt,
    prelude::*,
    types::{PyBytes, PyComplex, PyInt, PyString},
};
use tdop::AstNode;
use tdop_python::{
    SyntaxKind, SyntaxToken,
    ast::{self, CompareOp, Expr, LiteralValue, Name, StringValue},
};

use super::{Accessor, Object};
use crate::{
    classes::{wrap, wrap_all},
    place::Place,
    tree::Tree,
};

/// Those that are no method of their node in Rust.
pub(super) const OTHER_FIELDS: &[(&str, Accessor)] = &[
    ("Expr.qualified_name", |tree, node| {
        let expr = Expr::cast(node)?;
        Some(tree.get().file.analysis.qualified_name(&expr).into_bound_py_any(tree.py()))
    }),
    ("NameExpr.bindings", |tree, node| {
        Some(of_name(tree, ast::NameExpr::cast(node)?.name()?, "bindings"))
    }),
    ("NameExpr.references", |tree, node| {
        Some(of_name(tree, ast::NameExpr::cast(node)?.name()?, "references"))
    }),
];

fn of_name<'py>(tree: &Bound<'py, Tree>, name: Name, property: &str) -> Object<'py> {
    wrap(tree, Place::of_token(name.syntax()))?.getattr(property)
}

fn one<'py>(tree: &Bound<'py, Tree>, place: Option<Place>) -> Object<'py> {
    place.map(|it| wrap(tree, it)).transpose()?.into_bound_py_any(tree.py())
}

fn many<'py>(tree: &Bound<'py, Tree>, places: impl Iterator<Item = Place>) -> Object<'py> {
    wrap_all(tree, places)?.into_bound_py_any(tree.py())
}

pub(super) fn node<'py>(
    tree: &Bound<'py, Tree>,
    node: Option<impl AstNode<Kind = SyntaxKind>>,
) -> Object<'py> {
    one(tree, node.map(|it| Place::of_node(it.syntax())))
}

pub(super) fn certain_node<'py>(tree: &Bound<'py, Tree>, it: Expr) -> Object<'py> {
    node(tree, Some(it))
}

pub(super) fn nodes<'py>(
    tree: &Bound<'py, Tree>,
    nodes: impl Iterator<Item: AstNode<Kind = SyntaxKind>>,
) -> Object<'py> {
    many(tree, nodes.map(|it| Place::of_node(it.syntax())))
}

pub(super) fn token<'py>(tree: &Bound<'py, Tree>, token: Option<SyntaxToken>) -> Object<'py> {
    one(tree, token.as_ref().map(Place::of_token))
}

pub(super) fn tokens<'py>(
    tree: &Bound<'py, Tree>,
    tokens: impl Iterator<Item = SyntaxToken>,
) -> Object<'py> {
    many(tree, tokens.map(|it| Place::of_token(&it)))
}

pub(super) fn name<'py>(tree: &Bound<'py, Tree>, name: Option<Name>) -> Object<'py> {
    one(tree, name.map(|it| Place::of_token(it.syntax())))
}

pub(super) fn names<'py>(
    tree: &Bound<'py, Tree>,
    names: impl Iterator<Item = Name>,
) -> Object<'py> {
    many(tree, names.map(|it| Place::of_token(it.syntax())))
}

pub(super) fn plain<'py>(tree: &Bound<'py, Tree>, value: impl IntoPyObject<'py>) -> Object<'py> {
    value.into_bound_py_any(tree.py())
}

pub(super) fn text<'py>(tree: &Bound<'py, Tree>, value: impl Display) -> Object<'py> {
    plain(tree, value.to_string())
}

pub(super) fn operator<'py>(
    tree: &Bound<'py, Tree>,
    operator: Option<impl Display>,
) -> Object<'py> {
    plain(tree, operator.map(|it| it.to_string()))
}

/// The name of an enum's variant, in lower case.
pub(super) fn variant<'py>(tree: &Bound<'py, Tree>, value: impl std::fmt::Debug) -> Object<'py> {
    plain(tree, format!("{value:?}").to_lowercase())
}

pub(super) fn comparisons<'py>(
    tree: &Bound<'py, Tree>,
    all: impl Iterator<Item = (CompareOp, Option<Expr>)>,
) -> Object<'py> {
    let pairs = all.map(|(operator, operand)| Ok((operator.to_string(), node(tree, operand)?)));
    plain(tree, pairs.collect::<PyResult<Vec<_>>>()?)
}

pub(super) fn literal<'py>(tree: &Bound<'py, Tree>, value: Option<LiteralValue>) -> Object<'py> {
    constant(tree.py(), &value.unwrap_or(LiteralValue::None))
}

pub(super) fn string_value<'py>(
    tree: &Bound<'py, Tree>,
    value: Option<StringValue>,
) -> Object<'py> {
    match value {
        Some(StringValue::Str(text)) => string(tree.py(), text.code_points()),
        Some(StringValue::Bytes(bytes)) => plain(tree, PyBytes::new(tree.py(), &bytes)),
        _ => plain(tree, tree.py().None()),
    }
}

pub(crate) fn constant<'py>(py: Python<'py>, value: &LiteralValue) -> Object<'py> {
    match value {
        LiteralValue::Bool(value) => value.into_bound_py_any(py),
        LiteralValue::Ellipsis => py.Ellipsis().into_bound_py_any(py),
        LiteralValue::Float(value) => value.into_bound_py_any(py),
        LiteralValue::Imaginary(value) => {
            PyComplex::from_doubles(py, 0.0, *value).into_bound_py_any(py)
        }
        LiteralValue::Int(value) => match value.to_u64() {
            Some(small) => small.into_bound_py_any(py),
            // Python limits the length of a decimal.
            None => py.get_type::<PyInt>().call1((format!("{value:x}"), 16)),
        },
        _ => py.None().into_bound_py_any(py),
    }
}

/// The code points may be lone surrogates.
pub(crate) fn string<'py>(py: Python<'py>, code_points: impl Iterator<Item = u32>) -> Object<'py> {
    let code_points: Vec<_> = code_points.collect();
    if let Some(text) = code_points.iter().map(|&it| char::from_u32(it)).collect::<Option<String>>()
    {
        return Ok(PyString::new(py, &text).into_any());
    }

    let bytes: Vec<_> = code_points.iter().flat_map(|it| it.to_le_bytes()).collect();
    PyBytes::new(py, &bytes).call_method1("decode", ("utf-32-le", "surrogatepass"))
}
