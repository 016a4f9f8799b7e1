//! Characters that are not Python's, most of them pasted from a document.

use tdop::{Diagnostic, TextEdit, TextRange};

use super::{Lexer, span};
use crate::SyntaxKind::*;

impl Lexer<'_> {
    /// A token that starts with no usual character.
    #[cold]
    pub(super) fn unusual(&mut self, start: usize) {
        let Some(c) = self.text[start..].chars().next() else { return };
        let end = start + c.len_utf8();
        let range = span(start, end);
        let invalid = |message: String| Diagnostic::error("invalid-character", range, message);
        let (kind, error) = match c {
            _ if unicode_ident::is_xid_start(c) => return self.unicode_name(NAME, end),
            '“' | '”' | '„' | '‘' | '’' => return self.curly_string(range, c),
            '\0' => (ERROR, nul_error(start)),
            '\\' => (ERROR, self.stray_backslash(start)),
            '`' => (
                ERROR,
                Diagnostic::error("python-2", range, "backticks are Python 2; write `repr(...)`"),
            ),
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => {
                let error = invalid(format!("invisible character {}", code_point(c)));
                (ERROR, error.with_fix("Remove it", [TextEdit::delete(range)]))
            }
            _ if c.is_whitespace() && !c.is_control() => {
                let len =
                    self.text[start..].find(|other| other != c).unwrap_or(self.text.len() - start);
                let (run, name) = (
                    span(start, start + len),
                    if c == '\u{a0}' { "a no-break space" } else { "an unusual space" },
                );
                let message = format!("{name} ({}) is not a space to Python", code_point(c));
                let spaces = TextEdit::replace(run, " ".repeat(len / c.len_utf8()));
                self.error(
                    Diagnostic::error("invalid-character", run, message)
                        .with_fix("Replace with plain spaces", [spaces]),
                );
                return self.push(ERROR, start + len);
            }
            _ if c.is_control() => (ERROR, invalid(format!("control character {}", code_point(c)))),
            _ => {
                let error = invalid(format!("`{c}` ({}) is not valid here", code_point(c)));
                match ascii_twin(c) {
                    Some(twin) => (
                        ERROR,
                        error.with_fix(
                            format!("Replace with `{twin}`"),
                            [TextEdit::replace(range, twin)],
                        ),
                    ),
                    None => (ERROR, error),
                }
            }
        };
        self.error(error);
        self.push(kind, end);
    }

    /// `&&` or `||`.
    #[cold]
    pub(super) fn c_operator(&mut self, start: usize, byte: u8) {
        let (range, word) = (span(start, start + 2), if byte == b'&' { "and" } else { "or" });
        let space = |offset| if self.byte(offset) == b' ' { "" } else { " " };
        let edit = TextEdit::replace(
            range,
            format!("{}{word}{}", space(start.wrapping_sub(1)), space(start + 2)),
        );
        let message = format!("Python spells `{}` as `{word}`", &self.text[range]);
        self.error(
            Diagnostic::error("unexpected-token", range, message)
                .with_fix(format!("Replace with `{word}`"), [edit]),
        );
        self.push(ERROR, start + 2);
    }

    /// Reads `“text”` as the string that it was meant to be.
    fn curly_string(&mut self, open: TextRange, first: char) {
        let (quotes, plain) = if matches!(first, '‘' | '’') {
            (['‘', '’'], "'")
        } else {
            (['“', '”'], "\"")
        };
        let body = usize::from(open.end());
        let mut error = Diagnostic::error(
            "invalid-character",
            open,
            format!("`{first}` is a curly quote; Python needs `{plain}`"),
        );
        let stop = self.text[body..]
            .char_indices()
            .find(|(_, c)| quotes.contains(c) || matches!(c, '\n' | '\r' | '„'));
        let Some((len, close)) = stop.filter(|(_, c)| quotes.contains(c)) else {
            self.error(error);
            return self.push(ERROR, body);
        };
        let close = span(body + len, body + len + close.len_utf8());

        // In `‘don’t’` and `“““`, that quote is not the closing one.
        let goes_on = |c: char| c.is_alphanumeric() || quotes.contains(&c);
        let is_closer = !self.text[close.end().into()..].starts_with(goes_on);
        if is_closer && !self.text[body..body + len].contains(plain) {
            error = error.with_fix(
                "Use straight quotes",
                [open, close].map(|it| TextEdit::replace(it, plain)),
            );
        }
        self.error(error);
        self.push(STRING, close.end().into());
    }

    fn stray_backslash(&self, start: usize) -> Diagnostic {
        let error = |message| Diagnostic::error("stray-backslash", span(start, start + 1), message);
        let blanks =
            self.bytes[start + 1..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        match self.byte(start + 1 + blanks) {
            b'\n' | b'\r' | 0 if blanks == 0 => error("the file ends after this backslash"),
            b'\n' | b'\r' => error("a backslash continues a line only as its very last character")
                .with_fix(
                    "Remove the blanks after it",
                    [TextEdit::delete(span(start + 1, start + 1 + blanks))],
                ),
            _ => error("outside a string, a backslash can only end a line"),
        }
    }

    /// A NUL is an error even in a string or a comment.
    pub(super) fn report_hidden_nuls(&mut self) {
        if memchr::memchr(0, self.bytes).is_none() {
            return;
        }
        for (kind, range) in (0..self.tokens.len()).filter_map(|index| self.tokens.get(index)) {
            if kind != ERROR
                && let Some(at) = self.text[range].find('\0')
            {
                self.errors.push(nul_error(usize::from(range.start()) + at));
            }
        }
    }
}

fn nul_error(at: usize) -> Diagnostic {
    Diagnostic::error("nul-byte", span(at, at + 1), "Python source cannot hold a NUL character")
}

fn code_point(c: char) -> String {
    format!("U+{:04X}", c as u32)
}

/// The ASCII character that `c` is a typographic or full-width form of.
fn ascii_twin(c: char) -> Option<char> {
    match c {
        '\u{2010}'..='\u{2014}' | '−' => Some('-'),
        '×' => Some('*'),
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0),
        _ => None,
    }
}
