//! The Pratt loop.

mod parens;
mod table;
mod trace;

pub use parens::needs_parens;
pub use table::{Bp, Led, Nud, Operator};
use table::{LedForm, NudForm};
pub use trace::Trace;
pub(crate) use trace::{Action, Recorder, Step};

use crate::{Completed, Diagnostic, Grammar, Kind, KindSet, List, Parser, TextEdit};

impl<G: Grammar> Parser<'_, G> {
    /// Parses an expression whose operators all have a left power of at least `min_bp`.
    ///
    /// If no expression starts here it consumes nothing, reports nothing and gives `None`.
    pub fn expr_bp(&mut self, min_bp: Bp) -> Option<Completed<G::Kind>> {
        if self.depth >= self.watched_depth {
            return self.watched_expr_bp(min_bp);
        }
        self.depth += 1;
        let expr = self.pratt_loop::<false>(min_bp);
        self.depth -= 1;
        expr
    }

    /// Like [`expr_bp`](Self::expr_bp), but reports a missing expression.
    #[inline]
    pub fn expect_expr(&mut self, min_bp: Bp) -> Option<Completed<G::Kind>> {
        let expr = self.expr_bp(min_bp);
        if expr.is_none() {
            self.error_no_expr(false);
        }
        expr
    }

    /// Whether an expression can start at the current token.
    #[inline]
    pub fn at_expr(&self) -> bool {
        self.nud().is_some()
    }

    #[cold]
    fn watched_expr_bp(&mut self, min_bp: Bp) -> Option<Completed<G::Kind>> {
        self.nested(|p| {
            let expr = p.pratt_loop::<true>(min_bp);
            p.trace_return();
            expr
        })?
    }

    /// The loop is compiled twice, so that the usual copy has no trace of tracing.
    #[inline(always)]
    fn pratt_loop<const TRACE: bool>(&mut self, min_bp: Bp) -> Option<Completed<G::Kind>> {
        let nud = self.nud();
        if TRACE {
            self.trace_entry(min_bp, nud);
        }
        let mut lhs = self.apply_nud(nud?, min_bp);
        loop {
            let led = self.led().filter(|_| self.grammar.takes_left(self.operator(), lhs.kind()));
            if TRACE {
                self.trace_led(min_bp, led);
            }
            let Some(led) = led.filter(|led| led.l_bp >= min_bp) else { return Some(lhs) };
            let (marker, start) = (lhs.precede(self), self.pos);
            self.apply_led(led, lhs);
            if self.pos == start {
                // A custom rule declined; asking it again would never end.
                return Some(lhs);
            }
            lhs = marker.complete(self, led.node);
            if !led.may_chain {
                self.reject_chain(led);
            }
        }
    }

    #[inline(always)]
    fn apply_nud(&mut self, nud: Nud<G>, min_bp: Bp) -> Completed<G::Kind> {
        let (marker, first) = (self.start(), self.pos);
        match nud.form {
            NudForm::Atom => self.bump(),
            NudForm::Prefix => {
                self.bump();
                self.operand(nud.r_bp.unwrap_or(0));
            }
            NudForm::Group(close) => self.enclosed_operand(close, 0),
            NudForm::With(rule) => rule(self),
            NudForm::Custom(rule) => return rule(self),
        }
        let expr = marker.complete(self, nud.node);
        if nud.l_bp < min_bp {
            self.error_needs_parens(first, expr);
        }
        expr
    }

    #[inline(always)]
    fn apply_led(&mut self, led: Led<G>, lhs: Completed<G::Kind>) {
        let r_bp = led.r_bp.unwrap_or(0);
        match led.form {
            LedForm::With(rule) => rule(self, lhs),
            LedForm::Postfix => self.bump_operator(led.tokens),
            LedForm::Infix => {
                self.bump_operator(led.tokens);
                self.operand(r_bp);
            }
            LedForm::Chain => self.chain(led),
            LedForm::Ternary(second) => {
                self.bump_operator(led.tokens);
                self.operand(led.inner_bp);
                if self.expect(second) {
                    self.operand(r_bp);
                }
            }
            LedForm::Index(close) => {
                self.bump_operator(led.tokens - 1);
                self.enclosed_operand(close, led.inner_bp);
            }
            LedForm::Call { separator, close } => {
                self.bump_operator(led.tokens - 1);
                let list =
                    List::new("an argument", separator, close).recovery(Self::sync_or_none());
                self.delimited_list(self.current(), &list, |p| {
                    p.expr_bp(led.inner_bp);
                });
            }
        }
    }

    fn chain(&mut self, mut led: Led<G>) {
        loop {
            self.bump_operator(led.tokens);
            self.operand(led.r_bp.unwrap_or(0));
            let Some(next) = self.led().filter(|next| led.chains_with(next)) else { return };
            led = next;
        }
    }

    fn reject_chain(&mut self, led: Led<G>) {
        if self.led().is_some_and(|next| led.chains_with(&next)) {
            let message = format!("{} cannot be chained", self.describe_current());
            self.error(Diagnostic::error("chained-operator", self.error_range(), message));
        }
    }

    #[inline]
    fn operand(&mut self, min_bp: Bp) {
        if self.expr_bp(min_bp).is_none() {
            self.error_no_expr(true);
        }
    }

    fn enclosed_operand(&mut self, close: G::Kind, min_bp: Bp) {
        // With the default `SYNC`, which has every token, nothing is skipped before `close`.
        self.delimited((self.current(), close), G::SYNC, |p| p.expect_expr(min_bp));
    }

    /// The tokens that end a broken argument list: the grammar's `SYNC`, if it has chosen one.
    fn sync_or_none() -> &'static KindSet<G::Kind> {
        if *G::SYNC == KindSet::ALL { &KindSet::EMPTY } else { G::SYNC }
    }

    #[inline]
    fn bump_operator(&mut self, tokens: u8) {
        for _ in 0..tokens {
            self.bump();
        }
    }

    #[inline(always)]
    fn operator(&self) -> Operator<'_, G::Kind> {
        Operator { kind: self.current(), text: self.text, tokens: &self.tokens, index: self.pos }
    }

    #[inline(always)]
    fn nud(&self) -> Option<Nud<G>> {
        self.grammar.nud(self.operator())
    }

    #[inline(always)]
    fn led(&self) -> Option<Led<G>> {
        self.grammar.led(self.operator())
    }

    #[cold]
    fn error_no_expr(&mut self, after_operator: bool) {
        let previous = self.text_at(self.previous_range());
        let nothing_here = self.current_range().is_empty();
        let message = if after_operator || nothing_here && (1..=24).contains(&previous.len()) {
            format!("expected an expression after `{previous}`")
        } else if self.led().is_some() || self.at(G::Kind::ERROR) {
            format!("{} cannot start an expression", self.describe_current())
        } else {
            format!("expected an expression, found {}", self.describe_current())
        };
        self.error(Diagnostic::error("expected-expression", self.error_range(), message));
    }

    #[cold]
    fn error_needs_parens(&mut self, first: usize, expr: Completed<G::Kind>) {
        let operator = Operator { index: first, ..self.operator() }.text();
        let message = format!("this `{operator}` expression needs parentheses here");
        let range = expr.range(self);
        let edits = [TextEdit::insert(range.start(), "("), TextEdit::insert(range.end(), ")")];
        let error = Diagnostic::error("needs-parentheses", range, message);
        self.error(error.with_suggestion("Add parentheses", edits));
    }
}
