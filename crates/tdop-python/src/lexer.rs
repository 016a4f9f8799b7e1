//! Text to tokens.
//!
//! Between logical lines the lexer's whole state is its stack of indentation levels, so it can
//! start again at any statement. Where broken code forces it to read ahead or to keep more state,
//! it leaves a note for reparsing.

mod brackets;
mod fstrings;
mod indentation;
mod lines;
mod names;
mod numbers;
mod runaway;
mod strays;
mod strings;

use brackets::{Open, Opener};
use indentation::Level;
pub(crate) use indentation::{Indent, mixed_tabs};
use lines::{LogicalLine, Piece};
pub(crate) use names::is_identifier;
use runaway::LineBreak;
use tdop::{Diagnostic, TextEdit, TextRange, Tokens};

use crate::SyntaxKind::{self, *};

/// The tokens of a whole file.
pub(crate) fn lex(text: &str) -> Tokens<'_, SyntaxKind> {
    let mut lexer = Lexer::new(text, &[]);
    lexer.start_file();
    lexer.run()
}

/// The tokens of a text that starts at a statement inside blocks with these indentations.
pub(crate) fn resume<'t>(text: &'t str, blocks: &[Indent]) -> Tokens<'t, SyntaxKind> {
    Lexer::new(text, blocks).run()
}

/// Whether `text` is one valid string literal, which no quote after it would change.
pub(crate) fn is_one_string(text: &str) -> bool {
    let mut lexer = Lexer::new(text, &[]);
    lexer.token(lexer.byte(0));
    let is_whole = lexer.kind_at(0) == STRING && lexer.pos() == text.len();
    is_whole
        && lexer.errors.is_empty()
        && !text.contains('\0')
        && text.trim_start_matches(char::is_alphabetic).len() > 2
}

struct Lexer<'t> {
    text: &'t str,
    bytes: &'t [u8],
    tokens: Tokens<'t, SyntaxKind>,
    errors: Vec<Diagnostic>,
    line: LogicalLine,
    /// The open blocks; the first is the file.
    levels: Vec<Level>,
    /// The open brackets and f-strings.
    opens: Vec<Open>,
    /// The line breaks inside them, any of which may turn out to end the logical line.
    breaks: Vec<LineBreak>,
    /// The blank lines and comments last scanned.
    gap: Vec<Piece>,
    /// Up to this offset, brackets are known to be left open.
    hopeless_until: usize,
    /// From these offsets on, no `'''` or `"""` closes a string.
    no_triple_quote_from: [usize; 2],
    /// How far a search for closing quotes has read, for this logical line.
    searched_to: usize,
    done: bool,
}

impl<'t> Lexer<'t> {
    fn new(text: &'t str, blocks: &[Indent]) -> Self {
        let tokens = Tokens::new(text);
        let text = tokens.text();
        let levels = [Indent::default()].iter().chain(blocks).map(|&it| Level::new(it)).collect();
        Lexer {
            text,
            bytes: text.as_bytes(),
            tokens,
            errors: Vec::new(),
            line: LogicalLine::new(0, 0, blocks.last().copied().unwrap_or_default()),
            levels,
            opens: Vec::new(),
            breaks: Vec::new(),
            gap: Vec::new(),
            hopeless_until: 0,
            no_triple_quote_from: [usize::MAX; 2],
            searched_to: 0,
            done: false,
        }
    }

    fn run(mut self) -> Tokens<'t, SyntaxKind> {
        while !self.done {
            self.common_tokens();
            if !self.done {
                self.line_break();
            }
        }
        self.report_hidden_nuls();
        for error in self.errors {
            self.tokens.error(error);
        }
        self.tokens
    }

    /// Reads to the end of the text. Names and single spaces are more than half of all tokens, so
    /// they are tried first, with the position kept in a register.
    #[inline(always)]
    fn common_tokens(&mut self) {
        let (bytes, mut pos) = (self.bytes, self.pos());
        while let Some(&byte) = bytes.get(pos) {
            if byte == b' ' && bytes.get(pos + 1).is_some_and(|&next| next > b' ' && next != b'\\')
            {
                pos += 1;
                self.push(WHITESPACE, pos);
            } else {
                self.token(byte);
                pos = self.pos();
            }
        }
    }

    #[inline(always)]
    fn token(&mut self, byte: u8) {
        let start = self.pos();
        match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.name(start),
            b' ' | b'\t' | b'\x0c' | b'\\' => self.whitespace(start),
            b'\n' | b'\r' => self.line_break(),
            b'0'..=b'9' => self.number(start),
            b'"' | b'\'' => self.plain_string(start, byte),
            b'#' => self.push(COMMENT, self.line_end(start)),
            b'(' => self.open(Opener::Paren, L_PAREN),
            b'[' => self.open(Opener::Bracket, L_BRACKET),
            b'{' => self.open(Opener::Brace, L_BRACE),
            b')' => self.close(Opener::Paren, R_PAREN),
            b']' => self.close(Opener::Bracket, R_BRACKET),
            b'}' => self.close(Opener::Brace, R_BRACE),
            b',' => self.push(COMMA, start + 1),
            b';' => self.push(SEMICOLON, start + 1),
            b'~' => self.push(TILDE, start + 1),
            b'.' => self.dot(start),
            b':' if self.in_field() => self.format_spec(start),
            b':' => self.operator(start, COLON, COLON_EQ),
            b'=' => self.operator(start, EQ, EQ_EQ),
            b'!' => self.operator(start, BANG, BANG_EQ),
            b'+' => self.operator(start, PLUS, PLUS_EQ),
            b'%' => self.operator(start, PERCENT, PERCENT_EQ),
            b'@' => self.operator(start, AT, AT_EQ),
            b'&' | b'|' if self.byte(start + 1) == byte => self.c_operator(start, byte),
            b'&' => self.operator(start, AMP, AMP_EQ),
            b'|' => self.operator(start, PIPE, PIPE_EQ),
            b'^' => self.operator(start, CARET, CARET_EQ),
            b'-' | b'*' | b'/' | b'<' | b'>' => self.long_operator(start, byte),
            _ => self.unusual(start),
        }
    }

    /// An operator whose last character is at `last`, unless an `=` follows.
    #[inline(always)]
    fn operator(&mut self, last: usize, plain: SyntaxKind, with_eq: SyntaxKind) {
        let has_eq = self.byte(last + 1) == b'=';
        self.push(if has_eq { with_eq } else { plain }, last + 1 + usize::from(has_eq));
    }

    fn long_operator(&mut self, start: usize, first: u8) {
        match (first, self.byte(start + 1)) {
            (b'-', b'>') => self.push(ARROW, start + 2),
            (b'*', b'*') => self.operator(start + 1, STAR_STAR, STAR_STAR_EQ),
            (b'/', b'/') => self.operator(start + 1, SLASH_SLASH, SLASH_SLASH_EQ),
            (b'<', b'<') => self.operator(start + 1, LT_LT, LT_LT_EQ),
            (b'>', b'>') => self.operator(start + 1, GT_GT, GT_GT_EQ),
            (b'<', b'>') => {
                let range = span(start, start + 2);
                let error = Diagnostic::error("python-2", range, "`<>` is Python 2; write `!=`");
                self.error(error.with_fix("Replace with `!=`", [TextEdit::replace(range, "!=")]));
                self.push(BANG_EQ, start + 2);
            }
            (b'-', _) => self.operator(start, MINUS, MINUS_EQ),
            (b'*', _) => self.operator(start, STAR, STAR_EQ),
            (b'/', _) => self.operator(start, SLASH, SLASH_EQ),
            (b'<', _) => self.operator(start, LT, LT_EQ),
            _ => self.operator(start, GT, GT_EQ),
        }
    }

    #[inline(always)]
    fn dot(&mut self, start: usize) {
        match self.byte(start + 1) {
            b'0'..=b'9' => self.number(start),
            b'.' if self.byte(start + 2) == b'.' => self.push(ELLIPSIS, start + 3),
            _ => self.push(DOT, start + 1),
        }
    }

    #[inline(always)]
    fn whitespace(&mut self, start: usize) {
        let mut end = start;
        loop {
            match self.byte(end) {
                b' ' | b'\t' | b'\x0c' => end += 1,
                b'\\' if let Some(next_line) = self.continuation(end) => end = next_line,
                _ if end == start => return self.unusual(start),
                _ => return self.push(WHITESPACE, end),
            }
        }
    }

    /// Reports the first error of a logical line; later ones mostly follow from it.
    #[cold]
    fn error(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.line.failed, true) {
            self.errors.push(error);
        }
    }

    #[inline(always)]
    fn pos(&self) -> usize {
        self.tokens.end()
    }

    #[inline(always)]
    fn push(&mut self, kind: SyntaxKind, end: usize) {
        self.tokens.push(kind, end);
    }

    /// The byte at `offset`, or 0 past the end.
    #[inline(always)]
    fn byte(&self, offset: usize) -> u8 {
        self.bytes.get(offset).copied().unwrap_or(0)
    }

    /// Eight bytes from `offset`, the first in the lowest bits, with zeros past the end.
    #[inline(always)]
    fn word(&self, offset: usize) -> u64 {
        match self.bytes.get(offset..).and_then(|rest| rest.first_chunk()) {
            Some(&bytes) => u64::from_le_bytes(bytes),
            None => u64::from_le_bytes(std::array::from_fn(|index| self.byte(offset + index))),
        }
    }

    /// Where the line that `offset` is on ends.
    #[inline]
    fn line_end(&self, offset: usize) -> usize {
        let rest = &self.bytes[offset..];
        offset + memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
    }

    /// The offset after the line end at `offset`, if one is there.
    #[inline]
    fn after_line_end(&self, offset: usize) -> Option<usize> {
        match self.byte(offset) {
            b'\r' if self.byte(offset + 1) == b'\n' => Some(offset + 2),
            b'\r' | b'\n' => Some(offset + 1),
            _ => None,
        }
    }

    /// The start of the next line, if the backslash at `offset` continues this one.
    fn continuation(&self, offset: usize) -> Option<usize> {
        self.after_line_end(offset + 1).filter(|&next| next < self.bytes.len())
    }

    fn kind_at(&self, token: usize) -> SyntaxKind {
        self.tokens.get(token).map_or(EOF, |(kind, _)| kind)
    }
}

fn span(start: usize, end: usize) -> TextRange {
    TextRange::new((start as u32).into(), (end as u32).into())
}
