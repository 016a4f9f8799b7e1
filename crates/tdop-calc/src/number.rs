//! Exact arithmetic that refuses what would take too long.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::SyntaxKind::{self, *};

/// The most bits in a numerator or a denominator: about 20,000 digits.
const MAX_BITS: u64 = 1 << 16;

/// An exact fraction. It prints as `3` or `-3/5`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Number(BigRational);

/// The code and the message of a diagnostic.
pub(crate) type Fault = (&'static str, &'static str);

const TOO_LARGE: Fault = ("too-large", "the result is too large to compute");
const BY_ZERO: Fault = ("division-by-zero", "division by zero");

impl Number {
    fn new(value: impl Into<BigRational>) -> Result<Self, Fault> {
        Some(Number(value.into())).filter(|number| number.bits() <= MAX_BITS).ok_or(TOO_LARGE)
    }

    /// Reads digits with at most one point.
    pub(crate) fn parse(text: &str) -> Result<Self, Fault> {
        let digits =
            Some(text.replace('.', "")).filter(|digits| digits.len() as u64 <= MAX_BITS / 3);
        let whole: BigInt = digits.and_then(|digits| digits.parse().ok()).ok_or(TOO_LARGE)?;
        let decimals = text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        Self::new(BigRational::new(whole, BigInt::from(10).pow(decimals as u32)))
    }

    pub(crate) fn bits(&self) -> u64 {
        self.0.numer().bits().max(self.0.denom().bits())
    }

    pub(crate) fn is_true(&self) -> bool {
        !self.0.is_zero()
    }

    pub(crate) fn negated(self) -> Self {
        Number(-self.0)
    }

    pub(crate) fn binary(self, op: SyntaxKind, other: Self) -> Result<Self, Fault> {
        let (a, b) = (self.0, other.0);
        let truth = |holds: bool| BigInt::from(u8::from(holds)).into();
        Self::new(match op {
            SLASH | SLASH_SLASH | PERCENT if b.is_zero() => return Err(BY_ZERO),
            PLUS => a + b,
            MINUS => a - b,
            STAR => a * b,
            SLASH => a / b,
            SLASH_SLASH => (a / b).floor(),
            PERCENT => &a - (&a / &b).floor() * &b,
            CARET => return Number(a).power(&b),
            EQ_EQ => truth(a == b),
            BANG_EQ => truth(a != b),
            // By the sign of the difference: comparing two fractions recurses once for each term
            // of their continued fractions.
            LT => truth((a - b).is_negative()),
            GT => truth((a - b).is_positive()),
            LT_EQ => truth(!(a - b).is_positive()),
            _ => truth(!(a - b).is_negative()),
        })
    }

    fn power(self, exponent: &BigRational) -> Result<Self, Fault> {
        if !exponent.is_integer() {
            return Err((
                "inexact",
                "an exponent must be a whole number, or the result is not exact",
            ));
        }
        if self.0.is_zero() && exponent.is_negative() {
            return Err(BY_ZERO);
        }
        // The powers of 0, 1 and -1 repeat, so any exponent will do for them.
        let exponent = match self.bits() {
            0 | 1 if !exponent.is_zero() => 2 - i32::from(exponent.numer().bit(0)),
            _ => exponent.to_integer().to_i32().ok_or(TOO_LARGE)?,
        };
        let fits = (self.bits().saturating_sub(1)) * u64::from(exponent.unsigned_abs()) <= MAX_BITS;
        if fits { Self::new(self.0.pow(exponent)) } else { Err(TOO_LARGE) }
    }

    pub(crate) fn factorial(self) -> Result<Self, Fault> {
        if !self.0.is_integer() || self.0.is_negative() {
            return Err(("invalid-operand", "only a whole number from 0 up has a factorial"));
        }
        let mut factors = 1..=self.0.to_integer().to_u32().ok_or(TOO_LARGE)?;
        let product = factors.try_fold(BigInt::one(), |product, factor| {
            (product.bits() <= MAX_BITS).then(|| product * factor)
        });
        Self::new(product.ok_or(TOO_LARGE)?)
    }

    /// The result of a built-in function, or `None` if none has this name.
    pub(crate) fn call(name: &str, arguments: &[Self]) -> Option<Result<Self, Fault>> {
        let by_difference =
            |a: &&Self, b: &&Self| (&a.0 - &b.0).numer().sign().cmp(&num_bigint::Sign::NoSign);
        let needs_one = ("wrong-arguments", "this function needs at least one argument");
        Some(match (name, arguments) {
            ("abs", [x]) => Self::new(x.0.abs()),
            ("floor", [x]) => Self::new(x.0.floor()),
            ("ceil", [x]) => Self::new(x.0.ceil()),
            ("abs" | "floor" | "ceil", _) => {
                Err(("wrong-arguments", "this function takes one argument"))
            }
            ("min", _) => arguments.iter().min_by(by_difference).cloned().ok_or(needs_one),
            ("max", _) => arguments.iter().max_by(by_difference).cloned().ok_or(needs_one),
            _ => return None,
        })
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
