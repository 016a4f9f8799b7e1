//! A lossless, exact, error-tolerant and incremental parser for Python 3.8 to 3.15.
//!
//! ```
//! use tdop_python::ast::{AstNode, FunctionDef};
//!
//! let text = "def area(r)  # no colon\n    return 3.14 * r**2\n";
//! let parse = tdop_python::parse(text);
//! assert_eq!(parse.syntax().to_string(), text);
//! assert_eq!(parse.diagnostics()[0].code(), "missing-colon");
//!
//! let function = parse.tree().descendants::<FunctionDef>().next().unwrap();
//! assert_eq!(function.name().unwrap().id(), "area");
//! assert_eq!(function.body().unwrap().statements().count(), 1);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read a file's bytes, and write them back | [`SourceFile`] |
//! | walk the tree | [`Parse::tree`] and [`ast`]; or [`Parse::syntax`] and [`tdop::tree`] |
//! | find all that `compile()` rejects | [`Parse::check`] |
//! | parse and check again after an edit | [`Parse::reparse`] and [`CheckCache`] |
//! | know what a name means | [`Parse::scopes`] |
//! | ask about comments and indentation | [`layout`] |
//! | serve an editor | [`ide`] |
//!
//! The default features `east-asian` and `character-names` bring the tables for multi-byte codecs
//! and for `\N{...}`.

pub mod ast;
mod check;
pub mod cpython;
mod cursor;
mod grammar;
pub mod ide;
mod kind;
mod language;
pub mod layout;
mod lexer;
mod literal;
mod parens;
mod parse;
mod repair;
mod reparse;
pub mod scopes;
mod source;
mod version;

pub use smol_str::SmolStr;
pub use tdop::{self, Diagnostic, TextEdit, TextRange, TextSize};

#[cfg(feature = "__stages")]
#[doc(hidden)]
pub use crate::parse::parse_in_stages as __parse_in_stages;
pub use crate::{
    check::{CheckCache, CheckOptions},
    kind::SyntaxKind,
    language::Python,
    parse::{Parse, parse, trace},
    source::{EncodeError, SourceFile},
    version::{PythonVersion, UnknownVersion},
};

/// A node of a Python tree.
pub type SyntaxNode = tdop::SyntaxNode<SyntaxKind>;
/// A token of a Python tree.
pub type SyntaxToken = tdop::SyntaxToken<SyntaxKind>;
/// A node or a token of a Python tree.
pub type SyntaxElement = tdop::SyntaxElement<SyntaxKind>;
