//! Walks and searches in a tree of any language. None of them panics or overflows the stack.

mod cursor;
mod search;

use rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken, WalkEvent};

pub use self::{cursor::Cursor, search::descendants_of_kind};
use crate::{
    AstNode, Kind, MAX_DEPTH, SyntaxElement, SyntaxNode, SyntaxToken, TextRange, TextSize,
};

pub(crate) type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// The first token of `node`, trivia or not.
pub fn first_token<K: Kind>(node: &SyntaxNode<K>) -> Option<SyntaxToken<K>> {
    descend(node.clone().into(), SyntaxNode::first_child_or_token)
}

/// The last token of `node`, trivia or not.
pub fn last_token<K: Kind>(node: &SyntaxNode<K>) -> Option<SyntaxToken<K>> {
    descend(node.clone().into(), SyntaxNode::last_child_or_token)
}

fn descend<K: Kind>(
    mut element: SyntaxElement<K>,
    child: impl Fn(&SyntaxNode<K>) -> Option<SyntaxElement<K>>,
) -> Option<SyntaxToken<K>> {
    loop {
        match element {
            NodeOrToken::Node(node) => element = child(&node)?,
            NodeOrToken::Token(token) => return Some(token),
        }
    }
}

/// The tokens of `node`, trivia included.
pub fn tokens<K: Kind>(node: &SyntaxNode<K>) -> impl Iterator<Item = SyntaxToken<K>> + use<K> {
    node.descendants_with_tokens().filter_map(NodeOrToken::into_token)
}

/// The tokens after `token`, to the end of its tree.
pub fn tokens_after<K: Kind>(
    token: &SyntaxToken<K>,
) -> impl Iterator<Item = SyntaxToken<K>> + use<K> {
    walk(token, SyntaxElement::next_sibling_or_token, SyntaxNode::first_child_or_token)
}

/// The tokens before `token`, nearest first.
pub fn tokens_before<K: Kind>(
    token: &SyntaxToken<K>,
) -> impl Iterator<Item = SyntaxToken<K>> + use<K> {
    walk(token, SyntaxElement::prev_sibling_or_token, SyntaxNode::last_child_or_token)
}

fn walk<K: Kind>(
    token: &SyntaxToken<K>,
    sibling: fn(&SyntaxElement<K>) -> Option<SyntaxElement<K>>,
    child: fn(&SyntaxNode<K>) -> Option<SyntaxElement<K>>,
) -> impl Iterator<Item = SyntaxToken<K>> + use<K> {
    let mut current = token.clone();
    std::iter::from_fn(move || {
        let mut element = SyntaxElement::from(current.clone());
        current = loop {
            match sibling(&element) {
                Some(next) => break descend(next, child)?,
                None => element = element.parent()?.into(),
            }
        };
        Some(current.clone())
    })
}

/// The range of `node` without any trivia at its edges, such as the comments that end a block.
pub fn code_range<K: Kind>(node: &SyntaxNode<K>) -> TextRange {
    let whole = node.text_range();
    let is_code = |token: &SyntaxToken<K>| !token.kind().is_trivia();
    let inside = |token: &SyntaxToken<K>| whole.contains_range(token.text_range());
    let first = first_token(node)
        .into_iter()
        .flat_map(|it| std::iter::once(it.clone()).chain(tokens_after(&it)));
    let last = last_token(node)
        .into_iter()
        .flat_map(|it| std::iter::once(it.clone()).chain(tokens_before(&it)));
    match (first.take_while(inside).find(is_code), last.take_while(inside).find(is_code)) {
        (Some(first), Some(last)) => first.text_range().cover(last.text_range()),
        _ => TextRange::empty(whole.start()),
    }
}

/// The token that holds the byte at `offset`, or `None` outside `root`.
pub fn token_containing<K: Kind>(root: &SyntaxNode<K>, offset: TextSize) -> Option<SyntaxToken<K>> {
    let byte = root.text_range().contains(offset).then(|| TextRange::at(offset, 1.into()))?;
    descend(root.clone().into(), |node| node.child_or_token_at_range(byte))
}

/// The token that a cursor at `offset` is on. Between two tokens it prefers a word, then any
/// token that is not trivia, and otherwise the right one.
pub fn token_at<K: Kind>(root: &SyntaxNode<K>, offset: TextSize) -> Option<SyntaxToken<K>> {
    let left = offset.checked_sub(1.into()).and_then(|before| token_containing(root, before));
    left.into_iter().chain(token_containing(root, offset)).max_by_key(|token| {
        let is_word = token.text().starts_with(|c: char| c.is_alphanumeric() || c == '_');
        (!token.kind().is_trivia(), is_word)
    })
}

/// The innermost `N` that a cursor at `offset` is in or touches.
pub fn node_at<N: AstNode>(root: &SyntaxNode<N::Kind>, offset: TextSize) -> Option<N> {
    let around = |offset| token_containing(root, offset)?.parent_ancestors().find_map(N::cast);
    let left = offset.checked_sub(1.into()).and_then(around);
    around(offset).into_iter().chain(left).min_by_key(|node| node.syntax().text_range().len())
}

/// The text of `node`. Unlike `to_string`, it allocates once.
pub fn text<K: Kind>(node: &SyntaxNode<K>) -> String {
    text_in(node, node.text_range())
}

/// The text of the part of `range` that is in `node`, widened to whole characters.
pub fn text_in<K: Kind>(node: &SyntaxNode<K>, range: TextRange) -> String {
    let Some(range) = range.intersect(node.text_range()) else { return String::new() };
    let (start, end) = (usize::from(range.start()), usize::from(range.end()));
    let mut text = String::with_capacity(end - start);
    let mut offset = usize::from(node.text_range().start());
    let mut stack = vec![node.green().children()];
    while offset < end
        && let Some(children) = stack.last_mut()
    {
        let Some(child) = children.next() else {
            stack.pop();
            continue;
        };
        let len = usize::from(child.text_len());
        match child {
            _ if offset + len <= start => offset += len,
            NodeOrToken::Node(node) => stack.push(node.children()),
            NodeOrToken::Token(token) => {
                let whole = token.text();
                let from = whole.floor_char_boundary(start.saturating_sub(offset));
                text += &whole[from..whole.ceil_char_boundary(end - offset)];
                offset += len;
            }
        }
    }
    text
}

/// `range`, cut off at the ends of `root` and widened to whole characters.
pub fn clamp<K: Kind>(root: &SyntaxNode<K>, range: TextRange) -> TextRange {
    let snap = |offset: TextSize, to_boundary: fn(&str, usize) -> usize| {
        let offset = offset.clamp(root.text_range().start(), root.text_range().end());
        token_containing(root, offset).map_or(offset, |token| {
            let start = token.text_range().start();
            start + TextSize::new(to_boundary(token.text(), (offset - start).into()) as u32)
        })
    };
    TextRange::new(
        snap(range.start(), str::floor_char_boundary),
        snap(range.end(), str::ceil_char_boundary),
    )
}

/// Whether two green trees have the same kinds, shape and text.
pub(crate) fn equal(a: &GreenNodeData, b: &GreenNodeData) -> bool {
    let mut pending = vec![(a, b)];
    while let Some((a, b)) = pending.pop() {
        if std::ptr::eq(a, b) {
            continue;
        }
        let summary = |node: &GreenNodeData| (node.kind(), node.text_len(), node.children().len());
        if summary(a) != summary(b) {
            return false;
        }
        for pair in a.children().zip(b.children()) {
            match pair {
                (NodeOrToken::Node(a), NodeOrToken::Node(b)) => pending.push((a, b)),
                (NodeOrToken::Token(a), NodeOrToken::Token(b)) if a == b => {}
                _ => return false,
            }
        }
    }
    true
}

/// Checks what holds for every tree of the toolkit: it spells `text`, no token and no node but
/// the root is empty, node and token kinds are not confused, and it is no deeper than
/// [`MAX_DEPTH`].
///
/// # Errors
/// Describes the first breach.
pub fn check_invariants<K: Kind>(root: &SyntaxNode<K>, text: &str) -> Result<(), String> {
    if self::text(root) != text {
        return Err("the tree does not spell its text".to_owned());
    }
    let mut depth = 0;
    for event in root.preorder_with_tokens() {
        let element = match event {
            WalkEvent::Enter(element) => element,
            WalkEvent::Leave(element) => {
                depth -= usize::from(element.as_node().is_some());
                continue;
            }
        };
        let (kind, is_node) = (element.kind(), element.as_node().is_some());
        depth += usize::from(is_node);
        let breach = match () {
            _ if element.text_range().is_empty() && element.parent().is_some() => "is empty",
            _ if kind != K::ERROR && kind.is_node() != is_node => "has the wrong sort of kind",
            _ if depth > MAX_DEPTH => "is too deep",
            _ => continue,
        };
        return Err(format!("{kind:?}@{:?} {breach}", element.text_range()));
    }
    Ok(())
}
