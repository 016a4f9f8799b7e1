//! The typed syntax tree.
//!
//! Each type is a view of a [`SyntaxNode`](crate::SyntaxNode), cheap to clone, that prints as its
//! source text. An accessor gives `None` for a child that is optional or, in broken code, missing.

mod expressions;
#[rustfmt::skip]
mod generated;
mod name;
mod operators;
mod statements;
mod strings;

pub use tdop::AstNode;

pub use self::{
    expressions::Context,
    generated::*,
    name::Name,
    operators::{BinaryOp, BoolOp, CompareOp, UnaryOp},
    statements::ParamKind,
    strings::{StringKind, StringPart},
};
pub use crate::literal::{Int, LiteralValue, StringValue, Text};
