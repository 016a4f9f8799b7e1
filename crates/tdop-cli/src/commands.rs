//! One module for each subcommand.

pub(crate) mod ast;
pub(crate) mod check;
pub(crate) mod eval;
pub(crate) mod fmt;
pub(crate) mod lsp;
pub(crate) mod parse;
pub(crate) mod rename;
pub(crate) mod rewrite;
pub(crate) mod search;
