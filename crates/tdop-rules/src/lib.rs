//! Rule files: patterns with conditions, as lints and as migrations. The repository's
//! `docs/rules.md` describes the format.
//!
//! ```
//! let rules = tdop_rules::LanguageRules::<tdop_lua::Lua>::parse(r##"
//!     version = 1
//!
//!     [[rule]]
//!     id = "length"
//!     pattern = "string.len($S)"
//!     where.S.kind = "NameExpr"
//!     template = "#$S"
//! "##).unwrap();
//!
//! let applied = rules.apply(&tdop_lua::parse("n = string.len(s) + string.len(f())"), &());
//! assert_eq!(applied.text, "n = #s + string.len(f())");
//! ```
//!
//! [`LanguageRules`] serve any language. `PythonRules`, behind the default feature `python`, also
//! know what names mean.

mod condition;
mod dialect;
mod entry;
mod examples;
mod explain;
mod plain;
#[cfg(feature = "python")]
mod python;
mod reader;
mod rules;
mod transform;

#[cfg(feature = "python")]
pub use crate::python::PythonDialect;
pub use crate::{
    dialect::Dialect,
    entry::Entry,
    explain::Explanation,
    plain::Plain,
    rules::{Applied, Rules},
};

/// The rules of a file, for any [`Language`](tdop::Language).
pub type LanguageRules<L> = Rules<Plain<L>>;

/// The rules of a file, for Python.
#[cfg(feature = "python")]
pub type PythonRules = Rules<PythonDialect>;
