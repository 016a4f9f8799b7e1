//! A place in the green tree.

use std::fmt;

use rowan::{GreenNodeData, GreenTokenData, NodeOrToken};

use crate::{Kind, SyntaxNode, TextRange, TextSize};

type Green<'g> = NodeOrToken<&'g GreenNodeData, &'g GreenTokenData>;

/// A node or a token, for walks that only go down and ignore trivia.
///
/// Unlike a [`SyntaxNode`] it does not know its parent, so walking with it allocates nothing.
#[derive(Clone, Copy)]
pub struct Cursor<'g, K> {
    green: Green<'g>,
    kind: K,
    range: TextRange,
}

impl<'g, K: Kind> Cursor<'g, K> {
    /// A cursor at `node`.
    pub fn new(node: &'g SyntaxNode<K>) -> Self {
        Self::at(NodeOrToken::Node(node.green()), node.text_range().start())
    }

    #[inline]
    fn at(green: Green<'g>, start: TextSize) -> Self {
        let range = TextRange::at(start, green.text_len());
        Cursor { green, kind: K::kind_from_raw(green.kind()), range }
    }

    /// Its kind.
    #[inline]
    pub fn kind(self) -> K {
        self.kind
    }

    /// Its range in the text of the whole tree.
    #[inline]
    pub fn range(self) -> TextRange {
        self.range
    }

    /// Whether it is a node, and not a token.
    #[inline]
    pub fn is_node(self) -> bool {
        self.green.as_node().is_some()
    }

    /// A token's text; nothing for a node.
    #[inline]
    pub fn text(self) -> &'g str {
        self.green.into_token().map_or("", GreenTokenData::text)
    }

    /// The children that are not trivia.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let mut children = self.green.into_node().map(GreenNodeData::children);
        let mut start = self.range.start();

        std::iter::from_fn(move || {
            loop {
                let child = Self::at(children.as_mut()?.next()?, start);
                start = child.range.end();
                if !child.kind.is_trivia() {
                    return Some(child);
                }
            }
        })
    }

    /// The child nodes, each with the kind of the child before it, or else [`Kind::EOF`].
    #[inline]
    pub fn fields(self) -> impl Iterator<Item = (K, Self)> {
        let with_previous = self
            .children()
            .scan(K::EOF, |previous, child| Some((std::mem::replace(previous, child.kind), child)));
        with_previous.filter(|(_, child)| child.is_node())
    }

    /// The first child of `kind`.
    pub fn child(self, kind: K) -> Option<Self> {
        self.children().find(|child| child.kind == kind)
    }

    /// The first child node that comes right after a child of `kind`.
    pub fn node_after(self, kind: K) -> Option<Self> {
        self.fields().find(|(previous, _)| *previous == kind).map(|(_, child)| child)
    }
}

impl<K: Kind> fmt::Debug for Cursor<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind, self.range)
    }
}
