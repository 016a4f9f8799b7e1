//! Whitespace and lines, told by the text of tokens alone.

use crate::{Kind, SyntaxToken, tree};

pub(crate) const LINE_ENDINGS: [char; 2] = ['\n', '\r'];

/// Whether `token` is only whitespace. A line ending that the grammar sees counts, and so do a
/// byte-order mark and a backslash that continues a line.
pub(crate) fn is_whitespace<K: Kind>(token: &SyntaxToken<K>) -> bool {
    let is_trivia = token.kind().is_trivia();
    token.text().chars().all(|c| c.is_whitespace() || is_trivia && matches!(c, '\u{feff}' | '\\'))
}

/// Whether the next token is on a new line. Some lexers put the line ending in a comment.
pub(crate) fn ends_line<K: Kind>(token: &SyntaxToken<K>) -> bool {
    let text = token.text();
    if !is_whitespace(token) {
        return token.kind().is_trivia() && text.ends_with(LINE_ENDINGS);
    }

    let is_continued = |at: usize| text[..at].ends_with(['\\', '\r']);
    text.match_indices(LINE_ENDINGS).any(|(at, _)| !is_continued(at))
}

/// Whether only indentation precedes `token` on its line.
pub(crate) fn starts_line<K: Kind>(token: &SyntaxToken<K>) -> bool {
    let boundary = tree::tokens_before(token).find(|it| ends_line(it) || !is_whitespace(it));
    boundary.is_none_or(|it| ends_line(&it))
}
