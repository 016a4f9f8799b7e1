//! Numbers.

use tdop::{Diagnostic, TextEdit};

use super::{Lexer, span};
use crate::SyntaxKind::{self, *};

impl Lexer<'_> {
    #[inline(always)]
    pub(super) fn number(&mut self, start: usize) {
        // Most are one digit before a comma, a bracket or a blank.
        if self.byte(start) != b'.'
            && matches!(self.byte(start + 1), b',' | b')' | b']' | b' ' | b'\n')
        {
            return self.push(INT, start + 1);
        }
        self.any_number(start);
    }

    fn any_number(&mut self, start: usize) {
        let radix = match (self.byte(start), self.byte(start + 1) | 0x20) {
            (b'0', b'x') => 16,
            (b'0', b'o') => 8,
            (b'0', b'b') => 2,
            _ => 10,
        };
        let (kind, end) =
            if radix == 10 { self.decimal(start) } else { (INT, self.digits(start + 2, radix)) };
        let (next_kind, word_end) = self.ascii_word(end);
        // `1if x else 2` is allowed, though deprecated.
        let keyword_follows =
            matches!(next_kind, AND_KW | ELSE_KW | FOR_KW | IF_KW | IN_KW | IS_KW | NOT_KW | OR_KW);
        if word_end > end && !keyword_follows || radix != 10 && end == start + 2 {
            self.invalid_number(start, end, word_end, radix);
            return self.push(kind, word_end);
        }
        if self.byte(start) == b'0' && radix == 10 && kind == INT && end > start + 1 {
            self.check_leading_zero(start, end);
        }
        self.push(kind, end);
    }

    fn decimal(&self, start: usize) -> (SyntaxKind, usize) {
        let is_digit = |offset| self.byte(offset).is_ascii_digit();
        let (mut kind, mut end) = (INT, self.digits(start, 10));
        if self.byte(end) == b'.' {
            (kind, end) =
                (FLOAT, if is_digit(end + 1) { self.digits(end + 1, 10) } else { end + 1 });
        }
        if matches!(self.byte(end), b'e' | b'E') {
            let exponent = end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-'));
            if is_digit(exponent) {
                (kind, end) = (FLOAT, self.digits(exponent, 10));
            }
        }
        if matches!(self.byte(end), b'j' | b'J') { (IMAGINARY, end + 1) } else { (kind, end) }
    }

    /// The end of a run of digits, each of which may have one underscore before it.
    fn digits(&self, mut end: usize, radix: u32) -> usize {
        loop {
            let digit = end + usize::from(self.byte(end) == b'_');
            if !char::from(self.byte(digit)).is_digit(radix) {
                return end;
            }
            end = digit + 1;
        }
    }

    #[cold]
    fn invalid_number(&mut self, start: usize, end: usize, word_end: usize, radix: u32) {
        let base = match radix {
            2 => "binary",
            8 => "octal",
            16 => "hexadecimal",
            _ => "decimal",
        };
        let range = span(start, word_end);
        let invalid = |message: String| Diagnostic::error("invalid-number", range, message);
        self.error(match &self.text[end..word_end] {
            "l" | "L" => {
                Diagnostic::error("python-2", range, "the suffix `L` is Python 2; leave it out")
                    .with_fix("Remove the suffix", [TextEdit::delete(span(end, word_end))])
            }
            "" => invalid(format!("this {base} number has no digits")),
            rest if rest.starts_with('_') => {
                invalid("an underscore in a number must stand between digits".to_owned())
            }
            rest => invalid(
                format!("`{}` is not a digit of a {base} number", &rest[..1])
                    .replace("a o", "an o"),
            ),
        });
    }

    #[cold]
    fn check_leading_zero(&mut self, start: usize, end: usize) {
        if self.bytes[start..end].iter().any(|byte| (b'1'..=b'9').contains(byte)) {
            let message = "a decimal integer cannot start with `0`; an octal one starts with `0o`";
            self.error(Diagnostic::error("invalid-number", span(start, end), message));
        }
    }
}
