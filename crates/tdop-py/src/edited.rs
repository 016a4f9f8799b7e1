//! What an edit has made of a tree.

use std::sync::{Arc, OnceLock};

use pyo3::{
    prelude::*,
    types::{PyBytes, PyString},
};
use tdop::{Diagnostic, TextEdit, TextRange};
use tdop_refactor::Error;

use crate::{
    diagnostics::{convert_all, error, refusal},
    file::File,
    tree::Tree,
    work::{self, Deep},
};

/// The same for all kinds of edit. Its ranges are in the old text.
pub(crate) struct Outcome {
    pub(crate) file: File,
    pub(crate) edits: Vec<TextEdit>,
    pub(crate) count: usize,
    pub(crate) skipped: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// It has more warnings, which take a while to work out.
    pub(crate) unverified: Option<Deep<tdop_refactor::Edited>>,
}

impl Outcome {
    fn new(file: File, edits: Vec<TextEdit>) -> Self {
        let count = edits.len();
        Outcome { file, edits, count, skipped: Vec::new(), warnings: Vec::new(), unverified: None }
    }

    pub(crate) fn of_script(old: &File, edited: &tdop_refactor::Edited) -> Self {
        Outcome::new(
            old.with_text(edited.text().to_owned(), edited.parse()),
            edited.edits().to_vec(),
        )
    }

    pub(crate) fn of_edits(old: &File, edits: Vec<TextEdit>) -> Result<Self, Error> {
        let text = TextEdit::apply_all(old.text(), &edits)?;
        let parse = if edits.is_empty() { old.parse().clone() } else { tdop_python::parse(&text) };
        Ok(Outcome::new(old.with_text(text, &parse), edits))
    }

    pub(crate) fn of_notebook(old: &File, changed: tdop_notebook::Changed) -> Result<Self, Error> {
        let file = File::of_notebook(changed.bytes, old.setting.clone());
        let file = file.map_err(|why| Error::InvalidCode(why.to_string()))?;

        let edits = Vec::from_iter(TextEdit::between(0.into(), old.text(), file.text()));
        let tdop_notebook::Changed { count, skipped, warnings, .. } = changed;
        Ok(Outcome { count, skipped, warnings, ..Outcome::new(file, edits) })
    }
}

/// The edits that have led from a command's file to a tree, and what they had to say, at ranges in
/// the file.
#[derive(Clone, Default)]
pub(crate) struct Trail {
    steps: Vec<Arc<[TextEdit]>>,
    pub(crate) skipped: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Trail {
    fn after(
        &self,
        edits: Vec<TextEdit>,
        skipped: &[Diagnostic],
        warnings: &[Diagnostic],
    ) -> Trail {
        let in_file = |it: &Diagnostic| {
            let before = |offset| {
                self.steps.iter().rfold(offset, |it, edits| TextEdit::old_offset(edits, it))
            };
            let range =
                TextRange::empty(before(it.range().start())).cover_offset(before(it.range().end()));
            Diagnostic::warning(it.code(), range, it.message())
        };

        let mut trail = self.clone();
        trail.skipped.extend(skipped.iter().map(in_file));
        trail.warnings.extend(warnings.iter().map(in_file));
        trail.steps.push(edits.into());
        trail
    }
}

/// The result of an edit.
#[pyclass(frozen, module = "tdop")]
pub(crate) struct Edited {
    old: Arc<File>,
    #[pyo3(get)]
    pub(crate) tree: Py<Tree>,
    #[pyo3(get)]
    count: usize,
    skipped: Vec<Diagnostic>,
    warnings: Arc<Warnings>,
}

struct Warnings {
    known: Vec<Diagnostic>,
    unverified: Option<Deep<tdop_refactor::Edited>>,
    all: OnceLock<Vec<Diagnostic>>,
}

impl Warnings {
    fn all(&self) -> &[Diagnostic] {
        let later = || self.unverified.iter().flat_map(|it| it.warnings());
        self.all.get_or_init(|| self.known.iter().cloned().chain(later()).collect())
    }
}

impl Edited {
    pub(crate) fn new(old: &Bound<'_, Tree>, outcome: Result<Outcome, Error>) -> PyResult<Self> {
        let py = old.py();
        let Tree { file: old, trail, .. } = old.get();
        let Outcome { file, edits, count, skipped, warnings, unverified } =
            outcome.map_err(|why| refusal(py, old, &why))?;

        let warnings = Warnings { known: warnings, unverified, all: OnceLock::new() };
        let trail = trail.as_ref().map(|it| it.after(edits, &skipped, warnings.all()));
        let tree = Py::new(py, Tree::new(file).with_trail(trail))?;
        Ok(Edited { old: old.clone(), tree, count, skipped, warnings: Arc::new(warnings) })
    }

    fn new_file(&self) -> &File {
        &self.tree.get().file
    }
}

#[pymethods]
impl Edited {
    #[getter]
    fn text(&self, py: Python<'_>) -> &Py<PyString> {
        self.tree.get().text(py)
    }

    #[getter]
    fn bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        self.tree.get().bytes(py)
    }

    #[getter]
    fn changed(&self) -> bool {
        self.old.text() != self.new_file().text()
    }

    #[getter]
    fn skipped<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        convert_all(py, &self.old, &self.skipped)
    }

    #[getter]
    fn warnings<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let warnings = self.warnings.clone();
        work::detached(py, self.old.text().len(), move || _ = warnings.all())?;
        convert_all(py, &self.old, self.warnings.all())
    }

    /// A notebook's is of its JSON, so that it applies to the file.
    #[getter]
    fn diff(&self) -> PyResult<String> {
        let contents = |file: &File| match file.notebook() {
            Some(_) => file.bytes().map_err(error),
            None => Ok(file.text().as_bytes().to_vec()),
        };

        let path = self.old.setting.path.as_deref().unwrap_or("code.py".as_ref());
        let diff = tdop_cli::diff(path, &contents(&self.old)?, &contents(self.new_file())?);
        Ok(String::from_utf8_lossy(&diff).into_owned())
    }

    fn __repr__(&self) -> String {
        let warnings = work::with_room(|| self.warnings.all().len());
        format!(
            "<Edited: count={}, skipped={}, warnings={warnings}>",
            self.count,
            self.skipped.len()
        )
    }
}
