//! Reading one file.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use tdop_python::{Diagnostic, SourceFile};

use crate::Result;

/// A file's name as it is shown, and its text.
pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) source: SourceFile,
}

impl Input {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let name = path.strip_prefix(".").unwrap_or(path).display().to_string();
        let bytes =
            read_bytes(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        Ok(Input { name, source: SourceFile::decode(bytes) })
    }

    pub(crate) fn from_argument(text: &str) -> Self {
        Input { name: "<text>".to_owned(), source: SourceFile::decode(text.into()) }
    }

    /// What keeps the file from being read as Python: its encoding, or else its syntax errors.
    pub(crate) fn errors<'a>(&'a self, syntax: &'a [Diagnostic]) -> &'a [Diagnostic] {
        self.source.error().map_or(syntax, std::slice::from_ref)
    }

    pub(crate) fn text(&self) -> &str {
        self.source.text()
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    if !is_stdin(path) {
        return fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A file, or a text given in its place.
#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(crate) struct FileOrText {
    /// The file, or `-` for standard input
    file: Option<PathBuf>,
    /// Take TEXT in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
}

impl FileOrText {
    pub(crate) fn read(&self) -> Result<Input> {
        match &self.file {
            Some(path) => Input::read(path),
            None => Ok(Input::from_argument(self.text.as_deref().unwrap_or_default())),
        }
    }
}
