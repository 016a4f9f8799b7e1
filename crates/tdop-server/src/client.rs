//! What the client can do.

use gen_lsp_types::PositionEncodingKind;
use serde_json::Value;
use tdop::ColumnUnit;

/// The capabilities that matter here.
#[derive(Default)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(crate) takes_code_actions: bool,
    pub(crate) takes_diagnostic_versions: bool,
    pub(crate) takes_related_information: bool,
    pub(crate) takes_nested_symbols: bool,
    pub(crate) takes_versioned_edits: bool,
    pub(crate) renames_files: bool,
    pub(crate) gives_settings: bool,
    pub(crate) pulls_diagnostics: bool,
    pub(crate) refreshes_diagnostics: bool,
    pub(crate) prepares_renames: bool,
    pub(crate) most_folds: Option<usize>,
    retried_methods: Vec<String>,
}

impl Client {
    /// Each capability is read by itself. Read as one `ClientCapabilities`, a fault in any of them,
    /// even one that does not matter here, would lose them all.
    pub(crate) fn new(capabilities: &Value) -> Self {
        let get = |path| capabilities.pointer(path).unwrap_or(&Value::Null);
        let can = |path| get(path) == true;

        Client {
            encoding: Encoding::first_of(get("/general/positionEncodings")),
            takes_code_actions: !get("/textDocument/codeAction/codeActionLiteralSupport").is_null(),
            takes_diagnostic_versions: can("/textDocument/publishDiagnostics/versionSupport"),
            takes_related_information: can("/textDocument/publishDiagnostics/relatedInformation")
                || can("/textDocument/diagnostic/relatedInformation"),
            takes_nested_symbols: can(
                "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport",
            ),
            takes_versioned_edits: can("/workspace/workspaceEdit/documentChanges"),
            renames_files: can("/workspace/workspaceEdit/documentChanges")
                && strings(get("/workspace/workspaceEdit/resourceOperations"))
                    .any(|it| it == "rename"),
            gives_settings: can("/workspace/configuration"),
            pulls_diagnostics: get("/textDocument/diagnostic").is_object(),
            refreshes_diagnostics: can("/workspace/diagnostics/refreshSupport"),
            prepares_renames: can("/textDocument/rename/prepareSupport"),
            most_folds: get("/textDocument/foldingRange/rangeLimit").as_u64().map(|it| it as usize),
            retried_methods: strings(get("/general/staleRequestSupport/retryOnContentModified"))
                .map(str::to_owned)
                .collect(),
        }
    }

    /// Whether it asks again when it is told that the document has changed.
    pub(crate) fn retries(&self, method: &str) -> bool {
        self.retried_methods.iter().any(|it| it == method)
    }
}

/// What the columns of positions count.
pub(crate) struct Encoding {
    pub(crate) kind: PositionEncodingKind,
    pub(crate) unit: ColumnUnit,
}

/// Every client knows UTF-16.
impl Default for Encoding {
    fn default() -> Self {
        Encoding { kind: PositionEncodingKind::UTF16, unit: ColumnUnit::Utf16 }
    }
}

impl Encoding {
    fn first_of(offered: &Value) -> Self {
        strings(offered).find_map(Self::named).unwrap_or_default()
    }

    fn named(name: &str) -> Option<Self> {
        let kind = PositionEncodingKind::from(name.to_owned());
        let unit = match kind {
            PositionEncodingKind::UTF8 => ColumnUnit::Utf8,
            PositionEncodingKind::UTF16 => ColumnUnit::Utf16,
            PositionEncodingKind::UTF32 => ColumnUnit::Utf32,
            PositionEncodingKind::Custom(_) => return None,
        };
        Some(Encoding { kind, unit })
    }
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}
