//! Lossless, error-tolerant syntax trees for any language, in the style of rust-analyzer.
//!
//! A language is its [`kinds!`], a lexer that fills [`Tokens`], a [`Grammar`] with the binding
//! powers of its operators, and a few functions that drive a [`Parser`]. It gets a [`rowan`] tree
//! that keeps every byte, [`Diagnostic`]s, and typed nodes from [`ast_node!`].
//!
//! ```
//! use tdop::{Grammar, Led, Nud, Operator, Parser, Tokens};
//!
//! tdop::kinds! {
//!     enum K {
//!         trivia { SPACE = " " }
//!         tokens { DIGIT, PLUS = "+", STAR = "*" }
//!         nodes { ROOT, NUMBER, BINARY }
//!     }
//! }
//! use K::*;
//!
//! struct Sums;
//!
//! impl Grammar for Sums {
//!     type Kind = K;
//!
//!     fn nud(&self, token: Operator<'_, K>) -> Option<Nud<Self>> {
//!         (token.kind() == DIGIT).then_some(Nud::atom(NUMBER))
//!     }
//!
//!     fn led(&self, token: Operator<'_, K>) -> Option<Led<Self>> {
//!         match token.kind() {
//!             PLUS => Some(Led::infix(BINARY, (1, 2))),
//!             STAR => Some(Led::infix(BINARY, (3, 4))),
//!             _ => None,
//!         }
//!     }
//! }
//!
//! let text = "1 + 2 *";
//! let mut tokens = Tokens::new(text);
//! for end in 1..=text.len() {
//!     tokens.push(tdop::Kind::from_text(&text[end - 1..end]).unwrap_or(DIGIT), end);
//! }
//! let mut parser = Parser::new(Sums, tokens);
//! parser.expect_expr(0);
//! let parse = parser.finish(ROOT);
//!
//! assert_eq!(parse.syntax().to_string(), text);
//! assert_eq!(parse.syntax().first_child().unwrap().last_child().unwrap().to_string(), "2 *");
//! assert_eq!(parse.diagnostics()[0].message(), "expected an expression after `*`");
//! ```
//!
//! The repository's `docs/tutorial.md` builds a whole language. Features add tools: `codegen`
//! makes typed nodes from a grammar file, `corpus` runs snapshot tests, and `testing` tests a
//! language on damaged copies of its corpus.

mod ast;
#[cfg(feature = "carets")]
pub mod carets;
mod child_cache;
#[cfg(feature = "codegen")]
pub mod codegen;
pub mod comments;
#[cfg(feature = "corpus")]
pub mod corpus;
mod diagnostic;
mod editor;
#[cfg(any(feature = "corpus", feature = "testing"))]
mod files;
mod grammar;
pub mod ide;
mod kind;
mod kind_set;
mod language;
mod line_index;
mod parse;
mod parser;
pub mod pattern;
mod pratt;
pub mod print;
mod repair;
mod reparse;
mod share;
mod sink;
mod spare;
#[cfg(feature = "testing")]
pub mod testing;
mod text_edit;
mod tokens;
pub mod tree;
mod trivia;

pub use rowan::{self, Direction, NodeOrToken, SyntaxElement, SyntaxNode, SyntaxToken, WalkEvent};
pub use text_size::{TextRange, TextSize};

#[doc(hidden)]
pub use crate::ast::{Slot as __Slot, field as __field};
pub use crate::{
    ast::{AstNode, NodePtr},
    child_cache::ChildCache,
    diagnostic::{Diagnostic, Fix, Label, Severity},
    editor::TreeEditor,
    grammar::Grammar,
    kind::Kind,
    kind_set::KindSet,
    language::Language,
    line_index::{ColumnUnit, LineCol, LineIndex},
    parse::Parse,
    parser::{Block, Checkpoint, Completed, List, Marker, Parser},
    pratt::{Bp, Led, Nud, Operator, Trace, needs_parens},
    repair::{Guess, Repair, Site},
    reparse::Reparse,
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
