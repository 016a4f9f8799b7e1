//! The requests about one document.

mod context;
pub(crate) mod diagnostics;
mod edits;
mod fixes;
mod navigation;
mod structure;
pub(crate) mod tokens;

use gen_lsp_types::{self as lsp, Request};
use lsp_server::ErrorCode;
use serde_json::Value;

use self::context::Context;
use crate::{
    client::Client,
    protocol::{Result, failure, outbox::Outbox, params},
    service::Feature,
    workspace::Workspace,
};

/// A request on its way to its handler.
pub(crate) struct Call<'a> {
    pub(crate) workspace: &'a mut Workspace,
    pub(crate) client: &'a Client,
    pub(crate) outbox: &'a mut Outbox,
    pub(crate) params: Value,
}

impl Call<'_> {
    pub(crate) fn answer(self, method: &str) -> Result<Value> {
        use lsp::LspRequestMethod::*;

        let has = |feature| self.workspace.has(feature);
        match method.into() {
            TextDocumentCodeAction => self.to::<lsp::CodeActionRequest>(fixes::code_actions),
            TextDocumentDiagnostic => self.to::<lsp::DocumentDiagnosticRequest>(diagnostics::pull),
            TextDocumentFoldingRange => self.to::<lsp::FoldingRangeRequest>(structure::folds),
            TextDocumentSelectionRange => {
                self.to::<lsp::SelectionRangeRequest>(structure::selection_ranges)
            }
            TextDocumentSemanticTokensFull => self.to::<lsp::SemanticTokensRequest>(tokens::full),
            TextDocumentSemanticTokensFullDelta => {
                self.to::<lsp::SemanticTokensDeltaRequest>(tokens::delta)
            }
            TextDocumentSemanticTokensRange => {
                self.to::<lsp::SemanticTokensRangeRequest>(tokens::range)
            }

            TextDocumentDocumentSymbol if has(Feature::Outline) => {
                self.to::<lsp::DocumentSymbolRequest>(structure::symbols)
            }
            TextDocumentDefinition if has(Feature::Usages) => {
                self.to::<lsp::DefinitionRequest>(navigation::definition)
            }
            TextDocumentReferences if has(Feature::Usages) => {
                self.to::<lsp::ReferencesRequest>(navigation::references)
            }
            TextDocumentDocumentHighlight if has(Feature::Usages) => {
                self.to::<lsp::DocumentHighlightRequest>(navigation::highlights)
            }
            TextDocumentPrepareRename if has(Feature::Rename) => {
                self.to::<lsp::PrepareRenameRequest>(edits::prepare_rename)
            }
            TextDocumentRename if has(Feature::Rename) => {
                self.to::<lsp::RenameRequest>(edits::rename)
            }
            TextDocumentFormatting if has(Feature::Format) => {
                self.to::<lsp::DocumentFormattingRequest>(edits::format)
            }
            TextDocumentRangeFormatting if has(Feature::Format) => {
                self.to::<lsp::DocumentRangeFormattingRequest>(edits::format_range)
            }

            _ => Err(failure(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }

    fn to<R: Request>(
        self,
        handler: fn(Context<'_>, R::Params) -> Result<R::Result>,
    ) -> Result<Value> {
        let uri = params::uri(&self.params).unwrap_or_default().to_owned();
        let params = params::read(R::METHOD.as_str(), self.params)?;

        let file = self.workspace.file(&uri)?;
        to_json(handler(Context { file, client: self.client, outbox: self.outbox }, params)?)
    }
}

pub(crate) fn to_json(result: impl serde::Serialize) -> Result<Value> {
    serde_json::to_value(result)
        .map_err(|error| failure(ErrorCode::InternalError, error.to_string()))
}
