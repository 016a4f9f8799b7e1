//! Which node a comment belongs to.
//!
//! Each comment belongs to exactly one node, as a [`leading`], a [`trailing`] or a [`dangling`] one:
//!
//! ```text
//! -- leads the statement
//! f(  -- dangles in the list
//!     --[[ leads a ]] a,  -- trails a
//! )
//! ```

use std::collections::HashSet;

use crate::{
    Direction, Kind, Language, NodeOrToken, SyntaxNode, SyntaxToken,
    trivia::{ends_line, is_whitespace, starts_line},
};

/// The comments just before `node`, in order, but for those that end a line of other code.
pub fn leading<L: Language>(node: &SyntaxNode<L::Kind>) -> Vec<SyntaxToken<L::Kind>> {
    let before = node.siblings_with_tokens(Direction::Prev).skip(1);
    let mut gap: Vec<_> = before.map_while(NodeOrToken::into_token).take_while(is_layout).collect();
    gap.reverse();

    if let Some(first_line_end) = gap.iter().position(ends_line)
        && !starts_line(&gap[0])
    {
        gap.drain(..=first_line_end);
    }
    gap.retain(L::is_comment);
    gap
}

/// The comments that end the line after `node` and its comma or semicolon.
pub fn trailing<L: Language>(node: &SyntaxNode<L::Kind>) -> Vec<SyntaxToken<L::Kind>> {
    let mut comments = Vec::new();
    for sibling in node.siblings_with_tokens(Direction::Next).skip(1) {
        let Some(token) = sibling.into_token().filter(|it| is_layout(it) || is_separator(it))
        else {
            return Vec::new();
        };

        if L::is_comment(&token) {
            // A node may hold its own line ending.
            if starts_line(&token) {
                break;
            }
            comments.push(token.clone());
        }
        if ends_line(&token) {
            break;
        }
    }
    comments
}

/// The comments directly in `node` that lead or trail none of its children, such as those after
/// an opening bracket and before a closing one.
pub fn dangling<L: Language>(node: &SyntaxNode<L::Kind>) -> Vec<SyntaxToken<L::Kind>> {
    let owned_by = |child| leading::<L>(&child).into_iter().chain(trailing::<L>(&child));
    let owned: HashSet<_> = node.children().flat_map(owned_by).collect();

    let tokens = node.children_with_tokens().filter_map(NodeOrToken::into_token);
    tokens.filter(|it| L::is_comment(it) && !owned.contains(it)).collect()
}

fn is_layout<K: Kind>(token: &SyntaxToken<K>) -> bool {
    token.kind().is_trivia() || is_whitespace(token)
}

fn is_separator<K: Kind>(token: &SyntaxToken<K>) -> bool {
    matches!(token.text(), "," | ";")
}
