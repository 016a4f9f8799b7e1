//! The life cycle, and what each message does.

use std::path::PathBuf;

use gen_lsp_types::{self as lsp, Notification};
use lsp_server::{ErrorCode, Request, RequestId, Response};
use serde_json::Value;

use crate::{
    capabilities,
    client::Client,
    document::Document,
    notebooks,
    protocol::{Result, failure, inbox::Prospects, outbox::Outbox, params},
    requests::{self, Call, diagnostics},
    service::Service,
    settings::{SECTION, Settings},
    uri,
    workspace::Workspace,
};

pub(crate) struct Session {
    pub(crate) phase: Phase,
    pub(crate) outbox: Outbox,
    pub(crate) workspace: Workspace,
    client: Client,
    settings: Settings,
    /// The last request for settings. The answers to earlier ones are out of date.
    settings_request: Option<RequestId>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Phase {
    Waiting,
    Running,
    ShutDown,
}

impl Session {
    pub(crate) fn new(services: Vec<Box<dyn Service>>) -> Self {
        Session {
            phase: Phase::Waiting,
            outbox: Outbox::default(),
            client: Client::default(),
            settings: Settings::default(),
            settings_request: None,
            workspace: Workspace::new(services),
        }
    }

    pub(crate) fn request(&mut self, request: Request, prospects: &Prospects) {
        let result = self.check_wanted(&request.method, prospects).and_then(|()| {
            if !(prospects.is_stale && prospects.is_late) {
                self.publish_diagnostics();
            }
            self.answer(&request.method, request.params)
        });
        self.outbox.respond(request.id, result);
    }

    /// A change that waits is not enough to refuse a request, since the answer for the old text
    /// may still be of use. The client must be going to ask again, or have done so already.
    fn check_wanted(&self, method: &str, prospects: &Prospects) -> Result<()> {
        if self.phase != Phase::Running || !method.starts_with("textDocument/") {
            return Ok(());
        }
        if prospects.is_cancelled {
            return Err(failure(ErrorCode::RequestCanceled, "the request was cancelled"));
        }

        let will_be_retried = prospects.is_stale && self.client.retries(method);
        if will_be_retried || prospects.is_superseded && prospects.is_late {
            return Err(failure(ErrorCode::ContentModified, "the document has changed"));
        }
        Ok(())
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value> {
        let invalid = |reason| Err(failure(ErrorCode::InvalidRequest, reason));

        match (self.phase, method) {
            (Phase::Waiting, "initialize") => self.initialize(&params),
            (Phase::Waiting, _) => {
                Err(failure(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::ShutDown, _) => invalid("the server has been shut down"),
            (Phase::Running, "initialize") => invalid("the server is already initialized"),
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => {
                let Session { workspace, client, outbox, .. } = self;
                Call { workspace, client, outbox, params }.answer(method)
            }
        }
    }

    fn initialize(&mut self, params: &Value) -> Result<Value> {
        if !params["capabilities"].is_object() {
            let reason = "the parameter `capabilities` is missing or malformed";
            return Err(failure(ErrorCode::InvalidParams, reason));
        }

        self.client = Client::new(&params["capabilities"]);
        self.phase = Phase::Running;
        self.workspace.folders = initial_folders(params);
        self.settings.initial = params["initializationOptions"].clone();
        self.apply_settings();
        requests::to_json(capabilities::offer(&self.client, &self.workspace))
    }

    pub(crate) fn notification(&mut self, method: &str, params: Value) {
        if self.phase != Phase::Running {
            return;
        }

        let uri = params::uri(&params).map(str::to_owned);
        if let Err(error) = self.handle(method, params) {
            if method.ends_with("Document/didChange") {
                self.workspace.lose_change(uri.as_deref());
            }
            self.outbox.log(format!("{method}: {}", error.message));
        }
        self.show_new_problems();
    }

    fn handle(&mut self, method: &str, params: Value) -> Result<()> {
        use lsp::LspNotificationMethod::*;

        match method.into() {
            TextDocumentDidOpen => {
                let item = read::<lsp::DidOpenTextDocumentNotification>(params)?.text_document;
                let document = Document::new(item.uri, item.text, self.client.encoding.unit);
                self.workspace.open(document, &String::from(item.language_id), item.version)?;
            }
            TextDocumentDidChange => {
                let params = read::<lsp::DidChangeTextDocumentNotification>(params)?;
                self.workspace.change(params.text_document, params.content_changes)?;
            }
            TextDocumentDidClose => {
                let params = read::<lsp::DidCloseTextDocumentNotification>(params)?;
                self.close(params.text_document.uri)?;
            }
            NotebookDocumentDidOpen => {
                let params = read::<lsp::DidOpenNotebookDocumentNotification>(params)?;
                notebooks::open(
                    &mut self.workspace,
                    params.cell_text_documents,
                    self.client.encoding.unit,
                )?;
            }
            NotebookDocumentDidChange => {
                let params = read::<lsp::DidChangeNotebookDocumentNotification>(params)?;
                self.change_cells(params.change.cells.unwrap_or_default())?;
            }
            NotebookDocumentDidClose => {
                let params = read::<lsp::DidCloseNotebookDocumentNotification>(params)?;
                self.close_cells(params.cell_text_documents)?;
            }
            TextDocumentDidSave | WorkspaceDidChangeWatchedFiles => {
                self.workspace.reload_settings()
            }
            WorkspaceDidChangeConfiguration => self.settings_changed(&params["settings"]),
            WorkspaceDidChangeWorkspaceFolders => {
                let removed = folders(&params["event"]["removed"]);
                self.workspace.folders.retain(|it| !removed.contains(it));
                self.workspace.folders.extend(folders(&params["event"]["added"]));
            }
            Initialized => self.ask_for_settings(),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, uri: lsp::Uri) -> Result<()> {
        self.workspace.close(&uri.0)?;

        let cleared = lsp::PublishDiagnosticsParams { uri, version: None, diagnostics: Vec::new() };
        self.outbox.notify::<lsp::PublishDiagnosticsNotification>(cleared);
        Ok(())
    }

    fn change_cells(&mut self, cells: lsp::NotebookDocumentCellChanges) -> Result<()> {
        if let Some(structure) = cells.structure {
            self.close_cells(structure.did_close.unwrap_or_default())?;
            let opened = structure.did_open.unwrap_or_default();
            notebooks::open(&mut self.workspace, opened, self.client.encoding.unit)?;
        }
        notebooks::change(&mut self.workspace, cells.text_content.unwrap_or_default())
    }

    fn close_cells(&mut self, mut cells: Vec<lsp::TextDocumentIdentifier>) -> Result<()> {
        cells.retain(|it| self.workspace.is_open(&it.uri.0));
        cells.into_iter().try_for_each(|it| self.close(it.uri))
    }

    /// Clients send all their settings, or only this server's, or nothing and expect to be asked.
    fn settings_changed(&mut self, all: &Value) {
        let section = all.get(SECTION);
        if all.is_object() {
            self.settings.pushed = section.unwrap_or(all).clone();
        }

        if section.is_some() {
            self.settings.pulled = Value::Null;
            self.settings_request = None;
        } else {
            self.ask_for_settings();
        }
        self.apply_settings();
    }

    fn ask_for_settings(&mut self) {
        if self.client.gives_settings {
            let item =
                lsp::ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
            let params = lsp::ConfigurationParams { items: vec![item] };
            self.settings_request = Some(self.outbox.request::<lsp::ConfigurationRequest>(params));
        }
    }

    pub(crate) fn response(&mut self, response: Response) {
        if self.settings_request.take_if(|id| *id == response.id).is_some()
            && let Ok(sections) = response.response_result
        {
            self.settings.pulled = sections[0].clone();
            self.apply_settings();
        }
    }

    fn apply_settings(&mut self) {
        if let Err(problem) = self.workspace.set_settings(self.settings.merged()) {
            self.outbox.show(problem);
        }
        self.show_new_problems();
    }

    fn show_new_problems(&mut self) {
        self.workspace.take_new_problems().into_iter().for_each(|it| self.outbox.show(it));
    }

    /// A client that pulls diagnostics would show published ones twice. It is only told when to
    /// pull again for a reason that it cannot see.
    pub(crate) fn publish_diagnostics(&mut self) {
        let needs_refresh = std::mem::take(&mut self.workspace.needs_refresh);
        if needs_refresh && self.client.pulls_diagnostics && self.client.refreshes_diagnostics {
            self.outbox.request::<lsp::DiagnosticRefreshRequest>(());
        }

        for file in self.workspace.files().filter(|it| !it.is_published) {
            // Not every client that pulls does so for the cells of a notebook.
            if self.client.pulls_diagnostics && !file.document.is_in_synced_notebook {
                continue;
            }

            file.is_published = true;
            let params = diagnostics::publication(file, &self.client);
            self.outbox.notify::<lsp::PublishDiagnosticsNotification>(params);
        }
    }
}

fn read<N: Notification>(params: Value) -> Result<N::Params> {
    params::read(N::METHOD.as_str(), params)
}

/// Older clients give only `rootUri`, or only `rootPath`.
fn initial_folders(params: &Value) -> Vec<PathBuf> {
    let listed = folders(&params["workspaceFolders"]);
    if !listed.is_empty() {
        return listed;
    }

    let root = params["rootUri"].as_str().and_then(uri::to_path);
    root.or_else(|| params["rootPath"].as_str().map(PathBuf::from)).into_iter().collect()
}

fn folders(list: &Value) -> Vec<PathBuf> {
    let folders = list.as_array().into_iter().flatten();
    folders.filter_map(|it| uri::to_path(it["uri"].as_str()?)).collect()
}
