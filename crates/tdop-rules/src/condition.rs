//! What must be true of a match, of its holes and of the code around it.

mod judging;
mod reading;

use std::cmp::Ordering;

use regex::Regex;
use tdop::{KindSet, TextRange};

pub(crate) use self::{
    judging::{Judge, text_or_value},
    reading::{KEYS, Reading},
};
use crate::dialect::{Dialect, KindOf};

/// Tests of one piece of code, all of which must hold. Those that capture come before those that
/// may use their captures.
pub(crate) struct Condition<D: Dialect>(Vec<Test<D>>);

struct Test<D: Dialect> {
    check: Check<D>,
    source: Source,
}

/// Where a test is written.
#[derive(Clone)]
pub(crate) struct Source {
    /// Its key, after those of the tables that it is in.
    pub(crate) path: String,
    pub(crate) range: TextRange,
}

enum Check<D: Dialect> {
    Kind(Box<KindSet<KindOf<D>>>),
    Regex(Regex),
    Compare {
        allowed: Vec<Ordering>,
        number: f64,
    },
    /// One of them.
    Matches(Vec<D::Pattern>),
    /// One of them.
    Facts(Vec<D::Fact>),
    Related(Relation, Box<Target<D>>),
    Where {
        hole: String,
        condition: Condition<D>,
    },
    Each(Condition<D>),
    All(Vec<Condition<D>>),
    Any(Vec<Condition<D>>),
    Not(Condition<D>),
}

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Inside,
    DirectlyInside,
    Contains,
    BoundBy,
}

/// What a relation looks for.
struct Target<D: Dialect> {
    condition: Condition<D>,
    /// The search looks at a node for which this holds, but not beyond it.
    stop_at: Option<Condition<D>>,
}

impl<D: Dialect> Condition<D> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// False if it holds nowhere in `text`, which is much quicker to tell than to parse that.
    pub(crate) fn may_hold(&self, text: &str) -> bool {
        self.0.iter().all(|test| match &test.check {
            Check::Matches(patterns) => patterns.iter().any(|it| D::may_match(it, text)),
            Check::Facts(facts) => facts.iter().any(|it| D::may_be_true(it, text)),
            Check::Related(_, target) => target.condition.may_hold(text),
            Check::Where { condition, .. } => condition.may_hold(text),
            Check::All(all) => all.iter().all(|it| it.may_hold(text)),
            Check::Any(any) => any.iter().any(|it| it.may_hold(text)),
            _ => true,
        })
    }
}

/// The value of a number as most languages write one, with its sign.
fn number_in(text: &str) -> Option<f64> {
    let text = text.replace(['_', ' '], "").to_lowercase();
    let digits = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };

    let radix = match digits.get(..2) {
        Some("0x") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ if digits.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
            return text.parse().ok();
        }
        _ => return None,
    };
    Some(sign * u128::from_str_radix(&digits[2..], radix).ok()? as f64)
}
