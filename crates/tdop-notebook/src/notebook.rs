//! A notebook as one module.

use std::{fmt, sync::Arc};

use tdop::{ColumnUnit, Diagnostic, LineCol, TextRange, TextSize};
use tdop_python::{CheckOptions, Parse};

use crate::{
    ReadError,
    cell::{Cell, CellEdits},
    ipython,
    json::{self, CodeCell, Escapes},
};

/// The line before and after each cell. In the tree it is a statement, so that no comment, block
/// or run of statements reaches from one cell into the next.
const DIVIDER: &str = "# %%";

/// A Jupyter notebook of Python code. It is `Send`, `Sync` and cheap to clone.
#[derive(Clone)]
pub struct Notebook {
    file: Arc<str>,
    text: Arc<str>,
    parse: Parse,
    errors: Arc<[Diagnostic]>,
    dividers: Arc<[TextRange]>,
    pub(crate) cells: Arc<[Cell]>,
    pub(crate) line_ending: &'static str,
}

/// A place in a notebook. All numbers count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The cell, among all the cells, Markdown too.
    pub cell: u32,
    /// The line of the cell.
    pub line: u32,
    /// The column, in characters.
    pub column: u32,
    /// The line of the JSON file.
    pub file_line: u32,
}

/// What an edit made of a notebook. Ranges are in the old [text](Notebook::text).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Changed {
    /// The whole new file.
    pub bytes: Vec<u8>,
    /// How many matches were rewritten, names renamed or cells formatted.
    pub count: usize,
    /// The matches that were left as they are, each with the reason.
    pub skipped: Vec<Diagnostic>,
    /// What may behave differently now.
    pub warnings: Vec<Diagnostic>,
}

impl Notebook {
    /// Reads the bytes of an `.ipynb` file. Broken code in a cell is no reason to fail.
    ///
    /// # Errors
    /// If they are not a notebook of format 4, or its kernel is for another language.
    pub fn read(bytes: &[u8]) -> Result<Notebook, ReadError> {
        let file = json::decode(bytes)?;
        let code_cells = json::code_cells(file)?;

        let mut module = Module::new(line_ending_of(&code_cells));
        let cells: Arc<[Cell]> = code_cells.into_iter().map(|it| module.add(it)).collect();

        let diagnostics = cells.iter().flat_map(|it| it.code.syntax_diagnostics(it.range.start()));
        Ok(Notebook {
            file: file.into(),
            text: module.text.into(),
            parse: tdop_python::parse(&module.masked),
            errors: diagnostics.filter(Diagnostic::is_error).collect(),
            dividers: module.dividers.into(),
            line_ending: module.line_ending,
            cells,
        })
    }

    /// The code cells as they were written, with a `# %%` line before and after each. All offsets
    /// and ranges are in this text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The tree of the [text](Self::text), with the same offsets. Magics, broken statements and the
    /// lines between cells are masked by Python of the same length, so it has no syntax errors.
    pub fn parse(&self) -> &Parse {
        &self.parse
    }

    /// The syntax errors of each cell by itself, in order.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// Every error for which IPython would reject a cell, and warnings, in order. A syntax error in
    /// the body of a magic such as `%%time` is a warning.
    pub fn check(&self, options: &CheckOptions) -> Vec<Diagnostic> {
        self.cells.iter().flat_map(|it| it.code.check(options, it.range.start())).collect()
    }

    /// The place of `offset`. Between two cells, it is the end of the first.
    pub fn place(&self, offset: TextSize) -> Place {
        let Some(cell) = self.cell_at(offset) else {
            return Place { cell: 1, line: 1, column: 1, file_line: 1 };
        };

        let offset = offset.clamp(cell.range.start(), cell.range.end()) - cell.range.start();
        let LineCol { line, column } = cell.lines.line_col(offset, ColumnUnit::Utf32);
        Place {
            cell: cell.number,
            line: line + 1,
            column: column + 1,
            file_line: cell.source.file_line(offset),
        }
    }

    /// The offset of a [`Place`]; `None` unless it is in a code cell, at most at the end of a line.
    pub fn offset(&self, cell: u32, line: u32, column: u32) -> Option<TextSize> {
        let cell = &self.cells[self.cells.binary_search_by_key(&cell, |it| it.number).ok()?];
        let wanted = LineCol { line: line.checked_sub(1)?, column: column.checked_sub(1)? };

        let offset = cell.lines.offset(wanted, ColumnUnit::Utf32);
        let exists = cell.lines.line_col(offset, ColumnUnit::Utf32) == wanted;
        exists.then(|| cell.range.start() + offset)
    }

    /// The last cell that starts by `offset`, or else the first.
    pub(crate) fn cell_at(&self, offset: TextSize) -> Option<&Cell> {
        let started = self.cells.partition_point(|it| it.range.start() <= offset);
        self.cells.get(started.saturating_sub(1))
    }

    /// All that is masked in the tree, but for margins.
    pub(crate) fn frozen(&self) -> impl Iterator<Item = TextRange> {
        self.cells.iter().flat_map(Cell::hidden).chain(self.dividers.iter().copied())
    }

    /// As `write`, counting each cell as one change.
    pub(crate) fn changed_by(&self, changes: &[CellEdits<'_>]) -> crate::Changed {
        let bytes = self.write(changes);
        crate::Changed { bytes, count: changes.len(), skipped: Vec::new(), warnings: Vec::new() }
    }

    /// The file after `changes`, which are in the order of their cells.
    pub(crate) fn write(&self, changes: &[CellEdits<'_>]) -> Vec<u8> {
        let escapes = Escapes::new(&self.file);
        let mut file = String::with_capacity(self.file.len());
        let mut copied = 0;

        for CellEdits { cell, edits } in changes {
            file += &self.file[copied..cell.source.span.start];
            file += &cell.source.edited(&self.file, edits, &escapes);
            copied = cell.source.span.end;
        }

        file += &self.file[copied..];
        file.into_bytes()
    }
}

/// Prints the code, but not the outputs.
impl fmt::Debug for Notebook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Notebook").field("text", &self.text).finish_non_exhaustive()
    }
}

/// The module, while its cells are added.
#[derive(Default)]
struct Module {
    text: String,
    masked: String,
    dividers: Vec<TextRange>,
    line_ending: &'static str,
}

impl Module {
    fn new(line_ending: &'static str) -> Self {
        let mut module = Module { line_ending, ..Module::default() };
        module.add_divider();
        module
    }

    fn add(&mut self, cell: CodeCell) -> Cell {
        let cell = Cell::new(cell, TextSize::of(&self.text));
        self.add_lines(&cell.source.text, &cell.code.valid_text());
        self.add_divider();
        cell
    }

    fn add_divider(&mut self) {
        let range = TextRange::up_to(TextSize::of(DIVIDER));
        self.dividers.push(range + TextSize::of(&self.text));
        self.add_lines(DIVIDER, &ipython::hide(DIVIDER, &[range]));
    }

    fn add_lines(&mut self, text: &str, masked: &str) {
        self.text.extend([text, self.line_ending]);
        self.masked.extend([masked, self.line_ending]);
    }
}

/// That of the first line that has one.
fn line_ending_of(cells: &[CodeCell]) -> &'static str {
    match cells.iter().find_map(|it| it.source.text.split_once('\n')) {
        Some((line, _)) if line.ends_with('\r') => "\r\n",
        _ => "\n",
    }
}
