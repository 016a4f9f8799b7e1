//! The settings that tdop takes from `pyproject.toml`: `[tool.tdop]`, and `requires-python`.
//!
//! A [`Finder`] gives the [`Settings`] for a file, from the nearest `pyproject.toml` that has any.
//!
//! ```
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("pyproject.toml"), "[tool.tdop]\nindent-width = 2\n")?;
//!
//! let settings = tdop_settings::Finder::new().for_file(&folder.path().join("src/app.py"))?;
//! assert_eq!(settings.indent_width(), Some(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod finder;
mod problem;
mod pyproject;
mod settings;

pub use crate::{
    finder::Finder,
    problem::Problem,
    settings::{Globs, Settings},
};
