//! Matching brackets.

use tdop::{Diagnostic, Kind, TextEdit};

use super::{Lexer, fstrings::TextMode, span};
use crate::SyntaxKind;

/// CPython's limit.
pub(super) const MAX_NESTED_BRACKETS: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Opener {
    Paren,
    Bracket,
    Brace,
    /// The opening quotes of an f-string.
    Quote(TextMode),
    /// The `{` of a field, while its expression is read.
    Field(TextMode),
    /// The same, while its format spec is read.
    Spec(TextMode),
    /// A bracket that the lexer supposes was forgotten, to see whether one closes it.
    Missing,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Open {
    pub(super) opener: Opener,
    pub(super) start: u32,
}

impl Lexer<'_> {
    #[inline(always)]
    pub(super) fn open(&mut self, opener: Opener, kind: SyntaxKind) {
        if self.opens.len() >= MAX_NESTED_BRACKETS && !self.line.failed {
            self.check_nesting();
        }
        self.push_open(opener);
        self.push(kind, self.pos() + 1);
    }

    #[inline(always)]
    pub(super) fn push_open(&mut self, opener: Opener) {
        self.opens.push(Open { opener, start: self.pos() as u32 });
    }

    #[inline(always)]
    pub(super) fn close(&mut self, opener: Opener, kind: SyntaxKind) {
        let is_innermost = |open: &mut Open| {
            std::mem::discriminant(&open.opener) == std::mem::discriminant(&opener)
        };
        if self.opens.pop_if(is_innermost).is_some() {
            self.push(kind, self.pos() + 1);
        } else {
            self.close_unusual(opener, kind);
        }
    }

    /// The open brackets, innermost first. The bound keeps recovery linear.
    pub(super) fn reachable_opens(&self) -> impl Iterator<Item = &Open> {
        self.opens.iter().rev().take(MAX_NESTED_BRACKETS)
    }

    /// Closes a field, or deals with a closer that does not match the innermost bracket.
    fn close_unusual(&mut self, opener: Opener, kind: SyntaxKind) {
        let start = self.pos();
        self.push(kind, start + 1);
        let fits = |open: &Open| match open.opener {
            Opener::Field(_) => opener == Opener::Brace,
            other => other == opener,
        };
        // The search stops at a field: nothing inside an f-string closes a bracket outside it.
        let is_barrier = |open: &Open| matches!(open.opener, Opener::Field(_) | Opener::Missing);
        let skipped = self.reachable_opens().position(|open| fits(open) || is_barrier(open));
        let found = skipped.map(|skipped| self.opens.len() - 1 - skipped);
        match self.opens.last().copied() {
            Some(innermost) if fits(&innermost) => {}
            Some(Open { opener: Opener::Missing, .. }) => {
                self.opens.pop();
                return self.found_missing_opener(start, kind);
            }
            Some(innermost) => self.mismatched(start, kind, innermost),
            None => self.unmatched(start, kind),
        }
        if let Some(index) = found.filter(|&index| fits(&self.opens[index])) {
            self.opens.truncate(index);
            self.fstring_text();
        }
    }

    #[cold]
    fn mismatched(&mut self, start: usize, kind: SyntaxKind, open: Open) {
        let opened = span(open.start as usize, open.start as usize + 1);
        let message =
            format!("{} does not match the open `{}`", kind.describe(), &self.text[opened]);
        let error = Diagnostic::error("mismatched-bracket", span(start, start + 1), message);
        self.error(error.with_label(opened, "opened here"));
    }

    #[cold]
    fn unmatched(&mut self, start: usize, kind: SyntaxKind) {
        let mut error = unmatched_error(start, kind);
        // Only a doubled closer is likely to be one too many.
        if self.tokens.len() > 1 && self.kind_at(self.tokens.len() - 2) == kind {
            error = error.with_suggestion("Remove it", [TextEdit::delete(span(start, start + 1))]);
        }
        self.error(error);
    }

    #[cold]
    fn check_nesting(&mut self) {
        let brackets = self.opens.iter().filter(|open| !matches!(open.opener, Opener::Quote(_)));
        if brackets.count() >= MAX_NESTED_BRACKETS {
            let message = format!("Python allows at most {MAX_NESTED_BRACKETS} nested brackets");
            self.error(Diagnostic::error("too-deep", span(self.pos(), self.pos() + 1), message));
        }
    }
}

pub(super) fn unmatched_error(start: usize, kind: SyntaxKind) -> Diagnostic {
    let message = format!("{} has no opening bracket", kind.describe());
    Diagnostic::error("unmatched-bracket", span(start, start + 1), message)
}
