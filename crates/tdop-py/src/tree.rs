//! A parsed file, and what can be asked of it.

use std::{path::PathBuf, sync::Arc};

use pyo3::{
    IntoPyObjectExt,
    exceptions::{PyTypeError, PyValueError},
    prelude::*,
    sync::PyOnceLock,
    types::{PyBytes, PyDict, PyString, PyTuple},
};
use tdop::{TextEdit, TextRange};
use tdop_format::FormatOptions;
use tdop_python::PythonVersion;

use crate::{
    classes::wrap,
    diagnostics::{self, convert_all, error, error_at},
    edited::{Edited, Outcome, Trail},
    editor::Editor,
    file::{Content, File, Setting},
    node::Node,
    place::Place,
    search::{self, Manner, Rewriting},
    to_ast, work,
};

type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// A parsed file.
#[pyclass(frozen, weakref, module = "tdop")]
pub(crate) struct Tree {
    pub(crate) file: Arc<File>,
    /// For a command, which reports the warnings of all the edits that have led here.
    pub(crate) trail: Option<Trail>,
    text: PyOnceLock<Py<PyString>>,
}

/// Parses Python source. It never raises on bad code.
#[pyfunction]
#[pyo3(signature = (source, *, path = None, python_version = None))]
pub(crate) fn parse(
    source: &Bound<'_, PyAny>,
    path: Option<PathBuf>,
    python_version: Option<&str>,
) -> PyResult<Tree> {
    let setting = Setting { path, version: version(python_version)?, project: None };
    let bytes = bytes_of(source)?;
    let is_text = source.is_instance_of::<PyString>();

    let file = work::detached(source.py(), bytes.len(), move || match is_text {
        true => File::of_text(String::from_utf8(bytes).unwrap_or_default(), setting),
        false => File::of_bytes(bytes, setting),
    })?;
    Ok(Tree::new(file))
}

/// Parses the code cells of a Jupyter notebook, as one module.
#[pyfunction]
#[pyo3(signature = (source, *, path = None, python_version = None))]
pub(crate) fn parse_notebook(
    source: &Bound<'_, PyAny>,
    path: Option<PathBuf>,
    python_version: Option<&str>,
) -> PyResult<Tree> {
    let setting = Setting { path, version: version(python_version)?, project: None };
    let bytes = bytes_of(source)?;

    let file = work::detached(source.py(), bytes.len(), move || File::of_notebook(bytes, setting))?;
    Ok(Tree::new(file.map_err(error)?))
}

/// A `str` gives its UTF-8.
fn bytes_of(source: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let bytes = match (source.cast::<PyString>(), source.cast::<PyBytes>()) {
        (Ok(text), _) => text.encode_utf8()?,
        (_, Ok(bytes)) => bytes.clone(),
        _ => {
            let class = source.get_type().name()?;
            return Err(PyTypeError::new_err(format!(
                "the source must be str or bytes, not {class}"
            )));
        }
    };

    match bytes.as_bytes().len() < u32::MAX as usize {
        true => Ok(bytes.as_bytes().to_vec()),
        false => Err(error("the source is 4 GiB or longer")),
    }
}

fn version(text: Option<&str>) -> PyResult<Option<PythonVersion>> {
    text.map(str::parse).transpose().map_err(|why| PyValueError::new_err(format!("{why}")))
}

impl Tree {
    pub(crate) fn new(file: impl Into<Arc<File>>) -> Self {
        Tree { file: file.into(), trail: None, text: PyOnceLock::new() }
    }

    pub(crate) fn with_trail(self, trail: Option<Trail>) -> Self {
        Tree { trail, ..self }
    }

    /// Runs `work` on the file, without the GIL.
    pub(crate) fn detached<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&File) -> T + Send + 'static,
    ) -> PyResult<T> {
        let file = self.file.clone();
        work::detached(py, file.text().len(), move || work(&file))
    }

    pub(crate) fn check_editable(&self, py: Python<'_>) -> PyResult<()> {
        self.file.undecodable().map_or(Ok(()), |why| Err(error_at(py, &self.file, why)))
    }
}

#[pymethods]
impl Tree {
    #[getter]
    pub(crate) fn text(&self, py: Python<'_>) -> &Py<PyString> {
        self.text.get_or_init(py, || PyString::new(py, self.file.text()).unbind())
    }

    #[getter]
    pub(crate) fn bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        Ok(PyBytes::new(py, &self.file.bytes().map_err(error)?))
    }

    #[getter]
    fn encoding(&self) -> &'static str {
        self.file.encoding()
    }

    #[getter]
    fn path(&self) -> Option<&PathBuf> {
        self.file.setting.path.as_ref()
    }

    #[getter]
    fn root<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        wrap(this, Place::of_node(&this.get().file.root()))
    }

    #[getter]
    fn diagnostics<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        convert_all(py, &self.file, self.file.errors())
    }

    #[pyo3(signature = (*, python_version = None))]
    fn check<'py>(
        &self,
        py: Python<'py>,
        python_version: Option<&str>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let version = version(python_version)?;
        convert_all(py, &self.file, &self.detached(py, move |file| file.check(version))?)
    }

    fn node_at<'py>(this: &Bound<'py, Self>, offset: isize) -> Object<'py> {
        let file = &this.get().file;
        let token = tdop::tree::token_at(&file.root(), diagnostics::offset(file, offset)?);
        wrap(this, Place::of_node(&token.and_then(|it| it.parent()).unwrap_or(file.root())))
    }

    fn reparse(&self, py: Python<'_>, start: isize, end: isize, text: String) -> PyResult<Tree> {
        self.check_editable(py)?;
        if self.file.notebook().is_some() || start > end {
            let why = if start > end {
                "the start is after the end"
            } else {
                "a notebook is not reparsed"
            };
            return Err(error(why));
        }

        let range = TextRange::new(
            diagnostics::offset(&self.file, start)?,
            diagnostics::offset(&self.file, end)?,
        );
        let file = self.detached(py, move |file| {
            let (parse, _) = file.parse().try_reparse(range, &text)?;
            let whole = TextEdit::apply_all(file.text(), &[TextEdit::replace(range, text)])?;
            Ok::<_, tdop::EditError>(file.with_text(whole, &parse))
        })?;
        Ok(Tree::new(file.map_err(error)?))
    }

    #[pyo3(signature = (pattern, *, r#where = None, qualified = false, loose = false, any_order = false, part = None))]
    fn search<'py>(
        this: &Bound<'py, Self>,
        pattern: &Bound<'py, PyAny>,
        r#where: Option<Py<PyAny>>,
        qualified: bool,
        loose: bool,
        any_order: bool,
        part: Option<&str>,
    ) -> Object<'py> {
        search::search(
            this,
            pattern,
            Manner { condition: r#where, qualified, loose, any_order, part },
        )
    }

    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    #[pyo3(signature = (
        pattern, template = None, *, r#where = None, qualified = false, loose = false, any_order = false,
        part = None, add_import = None, remove_unused_imports = false,
    ))]
    fn rewrite(
        this: &Bound<'_, Self>,
        pattern: &Bound<'_, PyAny>,
        template: Option<Bound<'_, PyAny>>,
        r#where: Option<Py<PyAny>>,
        qualified: bool,
        loose: bool,
        any_order: bool,
        part: Option<&str>,
        add_import: Option<&str>,
        remove_unused_imports: bool,
    ) -> PyResult<Edited> {
        this.get().check_editable(this.py())?;

        let manner = Manner { condition: r#where, qualified, loose, any_order, part };
        search::rewrite(
            this,
            pattern,
            manner,
            Rewriting { template, add_import, remove_unused_imports },
        )
    }

    fn rename(
        this: &Bound<'_, Self>,
        name: &Bound<'_, PyAny>,
        new_name: String,
    ) -> PyResult<Edited> {
        let tree = this.get();
        tree.check_editable(this.py())?;

        let offset = match name.extract::<isize>() {
            Ok(index) => diagnostics::offset(&tree.file, index)?,
            Err(_) => Node::place_in(this.as_unbound(), name)?.range.start(),
        };
        let outcome = tree.detached(this.py(), move |file| match file.notebook() {
            Some(notebook) => Outcome::of_notebook(file, notebook.rename(offset, &new_name)?),
            None => {
                let renamed = tdop_refactor::rename(file.parse(), offset, &new_name)?;
                Ok(Outcome {
                    warnings: renamed.warnings,
                    ..Outcome::of_script(file, &renamed.edited)
                })
            }
        })?;
        Edited::new(this, outcome)
    }

    #[pyo3(signature = (*, indent_width = 4))]
    fn format(this: &Bound<'_, Self>, indent_width: isize) -> PyResult<Edited> {
        let tree = this.get();
        tree.check_editable(this.py())?;

        let Ok(width @ 1..=16) = u8::try_from(indent_width) else {
            return Err(PyValueError::new_err("indent_width must be from 1 to 16"));
        };
        let options =
            FormatOptions::new().indent_width(width).stub(tree.file.setting.has_extension("pyi"));

        let outcome = tree.detached(this.py(), move |file| match file.notebook() {
            Some(notebook) => Outcome::of_notebook(file, notebook.format(&options)),
            None => Outcome::of_edits(file, tdop_format::format(file.parse(), &options)),
        })?;
        Edited::new(this, outcome)
    }

    fn edit(this: &Bound<'_, Self>) -> PyResult<Editor> {
        this.get().check_editable(this.py())?;
        Ok(Editor::new(this.clone().unbind()))
    }

    fn to_ast<'py>(this: &Bound<'py, Self>) -> PyResult<Option<Bound<'py, PyAny>>> {
        work::with_room(|| to_ast::build(this))
    }

    fn node_of<'py>(this: &Bound<'py, Self>, ast_node: &Bound<'py, PyAny>) -> Object<'py> {
        wrap(this, Node::place_in(this.as_unbound(), ast_node)?)
    }

    fn _repr_html_(&self, py: Python<'_>) -> PyResult<String> {
        let page = self.detached(py, |file| {
            let title =
                file.setting.path.as_ref().map_or("tdop".into(), |it| it.display().to_string());
            tdop::print::html::<tdop_python::Python>(&tdop::tree::text(&file.root()), &title)
        })?;

        let page = page.replace('&', "&amp;").replace('"', "&quot;");
        let style = "width: 100%; height: 480px; border: 0";
        Ok(format!(r#"<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>"#))
    }

    fn __repr__(&self) -> String {
        let name = self.path().map(|it| format!(" of {}", it.display())).unwrap_or_default();
        let lines = self.file.text().lines().count();
        format!("<Tree{name}: lines={lines}, errors={}>", self.file.errors().len())
    }

    /// A tree is stored as its source, so a later version can read it.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let source = match &self.file.content {
            Content::Text { .. } => self.text(py).into_bound_py_any(py)?,
            _ => self.bytes(py)?.into_any(),
        };
        let function = if self.file.notebook().is_some() { "parse_notebook" } else { "parse" };

        let keywords = PyDict::new(py);
        keywords.set_item("path", self.path().map(|it| it.as_os_str()))?;
        keywords.set_item("python_version", self.file.setting.version.map(|it| it.to_string()))?;

        let function = py.import("tdop")?.getattr(function)?;
        let parse =
            py.import("functools")?.getattr("partial")?.call((function,), Some(&keywords))?;
        (parse, (source,)).into_pyobject(py)
    }
}
