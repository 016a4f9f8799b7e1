//! An open file.

use std::{cell::OnceCell, path::PathBuf};

use serde_json::{Value, json};
use tdop::{ColumnUnit, Diagnostic, LineIndex, TextEdit, TextRange, TextSize};
use tdop_python::{Parse, scopes::Scopes};
use tdop_settings::Settings;

use crate::params::{self, Result};

pub(crate) struct Document {
    pub(crate) uri: String,
    pub(crate) version: Value,
    pub(crate) parse: Parse,
    pub(crate) lines: LineIndex,
    pub(crate) unit: ColumnUnit,
    pub(crate) settings: Settings,
    text: String,
    scopes: OnceCell<Scopes>,
    /// The diagnostics, once they have been worked out for this version.
    pub(crate) found: OnceCell<Vec<Diagnostic>>,
    /// Whether the client has them.
    pub(crate) is_published: bool,
}

impl Document {
    pub(crate) fn open(uri: &str, text: &str, unit: ColumnUnit) -> Self {
        Document {
            uri: uri.to_owned(),
            version: Value::Null,
            parse: tdop_python::parse(text),
            lines: LineIndex::new(text),
            unit,
            settings: Settings::default(),
            text: text.to_owned(),
            scopes: OnceCell::new(),
            found: OnceCell::new(),
            is_published: false,
        }
    }

    /// Applies one of a `didChange`'s changes. Without a range it is the whole new text.
    pub(crate) fn change(&mut self, change: &Value) -> Result<()> {
        let new = params::get(change, "/text", Value::as_str)?;
        let range = if change["range"].is_null() {
            self.parse.syntax().text_range()
        } else {
            self.range_in(change)?
        };
        self.parse = self.parse.reparse(range, new);
        self.text.replace_range(std::ops::Range::<usize>::from(range), new);
        (self.lines, self.scopes) = (LineIndex::new(&self.text), OnceCell::new());
        self.forget_diagnostics();
        Ok(())
    }

    /// Where it is on disk, if its URI says.
    pub(crate) fn path(&self) -> Option<PathBuf> {
        let path = percent_encoding::percent_decode_str(self.uri.strip_prefix("file://")?)
            .decode_utf8()
            .ok()?;
        Some(if cfg!(windows) { path.trim_start_matches('/') } else { &path }.into())
    }

    pub(crate) fn set_settings(&mut self, settings: Settings) {
        if self.settings != settings {
            self.settings = settings;
            self.forget_diagnostics();
        }
    }

    fn forget_diagnostics(&mut self) {
        (self.found, self.is_published) = (OnceCell::new(), false);
    }

    pub(crate) fn scopes(&self) -> &Scopes {
        self.scopes.get_or_init(|| self.parse.scopes())
    }

    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        self.found.get_or_init(|| self.settings.check(|options| self.parse.check(options)))
    }

    /// The offset of the position at `path`. One past the end of its line or the file is that end.
    pub(crate) fn offset_in(&self, params: &Value, path: &str) -> Result<TextSize> {
        Ok(self.lines.offset(params::get(params, path, params::position)?, self.unit))
    }

    pub(crate) fn range_in(&self, params: &Value) -> Result<TextRange> {
        Ok(TextRange::empty(self.offset_in(params, "/range/start")?)
            .cover_offset(self.offset_in(params, "/range/end")?))
    }

    pub(crate) fn range(&self, range: TextRange) -> Value {
        let [start, end] = [range.start(), range.end()].map(|offset| {
            let place = self.lines.line_col(offset, self.unit);
            json!({"line": place.line, "character": place.column})
        });
        json!({"start": start, "end": end})
    }

    pub(crate) fn location(&self, range: TextRange) -> Value {
        json!({"uri": self.uri, "range": self.range(range)})
    }

    pub(crate) fn edits(&self, edits: &[TextEdit]) -> Value {
        edits
            .iter()
            .map(|edit| json!({"range": self.range(edit.range()), "newText": edit.text()}))
            .collect()
    }
}
