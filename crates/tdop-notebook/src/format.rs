//! Formatting each cell by itself.

use tdop::{TextEdit, TextRange, TextSize};
use tdop_format::FormatOptions;

use crate::{
    Changed, Notebook,
    cell::{Cell, CellEdits},
    text::{LINE_ENDINGS, is_line_start, overlaps},
};

impl Notebook {
    /// Formats each code cell as a file of its own, but adds no line ending to it. A range in
    /// `options` is one of the [text](Self::text).
    pub fn format(&self, options: &FormatOptions) -> Changed {
        let changes: Vec<_> = self.cells.iter().filter_map(|it| format_cell(it, options)).collect();
        self.changed_by(&changes)
    }
}

fn format_cell<'c>(cell: &'c Cell, options: &FormatOptions) -> Option<CellEdits<'c>> {
    let masked = &cell.code.masked;
    let body = TextRange::new(masked.body, TextSize::of(&masked.text));
    let options = options.for_part(body + cell.range.start())?;

    let found = tdop_format::format(&tdop_python::parse(&masked.text[body]), &options);
    let edits = found.iter().map(|it| TextEdit::replace(it.range() + body.start(), it.text()));
    let edits = edits.map(|it| without_final_line_ending(it, &masked.text));
    let edits: Vec<_> = edits.filter(|it| is_wanted(cell, it)).collect();

    (!edits.is_empty() && cell.read_back(&edits).is_some()).then_some(CellEdits { cell, edits })
}

fn without_final_line_ending(edit: TextEdit, text: &str) -> TextEdit {
    let is_at_end = edit.range().end() == TextSize::of(text);
    if is_at_end && !text[edit.range()].contains(LINE_ENDINGS) {
        return TextEdit::replace(edit.range(), edit.text().trim_end_matches(LINE_ENDINGS));
    }
    edit
}

fn is_wanted(cell: &Cell, edit: &TextEdit) -> bool {
    let masked = &cell.code.masked;
    let does_nothing = edit.range().is_empty() && edit.text().is_empty();
    let may_harm_margin = !masked.margins.is_empty() && !is_within_line(edit, &masked.text);

    !does_nothing && !may_harm_margin && !overlaps(&masked.magics, edit.range())
}

/// Whether `edit` is after the first token of a line, and keeps to that line.
fn is_within_line(edit: &TextEdit, text: &str) -> bool {
    let before = text[..edit.range().start().into()].trim_end_matches([' ', '\t', '\x0c']);
    !is_line_start(text, TextSize::of(before))
        && !text[edit.range()].contains(LINE_ENDINGS)
        && !edit.text().contains(LINE_ENDINGS)
}
