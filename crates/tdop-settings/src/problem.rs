//! What is wrong with a `pyproject.toml`.

use std::{
    fmt,
    path::{Path, PathBuf},
};

use tdop::{ColumnUnit, LineIndex, TextSize};

/// Something wrong at a place in a `pyproject.toml`. It prints as `PATH:LINE:COLUMN: MESSAGE`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The file.
    pub path: PathBuf,
    /// Counted from 1.
    pub line: u32,
    /// Counted from 1, in characters.
    pub column: u32,
    /// What is wrong, in plain words.
    pub message: String,
}

impl Problem {
    pub(crate) fn new(path: &Path, text: &str, offset: usize, message: impl Into<String>) -> Self {
        let offset = TextSize::of(&text[..text.floor_char_boundary(offset)]);
        let place = LineIndex::new(text).line_col(offset, ColumnUnit::Utf32);
        Problem {
            path: path.to_owned(),
            line: place.line + 1,
            column: place.column + 1,
            message: message.into(),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}: {}", self.path.display(), self.line, self.column, self.message)
    }
}

impl std::error::Error for Problem {}
