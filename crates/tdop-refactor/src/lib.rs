//! Safe edits of Python code. The caller states an intent; the library sees to parentheses, commas,
//! indentation and imports, and keeps every byte that the edit did not concern.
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

mod code;
mod editor;
mod error;
mod holes;
mod pattern;
mod rename;
mod rule;
mod template;

pub use tdop_python;

pub use crate::{
    code::Code,
    editor::{Edited, Editor},
    error::Error,
    pattern::{Match, Pattern},
    rename::{Renamed, prepare_rename, rename},
    rule::{Rewritten, Rule},
    template::Template,
};

type Result<T> = std::result::Result<T, Error>;
