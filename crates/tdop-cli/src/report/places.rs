//! The places in a file, as people count them.

use std::fmt;

use serde_json::{Map, Value};
use tdop::{ColumnUnit, LineCol, LineIndex, TextRange, TextSize};

use crate::output::escaped;

/// From 1, in characters, without a byte-order mark.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Place {
    pub(crate) cell: Option<Cell>,
    pub(crate) line: u32,
    pub(crate) column: u32,
}

/// The cell of a notebook that a place is in, and whose lines it counts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Cell {
    pub(crate) number: u32,
    /// The line of the notebook's file that has the place.
    pub(crate) file_line: u32,
}

/// A file whose places can be told.
pub(crate) trait Located {
    /// Its path, as it is shown.
    fn name(&self) -> &str;

    fn text(&self) -> &str;

    /// The place of `offset`, if the text is made of cells.
    fn place_in_cell(&self, _offset: TextSize) -> Option<Place> {
        None
    }
}

pub(crate) struct Places<'p> {
    file: &'p dyn Located,
    pub(super) text: &'p str,
    lines: LineIndex,
}

impl<'p> Places<'p> {
    pub(crate) fn new(file: &'p dyn Located) -> Self {
        Places { file, text: file.text(), lines: LineIndex::new(file.text()) }
    }

    pub(crate) fn name(&self) -> &str {
        self.file.name()
    }

    pub(crate) fn place(&self, offset: TextSize) -> Place {
        self.file.place_in_cell(offset).unwrap_or_else(|| {
            let LineCol { line, column } = self.lines.line_col(offset, ColumnUnit::Utf32);
            Place {
                cell: None,
                line: line + 1,
                column: column.saturating_sub(self.bom_on(line)) + 1,
            }
        })
    }

    /// `path:line:column`, fit for a terminal.
    pub(crate) fn label(&self, offset: TextSize) -> String {
        format!("{}:{}", escaped(self.name()), self.place(offset))
    }

    /// The keys of a JSON object that say where `range` is.
    pub(crate) fn json(&self, range: TextRange) -> Map<String, Value> {
        let start = self.place(range.start());
        let end = self.place(range.end());
        let numbers = [
            ("line", start.line),
            ("column", start.column),
            ("end_line", end.line),
            ("end_column", end.column),
        ];

        let mut keys = Map::from_iter([("path".to_owned(), self.name().into())]);
        keys.extend(start.cell.map(|it| ("cell".to_owned(), it.number.into())));
        keys.extend(numbers.map(|(key, number)| (key.to_owned(), number.into())));
        keys
    }

    /// The offset of a place in a plain file, which may be the end of its line.
    pub(crate) fn offset(&self, line: u32, column: u32) -> Option<TextSize> {
        let index = line.checked_sub(1)?;
        let characters = column.checked_sub(1)?.saturating_add(self.bom_on(index));

        let offset =
            self.lines.offset(LineCol { line: index, column: characters }, ColumnUnit::Utf32);
        (self.place(offset) == Place { cell: None, line, column }).then_some(offset)
    }

    fn bom_on(&self, line: u32) -> u32 {
        u32::from(line == 0 && self.text.starts_with('\u{feff}'))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(cell) = self.cell {
            write!(f, "cell {}:", cell.number)?;
        }
        write!(f, "{}:{}", self.line, self.column)
    }
}
