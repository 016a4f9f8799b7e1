//! A node or a token, by what finds it again in its tree.

use tdop::{Kind, NodeOrToken, TextRange};
use tdop_python::{SyntaxElement, SyntaxKind, SyntaxNode, SyntaxToken};

/// No two elements of a tree have the same kind and the same range.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) kind: SyntaxKind,
    pub(crate) range: TextRange,
    /// `ERROR` is a kind of both.
    pub(crate) is_token: bool,
}

impl Place {
    pub(crate) fn of(element: &SyntaxElement) -> Self {
        let is_token = element.as_token().is_some();
        Place { kind: element.kind(), range: element.text_range(), is_token }
    }

    pub(crate) fn of_node(node: &SyntaxNode) -> Self {
        Place { kind: node.kind(), range: node.text_range(), is_token: false }
    }

    pub(crate) fn of_token(token: &SyntaxToken) -> Self {
        Place { kind: token.kind(), range: token.text_range(), is_token: true }
    }

    pub(crate) fn kind_named(name: &str) -> Option<SyntaxKind> {
        SyntaxKind::ALL.iter().copied().find(|it| format!("{it:?}") == name)
    }

    pub(crate) fn find(self, root: SyntaxNode) -> Option<SyntaxElement> {
        let mut element = NodeOrToken::Node(root);
        while Place::of(&element) != self {
            let node =
                element.into_node().filter(|it| it.text_range().contains_range(self.range))?;
            element = node.child_or_token_at_range(self.range)?;
        }
        Some(element)
    }
}
