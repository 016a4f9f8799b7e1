//! The typed syntax tree.
//!
//! Each type is a view of a [`SyntaxNode`](crate::SyntaxNode), cheap to clone, that prints as its
//! source text. An accessor gives `None` for a child that is optional or, in broken code, missing.

#[rustfmt::skip]
mod generated;

pub use tdop::AstNode;

pub use self::generated::*;
use crate::{SyntaxKind::STRING, literal};

impl Literal {
    /// The bytes that a string stands for, with the characters of the text as UTF-8. `None` for
    /// any other literal, and for a string with an error.
    pub fn string_value(&self) -> Option<Vec<u8>> {
        literal::string_value(self.token().filter(|token| token.kind() == STRING)?.text())
    }
}
