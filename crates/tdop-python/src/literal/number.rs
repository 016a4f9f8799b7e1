//! Numbers and the named constants.

use std::fmt;

use num_bigint::BigUint;

use crate::SyntaxKind;

/// The value of a [`LiteralExpr`](crate::ast::LiteralExpr).
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum LiteralValue {
    /// `None`
    None,
    /// `True` or `False`
    Bool(bool),
    /// `...`
    Ellipsis,
    /// `255`, `0xff`
    Int(Int),
    /// `2.5`, `1e3`
    Float(f64),
    /// `2j`; the number is the imaginary part.
    Imaginary(f64),
}

/// A whole number of any size. It is displayed in decimal.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int(BigUint);

impl Int {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl LiteralValue {
    pub(crate) fn read(kind: SyntaxKind, text: &str) -> Option<Self> {
        let float = |text: &str| text.replace('_', "").parse().ok();
        Some(match kind {
            SyntaxKind::NONE_KW => Self::None,
            SyntaxKind::TRUE_KW => Self::Bool(true),
            SyntaxKind::FALSE_KW => Self::Bool(false),
            SyntaxKind::ELLIPSIS => Self::Ellipsis,
            SyntaxKind::FLOAT => Self::Float(float(text)?),
            SyntaxKind::IMAGINARY => Self::Imaginary(float(text.strip_suffix(['j', 'J'])?)?),
            _ => Self::Int(Int(integer(&text.replace('_', ""))?)),
        })
    }
}

fn integer(text: &str) -> Option<BigUint> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => BigUint::parse_bytes(digits, 16),
        [b'0', b'o' | b'O', digits @ ..] => BigUint::parse_bytes(digits, 8),
        [b'0', b'b' | b'B', digits @ ..] => BigUint::parse_bytes(digits, 2),
        digits => decimal(digits),
    }
}

/// Halves a long number, because digit by digit takes quadratic time.
fn decimal(digits: &[u8]) -> Option<BigUint> {
    if digits.len() <= 2000 {
        return BigUint::parse_bytes(digits, 10);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    Some(decimal(high)? * BigUint::from(10_u8).pow(low.len() as u32) + decimal(low)?)
}

impl fmt::LowerHex for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&self.0, f)
    }
}
