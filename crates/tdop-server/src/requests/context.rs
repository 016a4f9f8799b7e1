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

impl Context<'_> {
    pub(super) fn workspace_edit(&self, edits: &[TextEdit]) -> lsp::WorkspaceEdit {
        let uri = self.file.document.lsp_uri();
        let edits = self.file.document.edits(edits);
        if !self.client.takes_versioned_edits {
            return lsp::WorkspaceEdit {
                changes: Some([(uri, edits)].into()),
                ..Default::default()
            };
        }

        let change = lsp::TextDocumentEdit {
            text_document: lsp::OptionalVersionedTextDocumentIdentifier {
                text_document_identifier: lsp::TextDocumentIdentifier { uri },
                version: self.file.version,
            },
            edits: edits.into_iter().map(Into::into).collect(),
        };
        lsp::WorkspaceEdit { document_changes: Some(vec![change.into()]), ..Default::default() }
    }
}

/// The name by which a client says which result it has. Equal results have the same.
pub(super) fn result_id(result: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    result.hash(&mut hasher);
    format!("{:x}", hasher.finish())
}
