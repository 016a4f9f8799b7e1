//! Diagnostics and errors, as the classes of `tdop._data` have them.

use std::fmt::Display;

use pyo3::{
    exceptions::PyIndexError,
    prelude::*,
    sync::PyOnceLock,
    types::{PyDict, PyType},
};
use tdop::{Diagnostic, TextRange, TextSize};

use crate::file::File;

pyo3::import_exception!(tdop._data, Error);

/// The keywords of a `Location`.
pub(crate) fn location<'py>(
    py: Python<'py>,
    file: &File,
    range: TextRange,
) -> PyResult<Bound<'py, PyDict>> {
    let start = file.position(range.start());
    let end = file.position(range.end());

    let fields = PyDict::new(py);
    fields.set_item("path", &file.setting.path)?;
    fields.set_item("start", file.index(range.start()))?;
    fields.set_item("end", file.index(range.end()))?;
    fields.set_item("cell", start.cell)?;
    fields.set_item("line", start.line)?;
    fields.set_item("column", start.column)?;
    fields.set_item("end_line", end.line)?;
    fields.set_item("end_column", end.column)?;
    Ok(fields)
}

pub(crate) fn convert<'py>(
    py: Python<'py>,
    file: &File,
    it: &Diagnostic,
) -> PyResult<Bound<'py, PyAny>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();

    let fields = location(py, file, it.range())?;
    fields.set_item("severity", if it.is_error() { "error" } else { "warning" })?;
    fields.set_item("code", it.code())?;
    fields.set_item("message", it.message())?;
    CLASS.import(py, "tdop._data", "Diagnostic")?.call((), Some(&fields))
}

pub(crate) fn convert_all<'py>(
    py: Python<'py>,
    file: &File,
    all: &[Diagnostic],
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    all.iter().map(|it| convert(py, file, it)).collect()
}

/// An `Error` that is about no place.
pub(crate) fn error(message: impl Display) -> PyErr {
    Error::new_err(message.to_string())
}

pub(crate) fn error_at(py: Python<'_>, file: &File, why: &Diagnostic) -> PyErr {
    match convert(py, file, why) {
        Ok(diagnostic) => Error::new_err((diagnostic.unbind(),)),
        Err(failure) => failure,
    }
}

pub(crate) fn refusal(py: Python<'_>, file: &File, why: &tdop_refactor::Error) -> PyErr {
    use tdop_refactor::Error::*;

    let (code, range, message) = match why {
        Refused(it) | WouldBreak(it) => (it.code(), it.range(), why.to_string()),
        Edit(tdop::EditError::Conflict(_, second)) => {
            let message = "two edits change this code; to keep an edit inside code that is replaced, \
                give its node to the new code";
            ("conflict", *second, message.to_owned())
        }
        _ => return error(why),
    };
    error_at(py, file, &Diagnostic::error(code, range, message))
}

/// The offset of an index that the caller has given.
pub(crate) fn offset(file: &File, index: isize) -> PyResult<TextSize> {
    let offset = usize::try_from(index).ok().and_then(|it| file.offset(it));
    offset.ok_or_else(|| PyIndexError::new_err(format!("the text has no offset {index}")))
}
