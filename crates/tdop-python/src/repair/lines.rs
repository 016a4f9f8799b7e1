//! Guesses that a line was left unfinished, or was split, joined, lost, moved or pasted in.

use tdop::{Guess, TextEdit, TextRange, TextSize};

use super::{
    brackets::stand_ins,
    line::{Line, distinct},
    nearby::{Nearby, fixing},
};
use crate::{SyntaxKind::*, SyntaxToken};

impl Nearby<'_> {
    /// The parser's own suggestion for a `:` or an `==`, which is certain if it mends a header.
    pub(super) fn mended_header(&self) -> Option<Guess> {
        let error = self.site.error();
        let fix = error.fix()?;
        let line = self.lines.get(self.here)?;
        let has_body = self.lines.get(self.here + 1).is_some_and(|it| it.is_deeper_than(line));

        let is_certain = match error.code() {
            "missing-colon" => has_body && !self.looks_cut_short(line),
            // The result of a call or a lookup may have been meant for `:=`.
            "assignment-in-expression" if line.is_header() => {
                line.code.rsplit('=').next().is_some_and(|it| !it.contains(['(', '[', '.']))
            }
            _ => return None,
        };
        Some(fixing(error.clone(), &fix.title, fix.edits.first()?.clone(), is_certain))
    }

    /// Whether it ends with a space, or with a name after which the code around it mostly goes on.
    fn looks_cut_short(&self, line: &Line) -> bool {
        let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
        let name = &line.code[line.code.trim_end_matches(is_in_word).len()..];
        if name.is_empty() {
            return line.code.ends_with(' ');
        }

        if line.code.starts_with("class ") {
            let mut classes = self.lines.iter().filter(|it| it.code.starts_with("class "));
            return classes.any(|it| it.code.contains('('));
        }

        let pieces = self.lines.iter().flat_map(|it| it.code.split_inclusive(|it| !is_in_word(it)));
        let followers =
            pieces.filter_map(|it| it.strip_prefix(name)).filter(|it| !it.starts_with(is_in_word));
        let (going_on, ending): (Vec<_>, Vec<_>) =
            followers.partition(|it| it.starts_with(['.', '(', '[']));
        going_on.len() >= ending.len()
    }

    pub(super) fn split_lines(&self) -> Vec<Guess> {
        self.suspects.iter().take(4).filter_map(|&it| self.joined_with_next(it)).collect()
    }

    fn joined_with_next(&self, index: usize) -> Option<Guess> {
        let first = &self.lines[index];
        let second = self.lines.get(index + 1).filter(|it| it.number == first.number + 1)?;
        if first.is_header() && self.site.error().code() == "missing-block" {
            return None;
        }

        let code_end = first.code_start() + TextSize::of(first.code.trim_end());
        self.token_at(code_end.checked_sub(1.into())?).filter(|it| it.kind() != COMMENT)?;

        let has_error = |line: &Line| {
            self.site
                .errors()
                .iter()
                .take(4)
                .any(|it| line.range.contains_inclusive(it.range().start()))
        };
        let mut lines_below = self.lines[index + 2..].iter().take(3);
        let is_certain = has_error(first)
            && has_error(second)
            && !lines_below.any(|it| has_error(it) && it.indent == second.indent)
            && code_end == first.range.end()
            && self.site.error().code() != "unterminated-string";

        let edit = TextEdit::replace(TextRange::new(code_end, second.code_start()), " ");
        let error = self.error_for(first, "this line is split, and goes on in the next");
        Some(fixing(error, "Join the two lines", edit, is_certain))
    }

    pub(super) fn joined_lines(&self) -> Vec<Guess> {
        let mut guesses = Vec::new();

        for index in self.likeliest(3, 0) {
            let line = &self.lines[index];
            let below = self.lines.get(index + 1).map_or("", |it| &it.indent);
            let deeper = format!("{}{}", line.indent, self.step);
            let outside_below = below.strip_suffix(&self.step).unwrap_or(below);

            for gap in self.tokens_of(line).filter(|it| self.may_have_ended_line(it)).take(3) {
                for indent in distinct([&line.indent, below, outside_below, &deeper]) {
                    let edit = TextEdit::replace(gap.text_range(), format!("\n{indent}"));
                    guesses.push(Guess::new(edit, self.error_for(line, "this line holds two")));
                }
            }
        }
        guesses
    }

    /// Whitespace at the error, after a colon, or as wide as an indentation.
    fn may_have_ended_line(&self, token: &SyntaxToken) -> bool {
        token.kind() == WHITESPACE
            && (token.text_range().contains_inclusive(self.site.error().range().start())
                || token.prev_token().is_some_and(|it| it.kind() == COLON)
                || token.text().len() > 2)
    }

    /// The line that opened a block is gone.
    pub(super) fn missing_headers(&self) -> Vec<Guess> {
        let mut guesses = Vec::new();

        for index in self.likeliest(1, 4) {
            let line = &self.lines[index];
            let Some(outer) = line.indent.strip_suffix(&self.step) else { continue };
            let has_room = |above: &Line| match above.is_header() {
                true => above.indent.len() < outer.len(),
                false => above.indent.len() < line.indent.len(),
            };

            if self.above(index).is_none_or(has_room) {
                let error = self.error_for(line, "the line that opens this block is missing");
                guesses.extend(["if _:", "try:", "def _():"].map(|header| {
                    Guess::new(
                        TextEdit::insert(line.range.start(), format!("{outer}{header}\n")),
                        error.clone(),
                    )
                }));
            }
        }
        guesses
    }

    /// A line does not belong here, or is damaged in some other way.
    pub(super) fn wrong_lines(&self) -> Vec<Guess> {
        let mut guesses = Vec::new();

        for index in self.likeliest(usize::MAX, 3) {
            let line = &self.lines[index];
            let error = self.error_for(line, "this line does not fit here");
            let code = TextRange::new(line.code_start(), line.range.end());

            guesses.push(Guess::new(TextEdit::delete(self.with_line_ending(index)), error.clone()));
            guesses.extend(
                stand_ins(line)
                    .into_iter()
                    .map(|it| Guess::new(TextEdit::replace(code, it), error.clone())),
            );
        }
        guesses
    }

    /// Up to the next line of code, since a backslash before it must not meet a blank line.
    fn with_line_ending(&self, index: usize) -> TextRange {
        let range = self.lines[index].range;
        self.lines.get(index + 1).map_or(range, |next| range.cover_offset(next.range.start()))
    }

    pub(super) fn swapped_lines(&self) -> Vec<Guess> {
        let swap = |index: usize| {
            let (first, second) = (&self.lines[index], self.lines.get(index + 1)?);
            let swapped =
                format!("{}{}\n{}{}", second.indent, second.code, first.indent, first.code);

            let error = self.error_for(first, "this line belongs after the next");
            Some(Guess::new(TextEdit::replace(first.range.cover(second.range), swapped), error))
        };
        self.likeliest(usize::MAX, 0).into_iter().filter_map(swap).collect()
    }
}
