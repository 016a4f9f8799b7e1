//! Which node a comment belongs to.

use tdop::{Direction, Kind, NodeOrToken};

use super::{is_first_on_line, siblings};
use crate::{SyntaxElement, SyntaxKind::*, SyntaxNode, SyntaxToken};

fn comments(elements: impl Iterator<Item = SyntaxElement>) -> impl Iterator<Item = SyntaxToken> {
    elements.filter_map(NodeOrToken::into_token).filter(|token| token.kind() == COMMENT)
}

/// The comments on lines of their own just before `node`, in order.
pub fn leading_comments(node: &SyntaxNode) -> Vec<SyntaxToken> {
    let before =
        siblings(node.clone().into(), Direction::Prev).take_while(|it| it.kind().is_trivia());
    let mut found: Vec<_> = comments(before).filter(is_first_on_line).collect();
    found.reverse();
    found
}

/// The comment, if any, that ends the line after `node` and its comma or semicolon.
pub fn trailing_comments(node: &SyntaxNode) -> Vec<SyntaxToken> {
    let mut after = siblings(node.clone().into(), Direction::Next);
    comments(after.find(|it| !matches!(it.kind(), WHITESPACE | COMMA | SEMICOLON)).into_iter())
        .collect()
}

/// The comments directly in `node` that lead or trail none of its children: after a header's
/// colon or an opening bracket, and before a closing bracket or the end of a block.
pub fn dangling_comments(node: &SyntaxNode) -> Vec<SyntaxToken> {
    let owned = node
        .children()
        .flat_map(|child| [leading_comments(&child), trailing_comments(&child)].concat());
    let owned: std::collections::HashSet<_> = owned.collect();
    comments(node.children_with_tokens()).filter(|comment| !owned.contains(comment)).collect()
}
