//! The real tokens that close a container, and the brackets around it.

use super::Reparse;
use crate::{Grammar, Kind, KindSet, NodeOrToken, Parser, SyntaxNode, SyntaxToken, TextSize, tree};

/// The token at which a container of the old tree ends.
pub(super) struct Closer<K: Kind> {
    pub(super) token: SyntaxToken<K>,
    /// How many of the container's children stand before it.
    pub(super) item_count: usize,
    /// Where those end. Only trivia is between there and the token.
    pub(super) items_end: TextSize,
    /// The kinds of trivia that the container is known to hold after its last item.
    held_trivia: KindSet<K>,
}

impl<K: Kind> Closer<K> {
    pub(super) fn of<G: Reparse<Kind = K>>(container: &SyntaxNode<K>) -> Option<Self> {
        let closes =
            |token: &SyntaxToken<K>| token.kind() == G::END || G::CLOSERS.contains(token.kind());
        let last = tree::last_token(container)?;

        if closes(&last) && last.parent().as_ref() == Some(container) {
            let items_end = last.text_range().start();
            let item_count = last.index();
            return Some(Closer { token: last, item_count, items_end, held_trivia: KindSet::ALL });
        }

        let token = tree::tokens_after(&last).find(|it| !it.kind().is_trivia()).filter(closes)?;
        let item_count = container.green().children().len();
        let items_end = container.text_range().end();
        Some(Closer { token, item_count, items_end, held_trivia: last.kind().into() })
    }

    /// How many of the tokens of `p`, which is at this closer, are before the offset `end`; or
    /// `None` if a whole parse might not end the container's items there.
    pub(super) fn tokens_before<G: Grammar<Kind = K>>(
        &self,
        p: &Parser<'_, G>,
        end: TextSize,
    ) -> Option<usize> {
        let count = p.tokens[..p.pos].partition_point(|token| token.start < end.into());
        let is_boundary = p.tokens[count].start == u32::from(end);
        let only_trivia_follows = p.tokens[count..p.pos].iter().all(|it| it.kind.is_trivia());

        let last = p.tokens[..count].last()?.kind;
        let is_held = !last.is_trivia() || self.held_trivia.contains(last);
        (is_boundary && only_trivia_follows && is_held).then_some(count)
    }
}

/// Whether a bracket that is open around the items of `container` may be closed by one of `kinds`.
pub(super) fn may_be_awaited<K: Kind>(container: &SyntaxNode<K>, kinds: &[K]) -> bool {
    let is_wanted = |kind| kinds.contains(&K::kind_from_raw(kind));
    let has_one_from = |node: &SyntaxNode<K>, index| {
        let mut children = node.green().children().skip(index);
        children.any(|it| matches!(it, NodeOrToken::Token(token) if is_wanted(token.kind())))
    };
    let has_one_after = |node: SyntaxNode<K>| {
        node.parent().is_some_and(|parent| has_one_from(&parent, node.index()))
    };

    if kinds.is_empty() || container.parent().is_none() {
        return false;
    }
    let last = container.green().children().len() - 1;
    has_one_from(container, last) || container.ancestors().any(has_one_after)
}
