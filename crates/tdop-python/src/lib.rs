//! A lossless, exact, error-tolerant and incremental parser for Python 3.8 to 3.15.

pub mod ast;
mod check;
mod cpython;
mod cursor;
mod grammar;
pub mod ide;
mod kind;
pub mod layout;
mod lexer;
mod literal;
mod parens;
mod parse;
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
    check::CheckOptions,
    kind::SyntaxKind,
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
