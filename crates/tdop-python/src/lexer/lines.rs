//! Line ends, and the blank lines and comments between lines of code.

use tdop::Diagnostic;

use super::{Indent, Lexer, span};
use crate::SyntaxKind::{self, *};

/// What the lexer knows about the logical line that it is in.
#[derive(Debug, Clone, Copy)]
pub(super) struct LogicalLine {
    pub(super) start: usize,
    pub(super) first_token: usize,
    pub(super) indent: Indent,
    /// Whether it has had its error.
    pub(super) failed: bool,
    /// Whether a line inside its open brackets is indented no more than it is.
    pub(super) dedented: bool,
}

impl LogicalLine {
    pub(super) fn new(start: usize, first_token: usize, indent: Indent) -> Self {
        LogicalLine { start, first_token, indent, failed: false, dedented: false }
    }
}

/// A token of a gap. It is held back until the lexer knows which blocks end before it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Piece {
    pub(super) kind: SyntaxKind,
    pub(super) end: usize,
    /// The column of a comment.
    pub(super) column: u32,
}

/// The next line of code.
#[derive(Debug, Clone, Copy)]
pub(super) struct NextLine {
    /// The offset of its first token, or the end of the text.
    pub(super) start: usize,
    pub(super) indent: Indent,
}

impl Lexer<'_> {
    pub(super) fn start_file(&mut self) {
        if self.text.starts_with('\u{feff}') {
            self.push(BOM, '\u{feff}'.len_utf8());
        }
        let start = self.pos();
        let next = self.scan_gap(self.blank_run(self.pos()));
        if let Some(first) = self.gap.first_mut().filter(|first| first.kind == NEWLINE)
            && memchr::memchr2(b'\n', b'\r', &self.bytes[start..first.end]).is_none()
        {
            first.kind = WHITESPACE;
        }
        self.start_line(next);
    }

    /// Reads from a line end, or the end of the text, to the next token.
    #[inline(always)]
    pub(super) fn line_break(&mut self) {
        let start = self.pos();
        let (end, indent) = self.blank_run(start);
        // The commonest case: a clean line ends, and a name follows at the same indentation.
        let is_plain = (self.byte(end).is_ascii_alphabetic() || self.byte(end) == b'_')
            && self.innermost_level().is_just(indent)
            && self.opens.is_empty()
            && self.breaks.is_empty()
            && !self.line.failed
            && self.byte(start.wrapping_sub(1)) > b' ';
        if !is_plain {
            return self.any_line_break((end, indent));
        }
        self.push(LINE_END, start);
        self.push(NEWLINE, end);
        self.line = LogicalLine::new(end, self.tokens.len(), indent);
        self.searched_to = 0;
    }

    fn any_line_break(&mut self, blanks: (usize, Indent)) {
        let mut next = self.scan_gap(blanks);
        if !self.opens.is_empty() {
            let Some(cut) = self.break_in_brackets(next) else { return };
            self.rewind(cut);
            next = self.scan_gap(self.blank_run(self.pos()));
        } else if self.join_if_opener_is_missing(next) {
            return;
        }
        self.end_line();
        self.start_line(next);
        self.searched_to = 0;
    }

    #[inline]
    pub(super) fn end_line(&mut self) {
        self.push_block_end(LINE_END);
        if self.line.failed {
            self.tokens.note_indivisible(span(self.line.start, self.pos()));
        }
        self.breaks.clear();
    }

    /// Pushes an empty token at which a block may end. Trailing blanks stay after it.
    #[inline]
    pub(super) fn push_block_end(&mut self, kind: SyntaxKind) {
        let (end, last) = (self.pos(), self.tokens.len().wrapping_sub(1));
        if self.kind_at(last) == WHITESPACE {
            self.tokens.truncate(last);
            self.push(kind, self.pos());
            self.push(WHITESPACE, end);
        } else {
            self.push(kind, end);
        }
    }

    /// Fills `self.gap` with what lies between here and the next line of code. `blanks` is the
    /// `blank_run` from here.
    #[inline(always)]
    fn scan_gap(&mut self, mut blanks: (usize, Indent)) -> NextLine {
        self.gap.clear();
        let mut start = self.pos();
        loop {
            let (end, indent) = blanks;
            if end > start {
                self.gap.push(Piece { kind: NEWLINE, end, column: 0 });
            }
            let kind = match self.byte(end) {
                b'#' => COMMENT,
                b'<' | b'=' | b'>' | b'|' if indent.column == 0 && self.is_conflict_marker(end) => {
                    CONFLICT_MARKER
                }
                _ => return NextLine { start: end, indent },
            };
            start = self.line_end(end);
            self.gap.push(Piece { kind, end: start, column: indent.column });
            blanks = self.blank_run(start);
        }
    }

    /// The end of the blanks and line ends at `at`, and the indentation of their last line.
    #[inline(always)]
    pub(super) fn blank_run(&self, mut at: usize) -> (usize, Indent) {
        const SPACES: u64 = u64::from_le_bytes([b' '; 8]);
        while self.byte(at) == b'\n' {
            at += 1;
        }
        let line = at;
        loop {
            let spaces = (self.word(at) ^ SPACES).trailing_zeros() as usize / 8;
            at += spaces;
            if spaces < 8 {
                break;
            }
        }
        if self.byte(at) > b' ' && self.byte(at) != b'\\' {
            return (at, Indent::spaces((at - line) as u32));
        }
        self.unusual_blank_run(line)
    }

    fn unusual_blank_run(&self, mut at: usize) -> (usize, Indent) {
        let mut line = at;
        loop {
            match self.byte(at) {
                b' ' | b'\t' | b'\x0c' => at += 1,
                b'\\' if let Some(next_line) = self.continuation(at) => at = next_line,
                b'\n' | b'\r' => {
                    at += 1;
                    line = at;
                }
                _ => return (at, Indent::measure(&self.bytes[line..at])),
            }
        }
    }

    fn is_conflict_marker(&self, at: usize) -> bool {
        self.bytes[at..].starts_with(&[self.byte(at); 7])
            && matches!(self.byte(at + 7), b' ' | b'\n' | b'\r' | 0)
    }

    /// Pushes the tokens of the gap in `pieces`.
    #[inline(always)]
    pub(super) fn push_gap(&mut self, pieces: std::ops::Range<usize>) {
        for index in pieces {
            let Piece { kind, end, .. } = self.gap[index];
            if kind == CONFLICT_MARKER {
                self.report_conflict(end);
            }
            self.push(kind, end);
        }
    }

    #[cold]
    fn report_conflict(&mut self, end: usize) {
        let message = "this is a marker of an unresolved merge conflict";
        self.errors.push(Diagnostic::error("merge-conflict", span(self.pos(), end), message));
    }

    /// The kind of the last token that is not trivia.
    pub(super) fn previous_kind(&self) -> SyntaxKind {
        let mut kinds = (0..self.tokens.len()).rev().map(|index| self.kind_at(index));
        kinds.find(|kind| !tdop::Kind::is_trivia(*kind)).unwrap_or(EOF)
    }
}
