//! What the handler of a request works with.

use std::hash::{DefaultHasher, Hash, Hasher};

use gen_lsp_types as lsp;
use tdop::TextEdit;

use crate::{client::Client, file::File, protocol::outbox::Outbox};

pub(super) struct Context<'a> {
    pub(super) file: &'a mut File,
    pub(super) client: &'a Client,
    pub(super) outbox: &'a mut Outbox,
}

/// The edits of one document.
pub(super) struct DocumentEdit {
    pub(super) uri: lsp::Uri,
    pub(super) version: Option<i32>,
    pub(super) edits: Vec<lsp::TextEdit>,
}

impl Context<'_> {
    pub(super) fn workspace_edit(&self, edits: &[TextEdit]) -> lsp::WorkspaceEdit {
        let File { document, version, .. } = &*self.file;
        let own = DocumentEdit {
            uri: document.lsp_uri(),
            version: *version,
            edits: document.edits(edits),
        };
        workspace_edit(self.client, vec![own])
    }
}

pub(super) fn workspace_edit(client: &Client, documents: Vec<DocumentEdit>) -> lsp::WorkspaceEdit {
    if !client.takes_versioned_edits {
        let changes = documents.into_iter().map(|it| (it.uri, it.edits)).collect();
        return lsp::WorkspaceEdit { changes: Some(changes), ..Default::default() };
    }

    let convert = |DocumentEdit { uri, version, edits }| lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier {
            text_document_identifier: lsp::TextDocumentIdentifier { uri },
            version,
        },
        edits: edits.into_iter().map(Into::into).collect(),
    };
    let changes = documents.into_iter().map(convert).map(Into::into).collect();
    lsp::WorkspaceEdit { document_changes: Some(changes), ..Default::default() }
}

/// The name by which a client says which result it has. Equal results have the same.
pub(super) fn result_id(result: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    result.hash(&mut hasher);
    format!("{:x}", hasher.finish())
}
