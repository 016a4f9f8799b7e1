//! Growing a selection.

use super::brackets;
use crate::{Kind, Language, SyntaxNode, TextRange, TextSize, tree, trivia};

/// The ranges that a selection at `offset` grows through, each larger than the last: the inside of
/// a string, a token, the inside of brackets, the nodes around it, and the file.
pub fn selection_ranges<L: Language>(
    root: &SyntaxNode<L::Kind>,
    offset: TextSize,
) -> Vec<TextRange> {
    let offset = offset.min(root.text_range().end());
    let Some(token) = tree::token_at(root, offset) else { return Vec::new() };

    let mut candidates = Vec::from_iter(L::string_contents(&token));
    if !(token.kind().is_trivia() && trivia::is_whitespace(&token)) {
        candidates.push(token.text_range());
    }
    for node in token.parent_ancestors() {
        candidates.extend(brackets::pairs(&node).iter().map(brackets::Pair::inside));
        candidates.push(node.text_range());
    }

    let mut ranges = Vec::new();
    for range in candidates {
        let selected = ranges.last().copied().unwrap_or(TextRange::empty(offset));
        if range != selected && range.contains_range(selected) {
            ranges.push(range);
        }
    }
    ranges
}
