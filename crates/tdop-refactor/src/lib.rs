//! Safe edits of Python code. The caller states an intent; the library takes care of parentheses,
//! commas, indentation and imports, keeps every byte that the edit did not concern, and verifies
//! that the other code still means what it did.
//!
//! An [`Editor`] changes single nodes. A [`Pattern`] finds code by its structure, and a [`Rule`]
//! rewrites what it finds with a [`Template`]. [`rename`] renames a variable.
//!
//! ```
//! use tdop_refactor::{Pattern, Rule, Template};
//!
//! let rule = Rule::new(Pattern::new("len($X)")?, Template::new("$X.size")?)?;
//! let parse = tdop_python::parse("n = len(a + b)  # cells\n");
//! assert_eq!(rule.apply(&parse).edited.text(), "n = (a + b).size  # cells\n");
//! # Ok::<(), tdop_refactor::Error>(())
//! ```

mod analysis;
mod closure;
mod code;
mod comments;
mod draft;
mod edited;
mod editor;
mod error;
mod file;
mod fit;
mod holes;
mod imports;
mod list;
mod part;
mod pattern;
mod project;
mod ranges;
mod rehome;
mod rename;
mod revision;
mod rule;
mod syntax;
mod template;
mod verify;
mod words;

pub use tdop_python;

pub use crate::{
    analysis::Analysis,
    code::Code,
    edited::Edited,
    editor::Editor,
    error::Error,
    part::Part,
    pattern::{Found, Match, Pattern},
    project::{Changes, FileChange, Finding, Move, Project, Reference, RenameOptions},
    rename::{Renamed, prepare_rename, rename},
    rule::{RewriteOptions, Rewritten, Rule, has_effect},
    template::Template,
};

type Result<T> = std::result::Result<T, Error>;
