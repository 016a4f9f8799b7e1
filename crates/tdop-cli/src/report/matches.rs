//! Matches as text.

use std::fmt::Display;

use serde_json::{Map, Value};
use tdop::{TextRange, carets::escaped};

use super::places::Places;

/// How much of a match's first line is shown.
const SHOWN_BYTES: usize = 200;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum MatchFormat {
    /// path:line:column: the first line of the match
    Human,
    /// One JSON object a line, with what each hole matched
    Json,
}

/// A match, with what its format shows of it.
pub(crate) struct Hit {
    range: TextRange,
    captures: Map<String, Value>,
}

impl Hit {
    pub(crate) fn new<'n>(
        range: TextRange,
        format: MatchFormat,
        captures: impl Iterator<Item = (&'n str, impl Display)>,
    ) -> Self {
        let shown = captures.take_while(|_| format == MatchFormat::Json);
        Hit {
            range,
            captures: shown
                .map(|(name, code)| (name.to_owned(), code.to_string().into()))
                .collect(),
        }
    }

    pub(crate) fn line(self, places: &Places<'_>, format: MatchFormat) -> String {
        let text = &places.text[self.range];
        if format == MatchFormat::Human {
            return format!("{}: {}\n", places.label(self.range.start()), first_line(text));
        }

        let mut object = places.json(self.range);
        object.insert("text".into(), text.into());
        object.insert("captures".into(), self.captures.into());
        format!("{}\n", Value::from(object))
    }
}

fn first_line(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(SHOWN_BYTES)];
    let shown = start.split(['\n', '\r']).next().unwrap_or("");

    let more = if shown.len() < text.len() { " …" } else { "" };
    escaped(shown) + more
}
