//! Why a file was not read.

use std::fmt;

/// Why a file was not read as a Python notebook.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadError {
    /// It is not JSON, or not a notebook of format 4.
    Invalid {
        /// What is wrong, without the place.
        message: String,
        /// The line of the file, from 1.
        line: u32,
        /// The column in characters, from 1.
        column: u32,
    },
    /// Its kernel is for the language of this name.
    OtherLanguage(String),
}

impl ReadError {
    /// An error at the place that follows the text `before`.
    pub(crate) fn after(before: &str, message: impl Into<String>) -> Self {
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        ReadError::Invalid {
            message: message.into(),
            line: before.matches('\n').count() as u32 + 1,
            column: last_line.chars().count() as u32 + 1,
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ReadError::Invalid { message, line, column } => {
                write!(f, "{message}, at line {line}, column {column}")
            }
            ReadError::OtherLanguage(language) => {
                write!(f, "the notebook's language is {}, not Python", language.escape_debug())
            }
        }
    }
}

impl std::error::Error for ReadError {}
