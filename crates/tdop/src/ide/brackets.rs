//! Pairs of brackets among a node's children.

use crate::{Kind, NodeOrToken, SyntaxNode, SyntaxToken, TextRange};

pub(super) struct Pair<K: Kind> {
    pub(super) open: SyntaxToken<K>,
    pub(super) close: SyntaxToken<K>,
}

impl<K: Kind> Pair<K> {
    pub(super) fn inside(&self) -> TextRange {
        TextRange::new(self.open.text_range().end(), self.close.text_range().start())
    }
}

/// The pairs in `node`, each before any that holds it.
pub(super) fn pairs<K: Kind>(node: &SyntaxNode<K>) -> Vec<Pair<K>> {
    let mut pairs = Vec::new();
    let mut unclosed = Vec::new();

    for token in node.children_with_tokens().filter_map(NodeOrToken::into_token) {
        match token.kind().text() {
            Some("(" | "[" | "{") => unclosed.push(token),
            Some(")" | "]" | "}") => {
                pairs.extend(unclosed.pop().map(|open| Pair { open, close: token }));
            }
            _ => {}
        }
    }
    pairs
}
