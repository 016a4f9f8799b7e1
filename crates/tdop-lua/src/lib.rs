//! Lossless, error-tolerant syntax trees for Lua 5.4, written against the public API of [`tdop`].
//!
//! ```
//! use tdop_lua::ast::{AstNode, CallExpr, Chunk};
//!
//! let parse = tdop_lua::parse("local n <const> = f(1) -- one\nn = g 'two'");
//! let chunk = Chunk::cast(parse.syntax()).unwrap();
//! let calls: Vec<_> = chunk.descendants::<CallExpr>().map(|call| call.to_string()).collect();
//! assert_eq!(calls, ["f(1)", "g 'two'"]);
//!
//! assert!(parse.diagnostics().is_empty());
//! assert_eq!(tdop_lua::check(&parse)[0].code(), "assignment-to-constant");
//! ```

pub mod ast;
mod check;
mod grammar;
mod kind;
mod language;
mod lexer;
mod literal;
mod reparse;

pub use tdop;

pub use crate::{check::check, kind::SyntaxKind};

/// Lua 5.4: a [`tdop::Language`] for the tools, and a [`tdop::Grammar`] for
/// [`tdop::needs_parens`] and for `parse.try_reparse::<Lua>(range, text)`.
#[derive(Debug, Clone, Copy)]
pub struct Lua;

/// A tree and its syntax errors.
pub type Parse = tdop::Parse<SyntaxKind>;
/// A node of the tree.
pub type SyntaxNode = tdop::SyntaxNode<SyntaxKind>;
/// A token of the tree.
pub type SyntaxToken = tdop::SyntaxToken<SyntaxKind>;

/// Parses a file. It never fails: broken text gives a tree too, and diagnostics. [`check`] has
/// the rules that the compiler adds to the grammar.
pub fn parse(text: &str) -> Parse {
    let mut parser = tdop::Parser::new(Lua, lexer::lex_file(text));
    parser.file(&grammar::BODY);
    parser.finish(SyntaxKind::CHUNK)
}

/// What the Pratt loop does while it parses `text`.
pub fn trace(text: &str) -> tdop::Trace {
    tdop::Parser::new(Lua, lexer::lex_file(text)).traced(|p| p.file(&grammar::BODY))
}
