//! Deciding where a logical line ends when its brackets do not balance.
//!
//! Inside brackets any indentation is legal, so the lexer reads on until it has proof that the
//! code is broken. Only then does it go back and end the line at the likeliest line break. Valid
//! code never gives that proof, so it is never affected.

use tdop::{Diagnostic, KindSet, TextEdit, kind_set};

use super::{
    Lexer, Open, Opener,
    brackets::{MAX_NESTED_BRACKETS, unmatched_error},
    lines::{LogicalLine, NextLine},
    span,
};
use crate::SyntaxKind::{self, *};

/// Keywords that never stand inside brackets.
const STATEMENT_ONLY: KindSet<SyntaxKind> = kind_set![
    ASSERT_KW,
    BREAK_KW,
    CLASS_KW,
    CONTINUE_KW,
    DEF_KW,
    DEL_KW,
    ELIF_KW,
    EXCEPT_KW,
    FINALLY_KW,
    GLOBAL_KW,
    IMPORT_KW,
    NONLOCAL_KW,
    PASS_KW,
    RAISE_KW,
    RETURN_KW,
    TRY_KW,
    WHILE_KW,
    WITH_KW,
];
const OPERAND_END: KindSet<SyntaxKind> = kind_set![
    NAME,
    INT,
    FLOAT,
    IMAGINARY,
    STRING,
    BYTES,
    F_STRING_END,
    R_PAREN,
    R_BRACKET,
    R_BRACE,
    TRUE_KW,
    FALSE_KW,
    NONE_KW,
    ELLIPSIS,
];
const HEADER_START: KindSet<SyntaxKind> = kind_set![
    ASYNC_KW, CLASS_KW, DEF_KW, ELIF_KW, ELSE_KW, EXCEPT_KW, FINALLY_KW, FOR_KW, IF_KW, TRY_KW,
    WHILE_KW, WITH_KW,
];

/// How many lines are searched for the closer of a forgotten bracket.
const MISSING_OPENER_REACH: usize = 200;
/// With more brackets than this left open, reading ahead again for each would be too slow.
const HOPELESS_DEPTH: usize = 8;

/// A line break inside brackets, with what is needed to go back to it.
#[derive(Debug, Clone, Copy)]
pub(super) struct LineBreak {
    tokens: usize,
    errors: usize,
    line: LogicalLine,
    /// Where the innermost bracket was opened.
    innermost: u32,
    before: SyntaxKind,
    /// The index of the token after it, and that token's column.
    after: usize,
    column: u32,
    /// Whether the next line is indented like a new statement.
    dedents: bool,
}

impl Lexer<'_> {
    /// Steps over a line break in brackets, or gives the break at which the line must end.
    pub(super) fn break_in_brackets(&mut self, next: NextLine) -> Option<LineBreak> {
        let outermost = self.opens[0];
        if self.breaks.last().is_some_and(|last| last.innermost < outermost.start) {
            self.breaks.clear();
            self.line.dedented = false;
        }
        let here = self.line_break_here(next);
        let at_end = next.start == self.bytes.len();
        if outermost.opener == Opener::Missing {
            let is_statement = STATEMENT_ONLY.contains(self.ascii_word(next.start).0);
            if at_end || here.dedents || is_statement || self.breaks.len() > MISSING_OPENER_REACH {
                self.note_read_ahead(self.breaks[0].line.start, next);
                return Some(self.breaks[0]);
            }
        } else if at_end
            || self.is_proven_broken()
            || here.dedents && self.pos() < self.hopeless_until
        {
            self.breaks.push(here);
            return Some(self.give_up_on_brackets(next));
        }
        self.line.dedented |= here.dedents;
        self.breaks.push(here);
        self.push_gap(0..self.gap.len());
        None
    }

    /// Where a line is indented for no reason, supposes that it continues a bracket whose opener
    /// was forgotten. If no closer bears that out, the lexer comes back here.
    #[inline]
    pub(super) fn join_if_opener_is_missing(&mut self, next: NextLine) -> bool {
        let level = self.innermost_level();
        let is_indented = next.indent.column > level.indent.column.max(self.line.indent.column);
        let suspect = is_indented && self.previous_kind() != COLON && !level.tolerates(next.indent)
            || !self.breaks.is_empty() && self.starts_with_closer(next);
        if suspect && next.start < self.bytes.len() {
            self.suppose_missing_opener(next);
            return true;
        }
        false
    }

    #[cold]
    fn suppose_missing_opener(&mut self, next: NextLine) {
        let gap = &self.bytes[self.pos()..next.start];
        let follows_directly =
            self.gap.len() > 1 || gap.iter().filter(|&&byte| byte == b'\n').count() <= 1;
        self.push_open(Opener::Missing);
        let here = self.line_break_here(next);
        if !follows_directly {
            // The line before is whole, and the one with the opener is gone.
            self.end_line();
            self.line =
                LogicalLine::new(next.start, self.tokens.len() + self.gap.len(), self.line.indent);
        }
        self.breaks.clear();
        self.breaks.push(here);
        self.push_gap(0..self.gap.len());
    }

    /// The closer at `start` has shown that an opener is missing.
    #[cold]
    pub(super) fn found_missing_opener(&mut self, start: usize, kind: SyntaxKind) {
        self.tokens.note_indivisible(span(self.breaks[0].line.start, start + 1));
        self.error(unmatched_error(start, kind));
    }

    /// Goes back to a line break, to end the logical line there.
    pub(super) fn rewind(&mut self, to: LineBreak) {
        self.forget_since(to);
        let unclosed = self.opens.iter().rev().find(|open| (open.start as usize) < self.pos());
        if let Some(&open) = unclosed {
            self.unclosed(open);
        }
        self.opens.clear();
    }

    fn forget_since(&mut self, to: LineBreak) {
        // `end_line` may have put its token before trailing blanks.
        let moved = to.tokens > 0 && self.kind_at(to.tokens - 1) == LINE_END;
        let blanks = self.tokens.get(to.tokens).filter(|_| moved);
        self.tokens.truncate(to.tokens - usize::from(moved));
        if let Some((kind, range)) = blanks {
            self.push(kind, range.end().into());
        }
        self.errors.truncate(to.errors);
        self.line = to.line;
    }

    fn line_break_here(&self, next: NextLine) -> LineBreak {
        LineBreak {
            tokens: self.tokens.len(),
            errors: self.errors.len(),
            line: self.line,
            innermost: self.opens.last().map_or(0, |open| open.start),
            before: self.previous_kind(),
            after: self.tokens.len() + self.gap.len(),
            column: next.indent.column,
            dedents: next.indent.column <= self.line.indent.column
                && !self.starts_with_closer(next),
        }
    }

    fn starts_with_closer(&self, line: NextLine) -> bool {
        matches!(self.byte(line.start), b')' | b']' | b'}')
    }

    /// Whether, after a dedent, the line just read cannot stand inside brackets.
    fn is_proven_broken(&self) -> bool {
        let Some(last) = self.breaks.last().filter(|_| self.line.dedented) else { return false };
        let first = self.kind_at(last.after);
        STATEMENT_ONLY.contains(first)
            || first == NAME && OPERAND_END.contains(last.before)
            || self.opens.len() > 2 * MAX_NESTED_BRACKETS
    }

    #[cold]
    fn give_up_on_brackets(&mut self, next: NextLine) -> LineBreak {
        self.note_read_ahead(self.line.start, next);
        if self.opens.len() > HOPELESS_DEPTH && self.pos() > self.hopeless_until {
            self.hopeless_until = self.pos();
            self.tokens.note_indivisible(span(self.line.start, next.start + 1));
        }
        // A break inside a pair of brackets that did close cannot be the end.
        let is_open = |start| self.opens.binary_search_by_key(&start, |open| open.start).is_ok();
        let candidates: Vec<_> = self.breaks.iter().filter(|it| is_open(it.innermost)).collect();
        let last = candidates.iter().position(|it| it.dedents).unwrap_or(candidates.len() - 1);
        let inside = &candidates[..last];
        let body = self.is_header().then(|| start_of_body(inside)).flatten();
        *body.unwrap_or(candidates[last])
    }

    fn is_header(&self) -> bool {
        match self.tokens.get(self.line.first_token) {
            Some((NAME, range)) => matches!(&self.text[range], "match" | "case"),
            first => first.is_some_and(|(kind, _)| HEADER_START.contains(kind)),
        }
    }

    fn note_read_ahead(&mut self, from: usize, next: NextLine) {
        let end = self.line_end(next.start).max(self.searched_to);
        self.tokens.note_lookahead(span(from, end));
    }

    fn unclosed(&mut self, open: Open) {
        let start = open.start as usize;
        let range = span(start, start + 1);
        let message = format!("this `{}` is never closed", &self.text[range]);
        let mut error = Diagnostic::error("unclosed-bracket", range, message);
        // Right after the opener there is only one place for the closer.
        if self.pos() == start + 1 && self.opens[0].start == open.start {
            let closer = match open.opener {
                Opener::Paren => ")",
                Opener::Bracket => "]",
                _ => "}",
            };
            error = error.with_suggestion(
                format!("Insert `{closer}`"),
                [TextEdit::insert(range.end(), closer)],
            );
        }
        self.error(error);
    }
}

/// The break, among those in the header of a compound statement, after which its body starts:
/// the one after a colon, or else before the first of the least indented lines.
fn start_of_body<'b>(breaks: &[&'b LineBreak]) -> Option<&'b LineBreak> {
    let column = breaks.iter().map(|it| it.column).min()?;
    let outermost = || breaks.iter().copied().filter(|it| it.column == column);
    outermost().find(|it| it.before == COLON).or_else(|| outermost().next())
}
