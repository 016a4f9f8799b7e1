//! Diagnostics as the workflow commands of GitHub Actions.

use tdop::Diagnostic;

use super::places::Places;
use crate::output::escaped;

pub(super) fn annotation(places: &Places<'_>, diagnostic: &Diagnostic) -> String {
    let start = places.place(diagnostic.range().start());
    let end = places.place(diagnostic.range().end());

    // GitHub takes columns only within one line.
    let lines = match start.cell {
        Some(cell) => format!("line={}", cell.file_line),
        None if start.line < end.line => format!("line={},endLine={}", start.line, end.line),
        None => format!(
            "line={0},col={1},endLine={0},endColumn={2}",
            start.line, start.column, end.column
        ),
    };

    // The log shows only the message, so that has the place too.
    let message = data(&format!("{}:{start}: {}", places.name(), diagnostic.message()));
    let file = property(&from_here(places.name()));
    let title = property(&format!("tdop ({})", diagnostic.code()));
    format!("::{} title={title},file={file},{lines}::{message}", diagnostic.severity())
}

/// GitHub knows a file only by its relative path.
fn from_here(name: &str) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let path = std::path::Path::new(name);
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}

fn data(text: &str) -> String {
    escaped(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
