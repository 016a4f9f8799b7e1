//! Diagnostics with their source lines and carets, for a terminal.
//!
//! ```
//! use tdop::{Diagnostic, TextRange, carets::Carets};
//!
//! let error = Diagnostic::error("typo", TextRange::new(4.into(), 7.into()), "no such word");
//! let shown = Carets::new("one tow").render("a.txt", &error);
//! assert!(shown.contains("a.txt:1:5") && shown.contains("^^^"));
//! ```

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use crate::{ColumnUnit, Diagnostic, LineCol, LineIndex, TextRange, TextSize};

/// How much of a long line is kept on each side of a mark, so that the cost does not grow with it.
const CONTEXT: usize = 160;
/// Lines further than this from a mark are folded away by the renderer, so they are left blank.
const NEARBY_LINES: u32 = 3;

const BOM: &str = "\u{feff}";

/// Shows the diagnostics of one text.
#[derive(Debug)]
pub struct Carets<'t> {
    text: &'t str,
    lines: LineIndex,
    has_colour: bool,
}

/// A range to underline. That of the diagnostic itself has no label.
struct Mark {
    range: TextRange,
    line: u32,
    label: Option<String>,
}

impl<'t> Carets<'t> {
    /// For the diagnostics of `text`, without colour.
    pub fn new(text: &'t str) -> Self {
        Carets { text, lines: LineIndex::new(text), has_colour: false }
    }

    /// Sets whether ANSI escapes colour the output.
    #[must_use]
    pub fn colour(mut self, has_colour: bool) -> Self {
        self.has_colour = has_colour;
        self
    }

    /// The lines that show `diagnostic` in the file `name`, without a last line ending.
    pub fn render(&self, name: &str, diagnostic: &Diagnostic) -> String {
        let mut start = self.lines.line_col(diagnostic.range().start(), ColumnUnit::Utf32);
        if start.line == 0 && self.text.starts_with(BOM) {
            start.column = start.column.saturating_sub(1);
        }
        self.render_at(name, start, diagnostic)
    }

    /// As [`render`](Self::render), for a text that is embedded in another, where the diagnostic
    /// starts at `start`.
    pub fn render_at(&self, name: &str, start: LineCol, diagnostic: &Diagnostic) -> String {
        let name = escaped(name);
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(escaped(diagnostic.message())).id(diagnostic.code());
        let help = diagnostic.fix().map(|fix| Level::HELP.message(escaped(&fix.title)));
        let group = title.element(self.snippet(diagnostic, start.line).path(&name)).elements(help);

        let renderer = if self.has_colour { Renderer::styled() } else { Renderer::plain() };
        let shown = renderer.render(&[group]);
        with_column(&shown, &format!("{name}:{}:", start.line + 1), start.column + 1)
    }

    /// The lines on which the ranges of `diagnostic` start. Its own is called `own_line`.
    fn snippet<'a>(&self, diagnostic: &Diagnostic, own_line: u32) -> Snippet<'a, Annotation<'a>> {
        let mark =
            |range: TextRange, label| Mark { range, line: self.lines.line(range.start()), label };
        let mut marks = vec![mark(diagnostic.range(), None)];
        marks.extend(
            diagnostic.labels().iter().map(|it| mark(it.range, Some(escaped(&it.message)))),
        );

        let first = marks.iter().map(|it| it.line).min().unwrap_or(0);
        let last = marks.iter().map(|it| it.line).max().unwrap_or(0);

        let mut source = String::new();
        let mut annotations = Vec::new();
        for line in first..=last {
            if marks.iter().any(|it| it.line.abs_diff(line) <= NEARBY_LINES) {
                let on_line: Vec<_> = marks.iter().filter(|it| it.line == line).collect();
                let part = self.visible_part(line, on_line.first().map(|it| it.range.start()));

                annotations
                    .extend(on_line.iter().map(|it| self.annotation(it, part, source.len())));
                source += &escaped(&self.text[part]);
            }
            source.push('\n');
        }

        let first_number = own_line.saturating_sub(marks[0].line - first) + 1;
        Snippet::source(source).line_start(first_number as usize).annotations(annotations)
    }

    /// `mark` in a snippet that has the text of `part` from `start` on.
    fn annotation<'a>(&self, mark: &Mark, part: TextRange, start: usize) -> Annotation<'a> {
        let shown = |offset: TextSize| {
            let end = self.text.floor_char_boundary(offset.clamp(part.start(), part.end()).into());
            start + escaped(&self.text[part.start().into()..end]).len()
        };

        let kind =
            if mark.label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
        kind.span(shown(mark.range.start())..shown(mark.range.end())).label(mark.label.clone())
    }

    /// The part of a line around `focus`.
    fn visible_part(&self, line: u32, focus: Option<TextSize>) -> TextRange {
        let whole = self.lines.line_range(line).unwrap_or_default();
        let focus = usize::from(focus.unwrap_or(whole.start()).min(whole.end()));
        let boundary = |offset| TextSize::new(self.text.floor_char_boundary(offset) as u32);

        let after_bom = TextSize::of(if self.text.starts_with(BOM) { BOM } else { "" });
        let start = boundary(focus.saturating_sub(CONTEXT)).max(whole.start()).max(after_bom);
        TextRange::new(start, boundary(focus + CONTEXT).min(whole.end()).max(start))
    }
}

/// The renderer counts columns in the excerpt, which may be cut or escaped; this puts the true one
/// after `place`.
fn with_column(shown: &str, place: &str, column: u32) -> String {
    let Some((before, after)) = shown.split_once(place) else { return shown.to_owned() };

    let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
    format!("{before}{place}{column}{after}")
}

/// `text` with anything that could steer a terminal written as an escape.
pub fn escaped(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match c {
            '\t' => shown.push(c),
            _ if c.is_ascii_control() => shown += &format!("\\x{:02x}", c as u32),
            _ if c.is_control() || reorders => shown.extend(c.escape_unicode()),
            _ => shown.push(c),
        }
    }
    shown
}
