//! The text that is being rewritten.

use super::writer::indent_of;
use crate::{Kind, LineIndex, SyntaxNode, SyntaxToken, TextRange, TextSize, tree};

pub(super) struct Source<'s, K: Kind> {
    pub(super) text: &'s str,
    pub(super) root: SyntaxNode<K>,
    lines: LineIndex,
    pub(super) line_ending: &'static str,
}

impl<'s, K: Kind> Source<'s, K> {
    pub(super) fn new(text: &'s str, root: SyntaxNode<K>) -> Self {
        let has_crlf = text.find('\n').is_some_and(|index| text[..index].ends_with('\r'));
        let line_ending = if has_crlf { "\r\n" } else { "\n" };
        Source { text, root, lines: LineIndex::new(text), line_ending }
    }

    /// The line that has `offset`, without its line ending.
    pub(super) fn line_at(&self, offset: TextSize) -> TextRange {
        self.lines.line_range(self.lines.line(offset)).unwrap_or(TextRange::empty(offset))
    }

    pub(super) fn indent_at(&self, offset: TextSize) -> &'s str {
        indent_of(&self.text[self.line_at(offset)])
    }

    pub(super) fn tokens_in(
        &self,
        range: TextRange,
    ) -> impl Iterator<Item = SyntaxToken<K>> + use<K> {
        let first = tree::token_containing(&self.root, range.start());
        let tokens = first
            .into_iter()
            .flat_map(|it| std::iter::once(it.clone()).chain(tree::tokens_after(&it)));
        tokens.take_while(move |it| it.text_range().end() <= range.end())
    }
}
