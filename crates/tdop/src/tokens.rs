//! What a lexer hands to the parser.

use crate::{Diagnostic, Kind, TextRange, TextSize, parse::Notes};

/// A token is known by where it starts; it ends where the next one starts.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Token<K> {
    pub(crate) kind: K,
    pub(crate) start: u32,
}

/// The tokens of a text, trivia included, which a lexer pushes from left to right.
///
/// A token may be empty, as an indent or an inferred semicolon is. The parser sees it but the tree
/// does not hold it. A node that starts or ends with an empty token reaches to that token's place,
/// which is how a lexer puts comments inside a block.
#[derive(Debug)]
pub struct Tokens<'t, K> {
    pub(crate) text: &'t str,
    pub(crate) list: Vec<Token<K>>,
    pub(crate) notes: Notes,
    end: u32,
}

impl<'t, K: Kind> Tokens<'t, K> {
    /// No tokens yet. A text of 4 GiB or more, which no tree can hold, is replaced by an empty
    /// one and an error.
    pub fn new(text: &'t str) -> Self {
        let mut notes = Notes::default();
        let fits = text.len() < u32::MAX as usize;
        if !fits {
            let message = "the text is 4 GiB or longer";
            notes.diagnostics.push(Diagnostic::error("too-long", TextRange::default(), message));
        }
        let text = if fits { text } else { "" };
        Tokens { text, list: crate::spare::take_buffer(text.len() / 3 + 8), notes, end: 0 }
    }

    /// The whole text.
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// The offset at which the next token starts.
    #[inline]
    pub fn end(&self) -> usize {
        self.end as usize
    }

    /// Adds a token that runs from the end of the last one to the offset `end`, which must be a
    /// character boundary of the text.
    #[inline]
    pub fn push(&mut self, kind: K, end: usize) {
        debug_assert!(end >= self.end() && self.text.is_char_boundary(end), "bad token end {end}");
        self.list.push(Token { kind, start: self.end });
        self.end = end as u32;
    }

    /// Adds an `ERROR` token that runs to the offset `end`, and reports it.
    pub fn push_error(&mut self, end: usize, code: &'static str, message: impl Into<String>) {
        let start = self.end;
        self.push(K::ERROR, end);
        self.error(Diagnostic::error(code, TextRange::new(start.into(), self.end.into()), message));
    }

    /// Reports an error. If it starts in a token that is not trivia, the parser keeps quiet about
    /// the stretch around that token: see [`Grammar::SYNC`](crate::Grammar::SYNC).
    pub fn error(&mut self, diagnostic: Diagnostic) {
        self.notes.diagnostics.push(diagnostic);
    }

    /// The number of tokens so far.
    #[inline]
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether there is no token yet.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// The kind and range of the token at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(K, TextRange)> {
        let token = self.list.get(index)?;
        let end = self.list.get(index + 1).map_or(self.end, |next| next.start);
        Some((token.kind, TextRange::new(TextSize::new(token.start), TextSize::new(end))))
    }

    /// Takes back all but the first `len` tokens, to read their text again.
    pub fn truncate(&mut self, len: usize) {
        if let Some(token) = self.list.get(len) {
            self.end = token.start;
            self.list.truncate(len);
        }
    }

    /// Notes, for reparsing, that the tokens at the start of `range` were decided by reading up to
    /// its end.
    pub fn note_lookahead(&mut self, range: TextRange) {
        self.notes.lookaheads.push(range);
    }

    /// Notes, for reparsing, that the lexer was in an unusual state throughout `range`, so that
    /// it cannot be restarted inside it.
    pub fn note_indivisible(&mut self, range: TextRange) {
        self.notes.indivisible.push(range);
    }

    /// Covers any text that the lexer left, and adds the end of the input.
    pub(crate) fn seal(&mut self) {
        if self.end() < self.text.len() {
            self.push(K::ERROR, self.text.len());
        }
        // The second one is there to end the first.
        self.push(K::EOF, self.text.len());
        self.push(K::EOF, self.text.len());
    }
}
