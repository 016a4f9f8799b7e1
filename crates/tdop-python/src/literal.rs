//! The values of number and string literals.

mod escape;
mod number;
mod text;

pub(crate) use escape::Escape;
pub use number::{Int, LiteralValue};
pub(crate) use text::decode;
pub use text::{StringValue, Text};

/// What a string's prefix and opening quotes say.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Quoting {
    pub(crate) quote: u8,
    pub(crate) triple: bool,
    pub(crate) raw: bool,
    pub(crate) bytes: bool,
    /// An f-string or a t-string.
    pub(crate) interpolated: bool,
    pub(crate) template: bool,
    pub(crate) prefix_len: u8,
}

impl Quoting {
    /// Reads the start of a string token.
    #[inline]
    pub(crate) fn read(token: &[u8]) -> Self {
        let mut quoting = Quoting::default();
        for &byte in token.iter().take(3) {
            match byte.to_ascii_lowercase() {
                b'r' => quoting.raw = true,
                b'b' => quoting.bytes = true,
                b'f' => quoting.interpolated = true,
                b't' => (quoting.interpolated, quoting.template) = (true, true),
                b'u' => {}
                _ => {
                    quoting.quote = byte;
                    quoting.triple = token[quoting.prefix_len.into()..].starts_with(&[byte; 3]);
                    break;
                }
            }
            quoting.prefix_len += 1;
        }
        quoting
    }

    pub(crate) fn quote_len(self) -> usize {
        if self.triple { 3 } else { 1 }
    }

    /// The offset and text of what stands between the quotes of `token`, which may be unclosed.
    pub(crate) fn body(self, token: &str) -> (usize, &str) {
        // A broken string may have curly quotes, or no opening ones.
        if !matches!(self.quote, b'"' | b'\'') {
            let start = token.ceil_char_boundary(1);
            return (start, &token[start..token.floor_char_boundary(token.len() - 1).max(start)]);
        }
        let start = usize::from(self.prefix_len) + self.quote_len();
        let (quotes, rest) = (&token[self.prefix_len.into()..start], &token[start..]);
        (start, rest.strip_suffix(quotes).unwrap_or(rest))
    }
}
