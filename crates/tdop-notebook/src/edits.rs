//! Turning edits of the masked module into edits of a cell's source.

use tdop::{TextEdit, TextRange, TextSize};
use tdop_python::layout;

use crate::{
    cell::Cell,
    text::{LINE_ENDINGS, is_line_start, overlaps, without_line_ending},
};

/// `edits` are in the module, in order. They may reach the `line_ending` that follows the cell
/// there. The result is `None` if the cell would not mean what the edited module does.
pub(crate) fn for_source(
    cell: &Cell,
    edits: &[TextEdit],
    line_ending: &str,
) -> Option<Vec<TextEdit>> {
    let masked = &cell.code.masked;
    let mut local = Vec::new();
    for edit in edits {
        let range = edit.range().checked_sub(cell.range.start())?;

        // An edit inside a mask only aligns its lines.
        if !overlaps(&masked.magics, range) && !overlaps(&cell.code.broken, range) {
            local.push(TextEdit::replace(range, edit.text()));
        }
    }
    let expected = TextEdit::apply_all(&format!("{}{line_ending}", masked.text), &local).ok()?;

    let mut edits = fit_to_edges(cell, local);
    if masked.margins.is_empty() {
        return cell.read_back(&edits).map(|_| edits);
    }

    let indentation = common_indentation(cell);
    edits = edits.iter().map(|it| indented(it, &cell.source.text, indentation)).collect();
    cell.read_back(&edits)?.means_the_same_as(&expected).then_some(edits)
}

/// Keeps the edits inside the source, and lets a removal at an edge take its blank lines along.
fn fit_to_edges(cell: &Cell, mut edits: Vec<TextEdit>) -> Vec<TextEdit> {
    let source = &cell.source.text;
    let end = TextSize::of(source);

    if let Some(last) = edits.pop_if(|it| it.range().end() > end) {
        let limit = edits.last().map_or(0.into(), |it| it.range().end());
        let before = &source[..last.range().start().min(end).into()];
        let kept = match last.text() {
            "" if source.ends_with(LINE_ENDINGS) => without_line_ending(before),
            "" => before.trim_end_matches(LINE_ENDINGS),
            _ => before,
        };

        let range = TextRange::new(TextSize::of(kept).max(limit).min(end), end);
        edits.push(TextEdit::replace(range, without_line_ending(last.text())));
    }

    let limit = edits.get(1).map_or(end, |it| it.range().start());
    if let Some(first) = edits.first_mut().filter(|it| removes_first_lines(cell, it)) {
        let rest = source[first.range().end().into()..].trim_start_matches(LINE_ENDINGS);
        *first = TextEdit::delete(first.range().cover_offset(limit.min(end - TextSize::of(rest))));
    }
    edits
}

fn removes_first_lines(cell: &Cell, edit: &TextEdit) -> bool {
    edit.text().is_empty()
        && edit.range().start() == cell.code.masked.body
        && is_line_start(&cell.source.text, edit.range().end())
}

/// The margin that a new line needs. IPython takes a line without a prompt as it is.
fn common_indentation(cell: &Cell) -> &str {
    let margin = cell.code.masked.margins.last().map(|&it| &cell.source.text[it]);
    margin.filter(|it| it.trim().is_empty()).unwrap_or_default()
}

/// `edit` with `indentation` on each line that it starts, in the place of any masked margin.
fn indented(edit: &TextEdit, source: &str, indentation: &str) -> TextEdit {
    let end = edit.range().end();
    let after = &source[end.into()..];
    let code_follows =
        !is_line_start(source, end) && !after.is_empty() && !after.starts_with(LINE_ENDINGS);

    let mut text = String::new();
    for (index, (line, ending)) in layout::split_lines(edit.text()).enumerate() {
        let line = line.trim_start_matches('\x0c');
        let starts_line = index > 0 || is_line_start(source, edit.range().start());
        if starts_line && (!line.is_empty() || ending.is_empty() && code_follows) {
            text += indentation;
        }
        text.extend([line, ending]);
    }
    TextEdit::replace(edit.range(), text)
}
