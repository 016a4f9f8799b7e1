//! A logical line as a flat list of words, each of which knows its bracket and its physical line.

use std::num::NonZeroU32;

use tdop::{TextRange, TextSize, tree};

use crate::{
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    layout::starts_logical_line,
};

/// The index of a word, in four bytes even when optional: a table of data has millions.
#[derive(Debug, Clone, Copy)]
struct Index(NonZeroU32);

impl Index {
    fn new(index: usize) -> Self {
        Index(NonZeroU32::MIN.saturating_add(index as u32))
    }

    fn get(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A token that can be seen, or a whole f-string. Words refer to each other by index.
#[derive(Debug)]
pub(super) struct Word {
    pub(super) kind: SyntaxKind,
    opener: Option<Index>,
    first_element: Option<Index>,
    line_start: Index,
    /// Where it is in the text of the logical line.
    range: TextRange,
}

impl Word {
    /// The opener of the innermost bracket around it. A closer is inside its own bracket.
    pub(super) fn opener(&self) -> Option<usize> {
        self.opener.map(Index::get)
    }

    /// For an opener, the next word that is no comment.
    pub(super) fn first_element(&self) -> Option<usize> {
        self.first_element.map(Index::get)
    }

    /// The first word of its physical line. A line that starts inside a string does not count.
    pub(super) fn line_start(&self) -> usize {
        self.line_start.get()
    }

    pub(super) fn is_closer(&self) -> bool {
        matches!(self.kind, R_PAREN | R_BRACKET | R_BRACE)
    }
}

/// A logical line, from its indentation to its last token or its comment.
#[derive(Debug, Default)]
pub(super) struct LogicalLine {
    pub(super) words: Vec<Word>,
    text: String,
    /// The offset of `text` in its file.
    start: TextSize,
    /// The openers that have no closer yet.
    open: Vec<usize>,
    /// How many f-strings have no closing quotes yet.
    open_f_strings: usize,
}

/// A logical line in a tree.
pub(super) struct Found {
    pub(super) line: LogicalLine,
    /// The line with the comments and blank lines after it, up to the next one's indentation.
    pub(super) extent: TextRange,
}

impl LogicalLine {
    /// A line without words. Its `indentation` is at `start`.
    pub(super) fn new(start: TextSize, indentation: &str) -> Self {
        LogicalLine { text: indentation.to_owned(), start, ..Self::default() }
    }

    /// The line whose extent holds `offset`. Above the first line it is the first.
    pub(super) fn around(root: &SyntaxNode, offset: TextSize) -> Option<Found> {
        let first = first_token_around(root, offset)?;
        let mut line = Self::new(indentation_start(&first), &indentation_of(&first));
        line.push(first.kind(), first.text());

        let mut end = root.text_range().end();
        let mut has_ended = false;
        for token in tree::tokens_after(&first) {
            if starts_logical_line(&token) {
                end = indentation_start(&token);
                break;
            }
            has_ended |= token.kind() == NEWLINE && line.can_end();
            if !has_ended {
                line.push(token.kind(), token.text());
            }
        }

        let extent = TextRange::new(line.start.min(offset), end);
        Some(Found { line, extent })
    }

    /// Adds a token, which may be whitespace.
    pub(super) fn push(&mut self, kind: SyntaxKind, text: &str) {
        let range = TextRange::at(TextSize::of(&self.text), TextSize::of(text));
        self.text += text;

        match self.words.last_mut() {
            Some(f_string) if self.open_f_strings > 0 => {
                f_string.range = f_string.range.cover(range)
            }
            _ if matches!(kind, WHITESPACE | NEWLINE) => {}
            _ => self.push_word(kind, range),
        }

        match kind {
            F_STRING_START | T_STRING_START => self.open_f_strings += 1,
            F_STRING_END => self.open_f_strings = self.open_f_strings.saturating_sub(1),
            _ => {}
        }
    }

    fn push_word(&mut self, kind: SyntaxKind, range: TextRange) {
        let index = self.words.len();
        let opener = self.open.last().copied();
        self.words.push(Word {
            kind,
            opener: opener.map(Index::new),
            first_element: None,
            line_start: Index::new(index),
            range,
        });

        if index > 0 && !self.space_before(index).contains(['\n', '\r']) {
            self.words[index].line_start = self.words[index - 1].line_start;
        }
        if let Some(opener) = opener
            && kind != COMMENT
        {
            self.words[opener].first_element.get_or_insert(Index::new(index));
        }

        if matches!(kind, L_PAREN | L_BRACKET | L_BRACE) {
            self.open.push(index);
        } else if self.words[index].is_closer() {
            self.open.pop();
        }
    }

    fn can_end(&self) -> bool {
        self.open.is_empty() && self.open_f_strings == 0
    }

    pub(super) fn range(&self) -> TextRange {
        TextRange::at(self.start, TextSize::of(&self.text))
    }

    pub(super) fn has_tabs(&self) -> bool {
        self.text.contains('\t')
    }

    pub(super) fn is_continued(&self) -> bool {
        self.words.last().is_some_and(|last| last.line_start() > 0)
    }

    /// The first word of each continuation line.
    pub(super) fn continuations(&self) -> impl Iterator<Item = usize> {
        (1..self.words.len()).filter(|&index| self.starts_line(index))
    }

    pub(super) fn starts_line(&self, word: usize) -> bool {
        self.words[word].line_start() == word
    }

    /// The first word of the line that `word` would hang from: the line on which its bracket
    /// opens, or else the first.
    pub(super) fn hanger(&self, word: usize) -> usize {
        self.words[word].opener().map_or(0, |opener| self.words[opener].line_start())
    }

    pub(super) fn text_of(&self, word: usize) -> &str {
        &self.text[self.words[word].range]
    }

    pub(super) fn space_before(&self, word: usize) -> &str {
        let start =
            word.checked_sub(1).map_or(0.into(), |previous| self.words[previous].range.end());
        &self.text[TextRange::new(start, self.words[word].range.start())]
    }

    /// The indentation of the physical line that `word` is on.
    pub(super) fn indentation(&self, word: usize) -> &str {
        last_line(self.space_before(self.words[word].line_start()))
    }

    /// The offset of `word` in the file.
    pub(super) fn offset(&self, word: usize) -> TextSize {
        self.start + self.words[word].range.start()
    }

    /// The word that starts at `offset`.
    pub(super) fn word_at(&self, offset: TextSize) -> Option<usize> {
        let start = offset.checked_sub(self.start)?;
        self.words.binary_search_by_key(&start, |word| word.range.start()).ok()
    }

    /// The offset of the indentation of the line that `word` starts.
    pub(super) fn indentation_start(&self, word: usize) -> TextSize {
        self.offset(word) - TextSize::of(self.indentation(word))
    }

    /// The offset of the last byte of the line ending before `word`, which starts a line.
    pub(super) fn line_ending_before(&self, word: usize) -> TextSize {
        let space = self.space_before(word);
        let line_ending = space.rfind(['\n', '\r']).unwrap_or(0);
        self.offset(word) - TextSize::of(&space[line_ending..])
    }
}

/// What follows the last line ending in `whitespace`. A form feed starts the indentation again.
pub(super) fn last_line(whitespace: &str) -> &str {
    whitespace.rsplit(['\n', '\r', '\x0c']).next().unwrap_or(whitespace)
}

fn first_token_around(root: &SyntaxNode, offset: TextSize) -> Option<SyntaxToken> {
    let mut token = tree::token_containing(root, offset).or_else(|| tree::last_token(root))?;

    // A line's indentation is the end of the token before it.
    if let Some(next) = tree::tokens_after(&token).next()
        && indentation_start(&next) <= offset
    {
        token = next;
    }

    let backwards = std::iter::once(token.clone()).chain(tree::tokens_before(&token));
    backwards.chain(tree::tokens_after(&token)).find(starts_logical_line)
}

fn indentation_of(first: &SyntaxToken) -> String {
    match tree::tokens_before(first).next() {
        Some(space) if matches!(space.kind(), WHITESPACE | NEWLINE) => {
            last_line(space.text()).to_owned()
        }
        _ => String::new(),
    }
}

fn indentation_start(first: &SyntaxToken) -> TextSize {
    first.text_range().start() - TextSize::of(&indentation_of(first))
}
