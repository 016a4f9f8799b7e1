//! What tokens and nodes probably are, told by how most languages spell them.

use super::types::{Fold, FoldKind, HighlightKind};
use crate::{
    Direction, Kind, KindSet, SyntaxNode, SyntaxToken, TextRange, TextSize, tree,
    trivia::{self, is_whitespace, starts_line},
};

const QUOTES: [char; 3] = ['"', '\'', '`'];

/// The default of [`Language::highlight`](crate::Language::highlight).
///
/// A word whose kind has a fixed spelling is a keyword. Any other word is a function before `(`,
/// an attribute after `.`, and else a variable. Brackets and separators have no colour.
pub fn guess_highlight<K: Kind>(token: &SyntaxToken<K>) -> Option<HighlightKind> {
    if is_whitespace(token) || token.kind() == K::ERROR {
        return None;
    }
    if token.kind().is_trivia() {
        return Some(HighlightKind::Comment);
    }
    if string_contents(token).is_some() {
        return Some(HighlightKind::String);
    }

    match token.text() {
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | "." | ":" | "::" => None,
        _ if is_keyword(token) => Some(HighlightKind::Keyword),
        text if is_number(text) => Some(HighlightKind::Number),
        text if text.contains(is_in_word) => Some(name_kind(token)),
        _ => Some(HighlightKind::Operator),
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_code<K: Kind>(token: &SyntaxToken<K>) -> bool {
    !token.kind().is_trivia() && !is_whitespace(token)
}

fn is_keyword<K: Kind>(token: &SyntaxToken<K>) -> bool {
    token.kind().text().is_some_and(|text| text.contains(char::is_alphabetic))
}

fn is_number(text: &str) -> bool {
    text.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
}

fn name_kind<K: Kind>(name: &SyntaxToken<K>) -> HighlightKind {
    let is_member = tree::tokens_before(name).find(is_code).is_some_and(|it| it.text() == ".");
    let is_called = tree::tokens_after(name).next().is_some_and(|it| it.text() == "(");

    match (is_member, is_called) {
        (true, true) => HighlightKind::Method,
        (true, false) => HighlightKind::Attribute,
        (false, true) => HighlightKind::Function,
        (false, false) => HighlightKind::Variable,
    }
}

/// The default of [`Language::string_contents`](crate::Language::string_contents).
pub(crate) fn string_contents<K: Kind>(token: &SyntaxToken<K>) -> Option<TextRange> {
    if token.kind().is_trivia() || token.kind().text().is_some() {
        return None;
    }

    let text = token.text();
    let contents = in_quotes(text).or_else(|| in_long_brackets(text))?;
    Some(contents + token.text_range().start())
}

fn in_quotes(text: &str) -> Option<TextRange> {
    let quoted = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let quote = quoted.chars().next().filter(|c| QUOTES.contains(c))?;

    // A name may end in primes, as `x'` does.
    let has_prefix = quoted.len() < text.len();
    if has_prefix && quote == '\'' && quoted.trim_start_matches(quote).is_empty() {
        return None;
    }

    let triple = quote.to_string().repeat(3);
    let is_triple = quoted.len() >= 6 && quoted.starts_with(&triple) && quoted.ends_with(&triple);
    let delimiter = if is_triple { &triple } else { &quoted[..1] };
    Some(between(text, text.len() - quoted.len() + delimiter.len(), delimiter))
}

fn in_long_brackets(text: &str) -> Option<TextRange> {
    let rest = text.strip_prefix('[')?.trim_start_matches('=').strip_prefix('[')?;
    let opener = &text[..text.len() - rest.len()];
    Some(between(text, opener.len(), &opener.replace('[', "]")))
}

/// From `start` to the `closer` that ends `text`, or to the end of a string that is not closed.
fn between(text: &str, start: usize, closer: &str) -> TextRange {
    let rest = &text[start..];
    TextRange::at(
        TextSize::of(&text[..start]),
        TextSize::of(rest.strip_suffix(closer).unwrap_or(rest)),
    )
}

/// The default of [`Language::fold`](crate::Language::fold), for a language with these `blocks`.
///
/// A block that starts a line folds from its header. A node without a block folds if it ends in a
/// keyword that starts a line, as `CASE ... END` may. The line of a closing keyword stays visible.
pub fn guess_fold<K: Kind>(node: &SyntaxNode<K>, blocks: &KindSet<K>) -> Option<Fold> {
    let range = match blocks.contains(node.kind()) {
        true => block_range(node)?,
        false => keyword_range(node, blocks)?,
    };
    Some(Fold::new(range, FoldKind::Block))
}

fn block_range<K: Kind>(block: &SyntaxNode<K>) -> Option<TextRange> {
    // A comment on the header's line may be in the block too.
    let first =
        tree::tokens(block).find(|it| is_code(it) || !is_whitespace(it) && starts_line(it))?;
    if !starts_line(&first) || first.text() == "{" {
        return None;
    }

    let header = tree::tokens_before(&first).find(is_code)?;
    if header.text() == "{" {
        return None;
    }

    // The comments before the closing keyword fold too, whichever node holds them.
    let mut after = block.siblings_with_tokens(Direction::Next).skip(1);
    let next = after.find(|it| !it.kind().is_trivia());
    let closer =
        next.and_then(|it| tree::token_containing(&block.parent()?, it.text_range().start()));
    let end = closer.map_or(block.text_range().end(), |it| end_before(&it));

    Some(TextRange::empty(header.text_range().end()).cover_offset(end))
}

fn keyword_range<K: Kind>(node: &SyntaxNode<K>, blocks: &KindSet<K>) -> Option<TextRange> {
    let closer = node.last_child_or_token()?.into_token()?;
    let is_closer = closer.index() > 0 && is_keyword(&closer) && starts_line(&closer);

    // A block may be inside a clause, as that of `else` often is.
    let mut parts = node.children().flat_map(|child| child.last_child().into_iter().chain([child]));
    if !is_closer || parts.any(|it| blocks.contains(it.kind())) {
        return None;
    }

    let start = node.text_range().start();
    Some(TextRange::new(start, end_before(&closer).max(start)))
}

/// Where a fold ends that `closer` closes: on the line above, if `closer` starts its line.
pub(super) fn end_before<K: Kind>(closer: &SyntaxToken<K>) -> TextSize {
    let before = tree::tokens_before(closer).find(|it| !is_whitespace(it));
    match before {
        Some(last) if starts_line(closer) => {
            let text = last.text().trim_end_matches(trivia::LINE_ENDINGS);
            last.text_range().start() + TextSize::of(text)
        }
        _ => closer.text_range().start(),
    }
}
