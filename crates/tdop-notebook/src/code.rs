//! The code of one cell, judged by itself as the kernel would.

use tdop::{Diagnostic, TextEdit, TextRange, TextSize};
use tdop_python::{CheckOptions, Parse};
use tdop_refactor::Pattern;

use crate::{
    ipython::{self, Masked},
    text::{overlaps, trimmed},
};

/// It is parsed before the cell, since what only the start of a file may have is wrong in a cell.
const PREFIX: &str = "\n";

#[derive(Debug)]
pub(crate) struct Code {
    pub(crate) masked: Masked,
    /// The syntax errors with the code around them, without which the cell is valid.
    pub(crate) broken: Vec<TextRange>,
    parse: Parse,
}

impl Code {
    pub(crate) fn new(source: &str) -> Self {
        let masked = Masked::new(source);
        let mut code = Code { parse: parse(&masked.text), masked, broken: Vec::new() };

        if !code.parse.diagnostics().is_empty() {
            code.broken = code.find_broken();
        }
        code
    }

    /// Valid Python of the cell's length, so that no bracket or string reaches into the next cell.
    pub(crate) fn valid_text(&self) -> String {
        ipython::hide(&self.masked.text, &self.broken)
    }

    /// The syntax errors, for a cell that starts at `start`. To IPython, the body of a cell magic is
    /// only a string until it runs, so there they are warnings.
    pub(crate) fn syntax_diagnostics(&self, start: TextSize) -> Vec<Diagnostic> {
        self.parse.diagnostics().iter().map(|it| self.placed(it, start)).collect()
    }

    pub(crate) fn check(&self, options: &CheckOptions, start: TextSize) -> Vec<Diagnostic> {
        if self.masked.has_cell_magic() {
            return self.syntax_diagnostics(start);
        }

        let found = self.parse.check(&options.clone().top_level_await(true));
        found.iter().map(|it| self.placed(it, start)).collect()
    }

    pub(crate) fn error_count(&self) -> usize {
        let found = self.parse.check(&CheckOptions::new().top_level_await(true));
        found.iter().filter(|it| it.is_error()).count()
    }

    /// The matches that the broken code hides from a search of the module.
    pub(crate) fn broken_matches(&self, pattern: &Pattern) -> Vec<TextRange> {
        if self.broken.is_empty() {
            return Vec::new();
        }

        let magics = self.masked.magics.iter().map(|it| *it + TextSize::of(PREFIX));
        let matches = pattern.search_outside(&self.parse, magics).matches;
        let ranges = matches.iter().map(|it| without_prefix(it.range()));
        ranges.filter(|&it| overlaps(&self.broken, it)).collect()
    }

    /// Whether `text` has the same statements, if need be with other whitespace.
    pub(crate) fn means_the_same_as(&self, text: &str) -> bool {
        self.parse.sexpr() == parse(text).sexpr()
    }

    /// The broken lines; or if that is not enough their outermost statements; or else everything.
    fn find_broken(&self) -> Vec<TextRange> {
        let text = &self.masked.text;
        let lines = self.parse.broken_lines();
        let statements = self.parse.syntax().children().map(|it| it.text_range());
        let statements = statements.filter(|&it| overlaps(&lines, it)).collect();

        for ranges in [lines, statements] {
            let ranges: Vec<_> =
                ranges.into_iter().map(|it| trimmed(text, without_prefix(it))).collect();
            let are_apart = ranges.is_sorted_by(|a, b| a.end() <= b.start());
            if are_apart && parse(&ipython::hide(text, &ranges)).diagnostics().is_empty() {
                return ranges;
            }
        }

        let code = text.trim_ascii_start();
        let first_line = text[..text.len() - code.len()].trim_end_matches([' ', '\t', '\x0c']);
        vec![TextRange::new(
            TextSize::of(first_line),
            TextSize::of(text.trim_end_matches(['\n', '\r'])),
        )]
    }

    fn placed(&self, old: &Diagnostic, start: TextSize) -> Diagnostic {
        let place = |range| without_prefix(range) + start;

        let mut new = match old.is_error() && !self.masked.has_cell_magic() {
            true => Diagnostic::error(old.code(), place(old.range()), old.message()),
            false => Diagnostic::warning(old.code(), place(old.range()), old.message()),
        };
        for label in old.labels() {
            new = new.with_label(place(label.range), &label.message);
        }

        let Some(fix) = old.fix() else { return new };
        let edits = fix.edits.iter().map(|it| TextEdit::replace(place(it.range()), it.text()));
        match fix.is_certain {
            true => new.with_fix(&fix.title, edits),
            false => new.with_suggestion(&fix.title, edits),
        }
    }
}

fn parse(masked: &str) -> Parse {
    tdop_python::parse(&format!("{PREFIX}{masked}"))
}

fn without_prefix(range: TextRange) -> TextRange {
    let shift = |offset: TextSize| offset.checked_sub(TextSize::of(PREFIX)).unwrap_or_default();
    TextRange::new(shift(range.start()), shift(range.end()))
}
