//! Diagnostics as text.

mod excerpt;
mod github;
mod places;
mod sarif;

use annotate_snippets::{Level, Renderer};
use serde_json::Value;
use tdop::Diagnostic;

pub(crate) use self::{
    places::{Cell, Located, Place, Places},
    sarif::SarifLog,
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
    let line = |diagnostic| match format {
        Format::Human => human(&places, diagnostic, stream) + "\n",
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
    object.into()
}

fn human(places: &Places<'_>, diagnostic: &Diagnostic, stream: Stream) -> String {
    let place = places.place(diagnostic.range().start());
    let cell = place.cell.map(|it| format!(":cell {}", it.number)).unwrap_or_default();
    let path = escaped(places.name()) + &cell;

    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(escaped(diagnostic.message())).id(diagnostic.code());
    let help = diagnostic.fix().map(|fix| Level::HELP.message(escaped(&fix.title)));
    let group = title.element(excerpt::snippet(places, diagnostic).path(&path)).elements(help);

    let renderer = if stream.has_colour() { Renderer::styled() } else { Renderer::plain() };
    with_column(&renderer.render(&[group]), &format!("{path}:{}:", place.line), place.column)
}

/// The renderer counts columns in the excerpt, which may be cut or escaped; this puts the true one
/// after `place`.
fn with_column(shown: &str, place: &str, column: u32) -> String {
    let Some((before, after)) = shown.split_once(place) else { return shown.to_owned() };

    let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
    format!("{before}{place}{column}{after}")
}
