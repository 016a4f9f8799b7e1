//! The values of strings.

use std::fmt;

use super::{Escape, Quoting};

/// The value of a [`StringExpr`](crate::ast::StringExpr) that has no interpolation.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StringValue {
    /// A `str`.
    Str(Text),
    /// A `bytes`.
    Bytes(Vec<u8>),
}

/// A Python `str`. Unlike a Rust string it may hold lone surrogates, as `"\ud800"` does.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Text {
    lossy: String,
    /// The surrogates, each with the offset of the U+FFFD that stands in for it.
    surrogates: Vec<(usize, u32)>,
}

impl Text {
    /// The text, with U+FFFD for each surrogate.
    pub fn as_str(&self) -> &str {
        &self.lossy
    }

    /// The exact code points.
    pub fn code_points(&self) -> impl Iterator<Item = u32> {
        let mut surrogates = self.surrogates.iter().peekable();
        self.lossy.char_indices().map(move |(offset, c)| {
            surrogates
                .next_if(|(at, _)| *at == offset)
                .map_or(c.into(), |&(_, surrogate)| surrogate)
        })
    }

    /// Adds a code point; anything that is no character is kept as a surrogate is.
    pub(crate) fn push(&mut self, code_point: u32) {
        let c = char::from_u32(code_point).unwrap_or_else(|| {
            self.surrogates.push((self.lossy.len(), code_point));
            char::REPLACEMENT_CHARACTER
        });
        self.lossy.push(c);
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lossy.fmt(f)
    }
}

/// Gives each code point of a string's `body` to `push`. Every line end reads as LF, and a bad
/// escape as it is written.
pub(crate) fn decode(body: &str, quoting: Quoting, mut push: impl FnMut(u32)) {
    let mut rest = body;
    while let Some(c) = rest.chars().next() {
        let (value, len) = match c {
            '\r' => (Some('\n'.into()), if rest.starts_with("\r\n") { 2 } else { 1 }),
            '{' | '}' if quoting.interpolated && rest[1..].starts_with(c) => (Some(c.into()), 2),
            '\\' if !quoting.raw => match Escape::read(rest, quoting.bytes) {
                (Escape::Value(value), len) => (Some(value), len),
                (Escape::Continuation, len) => (None, len),
                _ => (Some(c.into()), 1),
            },
            _ => (Some(c.into()), c.len_utf8()),
        };
        value.into_iter().for_each(&mut push);
        rest = &rest[len..];
    }
}
