//! Lossless, error-tolerant syntax trees for any language.

mod ast;
#[cfg(feature = "codegen")]
pub mod codegen;
#[cfg(feature = "corpus")]
pub mod corpus;
mod diagnostic;
mod grammar;
mod kind;
mod kind_set;
mod line_index;
mod parse;
mod parser;
mod pratt;
pub mod print;
mod sink;
mod text_edit;
mod tokens;
pub mod tree;

pub use rowan::{self, Direction, NodeOrToken, SyntaxElement, SyntaxNode, SyntaxToken, WalkEvent};
pub use text_size::{TextRange, TextSize};

#[doc(hidden)]
pub use crate::ast::{Slot as __Slot, field as __field};
pub use crate::{
    ast::{AstNode, NodePtr},
    diagnostic::{Diagnostic, Fix, Label, Severity},
    grammar::Grammar,
    kind::Kind,
    kind_set::KindSet,
    line_index::{ColumnUnit, LineCol, LineIndex},
    parse::Parse,
    parser::{Checkpoint, Completed, List, Marker, Parser},
    pratt::{Bp, Led, Nud, Operator, Trace, needs_parens},
    text_edit::{EditError, TextEdit},
    tokens::Tokens,
};

/// The most levels of nodes that a tree has. What would be deeper becomes one flat error node.
///
/// Dropping and comparing rowan's trees recurses; at this depth that fits a 2 MiB stack even in a
/// debug build.
pub const MAX_DEPTH: usize = 2500;

/// Runs one level of a recursive walk, on a new piece of stack if the current one is nearly full.
///
/// A visitor with large frames can overflow the stack long before [`MAX_DEPTH`]; one that wraps
/// its recursive function in this cannot.
#[inline]
pub fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 * 1024, 4 * 1024 * 1024, level)
}
