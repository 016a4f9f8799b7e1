//! How a command ends.

/// The exit status. The worst outcome among several files counts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Success = 0,
    /// Syntax errors, a refusal or no match.
    Negative = 1,
    /// A wrong call, or a file that cannot be read or written.
    Trouble = 2,
}

impl Status {
    pub(crate) fn negative_if(condition: bool) -> Self {
        if condition { Status::Negative } else { Status::Success }
    }
}

/// The error is a message, which ends a command with [`Status::Trouble`].
pub(crate) type Result<T> = std::result::Result<T, String>;
