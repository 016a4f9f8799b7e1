//! Where a logical line of Python ends.
//!
//! The parser cannot tell this for a whole cell at once, since the quotes and brackets of a magic
//! count for nothing, and only the end of one line shows whether the next is a magic.

use crate::text::{LINE_ENDINGS, is_in_word};

#[derive(Default)]
pub(super) struct LogicalLine {
    /// Its length, without the line ending.
    pub(super) len: usize,
    /// Where the value of its first assignment starts, if that is a magic. Then the line ends there.
    pub(super) assigned_magic: Option<usize>,
    /// Whether it ends in a comment, or in a string with triple quotes that is never closed.
    pub(super) ends_in_text: bool,
    /// Whether `>>>` starts any of its lines outside strings.
    pub(super) has_prompt: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Open {
    Bracket,
    String {
        quotes: &'static str,
        has_fields: bool,
    },
    /// The expression in the braces of an f-string.
    Field,
    FormatSpec,
}

struct Scanner<'s> {
    text: &'s str,
    offset: usize,
    open: Vec<Open>,
    has_assignment: bool,
    line: LogicalLine,
}

impl LogicalLine {
    pub(super) fn at_start_of(text: &str) -> Self {
        let line = LogicalLine::default();
        let mut scanner =
            Scanner { text, offset: 0, open: Vec::new(), has_assignment: false, line };

        while let Some(c) = scanner.next_in_line() {
            match scanner.open.last() {
                Some(&Open::String { quotes, has_fields }) => {
                    scanner.in_string(c, quotes, has_fields)
                }
                Some(Open::FormatSpec) => scanner.in_format_spec(c),
                _ => scanner.in_code(c),
            }
        }

        let is_in_long_string =
            matches!(scanner.open.last(), Some(Open::String { quotes, .. }) if quotes.len() == 3);
        scanner.line.ends_in_text |= is_in_long_string;
        LogicalLine { len: scanner.offset, ..scanner.line }
    }
}

impl<'s> Scanner<'s> {
    fn rest(&self) -> &'s str {
        &self.text[self.offset..]
    }

    fn next_in_line(&self) -> Option<char> {
        let c = self.rest().chars().next()?;
        let has_ended = self.open.is_empty() && LINE_ENDINGS.contains(&c);
        (!has_ended && self.line.assigned_magic.is_none()).then_some(c)
    }

    fn in_code(&mut self, c: char) {
        if !c.is_whitespace() {
            self.line.ends_in_text = c == '#';
        }

        match c {
            '#' => {
                return self.offset += self.rest().find(LINE_ENDINGS).unwrap_or(self.rest().len());
            }
            '\\' => return self.pass_escape(),
            '"' | '\'' => return self.open_string(),
            '(' | '[' | '{' => self.open.push(Open::Bracket),
            ')' | ']' | '}' => _ = self.open.pop(),
            ':' if self.open.last() == Some(&Open::Field) => {
                self.open.pop();
                self.open.push(Open::FormatSpec);
            }
            '>' if self.is_at_prompt() => self.line.has_prompt = true,
            '=' if self.is_at_first_assignment() => {
                self.has_assignment = true;
                self.line.assigned_magic = self.magic_after(self.offset + 1);
            }
            _ => {}
        }
        self.offset += c.len_utf8();
    }

    fn in_string(&mut self, c: char, quotes: &str, has_fields: bool) {
        let rest = self.rest();
        if rest.starts_with(quotes) {
            self.open.pop();
            self.offset += quotes.len();
            return;
        }

        match c {
            '\n' | '\r' if quotes.len() == 1 => _ = self.open.pop(),
            '\\' if !rest.starts_with("\\{") => self.pass_escape(),
            '{' if rest.starts_with("{{") => self.offset += 2,
            '{' if has_fields => {
                self.open.push(Open::Field);
                self.offset += 1;
            }
            _ => self.offset += c.len_utf8(),
        }
    }

    fn in_format_spec(&mut self, c: char) {
        match c {
            '{' => self.open.push(Open::Field),
            '}' => _ = self.open.pop(),
            _ => {}
        }
        self.offset += c.len_utf8();
    }

    fn pass_escape(&mut self) {
        self.offset += 1;
        self.offset += match self.rest() {
            rest if rest.starts_with("\r\n") => 2,
            rest => rest.chars().next().map_or(0, char::len_utf8),
        };
    }

    fn open_string(&mut self) {
        let all_quotes = ["'''", "\"\"\"", "'"];
        let quotes = all_quotes.into_iter().find(|it| self.rest().starts_with(it)).unwrap_or("\"");

        let prefix = self.text[..self.offset].rsplit(|c| !is_in_word(c)).next().unwrap_or_default();
        let has_fields =
            ["f", "fr", "rf", "t", "tr", "rt"].iter().any(|it| prefix.eq_ignore_ascii_case(it));

        self.open.push(Open::String { quotes, has_fields });
        self.offset += quotes.len();
    }

    fn is_at_prompt(&self) -> bool {
        let before = self.text[..self.offset].trim_end_matches([' ', '\t']);
        self.rest().starts_with(">>>") && (before.is_empty() || before.ends_with(LINE_ENDINGS))
    }

    /// Whether the `=` here is the line's first outside brackets that is no part of an operator.
    fn is_at_first_assignment(&self) -> bool {
        let ends_operator = self.text[..self.offset].ends_with(|c| "=<>!:+-*/%&|^@".contains(c));
        !self.has_assignment
            && self.open.is_empty()
            && !ends_operator
            && !self.rest().starts_with("==")
    }

    /// The start of the `!command` or `%magic` that is the first token from `offset` on.
    fn magic_after(&self, offset: usize) -> Option<usize> {
        let value = after_whitespace(&self.text[offset..]);
        let is_magic = match value.split_at_checked(1)? {
            ("!", command) => !command.starts_with('='),
            ("%", name) => {
                after_whitespace(name).starts_with(|c: char| c.is_alphabetic() || c == '_')
            }
            _ => false,
        };
        is_magic.then_some(self.text.len() - value.len())
    }
}

/// What follows the whitespace at the start of `text`, in the same logical line.
pub(super) fn after_whitespace(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches([' ', '\t', '\x0c']);
        match text.strip_prefix("\\\n").or(text.strip_prefix("\\\r\n")) {
            Some(next_line) => text = next_line,
            None => return text,
        }
    }
}
