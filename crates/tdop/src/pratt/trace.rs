//! A readable record of what the Pratt loop did.

use std::fmt::{self, Write};

use super::{Bp, Led, Nud};
use crate::{Grammar, Parser};

/// Deeper steps are indented no further, so that a trace stays linear in size.
const MAX_INDENT: usize = 40;

/// The steps of the Pratt loop, one to a line and indented by depth: each entry with its minimum
/// power, each nud and led, and why the loop stopped. See [`Parser::traced`].
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Trace {
    text: String,
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl<G: Grammar> Parser<'_, G> {
    /// Runs `rule` and records what the Pratt loop does meanwhile.
    pub fn traced(&mut self, rule: impl FnOnce(&mut Self)) -> Trace {
        let outer = self.trace.replace(Trace::default());
        let watched_depth = std::mem::take(&mut self.watched_depth);
        rule(self);
        self.watched_depth = watched_depth;
        std::mem::replace(&mut self.trace, outer).unwrap_or_default()
    }

    pub(super) fn trace_entry(&mut self, min_bp: Bp, nud: Option<Nud<G>>) {
        self.trace_line(0, |_| format!("expr_bp({min_bp})"));
        self.trace_line(1, |token| match nud.map(|nud| nud.r_bp) {
            Some(Some(r_bp)) => format!("nud {token} (_, {r_bp})"),
            Some(None) => format!("nud {token}"),
            None => format!("stop: {token} has no nud"),
        });
    }

    pub(super) fn trace_led(&mut self, min_bp: Bp, led: Option<Led<G>>) {
        self.trace_line(1, |token| match led.map(|led| (led.l_bp, led.r_bp)) {
            Some((l_bp, _)) if l_bp < min_bp => format!("stop: {token} has l_bp {l_bp} < {min_bp}"),
            Some((l_bp, Some(r_bp))) => format!("led {token} ({l_bp}, {r_bp})"),
            Some((l_bp, None)) => format!("led {token} ({l_bp}, _)"),
            None => format!("stop: {token} has no led"),
        });
    }

    fn trace_line(&mut self, step: usize, line: impl FnOnce(String) -> String) {
        let Some(mut trace) = self.trace.take() else { return };
        let indent = 2 * (2 * (self.depth - 1) + step).min(MAX_INDENT);
        let _ = writeln!(trace.text, "{:indent$}{}", "", line(self.describe_current()));
        self.trace = Some(trace);
    }
}
