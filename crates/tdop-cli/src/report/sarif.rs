//! Diagnostics in the Static Analysis Results Interchange Format, version 2.1.0.

use std::{collections::BTreeSet, path::Path};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use tdop::Diagnostic;

use super::places::Places;

/// What a path keeps as it is in a URI.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// The results of a whole run.
#[derive(Default)]
pub(crate) struct SarifLog {
    results: Vec<Value>,
}

impl SarifLog {
    /// Takes in results that have been rendered, one to a line.
    pub(crate) fn add(&mut self, lines: &[u8]) {
        self.results.extend(serde_json::Deserializer::from_slice(lines).into_iter().flatten());
    }

    pub(crate) fn finish(self, is_complete: bool) -> Value {
        let codes: BTreeSet<_> =
            self.results.iter().filter_map(|it| it["ruleId"].as_str()).collect();
        let rules: Vec<_> = codes.into_iter().map(|code| json!({"id": code})).collect();

        json!({
            "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
            "version": "2.1.0",
            "runs": [{
                "tool": {"driver": {"name": "tdop", "version": env!("CARGO_PKG_VERSION"), "rules": rules}},
                "invocations": [{"executionSuccessful": is_complete}],
                "columnKind": "unicodeCodePoints",
                "results": self.results,
            }],
        })
    }
}

pub(super) fn result(places: &Places<'_>, diagnostic: &Diagnostic) -> Value {
    let start = places.place(diagnostic.range().start());
    let end = places.place(diagnostic.range().end());

    let (message, region) = match start.cell {
        Some(cell) => {
            (format!("{start}: {}", diagnostic.message()), json!({"startLine": cell.file_line}))
        }
        None => {
            let region = json!({
                "startLine": start.line, "startColumn": start.column,
                "endLine": end.line, "endColumn": end.column,
            });
            (diagnostic.message().to_owned(), region)
        }
    };

    json!({
        "ruleId": diagnostic.code(),
        "level": diagnostic.severity().to_string(),
        "message": {"text": plain_text(&message)},
        "locations": [{"physicalLocation": {"artifactLocation": {"uri": uri(places.name())}, "region": region}}],
    })
}

/// In a message, braces make a placeholder, and `[text](target)` a link.
fn plain_text(message: &str) -> String {
    let text = message.replace('{', "{{").replace('}', "}}");
    if text.contains("](") { text.replace('[', "\\[").replace(']', "\\]") } else { text }
}

fn uri(path: &str) -> String {
    let with_slashes = path.replace(std::path::MAIN_SEPARATOR, "/");
    let encoded = utf8_percent_encode(&with_slashes, ESCAPED).to_string();

    match Path::new(path).is_absolute() {
        true => format!("file:///{}", encoded.trim_start_matches('/')),
        false => encoded,
    }
}
