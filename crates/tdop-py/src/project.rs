//! Projects, in memory or read from a folder.

use std::{
    collections::{BTreeMap, HashMap},
    path::{Path, PathBuf},
    sync::Arc,
};

use pyo3::{
    exceptions::{PyKeyError, PyOSError, PyTypeError},
    prelude::*,
    types::PyMapping,
};
use tdop::TextSize;
use tdop_cli::ProjectFolder;
use tdop_refactor::{Finding, Reference, RenameOptions};

use crate::{
    diagnostics::{self, error, error_at},
    file::{File, Setting},
    node::Node,
    tree::Tree,
    work::{self, Deep},
};

type Objects<'py> = PyResult<Vec<Bound<'py, PyAny>>>;

/// Python files that import each other.
#[pyclass(frozen, module = "tdop")]
pub(crate) struct Project {
    project: Arc<Deep<tdop_refactor::Project>>,
    folder: Option<Arc<Deep<ProjectFolder>>>,
}

/// The place of a name.
struct Cursor {
    path: PathBuf,
    offset: TextSize,
}

impl Project {
    fn file(&self, path: &Path) -> PyResult<File> {
        let text = self
            .project
            .text(path)
            .ok_or_else(|| PyKeyError::new_err(path.display().to_string()))?;
        let setting = Setting {
            path: Some(path.to_owned()),
            version: None,
            project: Some(self.project.clone()),
        };
        Ok(work::with_room(|| File::of_text(text.to_owned(), setting)))
    }

    /// `name` is from any tree that has the path and the text of one of the files.
    fn cursor(&self, name: &Bound<'_, PyAny>) -> PyResult<Cursor> {
        let node = Node::behind(name)
            .ok_or_else(|| PyTypeError::new_err("expected a name from Project.parse"))?;
        let file = node.get().file();

        match file.setting.path.clone().filter(|it| self.project.text(it) == Some(file.text())) {
            Some(path) => Ok(Cursor { path, offset: node.get().place.range.start() }),
            None => Err(error(format!("{} is not of a file of this project", name.repr()?))),
        }
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&tdop_refactor::Project) -> Result<T, Box<Finding>> + Send + 'static,
    ) -> PyResult<T> {
        let project = self.project.clone();
        work::detached(py, usize::MAX, move || question(&project))?.map_err(|why| {
            match self.file(&why.path) {
                Ok(file) => error_at(py, &file, &why.diagnostic),
                Err(_) => error(why.diagnostic.message()),
            }
        })
    }

    fn convert<'py>(&self, py: Python<'py>, references: &[Reference]) -> Objects<'py> {
        let class = py.import("tdop._data")?.getattr("Reference")?;
        let mut converted = Vec::new();

        for in_file in references.chunk_by(|a, b| a.path == b.path) {
            let file = self.file(&in_file[0].path)?;
            for reference in in_file {
                let fields = diagnostics::location(py, &file, reference.range)?;
                fields.set_item("is_certain", reference.is_certain)?;
                converted.push(class.call((), Some(&fields))?);
            }
        }
        Ok(converted)
    }
}

#[pymethods]
impl Project {
    #[new]
    fn new(files: &Bound<'_, PyMapping>) -> PyResult<Self> {
        let mut project = tdop_refactor::Project::new();
        for item in files.items()? {
            let (path, text): (PathBuf, String) = item.extract()?;
            project.insert(path, text);
        }
        Ok(Project { project: Arc::new(Deep::new(project)), folder: None })
    }

    #[staticmethod]
    fn read(py: Python<'_>, folder: PathBuf) -> PyResult<Self> {
        let folder = work::detached(py, usize::MAX, move || ProjectFolder::read(&folder))?;
        let folder = folder.map_err(PyOSError::new_err)?;

        let project = Arc::new(Deep::new(folder.project().clone()));
        Ok(Project { project, folder: Some(Arc::new(Deep::new(folder))) })
    }

    #[getter]
    fn paths(&self) -> Vec<&Path> {
        self.project.paths().collect()
    }

    fn parse(&self, path: PathBuf) -> PyResult<Tree> {
        self.file(&path).map(Tree::new)
    }

    fn definitions<'py>(&self, name: &Bound<'py, PyAny>) -> Objects<'py> {
        let Cursor { path, offset } = self.cursor(name)?;
        self.convert(name.py(), &self.ask(name.py(), move |it| it.definitions(path, offset))?)
    }

    fn references<'py>(&self, name: &Bound<'py, PyAny>) -> Objects<'py> {
        let Cursor { path, offset } = self.cursor(name)?;
        self.convert(name.py(), &self.ask(name.py(), move |it| it.references(path, offset))?)
    }

    #[pyo3(signature = (name, new_name, *, include_unsure = false))]
    fn rename(
        this: &Bound<'_, Self>,
        name: &Bound<'_, PyAny>,
        new_name: String,
        include_unsure: bool,
    ) -> PyResult<Changes> {
        let Cursor { path, offset } = this.get().cursor(name)?;
        let options = RenameOptions::default().include_unsure(include_unsure);

        let changes =
            this.get().ask(this.py(), move |it| it.rename(path, offset, &new_name, &options))?;
        Ok(Changes { project: this.clone().unbind(), changes })
    }

    fn r#move(this: &Bound<'_, Self>, old: String, new: String) -> PyResult<Changes> {
        let changes = this.get().ask(this.py(), move |it| it.move_name(&old, &new))?;
        Ok(Changes { project: this.clone().unbind(), changes })
    }

    fn __repr__(&self) -> String {
        format!("<Project: files={}>", self.project.paths().count())
    }
}

/// What a refactoring makes of a project.
#[pyclass(frozen, module = "tdop")]
pub(crate) struct Changes {
    project: Py<Project>,
    changes: tdop_refactor::Changes,
}

impl Changes {
    fn folder(&self) -> PyResult<&ProjectFolder> {
        let folder = self.project.get().folder.as_deref().map(|it| &**it);
        folder.ok_or_else(|| error("this project was not read from a folder"))
    }
}

#[pymethods]
impl Changes {
    #[getter]
    fn files(&self) -> BTreeMap<&Path, &str> {
        self.changes.files.iter().map(|it| (&*it.path, &*it.text)).collect()
    }

    #[getter]
    fn moves(&self) -> BTreeMap<&Path, &Path> {
        self.changes.moves.iter().map(|it| (&*it.from, &*it.to)).collect()
    }

    #[getter]
    fn warnings<'py>(&self, py: Python<'py>) -> Objects<'py> {
        let mut files = HashMap::new();
        let mut converted = Vec::new();

        for Finding { path, diagnostic, .. } in &self.changes.warnings {
            if !files.contains_key(path) {
                files.insert(path, self.project.get().file(path)?);
            }
            converted.push(diagnostics::convert(py, &files[path], diagnostic)?);
        }
        Ok(converted)
    }

    /// Without a folder it is not known which other files would move, so it has only the texts.
    #[getter]
    fn diff(&self) -> PyResult<String> {
        let of_file = |change: &tdop_refactor::FileChange| {
            let old = self.project.get().project.text(&change.path).unwrap_or_default();
            tdop_cli::diff(&change.path, old.as_bytes(), change.text.as_bytes())
        };

        let diff = match self.folder() {
            Ok(folder) => folder.diff(&self.changes).map_err(error)?,
            Err(_) => self.changes.files.iter().flat_map(of_file).collect(),
        };
        Ok(String::from_utf8_lossy(&diff).into_owned())
    }

    fn write(&self, py: Python<'_>) -> PyResult<()> {
        let folder = self.folder()?;
        py.detach(|| folder.write(&self.changes)).map_err(PyOSError::new_err)
    }

    fn __repr__(&self) -> String {
        let tdop_refactor::Changes { files, moves, warnings, .. } = &self.changes;
        format!(
            "<Changes: files={}, moves={}, warnings={}>",
            files.len(),
            moves.len(),
            warnings.len()
        )
    }
}
