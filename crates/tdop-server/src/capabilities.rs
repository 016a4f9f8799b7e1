//! What the server offers a client.

use gen_lsp_types as lsp;

use crate::{client::Client, notebooks, requests::tokens, service::Feature, workspace::Workspace};

pub(crate) fn offer(client: &Client, workspace: &Workspace) -> lsp::InitializeResult {
    let has = |feature| workspace.has(feature).then_some(true);
    let extensions = workspace.project_extensions();
    let has_project = !extensions.is_empty();

    let capabilities = lsp::ServerCapabilities {
        position_encoding: Some(client.encoding.kind.clone()),
        text_document_sync: Some(text_sync().into()),
        notebook_document_sync: notebooks::sync_options(workspace).map(Into::into),
        code_action_provider: Some(code_actions(client)),
        diagnostic_provider: Some(lsp::DiagnosticOptions::default().into()),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(semantic_tokens().into()),

        document_symbol_provider: has(Feature::Outline).map(Into::into),
        definition_provider: has(Feature::Usages).map(Into::into),
        references_provider: has(Feature::Usages).map(Into::into),
        document_highlight_provider: has(Feature::Usages).map(Into::into),
        rename_provider: has(Feature::Rename).map(|_| rename(client)),
        document_formatting_provider: has(Feature::Format).map(Into::into),
        document_range_formatting_provider: has(Feature::Format).map(Into::into),
        workspace_symbol_provider: has_project.then_some(true.into()),
        workspace: has_project.then(|| folders_and_files(&extensions)),
        ..Default::default()
    };

    let version = Some(env!("CARGO_PKG_VERSION").to_owned());
    let server_info = Some(lsp::ServerInfo { name: "tdop".to_owned(), version });
    lsp::InitializeResult { capabilities, server_info }
}

fn text_sync() -> lsp::TextDocumentSyncOptions {
    lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::Incremental),
        save: Some(true.into()),
        ..Default::default()
    }
}

/// A fix is an edit, which a client that only takes commands cannot apply.
fn code_actions(client: &Client) -> lsp::CodeActionProvider {
    if !client.takes_code_actions {
        return false.into();
    }

    let kinds = vec![lsp::CodeActionKind::QuickFix, lsp::CodeActionKind::SourceFixAll];
    lsp::CodeActionOptions { code_action_kinds: Some(kinds), ..Default::default() }.into()
}

fn semantic_tokens() -> lsp::SemanticTokensOptions {
    lsp::SemanticTokensOptions {
        legend: tokens::legend(),
        range: Some(true.into()),
        full: Some(lsp::SemanticTokensFullDelta { delta: Some(true) }.into()),
        ..Default::default()
    }
}

fn rename(client: &Client) -> lsp::RenameProvider {
    match client.prepares_renames {
        true => lsp::RenameOptions { prepare_provider: Some(true), ..Default::default() }.into(),
        false => true.into(),
    }
}

/// The server follows the editor's folders, and is asked before a folder or one of its files moves.
fn folders_and_files(extensions: &[&str]) -> lsp::WorkspaceOptions {
    let filter = |glob: String, kind| lsp::FileOperationFilter {
        scheme: Some("file".to_owned()),
        pattern: lsp::FileOperationPattern { glob, matches: Some(kind), options: None },
    };
    let files = extensions
        .iter()
        .map(|it| filter(format!("**/*.{it}"), lsp::FileOperationPatternKind::File));
    let folders = filter("**".to_owned(), lsp::FileOperationPatternKind::Folder);
    let will_rename =
        lsp::FileOperationRegistrationOptions { filters: files.chain([folders]).collect() };

    lsp::WorkspaceOptions {
        workspace_folders: Some(lsp::WorkspaceFoldersServerCapabilities {
            supported: Some(true),
            change_notifications: Some(true.into()),
        }),
        file_operations: Some(lsp::FileOperationOptions {
            will_rename: Some(will_rename),
            ..Default::default()
        }),
        ..Default::default()
    }
}
