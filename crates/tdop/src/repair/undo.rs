//! Taking inserted text out of a tree again, without parsing.

use rowan::{GreenNode, GreenToken};

use crate::{Kind, SyntaxElement, SyntaxNode, TextEdit, TextRange, TextSize, reparse, tree};

/// `green` without the text of `edit`. Tokens and nodes that become empty go.
pub(super) fn insertion<K: Kind>(mut green: GreenNode, edit: &TextEdit) -> GreenNode {
    assert!(edit.range().is_empty(), "a missing delimiter must be an insertion");
    let start = edit.range().start();
    let mut left = TextSize::of(edit.text());

    while left > 0.into()
        && let Some(token) =
            tree::token_containing(&SyntaxNode::<K>::new_root(green.clone()), start)
    {
        let end = token.text_range().end().min(start + left);
        left -= end - start;

        let mut text = token.text().to_owned();
        let cut = TextRange::new(start, end) - token.text_range().start();
        text.replace_range(std::ops::Range::<usize>::from(cut), "");

        let rest = (!text.is_empty()).then(|| GreenToken::new(token.green().kind(), &text).into());
        let old = if rest.is_some() { token.into() } else { outermost_of_only(token.into()) };
        let Some(parent) = old.parent() else { break };
        green = reparse::with_children(parent, old.index()..old.index() + 1, Vec::from_iter(rest));
    }
    green
}

/// The largest element below the root that has nothing but `element`.
fn outermost_of_only<K: Kind>(element: SyntaxElement<K>) -> SyntaxElement<K> {
    let has_only_it =
        |it: &SyntaxNode<K>| it.text_range() == element.text_range() && it.parent().is_some();
    let outermost = element.ancestors().take_while(has_only_it).last();
    outermost.map_or(element, Into::into)
}
