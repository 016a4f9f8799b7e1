//! What IPython strips from the starts of lines: common indentation, and pasted prompts.

use tdop::TextRange;
use tdop_python::layout;

use super::logical_line::LogicalLine;
use crate::text::range;

pub(super) struct Lines<'s> {
    source: &'s str,
    lines: Vec<Line<'s>>,
    /// The index of the first line that is still of interest.
    first: usize,
}

/// A line without its margin and its line ending.
#[derive(Clone, Copy)]
pub(super) struct Line<'s> {
    pub(super) text: &'s str,
    pub(super) start: usize,
    margin_start: usize,
}

impl<'s> Lines<'s> {
    pub(super) fn new(source: &'s str) -> Self {
        let mut lines = Vec::new();
        let mut start = 0;
        for (text, ending) in layout::split_lines(source) {
            lines.push(Line { text, start, margin_start: start });
            start += text.len() + ending.len();
        }
        Lines { source, lines, first: 0 }
    }

    /// Strips the lines from the first that is not blank, and returns that.
    pub(super) fn strip_margins(&mut self) -> Option<Line<'s>> {
        self.first += self.lines[self.first..].iter().position(|it| !it.is_blank())?;
        let lines = &mut self.lines[self.first..];

        dedent(lines);
        if has_python_prompt(&self.source[lines[0].start..]) {
            strip_prompts(lines, after_python_prompt);
            dedent(lines);
        }
        if lines.iter().take(2).any(|it| after_ipython_prompt(it.text).is_some()) {
            strip_prompts(lines, after_ipython_prompt);
        }
        Some(lines[0])
    }

    /// Goes on to the next line, and returns its start.
    pub(super) fn pass_first(&mut self) -> usize {
        self.first += 1;
        self.lines.get(self.first).map_or(self.source.len(), |it| it.margin_start)
    }

    pub(super) fn margins(&self) -> Vec<TextRange> {
        let margins = self.lines.iter().map(|it| range(it.margin_start, it.start));
        margins.filter(|it| !it.is_empty()).collect()
    }
}

impl<'s> Line<'s> {
    fn is_blank(&self) -> bool {
        self.indentation().len() == self.text.len()
    }

    fn indentation(&self) -> &'s str {
        &self.text[..self.text.len() - self.text.trim_start_matches([' ', '\t']).len()]
    }

    fn strip(&mut self, len: usize) {
        self.text = &self.text[len..];
        self.start += len;
    }
}

fn dedent(lines: &mut [Line<'_>]) {
    let indentations = lines.iter().filter(|it| !it.is_blank()).map(Line::indentation);
    let common = indentations.reduce(common_prefix).unwrap_or_default();

    lines.iter_mut().filter(|it| !it.is_blank()).for_each(|it| it.strip(common.len()));
}

fn common_prefix<'s>(a: &'s str, b: &'s str) -> &'s str {
    &a[..a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()]
}

fn strip_prompts(lines: &mut [Line<'_>], after_prompt: fn(&str) -> Option<&str>) {
    for line in lines {
        if let Some(rest) = after_prompt(line.text) {
            line.strip(line.text.len() - rest.len());
        }
    }
}

/// Whether `>>>` starts a line that is not inside a string, as a doctest is.
fn has_python_prompt(text: &str) -> bool {
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let line = LogicalLine::at_start_of(rest);
        if line.has_prompt {
            return true;
        }
        rest = rest[line.len..].trim_start();
    }
    false
}

/// What follows `>>> ` or `... `.
fn after_python_prompt(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let rest = line.strip_prefix(">>>").or(line.strip_prefix("..."))?;
    Some(rest.strip_prefix([' ', '\t']).unwrap_or(rest))
}

/// What follows `In [1]: ` or `...: `.
fn after_ipython_prompt(line: &str) -> Option<&str> {
    if let Some(dots) = line.trim_start().strip_prefix("...") {
        let rest = dots.trim_start_matches('.').strip_prefix(':')?;
        return Some(rest.strip_prefix(' ').unwrap_or(rest));
    }

    let editing_modes = ["[ins] ", "[nav] ", " "];
    let prompt = editing_modes.iter().find_map(|it| line.strip_prefix(it)).unwrap_or(line);
    let number = prompt.strip_prefix("In [")?;
    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.strip_prefix("]: ").filter(|_| rest.len() < number.len())
}
