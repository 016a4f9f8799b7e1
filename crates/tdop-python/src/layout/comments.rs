//! Which node a comment belongs to.

use tdop::comments;

use crate::{Python, SyntaxNode, SyntaxToken};

/// The comments on lines of their own just before `node`, in order.
pub fn leading_comments(node: &SyntaxNode) -> Vec<SyntaxToken> {
    comments::leading::<Python>(node)
}

/// The comment, if any, that ends the line after `node` and its comma or semicolon.
pub fn trailing_comments(node: &SyntaxNode) -> Vec<SyntaxToken> {
    comments::trailing::<Python>(node)
}

/// The comments directly in `node` that lead or trail none of its children: after a header's
/// colon or an opening bracket, and before a closing bracket or the end of a block.
pub fn dangling_comments(node: &SyntaxNode) -> Vec<SyntaxToken> {
    comments::dangling::<Python>(node)
}
