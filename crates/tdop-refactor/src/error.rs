//! Why an edit was not made.

use std::fmt;

use tdop::{Diagnostic, EditError, TextRange};

/// Why code could not be made, or an edit not applied.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text of some code, a pattern, a template or an import cannot be used.
    InvalidCode(String),
    /// The edit cannot be made safely at the diagnostic's range, for the reason in its message.
    Refused(Diagnostic),
    /// The result would have a new error. The range is in the old text.
    WouldBreak(Diagnostic),
    /// Two edits conflict, or a node is of another tree.
    Edit(EditError),
}

impl Error {
    pub(crate) fn refused(
        code: &'static str,
        range: TextRange,
        message: impl Into<String>,
    ) -> Self {
        Error::Refused(Diagnostic::error(code, range, message))
    }

    pub(crate) fn misfit(range: TextRange, message: impl Into<String>) -> Self {
        Self::refused("unsafe-edit", range, message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::InvalidCode(why) => f.write_str(why),
            Error::Refused(why) => f.write_str(why.message()),
            Error::WouldBreak(error) => {
                write!(f, "the result would not be valid: {}", error.message())
            }
            Error::Edit(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<EditError> for Error {
    fn from(error: EditError) -> Self {
        Error::Edit(error)
    }
}
