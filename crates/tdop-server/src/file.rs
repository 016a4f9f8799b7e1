//! An open document, its analysis, and what the client has been told of it.

use std::cell::OnceCell;

use gen_lsp_types as lsp;
use serde_json::Value;
use tdop::{Diagnostic, TextEdit};

use crate::{
    document::Document,
    service::{Analysis, Service},
};

/// The index of a language in its server.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ServiceId(pub(crate) usize);

pub(crate) struct File {
    pub(crate) service: ServiceId,
    pub(crate) document: Document,
    pub(crate) analysis: Box<dyn Analysis>,
    /// The client's number for this text, if it gave one.
    pub(crate) version: Option<i32>,
    /// Whether the text may differ from the editor's, so that an edit could corrupt that.
    pub(crate) has_lost_change: bool,
    diagnostics: OnceCell<Vec<Diagnostic>>,
    /// Whether the client has the current diagnostics.
    pub(crate) is_published: bool,
    /// The last whole set of semantic tokens that the client got.
    pub(crate) sent_tokens: lsp::SemanticTokens,
    /// What is wrong with its settings.
    pub(crate) problem: Option<String>,
}

impl File {
    pub(crate) fn open(
        document: Document,
        version: Option<i32>,
        id: ServiceId,
        service: &dyn Service,
    ) -> Self {
        File {
            service: id,
            analysis: service.open(&document),
            document,
            version,
            has_lost_change: false,
            diagnostics: OnceCell::new(),
            is_published: false,
            sent_tokens: lsp::SemanticTokens::default(),
            problem: None,
        }
    }

    pub(crate) fn change(&mut self, change: lsp::TextDocumentContentChangeEvent) {
        use lsp::TextDocumentContentChangeEvent::*;

        let edit = match change {
            TextDocumentContentChangePartial(it) => self.document.text_edit(it.range, it.text),
            TextDocumentContentChangeWholeDocument(it) => {
                self.has_lost_change = false;
                TextEdit::replace(self.document.whole(), it.text)
            }
        };

        self.document.replace(edit.range(), edit.text());
        self.analysis.edit(&self.document, edit.range(), edit.text());
        self.forget_diagnostics();
    }

    /// Returns whether the diagnostics may differ now.
    pub(crate) fn configure(&mut self, settings: &Value) -> bool {
        let outcome = self.analysis.configure(&self.document, settings);
        let has_changed = outcome != Ok(false);
        self.problem = outcome.err();

        if has_changed {
            self.forget_diagnostics();
        }
        has_changed
    }

    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.get_or_init(|| self.analysis.diagnostics(&self.document))
    }

    fn forget_diagnostics(&mut self) {
        self.diagnostics = OnceCell::new();
        self.is_published = false;
    }
}
