//! References to nodes that outlive their tree.

use std::{fmt, hash::Hash, marker::PhantomData};

use crate::{AstNode, NodeOrToken, SyntaxNode, TextRange};

/// Remembers a node without keeping its tree alive. It is `Copy`, `Send` and `Sync`.
pub struct NodePtr<N: AstNode> {
    kind: N::Kind,
    range: TextRange,
    /// How many nodes around it have the same range, which tells it from them.
    wrappers: usize,
    node: PhantomData<fn() -> N>,
}

impl<N: AstNode> NodePtr<N> {
    /// A pointer to `node`.
    pub fn new(node: &N) -> Self {
        let range = node.range();
        let around = node.syntax().ancestors().skip(1);
        let wrappers = around.take_while(|it| it.text_range() == range).count();
        NodePtr { kind: node.syntax().kind(), range, wrappers, node: PhantomData }
    }

    /// The node's range.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// Finds the node again under `root`, which should be a parse of the same text.
    pub fn resolve(&self, root: &SyntaxNode<N::Kind>) -> Option<N> {
        let inward = std::iter::successors(Some(root.clone()), |node| {
            let inside = node.text_range().contains_range(self.range);
            inside
                .then(|| node.child_or_token_at_range(self.range))?
                .and_then(NodeOrToken::into_node)
        });
        let node = inward.filter(|node| node.text_range() == self.range).nth(self.wrappers)?;
        N::cast(node).filter(|node| node.syntax().kind() == self.kind)
    }

    fn identity(&self) -> (N::Kind, TextRange, usize) {
        (self.kind, self.range, self.wrappers)
    }
}

impl<N: AstNode> Copy for NodePtr<N> {}

impl<N: AstNode> Clone for NodePtr<N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N: AstNode> PartialEq for NodePtr<N> {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl<N: AstNode> Eq for NodePtr<N> {}

impl<N: AstNode> Hash for NodePtr<N> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl<N: AstNode> fmt::Debug for NodePtr<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "NodePtr({:?}@{:?})", self.kind, self.range)
    }
}
