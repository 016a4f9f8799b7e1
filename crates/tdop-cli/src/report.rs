//! Diagnostics as text.

use std::fmt::Write;

use annotate_snippets::{Group, Level, Renderer};
use serde_json::json;
use tdop::{ColumnUnit, Diagnostic, LineCol, LineIndex, TextSize};

use crate::{
    excerpt,
    input::Input,
    output::{Stream, escaped},
};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Format {
    /// With the source line and carets
    Human,
    /// One line each: path:line:column: severity[code]: message
    Concise,
    /// One JSON object a line
    Json,
}

/// The places in a file, as people count them: from 1, in characters, without a byte-order mark.
pub(crate) struct Places<'t> {
    pub(crate) text: &'t str,
    pub(crate) lines: LineIndex,
}

impl<'t> Places<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        Places { text, lines: LineIndex::new(text) }
    }

    pub(crate) fn line_and_column(&self, offset: TextSize) -> (u32, u32) {
        let place = self.lines.line_col(offset, ColumnUnit::Utf32);
        (place.line + 1, place.column.saturating_sub(self.bom_on(place.line)) + 1)
    }

    /// The offset of a place, which may be the end of its line.
    pub(crate) fn offset(&self, line: u32, column: u32) -> Option<TextSize> {
        let place = LineCol {
            line: line.checked_sub(1)?,
            column: column.checked_sub(1)?.saturating_add(self.bom_on(line - 1)),
        };
        let offset = self.lines.offset(place, ColumnUnit::Utf32);
        (self.line_and_column(offset) == (line, column)).then_some(offset)
    }

    fn bom_on(&self, line: u32) -> u32 {
        u32::from(line == 0 && self.text.starts_with('\u{feff}'))
    }
}

pub(crate) fn render(
    input: &Input,
    diagnostics: &[Diagnostic],
    format: Format,
    stream: Stream,
) -> String {
    let mut out = String::new();
    if diagnostics.is_empty() {
        return out;
    }
    let (places, name) = (Places::new(input.text()), escaped(&input.name));
    let renderer = if stream.has_colour() { Renderer::styled() } else { Renderer::plain() };
    for diagnostic in diagnostics {
        let (severity, code, message) =
            (diagnostic.severity(), diagnostic.code(), diagnostic.message());
        let (line, column) = places.line_and_column(diagnostic.range().start());
        let _ = match format {
            Format::Human => {
                let shown = renderer.render(&[human(&places, diagnostic, &name)]);
                writeln!(out, "{}\n", with_column(&shown, &format!("{name}:{line}:"), column))
            }
            Format::Concise if !diagnostic.is_error() && matches!(stream, Stream::Stderr) => {
                writeln!(out, "warning[{code}]: {name}:{line}:{column}: {}", escaped(message))
            }
            Format::Concise => {
                writeln!(out, "{name}:{line}:{column}: {severity}[{code}]: {}", escaped(message))
            }
            Format::Json => {
                let (end_line, end_column) = places.line_and_column(diagnostic.range().end());
                let object = json!({
                    "path": input.name, "severity": severity.to_string(), "code": code, "message": message,
                    "line": line, "column": column, "end_line": end_line, "end_column": end_column,
                });
                writeln!(out, "{object}")
            }
        };
    }
    out
}

/// Tells the person on standard error.
pub(crate) fn to_stderr(input: &Input, diagnostics: &[Diagnostic]) {
    crate::output::note(render(input, diagnostics, Format::Human, Stream::Stderr));
}

fn human<'a>(places: &Places, diagnostic: &Diagnostic, name: &'a str) -> Group<'a> {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(escaped(diagnostic.message())).id(diagnostic.code());
    let help = diagnostic.fix().map(|fix| Level::HELP.message(escaped(&fix.title)));
    title.element(excerpt::snippet(places, diagnostic).path(name)).elements(help)
}

/// The renderer counts columns in the excerpt, which may be cut or escaped; this puts the true one
/// after `place`.
fn with_column(shown: &str, place: &str, column: u32) -> String {
    match shown.split_once(place) {
        Some((before, after)) => format!(
            "{before}{place}{column}{}",
            after.trim_start_matches(|c: char| c.is_ascii_digit())
        ),
        None => shown.to_owned(),
    }
}

/// A message about the call or about a whole file.
pub(crate) fn trouble(message: &str) -> String {
    format!("tdop: {}\n", escaped(message))
}
