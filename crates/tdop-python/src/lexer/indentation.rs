//! Indentation, and the blocks that it opens and closes.

use tdop::{Diagnostic, TextRange};

use super::{
    Lexer,
    lines::{LogicalLine, NextLine},
    span,
};
use crate::SyntaxKind::*;

/// CPython's limit.
const MAX_NESTED_BLOCKS: usize = 99;

/// The indentation of a line, measured twice. Lines must compare the same way by both measures.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Indent {
    /// With tab stops every eight columns.
    pub(crate) column: u32,
    /// With a tab as one column.
    narrow: u32,
}

impl Indent {
    pub(super) fn spaces(count: u32) -> Self {
        Indent { column: count, narrow: count }
    }

    /// The indentation of the line after `blanks`, which may hold blank lines.
    pub(crate) fn after(blanks: &[u8]) -> Self {
        let ends_line = |&at: &usize| {
            matches!(blanks[at], b'\n' | b'\r')
                && !blanks[..at].ends_with(b"\\")
                && !blanks[..=at].ends_with(b"\\\r\n")
        };
        Self::measure(&blanks[(0..blanks.len()).rfind(ends_line).map_or(0, |at| at + 1)..])
    }

    /// Measures the blanks before a line's first token as CPython does: a form feed starts the
    /// count again, and the first backslash that is not in column 0 fixes it.
    pub(super) fn measure(blanks: &[u8]) -> Self {
        let mut indent = Indent::default();
        for &byte in blanks {
            let Indent { column, narrow } = indent;
            indent = match byte {
                b' ' => Indent { column: column.saturating_add(1), narrow: narrow + 1 },
                b'\t' => Indent { column: (column | 7).saturating_add(1), narrow: narrow + 1 },
                b'\\' if column > 0 => return Indent::spaces(column),
                _ => Indent::default(),
            };
        }
        indent
    }
}

/// An open block.
#[derive(Debug, Clone, Copy)]
pub(super) struct Level {
    pub(super) indent: Indent,
    /// A wrong indentation that has been reported, and since which offset. More lines may have it
    /// without more errors, until one has the right indentation again.
    tolerated: Option<(Indent, usize)>,
}

impl Level {
    pub(super) fn new(indent: Indent) -> Self {
        Level { indent, tolerated: None }
    }

    /// Whether a line with `indent` simply goes on in this block.
    #[inline]
    pub(super) fn is_just(&self, indent: Indent) -> bool {
        self.indent == indent && self.tolerated.is_none()
    }

    pub(super) fn tolerates(&self, indent: Indent) -> bool {
        self.tolerated.is_some_and(|(tolerated, _)| tolerated == indent)
    }
}

impl Lexer<'_> {
    /// Pushes the gap, with the indents or dedents that lead to `next`, and starts its line.
    #[inline]
    pub(super) fn start_line(&mut self, next: NextLine) {
        self.line = LogicalLine::new(next.start, 0, next.indent);
        let innermost = self.innermost_level();
        if next.start == self.bytes.len() {
            self.done = true;
            self.dedent_to(0, next);
            self.stop_tolerating(0, next);
        } else if innermost.is_just(next.indent) {
            self.push_gap(0..self.gap.len());
        } else if next.indent.column > innermost.indent.column && !innermost.tolerates(next.indent)
        {
            self.indent(next);
        } else {
            let level = self.level_of(next);
            self.dedent_to(level, next);
        }
        self.line.first_token = self.tokens.len();
    }

    #[inline]
    pub(super) fn innermost_level(&self) -> &Level {
        &self.levels[self.levels.len() - 1]
    }

    fn indent(&mut self, next: NextLine) {
        if next.indent.narrow <= self.innermost_level().indent.narrow {
            self.indentation_error(mixed_tabs(self.first_character(next)));
        } else if self.levels.len() == MAX_NESTED_BLOCKS + 1 {
            let message =
                format!("Python allows at most {MAX_NESTED_BLOCKS} levels of indentation");
            self.indentation_error(Diagnostic::error(
                "too-deep",
                self.first_character(next),
                message,
            ));
        }
        self.levels.push(Level::new(next.indent));
        // The block starts at its first comment, if it has one.
        let first = self.gap.len().min(1);
        self.push_gap(0..first);
        self.push(INDENT, self.pos());
        self.push_gap(first..self.gap.len());
    }

    /// The open block that `next` belongs to. If none fits, it reports that and picks the nearest.
    fn level_of(&mut self, next: NextLine) -> usize {
        let column = next.indent.column;
        let outer =
            self.levels.iter().rposition(|level| level.indent.column <= column).unwrap_or(0);
        if self.levels[outer].indent == next.indent {
            self.stop_tolerating(outer, next);
            return outer;
        }
        let mut candidates = outer..self.levels.len().min(outer + 2);
        if let Some(level) = candidates.find(|&level| self.levels[level].tolerates(next.indent)) {
            return level;
        }
        let outer_column = self.levels[outer].indent.column;
        let range = self.first_character(next);
        self.indentation_error(match outer_column == column {
            true => mixed_tabs(range),
            false => Diagnostic::error(
                "inconsistent-dedent",
                range,
                "this line's indentation matches no open block",
            ),
        });
        let is_clause =
            matches!(self.ascii_word(next.start).0, ELSE_KW | ELIF_KW | EXCEPT_KW | FINALLY_KW);
        let inner_is_nearer = |inner: &Level| inner.indent.column - column < column - outer_column;
        let level = outer
            + usize::from(!is_clause && self.levels.get(outer + 1).is_some_and(inner_is_nearer));
        self.stop_tolerating(level, next);
        self.levels[level].tolerated = Some((next.indent, self.pos()));
        level
    }

    /// Closes the blocks inside `level`. Each takes the comments that are indented as it is.
    fn dedent_to(&mut self, level: usize, next: NextLine) {
        let mut pushed = 0;
        while self.levels.len() > level + 1 {
            let column = self.innermost_level().indent.column;
            while self.gap.get(pushed + 1).is_some_and(|comment| comment.column >= column) {
                self.push_gap(pushed..pushed + 2);
                pushed += 2;
            }
            self.push_block_end(DEDENT);
            self.stop_tolerating(self.levels.len() - 1, next);
            self.levels.pop();
        }
        self.push_gap(pushed..self.gap.len());
    }

    #[inline]
    fn stop_tolerating(&mut self, level: usize, next: NextLine) {
        if let Some((_, since)) = self.levels[level].tolerated.take() {
            self.tokens.note_indivisible(span(since.saturating_sub(1), next.start + 1));
        }
    }

    #[cold]
    fn indentation_error(&mut self, error: Diagnostic) {
        let range = span(self.pos().saturating_sub(1), error.range().end().into());
        self.tokens.note_indivisible(range);
        self.error(error);
    }

    pub(super) fn first_character(&self, line: NextLine) -> TextRange {
        span(line.start, self.text.ceil_char_boundary(line.start + 1))
    }
}

pub(crate) fn mixed_tabs(range: TextRange) -> Diagnostic {
    let message = "this line's indentation mixes tabs and spaces differently from its block's";
    Diagnostic::error("mixed-tabs", range, message)
}
