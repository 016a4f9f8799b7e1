//! String and bytes literals.

use tdop::Diagnostic;

use super::{Lexer, span};
use crate::{
    SyntaxKind::*,
    literal::{Escape, Quoting},
};

impl Lexer<'_> {
    pub(super) fn is_string_prefix(&self, start: usize, end: usize) -> bool {
        let letter = |offset| self.byte(offset).to_ascii_lowercase();
        match end - start {
            1 => matches!(letter(start), b'r' | b'b' | b'f' | b't' | b'u'),
            2 => matches!(
                (letter(start), letter(start + 1)),
                (b'r', b'b' | b'f' | b't') | (b'b' | b'f' | b't', b'r')
            ),
            _ => false,
        }
    }

    /// A string without a prefix. Most end on their line and have no escape.
    #[inline(always)]
    pub(super) fn plain_string(&mut self, start: usize, quote: u8) {
        match self.string_stop(start + 1, quote) {
            end if end > start + 1 && self.byte(end) == quote => self.push(STRING, end + 1),
            _ => self.string(start, start),
        }
    }

    /// A string whose prefix is at `start` and whose first quote is at `quote`.
    pub(super) fn string(&mut self, start: usize, quote: usize) {
        let quoting = Quoting::read(&self.bytes[start..]);
        let body = quote + quoting.quote_len();
        if quoting.interpolated {
            return self.start_fstring(start, body, quoting);
        }
        let (end, has_escapes) = match self.find_closing_quote(body, quoting) {
            Some(found) => found,
            None if self.close_fstring_early(start, quote) => return,
            None => {
                let end = self.unterminated_end(body, quoting);
                self.unterminated(start, end, quoting);
                (end, false)
            }
        };
        if has_escapes && !quoting.raw {
            self.check_escapes(body, end, quoting.bytes);
        }
        if quoting.bytes && !self.bytes[body..end].is_ascii() {
            self.non_ascii_bytes(body, end);
        }
        self.push(if quoting.bytes { BYTES } else { STRING }, end);
    }

    /// The end of the string whose body starts at `body`, and whether it has a backslash.
    #[inline]
    pub(super) fn find_closing_quote(
        &mut self,
        body: usize,
        quoting: Quoting,
    ) -> Option<(usize, bool)> {
        if !quoting.triple {
            return self.scan_line_string(body, quoting.quote).ok();
        }
        let known = usize::from(quoting.quote == b'"');
        let (mut at, mut has_escapes) = (body, false);
        while body < self.no_triple_quote_from[known]
            && let Some(found) =
                self.bytes.get(at..).and_then(|rest| memchr::memchr2(quoting.quote, b'\\', rest))
        {
            at += found;
            if self.bytes[at..].starts_with(&[quoting.quote; 3]) {
                return Some((at + 3, has_escapes));
            }
            let is_escape = self.bytes[at] == b'\\';
            has_escapes |= is_escape;
            at += 1 + usize::from(is_escape);
        }
        self.no_triple_quote_from[known] = self.no_triple_quote_from[known].min(body);
        self.searched_to = self.bytes.len();
        self.tokens.note_lookahead(span(self.line.start, self.bytes.len()));
        None
    }

    /// As `find_closing_quote`; the error is the end of the line.
    #[inline]
    fn scan_line_string(&self, body: usize, quote: u8) -> Result<(usize, bool), usize> {
        let (mut at, mut has_escapes) = (body, false);
        loop {
            at = self.string_stop(at, quote);
            match self.byte(at) {
                b'\\' => at = self.after_line_end(at + 1).unwrap_or(at + 2).min(self.bytes.len()),
                byte if byte == quote => return Ok((at + 1, has_escapes)),
                _ => return Err(at),
            }
            has_escapes = true;
        }
    }

    /// The next quote, backslash or line end. Such strings are short, so eight bytes at a time is
    /// quicker than setting up a vector search.
    #[inline(always)]
    fn string_stop(&self, mut at: usize, quote: u8) -> usize {
        const ONES: u64 = u64::MAX / 255;
        // The lowest bit of the result is in the first byte that is `byte`.
        let find = |word: u64, byte: u8| {
            let others = word ^ (ONES * u64::from(byte));
            others.wrapping_sub(ONES) & !others & (ONES * 0x80)
        };
        while at < self.bytes.len() {
            let word = self.word(at);
            let stops =
                find(word, quote) | find(word, b'\\') | find(word, b'\n') | find(word, b'\r');
            if stops != 0 {
                return at + stops.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
        self.bytes.len()
    }

    /// A string that is never closed ends with its line, so that it does not swallow the file.
    fn unterminated_end(&self, body: usize, quoting: Quoting) -> usize {
        match self.scan_line_string(body, quoting.quote) {
            Err(end) if !quoting.triple => end,
            _ => self.line_end(body),
        }
    }

    #[cold]
    pub(super) fn unterminated(&mut self, start: usize, end: usize, quoting: Quoting) {
        let quotes = char::from(quoting.quote).to_string().repeat(quoting.quote_len());
        let place = if quoting.triple { "" } else { " on its line" };
        let message = format!("this string has no closing `{quotes}`{place}");
        self.error(Diagnostic::error("unterminated-string", span(start, end), message));
    }

    fn check_escapes(&mut self, mut at: usize, end: usize, in_bytes: bool) {
        while at < end
            && let Some(found) = memchr::memchr(b'\\', &self.bytes[at..end])
        {
            at = self.check_escape(at + found, in_bytes);
        }
    }

    /// Checks the escape whose backslash is at `start`, and gives its end.
    pub(super) fn check_escape(&mut self, start: usize, in_bytes: bool) -> usize {
        let (escape, len) = Escape::read(&self.text[start..], in_bytes);
        if let Escape::Invalid(message) = escape {
            self.error(Diagnostic::error("invalid-escape", span(start, start + len), message));
        }
        start + len
    }

    #[cold]
    fn non_ascii_bytes(&mut self, body: usize, end: usize) {
        if let Some((at, c)) = self.text[body..end].char_indices().find(|(_, c)| !c.is_ascii()) {
            let range = span(body + at, body + at + c.len_utf8());
            let message = "a bytes literal can hold only ASCII characters";
            self.error(Diagnostic::error("non-ascii-bytes", range, message));
        }
    }
}
