//! Finding the code cells in a notebook's JSON. Outputs are passed over, and never decoded.

mod reader;
mod source;

use serde_json::value::RawValue;

use self::reader::{Object, Reader, without_bom};
pub(crate) use self::source::{Escapes, Source};
use crate::ReadError;

/// Kernels that tell their language by their usual name.
const OTHER_KERNELS: [&str; 5] = ["bash", "ir", "javascript", "julia", "rust"];

type Result<T> = std::result::Result<T, ReadError>;

/// A code cell as the file has it.
pub(crate) struct CodeCell {
    /// Its place among all the cells, from 1.
    pub(crate) number: u32,
    pub(crate) source: Source,
}

/// The text of a file, with its byte-order mark if it has one.
pub(crate) fn decode(bytes: &[u8]) -> Result<&str> {
    if u32::try_from(bytes.len()).is_err() {
        return Err(ReadError::after("", "the notebook is larger than 4 GiB"));
    }
    if matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, _, ..] | [_, 0, ..]) {
        return Err(ReadError::after(
            "",
            "a notebook must be UTF-8, but this looks like UTF-16 or UTF-32",
        ));
    }

    str::from_utf8(bytes).map_err(|error| {
        let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        ReadError::after(without_bom(&valid), "a notebook must be UTF-8, but this byte is not")
    })
}

pub(crate) fn code_cells(file: &str) -> Result<Vec<CodeCell>> {
    let mut reader = Reader::new(file);
    let root = reader.root()?;
    let notebook = reader.object(root, "a notebook")?;

    check_version(&reader, &notebook)?;
    let Some(cells) = notebook.get("cells") else {
        return Err(reader.error(root, "this is not a notebook: it has no `cells`"));
    };
    if let Some(language) = other_language(&reader, &notebook) {
        return Err(ReadError::OtherLanguage(language));
    }

    let mut found = Vec::new();
    for (number, cell) in (1..).zip(reader.array(cells, "`cells`")?) {
        let fields = reader.object(cell, "a cell")?;
        let field = |name: &str| {
            let missing = || reader.error(cell, format!("cell {number} has no `{name}`"));
            fields.get(name).copied().ok_or_else(missing)
        };

        if reader.string(field("cell_type")?, "`cell_type`")? == "code" {
            let value = field("source")?;
            found.push(CodeCell { number, source: Source::read(&mut reader, value)? });
        }
    }
    Ok(found)
}

fn check_version(reader: &Reader<'_>, notebook: &Object<'_>) -> Result<()> {
    let Some(value) = notebook.get("nbformat") else { return Ok(()) };

    let message = match value.get().parse::<u32>() {
        Ok(4) => return Ok(()),
        Ok(old @ ..4) => format!(
            "only nbformat 4 is read, and this is {old}; `jupyter nbconvert --to notebook` converts it"
        ),
        Ok(new) => format!("only nbformat 4 is read, and this is {new}"),
        Err(_) => "`nbformat` must be a whole number".to_owned(),
    };
    Err(reader.error(value, message))
}

fn other_language<'j>(reader: &Reader<'j>, notebook: &Object<'j>) -> Option<String> {
    let member = |value: &'j RawValue, key: &str| reader.object(value, key).ok()?.remove(key);
    let metadata = |section: &str, key: &str| {
        let value = member(member(notebook.get("metadata")?, section)?, key)?;
        reader.string(value, key).ok().filter(|it| !it.is_empty())
    };

    match metadata("kernelspec", "language").or_else(|| metadata("language_info", "name")) {
        Some(language) => Some(language).filter(|it| !is_python(it)),
        None => metadata("kernelspec", "name").filter(|it| is_other_kernel(it)),
    }
}

fn is_python(language: &str) -> bool {
    let language = language.to_ascii_lowercase();
    language.starts_with("python") || language.starts_with("ipython")
}

/// A version may follow the name, as in `julia-1.9`.
fn is_other_kernel(name: &str) -> bool {
    OTHER_KERNELS.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit() || "-.".contains(c)))
}
