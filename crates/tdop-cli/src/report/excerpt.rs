//! The source lines under a diagnostic.

use annotate_snippets::{Annotation, AnnotationKind, Snippet};
use tdop::{Diagnostic, TextRange};

use super::places::Places;
use crate::output::escaped;

/// How much of a long line is kept on each side of a mark, so that the cost does not grow with it.
const CONTEXT: usize = 160;
/// Lines further than this from a mark are folded away by the renderer, so they are left blank.
const NEARBY_LINES: u32 = 3;

/// The lines on which the diagnostic's ranges start, with control characters made visible.
pub(super) fn snippet<'a>(places: &Places, diagnostic: &Diagnostic) -> Snippet<'a, Annotation<'a>> {
    let labels =
        diagnostic.labels().iter().map(|label| (label.range, Some(escaped(&label.message))));
    let marks: Vec<_> = std::iter::once((diagnostic.range(), None)).chain(labels).collect();
    let line_of = |range: TextRange| places.lines.line(range.start());
    let lines = || marks.iter().map(|(range, _)| line_of(*range));
    let first = lines().min().unwrap_or(0);
    let last = lines().max().unwrap_or(0);

    let mut source = String::new();
    let mut annotations = Vec::new();
    for line in first..=last {
        let on_line = || marks.iter().filter(|(range, _)| line_of(*range) == line);
        if lines().any(|marked| marked.abs_diff(line) <= NEARBY_LINES) {
            let (start, text) =
                visible_part(places, line, on_line().next().map(|(range, _)| *range));
            let shown = |offset| {
                source.len()
                    + escaped(&text[..usize::from(offset).saturating_sub(start).min(text.len())])
                        .len()
            };
            for (range, label) in on_line() {
                let kind =
                    if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
                annotations
                    .push(kind.span(shown(range.start())..shown(range.end())).label(label.clone()));
            }
            source += &escaped(text);
        }
        source.push('\n');
    }

    let start = places.lines.line_range(first).unwrap_or_default().start();
    Snippet::source(source).line_start(places.place(start).line as usize).annotations(annotations)
}

/// The offset and text of the part of a line around `focus`.
fn visible_part<'t>(places: &Places<'t>, line: u32, focus: Option<TextRange>) -> (usize, &'t str) {
    let text = places.text;
    let whole = places.lines.line_range(line).unwrap_or_default();

    let focus = usize::from(focus.unwrap_or(whole).start().min(whole.end()));
    let bom_len = if text.starts_with('\u{feff}') { 3 } else { 0 };
    let start = text
        .floor_char_boundary(focus.saturating_sub(CONTEXT))
        .max(whole.start().into())
        .max(bom_len);
    let end = text.floor_char_boundary(focus + CONTEXT).min(whole.end().into());
    (start, &text[start..end])
}
