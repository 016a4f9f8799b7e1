//! Edits of a notebook's cell. They are made in a notebook of that one cell, which keeps its magics
//! as they are.

use serde_json::json;
use tdop::{Diagnostic, TextEdit, TextRange, TextSize};
use tdop_format::FormatOptions;
use tdop_notebook::{Changed, Notebook};
use tdop_server::Renamed;

pub(crate) struct Cell<'t> {
    source: &'t str,
    notebook: Notebook,
    /// Where the source starts in the notebook's text.
    start: TextSize,
}

impl<'t> Cell<'t> {
    pub(crate) fn new(source: &'t str) -> Option<Self> {
        let json = json!({"cells": [{"cell_type": "code", "source": source}]});
        let notebook = Notebook::read(json.to_string().as_bytes()).ok()?;
        Some(Cell { source, start: notebook.offset(1, 1, 1)?, notebook })
    }

    pub(crate) fn format(&self, options: FormatOptions, range: Option<TextRange>) -> Vec<TextEdit> {
        let options =
            range.map(|it| it + self.start).into_iter().fold(options, FormatOptions::range);
        self.edits(&self.notebook.format(&options))
    }

    pub(crate) fn rename(&self, offset: TextSize, new_name: &str) -> Result<Renamed, String> {
        let changed =
            self.notebook.rename(offset + self.start, new_name).map_err(|it| it.to_string())?;

        let mut renamed = Renamed::new(self.edits(&changed));
        renamed.warnings = changed.warnings.iter().map(|it| self.in_source(it)).collect();
        Ok(renamed)
    }

    fn edits(&self, changed: &Changed) -> Vec<TextEdit> {
        let json: serde_json::Value = serde_json::from_slice(&changed.bytes).unwrap_or_default();
        let new_source = json["cells"][0]["source"].as_str().unwrap_or(self.source);
        Vec::from_iter(TextEdit::between(0.into(), self.source, new_source))
    }

    fn in_source(&self, warning: &Diagnostic) -> Diagnostic {
        let range = warning.range().checked_sub(self.start).unwrap_or_default();
        Diagnostic::warning(warning.code(), range, warning.message())
    }
}
