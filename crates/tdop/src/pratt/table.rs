//! The entries of an operator table.

use crate::{Completed, Grammar, Kind, Parser, tokens::Token};

/// A binding power. An operator continues an expression if its left power is at least the
/// current minimum; its right power is the minimum for its right operand.
pub type Bp = u8;

/// The token that a [`Grammar`] is asked about.
#[derive(Debug, Clone, Copy)]
pub struct Operator<'a, K> {
    pub(crate) kind: K,
    pub(crate) text: &'a str,
    pub(crate) tokens: &'a [Token<K>],
    pub(crate) index: usize,
}

impl<'a, K: Kind> Operator<'a, K> {
    /// Its kind.
    #[inline]
    pub fn kind(&self) -> K {
        self.kind
    }

    /// Its text, for operators that a program declares.
    pub fn text(&self) -> &'a str {
        &self.text
            [self.tokens[self.index].start as usize..self.tokens[self.index + 1].start as usize]
    }

    /// The kind of the token after it, for operators of two tokens.
    pub fn next_kind(&self) -> K {
        let mut rest = self.tokens[self.index + 1..].iter().map(|token| token.kind);
        rest.find(|kind| !kind.is_trivia()).unwrap_or(K::EOF)
    }
}

type KindOf<G> = <G as Grammar>::Kind;

/// A null denotation: how an expression starts.
pub struct Nud<G: Grammar> {
    pub(super) node: G::Kind,
    pub(super) l_bp: Bp,
    pub(super) r_bp: Option<Bp>,
    pub(super) form: NudForm<G>,
}

pub(super) enum NudForm<G: Grammar> {
    Atom,
    Prefix,
    Group(G::Kind),
    With(fn(&mut Parser<'_, G>)),
    Custom(fn(&mut Parser<'_, G>) -> Completed<G::Kind>),
}

impl<G: Grammar> Nud<G> {
    const fn new(node: G::Kind, r_bp: Option<Bp>, form: NudForm<G>) -> Self {
        Nud { node, l_bp: Bp::MAX, r_bp, form }
    }

    /// The token is a whole expression: `1`, `x`.
    pub const fn atom(node: G::Kind) -> Self {
        Self::new(node, None, NudForm::Atom)
    }

    /// The token is followed by an operand: `-x`.
    pub const fn prefix(node: G::Kind, r_bp: Bp) -> Self {
        Self::new(node, Some(r_bp), NudForm::Prefix)
    }

    /// The token is followed by any expression and `close`: `(x)`.
    pub const fn group(node: G::Kind, close: G::Kind) -> Self {
        Self::new(node, None, NudForm::Group(close))
    }

    /// `rule` parses a whole node, from the current token on, that does not end in an operand.
    /// For a form that does, use [`prefix`](Self::prefix) and [`with`](Self::with).
    pub const fn custom(rule: fn(&mut Parser<'_, G>) -> Completed<G::Kind>) -> Self {
        Self::new(<KindOf<G>>::ERROR, None, NudForm::Custom(rule))
    }

    /// Keeps the entry's node kind and powers, but lets `rule` parse the node's contents, from
    /// the current token on.
    #[must_use]
    pub const fn with(mut self, rule: fn(&mut Parser<'_, G>)) -> Self {
        self.form = NudForm::With(rule);
        self
    }

    /// Makes the form an error, unless it is in parentheses, where the minimum power is above
    /// `l_bp`. Python's `a + not b` is one.
    #[must_use]
    pub const fn up_to(mut self, l_bp: Bp) -> Self {
        self.l_bp = l_bp;
        self
    }
}

/// A left denotation: how an expression goes on after an operand.
pub struct Led<G: Grammar> {
    pub(super) node: G::Kind,
    pub(super) l_bp: Bp,
    pub(super) r_bp: Option<Bp>,
    /// The minimum power of an operand that is neither the first nor the last.
    pub(super) inner_bp: Bp,
    pub(super) tokens: u8,
    pub(super) may_chain: bool,
    pub(super) form: LedForm<G>,
}

pub(super) enum LedForm<G: Grammar> {
    Infix,
    Chain,
    Postfix,
    Index(G::Kind),
    Call { separator: G::Kind, close: G::Kind },
    Ternary(G::Kind),
    With(fn(&mut Parser<'_, G>, Completed<G::Kind>)),
}

impl<G: Grammar> Led<G> {
    const fn new(node: G::Kind, l_bp: Bp, r_bp: Option<Bp>, form: LedForm<G>) -> Self {
        Led { node, l_bp, r_bp, inner_bp: 0, tokens: 1, may_chain: true, form }
    }

    /// `a + b`. It groups to the left if `l_bp < r_bp`, and otherwise to the right.
    pub const fn infix(node: G::Kind, (l_bp, r_bp): (Bp, Bp)) -> Self {
        Self::new(node, l_bp, Some(r_bp), LedForm::Infix)
    }

    /// `a == b`, where `a == b == c` is an error. The powers are `(l_bp, l_bp + 1)`.
    pub const fn non_associative(node: G::Kind, l_bp: Bp) -> Self {
        Self::infix(node, (l_bp, l_bp.saturating_add(1))).no_chaining()
    }

    /// `a < b < c` as one flat node. The powers are `(l_bp, l_bp + 1)`.
    pub const fn chain(node: G::Kind, l_bp: Bp) -> Self {
        let mut led = Self::new(node, l_bp, Some(l_bp.saturating_add(1)), LedForm::Chain);
        led.inner_bp = l_bp.saturating_add(1);
        led
    }

    /// `a!`.
    pub const fn postfix(node: G::Kind, l_bp: Bp) -> Self {
        Self::new(node, l_bp, None, LedForm::Postfix)
    }

    /// `a[b]`.
    pub const fn index(node: G::Kind, l_bp: Bp, close: G::Kind) -> Self {
        Self::new(node, l_bp, None, LedForm::Index(close))
    }

    /// `a(b, c)`.
    pub const fn call(node: G::Kind, l_bp: Bp, separator: G::Kind, close: G::Kind) -> Self {
        Self::new(node, l_bp, None, LedForm::Call { separator, close })
    }

    /// `a ? b : c`, where `second` is the `:`.
    pub const fn ternary(node: G::Kind, (l_bp, r_bp): (Bp, Bp), second: G::Kind) -> Self {
        Self::new(node, l_bp, Some(r_bp), LedForm::Ternary(second))
    }

    /// Sets the minimum power of the middle operand, which is 0 otherwise. `a BETWEEN b AND c`
    /// needs one above that of `AND`.
    #[must_use]
    pub const fn inner_bp(mut self, min_bp: Bp) -> Self {
        self.inner_bp = min_bp;
        self
    }

    /// Makes it an error if this operator is directly followed by another of the same left power
    /// that does not chain either. For a form that ends in an operand, `r_bp` must exceed `l_bp`.
    #[must_use]
    pub const fn no_chaining(mut self) -> Self {
        self.may_chain = false;
        self
    }

    /// Makes the operator `count` tokens long, as `not in` is 2.
    #[must_use]
    pub const fn tokens(mut self, count: u8) -> Self {
        self.tokens = if count == 0 { 1 } else { count };
        self
    }

    /// Keeps the entry's node kind, powers and
    /// [`no_chaining`](Self::no_chaining), but lets `rule` parse all that follows the left
    /// operand, from the operator on. It is given that operand.
    #[must_use]
    pub const fn with(mut self, rule: fn(&mut Parser<'_, G>, Completed<G::Kind>)) -> Self {
        self.form = LedForm::With(rule);
        self
    }

    /// Whether `next`, right after this operator's right operand, is another link of its chain.
    pub(super) fn chains_with(&self, next: &Self) -> bool {
        let are_flat = matches!((&self.form, &next.form), (LedForm::Chain, LedForm::Chain));
        self.l_bp == next.l_bp && (are_flat || !self.may_chain && !next.may_chain)
    }
}

// Derives would ask that the grammar itself be `Copy`.
macro_rules! copy {
    ($($name:ident),*) => {$(
        impl<G: Grammar> Copy for $name<G> {}
        impl<G: Grammar> Clone for $name<G> {
            fn clone(&self) -> Self {
                *self
            }
        }
    )*};
}
copy!(Nud, NudForm, Led, LedForm);
