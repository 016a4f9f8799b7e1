//! Lines and their indentation, which only recovery looks at.

use crate::{Grammar, Kind, KindSet, Parser, TextRange, TextSize};

/// How many bytes are searched for the start of a line. A bound keeps recovery linear, and
/// indentation says little about code whose lines are longer.
const LINE_REACH: usize = 1000;
const TAB_WIDTH: usize = 8;

/// The line that a token is on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Line {
    pub(super) start: usize,
    /// In columns.
    pub(super) indentation: usize,
}

impl<G: Grammar> Parser<'_, G> {
    /// The line of the token at `index`, unless it is very long.
    pub(super) fn line_of(&self, index: usize) -> Option<Line> {
        let offset = self.tokens[index].start as usize;
        let limit = offset.saturating_sub(LINE_REACH);
        let bytes = &self.text.as_bytes()[..offset];
        let start = match memchr::memrchr2(b'\n', b'\r', &bytes[limit..]) {
            Some(ending) => limit + ending + 1,
            None if limit == 0 => 0,
            None => return None,
        };

        let margin = bytes[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let indentation = margin.fold(0, |column, byte| match byte {
            b'\t' => (column / TAB_WIDTH + 1) * TAB_WIDTH,
            _ => column + 1,
        });
        Some(Line { start, indentation })
    }

    /// The indentation of the token at `index`, if it is the first on its line and not trivia.
    pub(super) fn leading_indentation(&self, index: usize) -> Option<usize> {
        let token = self.tokens[index];
        let before = self.text[..token.start as usize].trim_end_matches([' ', '\t']);
        let is_first = before.is_empty() || before.ends_with(['\n', '\r']);
        if !is_first || token.kind.is_trivia() {
            return None;
        }
        Some(self.line_of(index)?.indentation)
    }

    /// Notes, for reparsing, that the lines from the token `first` to the token `last` decided
    /// something.
    pub(super) fn note_lines_read(&mut self, first: usize, last: usize) {
        let offset = self.tokens[first].start as usize;
        let start = self.line_of(first).map_or(offset.saturating_sub(LINE_REACH), |it| it.start);
        self.unknowns.read_first_line |= start == 0;

        let start = TextSize::new(start.saturating_sub(1) as u32);
        self.notes.indivisible.push(TextRange::new(start, self.span(last..last + 1).end()));
    }

    /// Whether the current token, or trivia just before it, is in `recovery`.
    pub(super) fn at_recovery(&self, recovery: &KindSet<G::Kind>) -> bool {
        let trivia = &self.tokens[self.consumed..self.pos];
        self.at_any(recovery) || trivia.iter().any(|token| recovery.contains(token.kind))
    }
}
