//! The generic server, with Python plugged in.

use std::{
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use tdop::Language;
use tdop_python::PythonVersion;
use tdop_server::Exit;

use crate::{service::PythonService, settings::Options};

/// A language server for one client.
#[derive(Default)]
pub struct Server {
    options: Options,
    /// Each adds a language after Python.
    others: Vec<fn(tdop_server::Server) -> tdop_server::Server>,
}

impl Server {
    /// A server that checks against the newest Python.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the version of Python to check against. The client's `pythonVersion`, in its
    /// initialization options or its `tdop` settings, overrides it.
    #[must_use]
    pub fn target(mut self, version: PythonVersion) -> Self {
        self.options.target = Some(version);
        self
    }

    /// Sets whether each file's `pyproject.toml` is read for its settings. A target that is set
    /// here or by the client wins over it.
    #[must_use]
    pub fn read_pyproject(mut self, read: bool) -> Self {
        self.options.reads_pyproject = read;
        self
    }

    /// Follows names across the files that `list` gives for each of the editor's folders. Without
    /// it, each document is looked at alone. It is called before every question that crosses files.
    #[must_use]
    pub fn project_files(mut self, list: fn(&Path) -> Vec<PathBuf>) -> Self {
        self.options.list_files = Some(list);
        self
    }

    /// Also serves the documents that have the `languageId` or an extension of `L`.
    #[must_use]
    pub fn language<L: Language>(mut self) -> Self {
        self.others.push(tdop_server::Server::language::<L>);
        self
    }

    /// Serves until the client says `exit` or the input ends.
    ///
    /// # Errors
    /// Only if reading or writing fails; a bad message gets an answer.
    pub fn run(self, input: impl Read, output: impl Write) -> io::Result<Exit> {
        let python = tdop_server::Server::new().service(PythonService { options: self.options });
        self.others.iter().fold(python, |server, add| add(server)).run(input, output)
    }
}
