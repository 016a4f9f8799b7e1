//! F-strings and t-strings.
//!
//! Their nesting is kept on the stack of open brackets. The text between fields is read here; a
//! field's expression is read by the main loop, which comes back at its `:` or `}`.

use tdop::{Diagnostic, TextEdit};

use super::{Lexer, Opener, span};
use crate::{SyntaxKind::*, literal::Quoting};

/// CPython's limits on f-strings within f-strings, and on fields within format specs.
const MAX_NESTED_STRINGS: usize = 149;
const MAX_NESTED_SPECS: usize = 2;

/// How the text of an open f-string is read.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct TextMode {
    quoting: Quoting,
    /// Whether a line end ends it. So it does in triple quotes that are never closed.
    one_line: bool,
}

impl Lexer<'_> {
    pub(super) fn start_fstring(&mut self, start: usize, body: usize, quoting: Quoting) {
        let mut mode = TextMode { quoting, one_line: true };
        if quoting.triple
            && let Some((end, _)) = self.find_closing_quote(body, quoting)
        {
            self.searched_to = self.searched_to.max(end);
            mode.one_line = false;
        }
        if self.opens.len() >= MAX_NESTED_STRINGS && !self.line.failed {
            let strings = self.opens.iter().filter(|open| matches!(open.opener, Opener::Quote(_)));
            if strings.count() >= MAX_NESTED_STRINGS {
                let message =
                    format!("Python allows at most {MAX_NESTED_STRINGS} nested f-strings");
                self.error(Diagnostic::error("too-deep", span(start, body), message));
            }
        }
        self.push_open(Opener::Quote(mode));
        self.push(if quoting.template { T_STRING_START } else { F_STRING_START }, body);
        self.fstring_text();
    }

    /// Whether the innermost open bracket is the `{` of a field.
    #[inline]
    pub(super) fn in_field(&self) -> bool {
        self.opens.last().is_some_and(|open| matches!(open.opener, Opener::Field(_)))
    }

    /// The `:` at `start` begins a format spec.
    pub(super) fn format_spec(&mut self, start: usize) {
        if let Some(open) = self.opens.last_mut()
            && let Opener::Field(mode) = open.opener
        {
            open.opener = Opener::Spec(mode);
        }
        self.push(COLON, start + 1);
        self.fstring_text();
    }

    /// Reads up to the next field's expression, or to the end of the f-string.
    pub(super) fn fstring_text(&mut self) {
        let mut at = self.pos();
        while let Some(open) = self.opens.last() {
            let (mode, in_spec) = match open.opener {
                Opener::Quote(mode) => (mode, false),
                Opener::Spec(mode) => (mode, true),
                _ => return,
            };
            let quote = mode.quoting.quote;
            let special =
                |&byte: &u8| byte == quote || matches!(byte, b'{' | b'}' | b'\\' | b'\n' | b'\r');
            at += self.bytes[at..].iter().position(special).unwrap_or(self.bytes.len() - at);
            match self.byte(at) {
                brace @ (b'{' | b'}') if !in_spec && self.byte(at + 1) == brace => at += 2,
                // So CPython reads a format spec, but only after a field in it.
                b'{' if self.byte(at + 1) == b'{' && self.previous_kind() == R_BRACE => at += 2,
                b'{' => return self.open_field(at, mode),
                b'}' if in_spec => {
                    self.push_text(at);
                    at += 1;
                    self.push(R_BRACE, at);
                    self.opens.pop();
                }
                b'}' => {
                    let message = "a single `}` in an f-string must be doubled";
                    let double = TextEdit::replace(span(at, at + 1), "}}");
                    let error = Diagnostic::error("invalid-f-string", span(at, at + 1), message);
                    self.error(error.with_suggestion("Double the brace", [double]));
                    at += 1;
                }
                b'\\' => at = self.fstring_escape(at, mode.quoting.raw),
                b'\n' | b'\r' if !mode.one_line => at += 1,
                byte if byte == quote && !self.closes(at, mode) => at += 1,
                byte if byte == quote => {
                    self.push_text(at);
                    return self.end_fstring(at + mode.quoting.quote_len());
                }
                _ => {
                    self.push_text(at);
                    return self.end_fstring(at);
                }
            }
        }
    }

    /// A string that starts at `start` is never closed. If its quote closes the f-string around
    /// it, what is really missing is the `}` of a field.
    #[cold]
    pub(super) fn close_fstring_early(&mut self, start: usize, quote: usize) -> bool {
        let mode = self.reachable_opens().find_map(|open| match open.opener {
            Opener::Field(mode) => Some(mode),
            _ => None,
        });
        let Some(mode) = mode.filter(|&mode| self.closes(quote, mode)) else { return false };
        if quote > start {
            self.push(NAME, quote);
        }
        self.end_fstring(quote + mode.quoting.quote_len());
        true
    }

    fn closes(&self, at: usize, mode: TextMode) -> bool {
        self.bytes[at..].starts_with(&[mode.quoting.quote; 3][..mode.quoting.quote_len()])
    }

    /// Closes the innermost f-string with the text up to `end`, which is none if it is cut off.
    fn end_fstring(&mut self, end: usize) {
        let here = self.pos();
        while let Some(open) = self.opens.pop() {
            let start = open.start as usize;
            match open.opener {
                Opener::Quote(mode) => {
                    if end == here {
                        self.unterminated(start, end, mode.quoting);
                    }
                    break;
                }
                Opener::Field(_) | Opener::Spec(_) => {
                    let place = if end == here { "line" } else { "f-string" };
                    let message = format!("expected `}}` before the end of the {place}");
                    let error = Diagnostic::error("invalid-f-string", span(start, end), message);
                    self.error(error.with_label(span(start, start + 1), "opened here"));
                }
                _ => {}
            }
        }
        self.push(F_STRING_END, end);
    }

    fn open_field(&mut self, at: usize, mode: TextMode) {
        self.push_text(at);
        let specs =
            self.reachable_opens().take_while(|open| matches!(open.opener, Opener::Spec(_)));
        if specs.count() > MAX_NESTED_SPECS {
            let message = "format specs are nested too deeply";
            self.error(Diagnostic::error("invalid-f-string", span(at, at + 1), message));
        }
        self.open(Opener::Field(mode), L_BRACE);
    }

    fn push_text(&mut self, end: usize) {
        if end > self.pos() {
            self.push(F_STRING_TEXT, end);
        }
    }

    /// The end of the escape at `at`. A backslash does not escape a brace.
    fn fstring_escape(&mut self, at: usize, raw: bool) -> usize {
        match self.byte(at + 1) {
            _ if !raw => self.check_escape(at, false),
            b'\\' | b'\'' | b'"' => at + 2,
            _ => self.after_line_end(at + 1).unwrap_or(at + 1),
        }
    }
}
