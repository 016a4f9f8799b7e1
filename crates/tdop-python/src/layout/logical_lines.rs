//! The extent of logical lines.

use tdop::{Diagnostic, Kind, TextRange, TextSize, tree};

use super::{is_first_on_line, starts_logical_line};
use crate::{Parse, SyntaxKind::*, SyntaxNode, SyntaxToken};

impl Parse {
    /// The logical lines that did not parse, in order, each from its first token to its last or to
    /// its comment. What a tree says about them is a guess. One diagnostic may stand for several.
    /// After a string that lacks its triple quotes, the last range has all the rest.
    pub fn broken_lines(&self) -> Vec<TextRange> {
        let root = self.syntax();
        let mut places = Vec::new();
        for error in self.0.all_errors() {
            let labels = error.labels().iter().map(|label| label.range);
            places.extend(labels.chain([error.range()]));
        }
        places.sort_by_key(|range| range.start());
        let mut lines: Vec<TextRange> = Vec::new();
        for place in places {
            if lines.last().is_none_or(|last| last.end() < place.start()) {
                let offset = if place.is_empty() {
                    place.start().checked_sub(1.into())
                } else {
                    Some(place.start())
                };
                lines.extend(
                    offset
                        .and_then(|it| tree::token_containing(&root, it))
                        .map(|it| logical_line(&it)),
                );
            }
        }

        // Without its triple quotes, all the later code may be the text of a string.
        if let Some(start) =
            self.0.all_errors().iter().find_map(|it| missing_triple_quotes(&root, it))
        {
            lines.retain(|it| it.end() < start);
            lines.push(TextRange::new(start, root.text_range().end()));
        }
        lines
    }
}

/// The start of the logical line of `error`, if that is about a triple-quoted string.
fn missing_triple_quotes(root: &SyntaxNode, error: &Diagnostic) -> Option<TextSize> {
    let place = (error.code() == "unterminated-string").then(|| error.range().start())?;
    let token = tree::token_containing(root, place)?;
    let string = match token.kind() {
        STRING | BYTES => token.text().to_owned(),
        _ => tree::text(&token.parent()?),
    };

    let is_triple = string.contains("\"\"\"") || string.contains("'''");
    is_triple.then(|| logical_line(&token).start())
}

/// The logical line that `token` is in, from its first token to its last or to its comment. A
/// comment on a line of its own is just that.
pub fn logical_line(token: &SyntaxToken) -> TextRange {
    if token.kind().is_trivia() && is_first_on_line(token) {
        return token.text_range();
    }
    let mut back = std::iter::once(token.clone()).chain(tree::tokens_before(token));
    let mut range = back
        .find(starts_logical_line)
        .map_or(token.text_range(), |it| it.text_range().cover(token.text_range()));
    let mut on_code_line = true;
    for next in tree::tokens_after(token).take_while(|it| !starts_logical_line(it)) {
        on_code_line = !next.kind().is_trivia() || on_code_line && next.kind() != NEWLINE;
        if on_code_line {
            range = range.cover(next.text_range());
        }
    }
    range
}
