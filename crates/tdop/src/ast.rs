//! Typed views of nodes and tokens.

mod macros;
mod pointer;

pub use pointer::NodePtr;

use crate::{Kind, KindSet, SyntaxElement, SyntaxNode, TextRange};

/// A typed view of a node. Declare one with [`ast_node!`](crate::ast_node) or
/// [`ast_enum!`](crate::ast_enum), or generate them all from a grammar file.
pub trait AstNode: Sized {
    /// The language's kinds.
    type Kind: Kind;

    /// The kinds of node that have this view.
    const KINDS: &'static KindSet<Self::Kind>;

    /// The view of `node`, if it is of the right kind.
    fn cast(node: SyntaxNode<Self::Kind>) -> Option<Self>;

    /// The node underneath.
    fn syntax(&self) -> &SyntaxNode<Self::Kind>;

    /// The node's range in the text.
    fn range(&self) -> TextRange {
        self.syntax().text_range()
    }

    /// Every `N` in this node, itself included, in the order of the text.
    fn descendants<N: AstNode<Kind = Self::Kind>>(&self) -> impl Iterator<Item = N> + use<Self, N> {
        crate::tree::descendants_of_kind(self.syntax(), *N::KINDS).filter_map(N::cast)
    }

    /// The nearest `N` around this node.
    fn ancestor<N: AstNode<Kind = Self::Kind>>(&self) -> Option<N> {
        self.syntax().ancestors().skip(1).find_map(N::cast)
    }
}

/// Any node at all, for a field whose kinds need no types of their own.
impl<K: Kind> AstNode for SyntaxNode<K> {
    type Kind = K;
    const KINDS: &'static KindSet<K> = &KindSet::ALL;

    fn cast(node: SyntaxNode<K>) -> Option<Self> {
        Some(node)
    }

    fn syntax(&self) -> &SyntaxNode<K> {
        self
    }
}

/// A field of a typed node. It takes many children if it has `separators`, even none.
#[doc(hidden)]
pub struct Slot<K: 'static> {
    pub holds_nodes: bool,
    pub kinds: &'static KindSet<K>,
    pub separators: Option<&'static KindSet<K>>,
}

/// The children of `parent` that fill `slots[wanted]`. The others are only looked at in the green
/// tree, which allocates nothing.
#[doc(hidden)]
pub fn field<K: Kind>(
    parent: &SyntaxNode<K>,
    slots: &'static [Slot<K>],
    wanted: usize,
) -> impl Iterator<Item = SyntaxElement<K>> + use<K> {
    let parent = parent.clone();
    let (mut index, mut offset, mut next_slot) = (0, parent.text_range().start(), 0);
    std::iter::from_fn(move || {
        let mut children = parent.green().children().skip(index);
        while next_slot <= wanted {
            let child = children.next()?;
            let range = TextRange::at(offset, child.text_len());
            (index, offset) = (index + 1, range.end());
            let kind = K::kind_from_raw(child.kind());
            let fills = |slot: &Slot<K>| {
                slot.kinds.contains(kind) && slot.holds_nodes == child.as_node().is_some()
            };
            let takes =
                |slot: &Slot<K>| fills(slot) || slot.separators.is_some_and(|it| it.contains(kind));
            if kind.is_trivia() {
                continue;
            }
            let Some(skipped) = slots[next_slot..].iter().position(takes) else { continue };
            let filled = next_slot + skipped;
            next_slot = filled + usize::from(slots[filled].separators.is_none());
            if filled == wanted && fills(&slots[filled]) {
                return parent.child_or_token_at_range(range);
            }
        }
        None
    })
}
