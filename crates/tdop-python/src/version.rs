//! Versions of Python.

use std::{error::Error, fmt, str::FromStr};

/// A version of Python that code is checked against. It reads and prints as `3.12`.
///
/// The default is [`NEWEST`](Self::NEWEST).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PythonVersion {
    pub(crate) minor: u8,
}

impl PythonVersion {
    /// The oldest version that tdop knows.
    pub const OLDEST: Self = PythonVersion { minor: 8 };
    /// The newest version that tdop knows. It moves on as tdop learns new ones.
    pub const NEWEST: Self = PythonVersion { minor: 15 };

    /// The version `major.minor`, if tdop knows it.
    pub fn new(major: u8, minor: u8) -> Option<Self> {
        let version = PythonVersion { minor };
        (major == 3 && (Self::OLDEST..=Self::NEWEST).contains(&version)).then_some(version)
    }
}

impl Default for PythonVersion {
    fn default() -> Self {
        Self::NEWEST
    }
}

impl fmt::Display for PythonVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "3.{}", self.minor)
    }
}

impl FromStr for PythonVersion {
    type Err = UnknownVersion;

    fn from_str(text: &str) -> Result<Self, UnknownVersion> {
        let known = text
            .split_once('.')
            .and_then(|(major, minor)| Self::new(major.parse().ok()?, minor.parse().ok()?));
        known.ok_or_else(|| UnknownVersion(text.to_owned()))
    }
}

/// A text that names no known [`PythonVersion`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnknownVersion(String);

impl fmt::Display for UnknownVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (oldest, newest) = (PythonVersion::OLDEST, PythonVersion::NEWEST);
        write!(f, "`{}` is not a Python version from {oldest} to {newest}", self.0)
    }
}

impl Error for UnknownVersion {}
