//! What the client can do, and what the server offers it.

use serde_json::{Value, json};
use tdop::ColumnUnit;

use crate::structure::{TOKEN_MODIFIERS, TOKEN_TYPES};

/// The client's capabilities, as it sent them.
#[derive(Default)]
pub(crate) struct Client(pub(crate) Value);

impl Client {
    /// The capability at `path` under `textDocument`.
    pub(crate) fn get(&self, path: &str) -> Option<&Value> {
        self.0["textDocument"].pointer(path).filter(|value| !value.is_null())
    }

    pub(crate) fn can(&self, path: &str) -> bool {
        self.get(path) == Some(&Value::Bool(true))
    }

    pub(crate) fn takes_versioned_edits(&self) -> bool {
        self.0.pointer("/workspace/workspaceEdit/documentChanges") == Some(&Value::Bool(true))
    }

    /// The first encoding that the client offers; every client knows UTF-16.
    pub(crate) fn encoding(&self) -> (&'static str, ColumnUnit) {
        let known = [
            ("utf-16", ColumnUnit::Utf16),
            ("utf-8", ColumnUnit::Utf8),
            ("utf-32", ColumnUnit::Utf32),
        ];
        let mut offered = self.0["general"]["positionEncodings"].as_array().into_iter().flatten();
        offered.find_map(|name| known.into_iter().find(|(it, _)| name == it)).unwrap_or(known[0])
    }

    pub(crate) fn offer(&self) -> Value {
        const INCREMENTAL: u8 = 2;
        let capabilities = json!({
            "positionEncoding": self.encoding().0,
            "textDocumentSync": {"openClose": true, "change": INCREMENTAL, "save": true},
            // A fix is an edit, which a client that only takes commands cannot apply.
            "codeActionProvider": match self.get("/codeAction/codeActionLiteralSupport") {
                Some(_) => json!({"codeActionKinds": ["quickfix"]}),
                None => json!(false),
            },
            "renameProvider": if self.can("/rename/prepareSupport") { json!({"prepareProvider": true}) } else { json!(true) },
            "semanticTokensProvider": {
                "legend": {"tokenTypes": TOKEN_TYPES.map(|(_, name)| name), "tokenModifiers": TOKEN_MODIFIERS},
                "full": true,
                "range": true,
            },
            "documentSymbolProvider": true,
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "documentHighlightProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentFormattingProvider": true,
            "documentRangeFormattingProvider": true,
        });
        json!({"capabilities": capabilities, "serverInfo": {"name": "tdop", "version": env!("CARGO_PKG_VERSION")}})
    }
}
