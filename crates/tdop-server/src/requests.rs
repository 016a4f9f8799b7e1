//! Which handler answers a request.

mod context;
pub(crate) mod diagnostics;
mod edits;
mod fixes;
mod navigation;
mod project;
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

/// It answers from one document.
type Handler<R> = fn(Context<'_>, <R as Request>::Params) -> Result<<R as Request>::Result>;

/// It answers from the project around a document, or else gives `None`.
type ProjectHandler<R> =
    fn(&mut Call<'_>, &<R as Request>::Params) -> Result<Option<<R as Request>::Result>>;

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
        let has_project = !self.workspace.project_extensions().is_empty();
        match method.into() {
            TextDocumentCodeAction => self.ask::<lsp::CodeActionRequest>(fixes::code_actions),
            TextDocumentDiagnostic => self.ask::<lsp::DocumentDiagnosticRequest>(diagnostics::pull),
            TextDocumentFoldingRange => self.ask::<lsp::FoldingRangeRequest>(structure::folds),
            TextDocumentSelectionRange => {
                self.ask::<lsp::SelectionRangeRequest>(structure::selection_ranges)
            }
            TextDocumentSemanticTokensFull => self.ask::<lsp::SemanticTokensRequest>(tokens::full),
            TextDocumentSemanticTokensFullDelta => {
                self.ask::<lsp::SemanticTokensDeltaRequest>(tokens::delta)
            }
            TextDocumentSemanticTokensRange => {
                self.ask::<lsp::SemanticTokensRangeRequest>(tokens::range)
            }

            TextDocumentDocumentSymbol if has(Feature::Outline) => {
                self.ask::<lsp::DocumentSymbolRequest>(structure::symbols)
            }
            TextDocumentDefinition if has(Feature::Usages) => self
                .ask_first::<lsp::DefinitionRequest>(project::definition, navigation::definition),
            TextDocumentReferences if has(Feature::Usages) => self
                .ask_first::<lsp::ReferencesRequest>(project::references, navigation::references),
            TextDocumentDocumentHighlight if has(Feature::Usages) => {
                self.ask::<lsp::DocumentHighlightRequest>(navigation::highlights)
            }
            TextDocumentPrepareRename if has(Feature::Rename) => self
                .ask_first::<lsp::PrepareRenameRequest>(
                    project::prepare_rename,
                    edits::prepare_rename,
                ),
            TextDocumentRename if has(Feature::Rename) => {
                self.ask_first::<lsp::RenameRequest>(project::rename, edits::rename)
            }
            TextDocumentFormatting if has(Feature::Format) => {
                self.ask::<lsp::DocumentFormattingRequest>(edits::format)
            }
            TextDocumentRangeFormatting if has(Feature::Format) => {
                self.ask::<lsp::DocumentRangeFormattingRequest>(edits::format_range)
            }

            WorkspaceSymbol if has_project => {
                self.ask_projects::<lsp::WorkspaceSymbolRequest>(project::symbols)
            }
            WorkspaceWillRenameFiles if has_project => {
                self.ask_projects::<lsp::WillRenameFilesRequest>(project::will_rename_files)
            }

            _ => Err(failure(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }

    fn ask<R: Request>(self, handler: Handler<R>) -> Result<Value> {
        self.ask_first::<R>(|_, _| Ok(None), handler)
    }

    fn ask_first<R: Request>(
        mut self,
        in_project: ProjectHandler<R>,
        in_document: Handler<R>,
    ) -> Result<Value> {
        let uri = params::uri(&self.params).unwrap_or_default().to_owned();
        let params = params::read(R::METHOD.as_str(), self.params.take())?;
        if let Some(result) = in_project(&mut self, &params)? {
            return to_json(result);
        }

        let file = self.workspace.file(&uri)?;
        to_json(in_document(Context { file, client: self.client, outbox: self.outbox }, params)?)
    }

    fn ask_projects<R: Request>(
        mut self,
        handler: fn(&mut Call<'_>, R::Params) -> Result<R::Result>,
    ) -> Result<Value> {
        let params = params::read(R::METHOD.as_str(), self.params.take())?;
        to_json(handler(&mut self, params)?)
    }
}

pub(crate) fn to_json(result: impl serde::Serialize) -> Result<Value> {
    serde_json::to_value(result)
        .map_err(|error| failure(ErrorCode::InternalError, error.to_string()))
}
