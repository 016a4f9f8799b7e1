//! Guesses at the line with a bracket that is gone, which the indentation of the others shows.

use tdop::{Diagnostic, Guess, TextEdit, TextRange};

use super::{
    line::{Line, distinct},
    nearby::Nearby,
};
use crate::SyntaxKind::*;

const OPENERS: [char; 3] = ['(', '[', '{'];
const CLOSERS: [char; 3] = [')', ']', '}'];

const HEADERS: [&str; 7] = ["def ", "async ", "class ", "if ", "elif ", "while ", "with "];

/// The brackets of some code that have no partner in it.
#[derive(Default)]
struct Unpaired {
    closers: String,
    openers: String,
}

impl Nearby<'_> {
    pub(super) fn missing_brackets(&self) -> Vec<Guess> {
        let Some(error) =
            self.site.errors().iter().take(3).find(|it| it.code().ends_with("-bracket"))
        else {
            return Vec::new();
        };
        let Some(line) = self.line_at(error.range().start()) else { return Vec::new() };

        let opened = error.labels().first().and_then(|it| self.line_at(it.range.start()));
        let mut guesses = Vec::from_iter(self.missing_closer(opened.unwrap_or(line)));
        match error.code() {
            "unclosed-bracket" => guesses.extend(self.missing_end_of_header(line)),
            _ => guesses.extend(self.missing_opener(line)),
        }
        guesses
    }

    /// Brackets that end their line are closed by a line that is indented as that one is. This
    /// finds the first from `first` on whose lines end in another way.
    fn missing_closer(&self, first: usize) -> Option<Guess> {
        let mut hanging: Vec<(&Line, String)> = Vec::new();

        for (index, line) in self.lines.iter().enumerate().skip(first) {
            let Unpaired { closers, openers } = self.unpaired_in(std::slice::from_ref(line));
            if let Some((opened, brackets)) = hanging.last()
                && self.first_token(line).is_some()
                && !line.is_deeper_than(opened)
                && (opened.is_deeper_than(line) || !line.code.starts_with(CLOSERS))
            {
                let closers = partners(brackets);
                return Some(match line.code.starts_with([':', '-', ',', '.']) {
                    true => Guess::new(
                        TextEdit::insert(line.code_start(), closers),
                        self.site.error().clone(),
                    ),
                    false => self.closed_after(&self.lines[index - 1], opened, &closers),
                });
            }

            for _ in closers.chars() {
                hanging.last_mut()?.1.pop();
                hanging.pop_if(|(_, brackets)| brackets.is_empty());
            }
            if !openers.is_empty() {
                hanging.push((line, openers));
            }
            hanging.last()?;
        }
        None
    }

    /// The body of a header may be indented just as the lines in its brackets are. Those end at
    /// the first that has no comma, or before it.
    fn missing_end_of_header(&self, first: usize) -> Vec<Guess> {
        let opened = &self.lines[first];
        if !opened.ends_with(&['(']) || !HEADERS.iter().any(|it| opened.code.starts_with(it)) {
            return Vec::new();
        }

        let elements = self.lines[first + 1..].iter().take_while(|it| it.ends_with(&[','])).count();
        let lasts = self.lines[first + elements..].iter().take(2);
        lasts.map(|last| self.closed_after(last, opened, "):")).collect()
    }

    fn closed_after(&self, last: &Line, opened: &Line, closers: &str) -> Guess {
        let edit = TextEdit::insert(last.range.end(), format!("\n{}{closers}", opened.indent));

        let is_far = opened.ends_with(&OPENERS) && last.number > opened.number + 1;
        let error = match is_far {
            true => {
                let end = TextRange::empty(last.range.end());
                let opener =
                    self.tokens_of(opened).filter(|it| it.text().starts_with(OPENERS)).last();
                Diagnostic::error(
                    "unclosed-bracket",
                    end,
                    format!("expected `{closers}` after this line"),
                )
                .with_label(opener.map_or(opened.range, |it| it.text_range()), "opened here")
            }
            false => self.error_for(opened, "a bracket of this line is never closed"),
        };
        Guess::new(edit, error)
    }

    /// The line with the opener for a closer in `last` is gone.
    fn missing_opener(&self, last: usize) -> Vec<Guess> {
        let closer = &self.lines[last];
        let error_lines =
            self.site.errors().iter().take(8).filter_map(|it| self.line_at(it.range().start()));
        let last_error = error_lines.fold(last, usize::max);
        let mut guesses = Vec::new();

        for first in self.first_lines_inside(last) {
            let line = &self.lines[first];
            let error =
                self.error_for(line, "the line that opens the bracket around this one is missing");
            let indent = match self.above(first) {
                Some(above) if !closer.code.starts_with(CLOSERS) && !above.is_header() => {
                    &above.indent
                }
                _ => &closer.indent,
            };

            for end in distinct([last, last_error]) {
                let openers = partners(&self.unpaired_in(&self.lines[first..=end]).closers);
                let insert =
                    |code| TextEdit::insert(line.range.start(), format!("{indent}{code}\n"));
                guesses.extend(
                    opening_lines(&openers).map(|it| Guess::new(insert(it), error.clone())),
                );
            }
        }
        guesses
    }

    /// The lines up to the closer in `last` that are indented for no reason, outermost first.
    fn first_lines_inside(&self, last: usize) -> Vec<usize> {
        let closer = &self.lines[last];
        let may_be_inside =
            |line: &Line| line.is_deeper_than(closer) || !closer.code.starts_with(CLOSERS);
        let inside = (0..last).rev().take_while(|&it| may_be_inside(&self.lines[it]));

        let is_unexplained = |&index: &usize| {
            let Some(above) = self.above(index) else { return true };
            let opens = above.ends_with(&['(', '[', '{', ':', '\\']);
            !may_be_inside(above) || self.lines[index].is_deeper_than(above) && !opens
        };
        let mut firsts: Vec<_> =
            [last].into_iter().chain(inside).filter(is_unexplained).take(3).collect();
        firsts.sort_by_key(|&it| self.lines[it].indent.len());

        distinct(firsts.into_iter().chain((self.here < last).then_some(self.here)))
    }

    fn unpaired_in(&self, lines: &[Line]) -> Unpaired {
        let tokens = lines.iter().flat_map(|it| self.tokens_of(it));
        let brackets = tokens.filter(|it| (L_PAREN..=R_BRACE).contains(&it.kind()));
        Unpaired::of(brackets.filter_map(|it| it.text().chars().next()))
    }
}

/// Lines that end with `openers`: in a list, a dictionary, a call, a header or an import.
fn opening_lines(openers: &str) -> impl Iterator<Item = String> {
    let callee = if openers.starts_with('(') { "_" } else { "" };
    let lines = ["", "_: ", "_=", "if ", "def "].map(|it| format!("{it}{callee}{openers}"));
    lines.into_iter().chain([format!("from _ import {openers}")])
}

/// Harmless lines that do to brackets and blocks what `line` may have been meant to do. Its quotes
/// are not trusted.
pub(super) fn stand_ins(line: &Line) -> Vec<String> {
    let Unpaired { closers, openers } = Unpaired::of(line.code.chars());
    let between = if closers.is_empty() || openers.is_empty() { "" } else { "," };
    let brackets = format!("{closers}{between}{openers}");

    let start = if closers.is_empty() { "_" } else { "" };
    let comma = if openers.is_empty() { "," } else { "" };
    let end = if line.code.ends_with('\\') { " + \\" } else { "" };
    let mut all = vec![format!("{start}{brackets}{comma}{end}"), format!("{start}{brackets}{end}")];

    if line.is_header() {
        let keyword = if closers.is_empty() { "if _" } else { "" };
        all.push(format!("{keyword}{brackets}:"));
        all.extend(["try:", "else:", "except _:", "def _():"].map(str::to_owned));
    }
    distinct(all)
}

impl Unpaired {
    fn of(characters: impl Iterator<Item = char>) -> Self {
        let mut unpaired = Unpaired::default();
        for character in characters {
            if OPENERS.contains(&character) {
                unpaired.openers.push(character);
            } else if CLOSERS.contains(&character) && unpaired.openers.pop().is_none() {
                unpaired.closers.push(character);
            }
        }
        unpaired
    }
}

/// The brackets that pair with `brackets`, in the order in which they would stand.
fn partners(brackets: &str) -> String {
    let partner = |bracket| {
        let pairs = OPENERS.into_iter().zip(CLOSERS).flat_map(|(a, b)| [(a, b), (b, a)]);
        pairs.into_iter().find(|(one, _)| *one == bracket).map(|(_, other)| other)
    };
    brackets.chars().rev().filter_map(partner).collect()
}
