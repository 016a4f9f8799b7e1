//! An open text, and positions in it.

use std::path::PathBuf;

use gen_lsp_types as lsp;
use tdop::{ColumnUnit, LineCol, LineIndex, TextEdit, TextRange, TextSize};

use crate::uri;

/// How VS Code names a cell: this, the path of the notebook, and a fragment.
const CELL_SCHEME: &str = "vscode-notebook-cell:";

const BOM: char = '\u{feff}';

/// A text that is open in the editor.
#[derive(Debug)]
pub struct Document {
    uri: lsp::Uri,
    text: String,
    pub(crate) lines: LineIndex,
    unit: ColumnUnit,
    /// Whether it was opened by a notification about a notebook.
    pub(crate) is_in_synced_notebook: bool,
    /// Whether the text starts with a byte-order mark that the editor would not count.
    has_hidden_bom: bool,
}

impl Document {
    pub(crate) fn new(uri: lsp::Uri, text: String, unit: ColumnUnit) -> Self {
        Document {
            uri,
            lines: LineIndex::new(&text),
            text,
            unit,
            is_in_synced_notebook: false,
            has_hidden_bom: false,
        }
    }

    /// A file that the editor has not opened.
    pub(crate) fn on_disk(uri: lsp::Uri, text: String, unit: ColumnUnit) -> Self {
        Document { has_hidden_bom: text.starts_with(BOM), ..Document::new(uri, text, unit) }
    }

    /// The editor's name for it.
    pub fn uri(&self) -> &str {
        &self.uri.0
    }

    /// Its text, saved or not.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it is a cell of a notebook.
    pub fn is_cell(&self) -> bool {
        let is_part_of_notebook =
            self.extension() == Some("ipynb") && self.uri().contains(".ipynb#");
        self.is_in_synced_notebook || self.uri().starts_with(CELL_SCHEME) || is_part_of_notebook
    }

    /// Where it or its notebook is on disk, if its URI says.
    pub fn path(&self) -> Option<PathBuf> {
        match self.uri().strip_prefix(CELL_SCHEME) {
            Some(rest) => uri::decode(rest.split('#').next().filter(|it| it.starts_with('/'))?),
            None => uri::to_path(self.uri()),
        }
    }

    /// The extension of its name, without the dot.
    pub fn extension(&self) -> Option<&str> {
        // A file's name has no query or fragment, and some clients do not escape `?` and `#` in it.
        let path = match self.uri().starts_with("file:") {
            true => self.uri(),
            false => self.uri().split(['?', '#']).next()?,
        };
        let name = path.rsplit('/').next()?.split(['?', '#']).next()?;
        name.rsplit_once('.').map(|(_, extension)| extension)
    }

    pub(crate) fn replace(&mut self, range: TextRange, new_text: &str) {
        self.text.replace_range(std::ops::Range::<usize>::from(range), new_text);
        self.lines.update(&self.text, range);
    }

    pub(crate) fn whole(&self) -> TextRange {
        TextRange::up_to(TextSize::of(&self.text))
    }

    /// A position past the end of its line or the text is that end.
    pub(crate) fn offset(&self, position: lsp::Position) -> TextSize {
        self.lines.offset(LineCol { line: position.line, column: position.character }, self.unit)
    }

    pub(crate) fn text_range(&self, range: lsp::Range) -> TextRange {
        TextRange::empty(self.offset(range.start)).cover_offset(self.offset(range.end))
    }

    /// The client's change. Where it cuts a surrogate pair, U+FFFD stands for the half that stays.
    pub(crate) fn text_edit(&self, range: lsp::Range, mut text: String) -> TextEdit {
        let mut replaced = self.text_range(range);

        if self.cut_character(range.start.min(range.end)).is_some() {
            text.insert(0, char::REPLACEMENT_CHARACTER);
        }
        if let Some(character) = self.cut_character(range.start.max(range.end)) {
            text.push(char::REPLACEMENT_CHARACTER);
            replaced = replaced.cover(character);
        }
        TextEdit::replace(replaced, text)
    }

    /// The character between whose surrogates `position` is.
    fn cut_character(&self, position: lsp::Position) -> Option<TextRange> {
        let offset = self.offset(position);
        let character = self.text[offset.into()..].chars().next()?;

        let is_pair = self.unit == ColumnUnit::Utf16 && character.len_utf16() == 2;
        let is_cut = is_pair && self.position(offset) != position;
        is_cut.then(|| TextRange::at(offset, TextSize::of(character)))
    }

    pub(crate) fn lsp_uri(&self) -> lsp::Uri {
        self.uri.clone()
    }

    pub(crate) fn position(&self, offset: TextSize) -> lsp::Position {
        let place = self.lines.line_col(offset, self.unit);
        let hidden = match self.has_hidden_bom && place.line == 0 {
            true => self.lines.line_col(TextSize::of(BOM), self.unit).column,
            false => 0,
        };
        lsp::Position { line: place.line, character: place.column.saturating_sub(hidden) }
    }

    pub(crate) fn range(&self, range: TextRange) -> lsp::Range {
        lsp::Range { start: self.position(range.start()), end: self.position(range.end()) }
    }

    pub(crate) fn location(&self, range: TextRange) -> lsp::Location {
        lsp::Location { uri: self.lsp_uri(), range: self.range(range) }
    }

    pub(crate) fn edits(&self, edits: &[TextEdit]) -> Vec<lsp::TextEdit> {
        let convert = |edit: &TextEdit| lsp::TextEdit {
            range: self.range(edit.range()),
            new_text: edit.text().to_owned(),
        };
        edits.iter().map(convert).collect()
    }
}
