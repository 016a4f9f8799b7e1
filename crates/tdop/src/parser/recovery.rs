//! Reporting errors once, and getting past them.

use crate::{
    Completed, Diagnostic, Grammar, Kind, KindSet, MAX_DEPTH, Parser, TextEdit, TextRange,
    parse::WHOLE_TEXT,
};

const TOO_DEEP: &str = "too-deep";

/// How many open brackets are asked whether they want a token; a bound keeps recovery linear.
const AWAITED_REACH: usize = 256;

impl<G: Grammar> Parser<'_, G> {
    /// Reports an error, unless the parser [is recovering](Self::is_recovering) from another.
    #[cold]
    pub fn error(&mut self, diagnostic: Diagnostic) {
        self.error_count += 1;
        self.statement_failed = true;
        let is_quiet = self.is_recovering();
        if self.pos >= self.quiet_until {
            self.quiet_until = self.stretch_end(self.pos);
        }

        // An edit may end the silence, so a reparse must know of unreported errors too.
        self.note_error(&diagnostic);
        if !is_quiet {
            self.notes.diagnostics.push(diagnostic);
        }
    }

    /// Notes that a reparse can neither start nor stop in the quiet stretch of an error, nor at
    /// the current token, of which the item before it may be complaining.
    fn note_error(&mut self, diagnostic: &Diagnostic) {
        let quiet = self.span(self.pos..self.quiet_until.min(self.tokens.len() - 1));
        let before = quiet.start().checked_sub(1.into()).unwrap_or_default();
        self.notes.indivisible.push(quiet.cover_offset(before).cover(diagnostic.extent()));
    }

    /// Whether the current stretch between [`SYNC`](Grammar::SYNC) tokens has had an error, from
    /// the lexer or the parser.
    #[inline]
    pub fn is_recovering(&self) -> bool {
        self.error_count > 0 && self.is_in_quiet_stretch()
    }

    fn is_in_quiet_stretch(&self) -> bool {
        let stretches = &self.lexer_stretches;
        let next = stretches.partition_point(|stretch| stretch.end <= self.pos);
        self.pos < self.quiet_until || stretches.get(next).is_some_and(|it| it.start <= self.pos)
    }

    /// Reports that `what`, such as "a name", should stand at the current token.
    #[cold]
    pub fn error_expected(&mut self, what: &str) {
        let message = format!("expected {what}, found {}", self.describe_current());
        self.error(Diagnostic::error("expected-token", self.error_range(), message));
    }

    /// Consumes a `kind`, or reports that it is missing.
    #[inline]
    pub fn expect(&mut self, kind: G::Kind) -> bool {
        self.eat(kind) || {
            self.error_missing(kind);
            false
        }
    }

    #[cold]
    fn error_missing(&mut self, kind: G::Kind) {
        let name = kind.describe();
        let article = match name.chars().next() {
            _ if kind.text().is_some() || kind == G::Kind::EOF => "",
            Some('a' | 'e' | 'i' | 'o' | 'u') => "an ",
            _ => "a ",
        };
        self.error_expected(&format!("{article}{name}"));
    }

    /// Where to report an error about the current token: at it, or just after the previous token
    /// if the current one has no text.
    pub fn error_range(&self) -> TextRange {
        match self.current_range() {
            range if range.is_empty() => TextRange::empty(self.previous_range().end()),
            range => range,
        }
    }

    /// Consumes tokens into an error node until one is in `recovery` or closes an open list or
    /// group. It reports nothing. If `recovery` has a kind of trivia, such as a line ending, it
    /// also stops after that.
    #[cold]
    pub fn skip_until(&mut self, recovery: &KindSet<G::Kind>) -> Option<Completed<G::Kind>> {
        let (marker, start) = (self.start(), self.pos);
        while !self.at_recovery(recovery) && !self.at_awaited() {
            self.bump();
        }
        (self.pos > start).then(|| {
            self.error_count += 1;
            marker.complete(self, G::Kind::ERROR)
        })
    }

    /// Calls `item` until the current token is in `end`. If a call consumes nothing, the token is
    /// reported and skipped, so the loop cannot get stuck.
    #[inline]
    pub fn repeat_until(&mut self, end: &KindSet<G::Kind>, mut item: impl FnMut(&mut Self)) {
        while !self.at_any(end) && !self.at_end() {
            self.step(&mut item);
        }
    }

    /// Calls `item`, and makes sure that a token is consumed.
    #[inline]
    pub(crate) fn step(&mut self, item: impl FnOnce(&mut Self)) {
        let start = self.pos;
        item(self);
        if self.pos == start {
            self.skip_unexpected();
        }
    }

    #[cold]
    fn skip_unexpected(&mut self) {
        let message = format!("unexpected {}", self.describe_current());
        self.error(Diagnostic::error("unexpected-token", self.error_range(), message));
        self.bump_into(G::Kind::ERROR);
    }

    /// Expects `open`, parses `inside`, and expects `close`. Before a missing `close` it skips
    /// what `inside` left, but no token in `recovery`.
    #[inline]
    pub fn delimited<T>(
        &mut self,
        (open, close): (G::Kind, G::Kind),
        recovery: &KindSet<G::Kind>,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let opened_at = self.pos;
        let is_open = self.expect(open);
        self.awaited.push(close);
        let result = inside(self);
        if !self.eat(close) && is_open {
            self.recover_close(opened_at, close, recovery);
        }
        self.awaited.pop();
        result
    }

    #[cold]
    fn recover_close(&mut self, open: usize, close: G::Kind, recovery: &KindSet<G::Kind>) {
        let message = format!("expected {}, found {}", close.describe(), self.describe_current());
        let mut error = Diagnostic::error("expected-token", self.error_range(), message)
            .with_label(self.span(open..open + 1), "opened here");
        if let (Some(text), true) = (close.text(), self.at_end()) {
            let edit = TextEdit::insert(self.previous_range().end(), text);
            error = error.with_suggestion(format!("Insert `{text}`"), [edit]);
        }
        self.error(error);
        self.skip_until(recovery);
        self.eat(close);
    }

    /// Whether the input ends here, or an open list or group can use the current token.
    pub(super) fn at_awaited(&mut self) -> bool {
        let mut awaited = self.awaited.iter().rev().take(AWAITED_REACH);
        if self.at_end() || awaited.any(|&kind| self.at(kind)) {
            return true;
        }

        if !self.unknowns.not_awaited.contains(&self.current) {
            self.unknowns.not_awaited.push(self.current);
        }
        false
    }

    /// The current token as a message names it.
    pub(crate) fn describe_current(&self) -> String {
        match self.current_text() {
            text if (1..=24).contains(&text.len()) && !text.contains(char::is_control) => {
                format!("`{text}`")
            }
            _ if self.at_end() => self.current.describe(),
            _ => format!("the {}", self.current.describe()),
        }
    }

    #[cold]
    pub(super) fn give_up(&mut self) {
        if self.quiet_until != usize::MAX {
            self.report_too_deep(self.error_range());
        }
        self.error_count += 1;
        self.quiet_until = usize::MAX;
        let marker = self.start();
        while !self.at_end() {
            self.bump();
        }
        marker.complete(self, G::Kind::ERROR);
    }

    /// Reports it once for a text, and not if the lexer has.
    pub(super) fn report_too_deep(&mut self, range: TextRange) {
        // Depth is a property of the whole tree, so no part of it can be reparsed alone.
        self.notes.indivisible.push(WHOLE_TEXT);
        if self.notes.diagnostics.iter().all(|it| it.code() != TOO_DEEP) {
            let message = format!("the code is nested more than {MAX_DEPTH} levels deep");
            self.notes.diagnostics.push(Diagnostic::error(TOO_DEEP, range, message));
        }
    }

    /// The index after the first `SYNC` token from `index` on. If that is trivia, the stretch
    /// takes in the next token too, at which an unfinished line is noticed.
    fn stretch_end(&self, index: usize) -> usize {
        match self.tokens[index..].iter().position(|it| Self::syncs(it.kind)) {
            Some(distance) => self.skip_trivia(index + distance).0 + 1,
            None => self.tokens.len() + 1,
        }
    }

    fn syncs(kind: G::Kind) -> bool {
        G::SYNC.contains(kind) && (!kind.is_trivia() || *G::SYNC != KindSet::ALL)
    }

    pub(super) fn find_lexer_stretches(&mut self) {
        self.notes.diagnostics.sort_by_key(|diagnostic| diagnostic.range().start());
        for diagnostic in &self.notes.diagnostics {
            let offset = u32::from(diagnostic.range().start());
            let index = self.tokens.partition_point(|it| it.start <= offset).saturating_sub(1);
            let known = self.lexer_stretches.last().is_some_and(|last| index < last.end);
            if !known && !self.tokens[index].kind.is_trivia() {
                let before = self.tokens[..index].iter().rposition(|it| Self::syncs(it.kind));
                let stretch = before.map_or(0, |at| at + 1)..self.stretch_end(index);
                let range = self.span(stretch.start..stretch.end.min(self.tokens.len() - 1));
                self.notes.indivisible.push(range);
                self.lexer_stretches.push(stretch);
            }
        }
    }
}
