//! A place in a file, as the command line gives it.

use std::{path::PathBuf, str::FromStr};

use tdop::TextSize;

use crate::{
    report::{Located, Places},
    status::Result,
};

#[derive(Clone)]
pub(crate) struct Cursor {
    pub(crate) path: PathBuf,
    pub(crate) cell: Option<u32>,
    pub(crate) line: u32,
    pub(crate) column: u32,
}

impl FromStr for Cursor {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        const EXPECTED: &str = "expected a file, a line and a column from 1, such as app.py:12:5";
        let (rest, column) = split_number(text).ok_or(EXPECTED)?;
        let (rest, line) = split_number(rest).ok_or(EXPECTED)?;

        let in_notebook =
            split_number(rest).filter(|(path, _)| path.ends_with(".ipynb") || *path == "-");
        let path = in_notebook.map_or(rest, |(path, _)| path);
        Ok(Cursor { path: path.into(), cell: in_notebook.map(|(_, cell)| cell), line, column })
    }
}

/// What precedes the last colon of `text`, and the number after it. That may be `cell 2`, as a
/// message prints it.
fn split_number(text: &str) -> Option<(&str, u32)> {
    let (rest, number) = text.rsplit_once(':')?;
    Some((rest, number.trim_start_matches("cell").trim().parse().ok().filter(|&it| it > 0)?))
}

impl Cursor {
    /// Its offset in a file that has no cells.
    pub(crate) fn offset_in(&self, file: &dyn Located) -> Result<TextSize> {
        let Cursor { cell, line, column, .. } = *self;
        let offset = Places::new(file).offset(line, column).filter(|_| cell.is_none());
        offset.ok_or_else(|| format!("{} has no line {line} with a column {column}", file.name()))
    }
}
