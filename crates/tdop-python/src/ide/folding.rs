//! What can be folded away.

use tdop::{NodeOrToken, TextRange, tree};

use crate::{Parse, SyntaxKind::*, SyntaxNode, SyntaxToken, layout};

/// A range of several lines. Its first line stays visible when it is folded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// The range.
    pub range: TextRange,
    /// What it holds.
    pub kind: FoldKind,
}

/// What a [`Fold`] holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FoldKind {
    /// An indented block, from the end of its header.
    Block,
    /// The inside of brackets, without a last line that only closes them.
    Brackets,
    /// A string.
    String,
    /// Comments on successive lines.
    Comments,
    /// Successive imports.
    Imports,
}

/// Every fold, in the order of their starts.
pub fn folds(parse: &Parse) -> Vec<Fold> {
    let (root, mut folds) = (parse.syntax(), Vec::new());
    let lines = tdop::LineIndex::new(&tree::text(&root));
    for element in root.descendants_with_tokens() {
        let found = match &element {
            NodeOrToken::Node(node) => node_fold(node),
            NodeOrToken::Token(token) => token_fold(token),
        };
        let spans_lines =
            |(range, _): &(TextRange, _)| lines.line(range.start()) < lines.line(range.end());
        folds.extend(found.filter(spans_lines).map(|(range, kind)| Fold { range, kind }));
    }
    folds.sort_by_key(|fold| fold.range.start());
    folds
}

fn node_fold(node: &SyntaxNode) -> Option<(TextRange, FoldKind)> {
    let is_import = |it: &SyntaxNode| matches!(it.kind(), IMPORT_STMT | IMPORT_FROM_STMT);
    match node.kind() {
        BLOCK | CASE_BLOCK => {
            let header = tree::tokens_before(&tree::first_token(node)?)
                .next()
                .filter(|it| it.kind() == NEWLINE)?;
            Some((node.text_range().cover(header.text_range()), FoldKind::Block))
        }
        F_STRING => Some((node.text_range(), FoldKind::String)),
        _ if is_import(node) && node.prev_sibling().is_none_or(|it| !is_import(&it)) => {
            let last = node.siblings(tdop::Direction::Next).skip(1).take_while(is_import).last()?;
            Some((node.text_range().cover(last.text_range()), FoldKind::Imports))
        }
        _ => None,
    }
}

fn token_fold(token: &SyntaxToken) -> Option<(TextRange, FoldKind)> {
    match token.kind() {
        STRING | BYTES => Some((token.text_range(), FoldKind::String)),
        L_PAREN | L_BRACKET | L_BRACE => {
            let mut after = token.siblings_with_tokens(tdop::Direction::Next);
            let close = after.find(|it| matches!(it.kind(), R_PAREN | R_BRACKET | R_BRACE))?;
            let last_break = close.prev_sibling_or_token().filter(|it| it.kind() == NEWLINE);
            Some((
                TextRange::new(
                    token.text_range().end(),
                    last_break.unwrap_or(close).text_range().start(),
                ),
                FoldKind::Brackets,
            ))
        }
        COMMENT
            if layout::is_first_on_line(token)
                && neighbour(token, tree::tokens_before)
                    .is_none_or(|it| !layout::is_first_on_line(&it)) =>
        {
            let last =
                std::iter::successors(Some(token.clone()), |it| neighbour(it, tree::tokens_after))
                    .last()?;
            Some((token.text_range().cover(last.text_range()), FoldKind::Comments))
        }
        _ => None,
    }
}

/// The comment on the very next line in the direction of `tokens`.
fn neighbour<I: Iterator<Item = SyntaxToken>>(
    comment: &SyntaxToken,
    tokens: impl Fn(&SyntaxToken) -> I,
) -> Option<SyntaxToken> {
    let mut tokens = tokens(comment);
    tokens
        .next()
        .filter(|it| it.kind() == NEWLINE && layout::split_lines(it.text()).count() == 2)?;
    tokens.next().filter(|it| it.kind() == COMMENT)
}
