//! The `tdop` command, and the command that `tdop.run` makes of a function.

use std::{
    collections::HashSet,
    ffi::OsString,
    path::PathBuf,
    sync::{LazyLock, Mutex},
};

use pyo3::{
    exceptions::PyRuntimeError,
    prelude::*,
    types::{PyBytes, PyTuple},
};
use tdop::{Diagnostic, TextRange};
use tdop_cli::{Codemod, CodemodFile, CodemodResult};

use crate::{
    edited::Trail,
    tree::{self, Tree},
    work::lock,
};

#[pyfunction]
pub(crate) fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| tdop_cli::run_tdop(arguments))
}

/// A diagnostic as it passes between processes: its code, start, end and message.
type Note = (String, u32, u32, String);

/// The new bytes, the matches that were left, and the warnings; or else what went wrong.
#[derive(FromPyObject)]
enum Reply<'py> {
    Failure(String),
    Done(Bound<'py, PyBytes>, Vec<Note>, Vec<Note>),
}

/// A command line that has been read.
#[pyclass(frozen, module = "tdop._native")]
pub(crate) struct Command {
    #[pyo3(get)]
    jobs: usize,
    codemod: Mutex<Option<Codemod>>,
}

#[pymethods]
impl Command {
    /// It exits after printing the help, or what is wrong with `arguments`.
    #[new]
    fn new(about: &str, arguments: Vec<OsString>) -> PyResult<Self> {
        match Codemod::new(about, arguments) {
            Ok(codemod) => Ok(Command { jobs: codemod.jobs(), codemod: Mutex::new(Some(codemod)) }),
            Err(status) => Err(pyo3::exceptions::PySystemExit::new_err(status)),
        }
    }

    /// `work` is called from several threads, with the arguments of `open`.
    fn run(&self, py: Python<'_>, work: Py<PyAny>) -> PyResult<u8> {
        let codemod =
            lock(&self.codemod).take().ok_or_else(|| PyRuntimeError::new_err("it has run"))?;
        let transform = |file: &CodemodFile<'_>| {
            Python::attach(|py| {
                ask(work.bind(py), file).unwrap_or_else(|error| Err(error.to_string()))
            })
        };
        Ok(py.detach(|| codemod.run(transform)))
    }

    /// The tree for a codemod, whose edited versions will know the way back to it.
    #[staticmethod]
    fn open(
        source: &Bound<'_, PyAny>,
        path: Option<PathBuf>,
        version: Option<&str>,
        is_notebook: bool,
    ) -> PyResult<Tree> {
        let parse = if is_notebook { tree::parse_notebook } else { tree::parse };
        Ok(parse(source, path, version)?.with_trail(Some(Trail::default())))
    }

    /// What the edits that have led to `tree` have left and have warned of.
    #[staticmethod]
    fn notes<'py>(py: Python<'py>, tree: &Tree) -> PyResult<Bound<'py, PyTuple>> {
        let notes = |all: &[Diagnostic]| -> Vec<Note> {
            let note = |it: &Diagnostic| {
                (
                    it.code().to_owned(),
                    it.range().start().into(),
                    it.range().end().into(),
                    it.message().to_owned(),
                )
            };
            all.iter().map(note).collect()
        };

        let trail = tree.trail.clone().unwrap_or_default();
        (notes(&trail.skipped), notes(&trail.warnings)).into_pyobject(py)
    }
}

fn ask(work: &Bound<'_, PyAny>, file: &CodemodFile<'_>) -> PyResult<Result<CodemodResult, String>> {
    let source = PyBytes::new(work.py(), file.bytes);
    let version = file.target.map(|it| it.to_string());

    Ok(match work.call1((source, file.path, version, file.is_notebook))?.extract()? {
        Reply::Failure(why) => Err(why),
        Reply::Done(bytes, skipped, warnings) => {
            let mut result = CodemodResult::new(bytes.as_bytes().to_vec());
            result.skipped = skipped.into_iter().map(diagnostic).collect();
            result.warnings = warnings.into_iter().map(diagnostic).collect();
            Ok(result)
        }
    })
}

fn diagnostic((code, start, end, message): Note) -> Diagnostic {
    // A code must be static, and there are only a few.
    static CODES: LazyLock<Mutex<HashSet<&'static str>>> = LazyLock::new(Mutex::default);

    let mut codes = lock(&CODES);
    let code = codes.get(code.as_str()).copied().unwrap_or_else(|| code.leak());
    codes.insert(code);
    Diagnostic::warning(code, TextRange::empty(start.into()).cover_offset(end.into()), message)
}
