//! Diagnostics, matches and trees as text.

mod github;
mod matches;
mod places;
mod sarif;
mod trees;

use serde_json::{Value, json};
use tdop::{Diagnostic, Fix, LineCol, TextEdit, carets::Carets};

#[cfg(feature = "python")]
pub(crate) use self::places::{Cell, Place};
pub(crate) use self::{
    matches::{Hit, MatchFormat},
    places::{Located, Places},
    sarif::SarifLog,
    trees::TreeView,
};
use crate::output::{self, Stream, escaped};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Format {
    /// With the source line and carets
    Human,
    /// One line each: path:line:column: severity[code]: message
    Concise,
    /// One JSON object a line
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// One SARIF 2.1.0 log, for code scanning
    Sarif,
}

/// The lines for `diagnostics`. For SARIF they are the results that a [`SarifLog`] is made of.
pub(crate) fn render(
    file: &dyn Located,
    diagnostics: &[Diagnostic],
    format: Format,
    stream: Stream,
) -> String {
    if diagnostics.is_empty() {
        return String::new();
    }

    let places = Places::new(file);
    let carets = std::cell::LazyCell::new(|| Carets::new(file.text()).colour(stream.has_colour()));
    let line = |diagnostic| match format {
        Format::Human => human(&places, &carets, diagnostic) + "\n",
        Format::Concise => concise(&places, diagnostic, stream),
        Format::Json => json(&places, diagnostic).to_string(),
        Format::Github => github::annotation(&places, diagnostic),
        Format::Sarif => sarif::result(&places, diagnostic).to_string(),
    };
    diagnostics.iter().map(|it| line(it) + "\n").collect()
}

/// Tells the person on standard error, with carets.
pub(crate) fn to_stderr(file: &dyn Located, diagnostics: &[Diagnostic]) {
    output::tell(render(file, diagnostics, Format::Human, Stream::Stderr));
}

fn concise(places: &Places<'_>, diagnostic: &Diagnostic, stream: Stream) -> String {
    let place = places.label(diagnostic.range().start());
    let code = diagnostic.code();
    let message = escaped(diagnostic.message());

    // Among the other lines of standard error, a warning is known by its first word.
    if stream == Stream::Stderr && !diagnostic.is_error() {
        return format!("warning[{code}]: {place}: {message}");
    }
    format!("{place}: {}[{code}]: {message}", diagnostic.severity())
}

fn json(places: &Places<'_>, diagnostic: &Diagnostic) -> Value {
    let mut object = places.json(diagnostic.range());
    object.insert("severity".into(), diagnostic.severity().to_string().into());
    object.insert("code".into(), diagnostic.code().into());
    object.insert("message".into(), diagnostic.message().into());
    object.extend(diagnostic.fix().map(|it| ("fix".into(), fix_json(places, it))));
    object.into()
}

fn fix_json(places: &Places<'_>, fix: &Fix) -> Value {
    let edit = |edit: &TextEdit| {
        let mut object = places.json(edit.range());
        object.remove("path");
        object.insert("text".into(), edit.text().into());
        object
    };

    let edits: Vec<_> = fix.edits.iter().map(edit).collect();
    json!({"title": fix.title, "certain": fix.is_certain, "edits": edits})
}

fn human(places: &Places<'_>, carets: &Carets<'_>, diagnostic: &Diagnostic) -> String {
    let place = places.place(diagnostic.range().start());
    let cell = place.cell.map(|it| format!(":cell {}", it.number)).unwrap_or_default();

    let start = LineCol { line: place.line - 1, column: place.column - 1 };
    carets.render_at(&format!("{}{cell}", places.name()), start, diagnostic)
}
