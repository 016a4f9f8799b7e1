//! Jupyter notebooks, for the tools that work on Python files.
//!
//! The code cells of a [`Notebook`] are one module, so names resolve across them. IPython's syntax
//! is valid in them and is never changed. An edit gives the whole new file, in which every byte
//! that it did not concern is as it was.
//!
//! ```
//! use tdop_notebook::Notebook;
//! use tdop_refactor::{Pattern, RewriteOptions, Rule, Template};
//!
//! let json = r#"{"cells": [{"cell_type": "code", "source": ["a = !ls\n", "len(a)"]}]}"#;
//! let notebook = Notebook::read(json.as_bytes())?;
//!
//! let rule = Rule::new(Pattern::new("len($X)")?, Template::new("$X.size")?)?;
//! let changed = notebook.rewrite(&rule, &RewriteOptions::new());
//! assert_eq!(changed.bytes, json.replace("len(a)", "a.size").as_bytes());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell;
mod code;
mod edits;
mod error;
mod fix;
mod format;
mod ipython;
mod json;
mod notebook;
mod refactor;
mod text;

pub use tdop_format;
pub use tdop_python;
pub use tdop_refactor;

pub use crate::{
    error::ReadError,
    ipython::mask_cell,
    notebook::{Changed, Notebook, Place},
};
