//! Finding line magics, shell commands, requests for help and calls without parentheses.

use std::ops::Range;

use tdop::{Diagnostic, TextRange};
use tdop_python::{CheckOptions, layout};

use super::logical_line::{LogicalLine, after_whitespace};
use crate::text::{LINE_ENDINGS, is_in_word, range, without_line_ending};

/// Python's operators that start as an escape does.
const OPERATORS: [&str; 4] = ["!=", "%=", "/=", "//"];

/// A call that starts with an escape is translated again, but not for ever.
const MOST_ESCAPES: usize = 8;

/// A logical line, with offsets from its first token.
struct Line {
    len: usize,
    magic: Option<Range<usize>>,
}

/// The magics in `text` from `offset` on, which starts a line.
pub(super) fn find(text: &str, mut offset: usize) -> Vec<TextRange> {
    let mut magics = Vec::new();
    loop {
        let rest = after_whitespace(text[offset..].trim_ascii_start());
        if rest.is_empty() {
            return magics;
        }

        let start = text.len() - rest.len();
        let line = Line::at_start_of(rest);
        magics.extend(line.magic.map(|it| range(start + it.start, start + it.end)));
        offset = start + line.len;
    }
}

impl Line {
    fn at_start_of(text: &str) -> Self {
        if starts_with_escape(text) {
            let command = command_at_start_of(text);
            let is_magic = is_valid_command(command) || asks_for_help(command);
            return Line { len: command.len(), magic: is_magic.then_some(0..command.len()) };
        }

        let python = LogicalLine::at_start_of(text);
        if let Some(start) = python.assigned_magic {
            let end = start + command_at_start_of(&text[start..]).len();
            return Line { len: end, magic: Some(start..end) };
        }

        let code = without_line_ending(&text[..python.len]);
        let is_help = !python.ends_in_text && asks_for_help(code);
        Line { len: python.len, magic: is_help.then_some(0..code.len()) }
    }
}

fn starts_with_escape(text: &str) -> bool {
    text.starts_with(['!', '%', '?', '/', ',', ';'])
        && !OPERATORS.iter().any(|it| text.starts_with(it))
}

/// The first line, and those that backslashes join to it.
fn command_at_start_of(text: &str) -> &str {
    let mut len = 0;
    for (line, ending) in layout::split_lines(text) {
        len += line.len() + ending.len();
        if !line.ends_with('\\') {
            break;
        }
    }
    text[..len].trim_end_matches(LINE_ENDINGS)
}

/// A magic may hold anything, but `/f a`, `,f a` and `;f a` become calls, which must be Python.
fn is_valid_command(command: &str) -> bool {
    let lines: Vec<_> = command.lines().map(|it| it.strip_suffix('\\').unwrap_or(it)).collect();
    let mut code = lines.join(" ").trim_end().to_owned();

    for _ in 0..MOST_ESCAPES {
        if !starts_with_escape(&code) {
            let options = CheckOptions::new().top_level_await(true);
            return !tdop_python::parse(&code).check(&options).iter().any(Diagnostic::is_error);
        }

        let (escape, rest) = code.split_at(1);
        let (callee, rest) = rest.split_once(' ').unwrap_or((rest, ""));
        let words: Vec<_> = rest.split_whitespace().collect();
        code = match escape {
            "/" if callee.is_empty() => return false,
            "/" => format!("{callee}({})", words.join(", ")),
            "," => format!("{callee}(\"{}\")", words.join("\", \"")),
            ";" => format!("{callee}(\"{rest}\")"),
            _ => return true,
        };
    }
    false
}

/// Whether `code` ends in `name?` or `name??`. The name may have wildcards, and whole numbers as
/// subscripts.
fn asks_for_help(code: &str) -> bool {
    let Some(mut target) = code.strip_suffix("??").or(code.strip_suffix('?')) else { return false };
    while let Some(subscripted) = without_subscript(target) {
        target = subscripted;
    }

    let mut name = target.chars().rev().take_while(|&c| is_in_word(c) || c == '*');
    name.any(|c| !c.is_ascii_digit())
}

fn without_subscript(target: &str) -> Option<&str> {
    let (subscripted, index) = target.strip_suffix(']')?.rsplit_once('[')?;
    let digits = index.strip_prefix('-').unwrap_or(index);
    (!digits.is_empty() && digits.bytes().all(|it| it.is_ascii_digit())).then_some(subscripted)
}
