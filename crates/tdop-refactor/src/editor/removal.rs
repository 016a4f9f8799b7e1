//! Removing whole lines, and the blank lines that they leave over.

use tdop::{Direction, TextRange, TextSize};
use tdop_python::{SyntaxKind::*, SyntaxNode};

use crate::{
    comments,
    draft::Splice,
    file::{self, File},
};

/// The lines that go from one block, in order.
pub(super) struct Removals<'r> {
    file: &'r File,
    block: &'r SyntaxNode,
    runs: Vec<Run>,
}

/// Lines with only blank ones between them.
struct Run {
    /// From the start of the first to the start of the line after the last.
    lines: TextRange,
    starts_block: bool,
}

impl<'r> Removals<'r> {
    pub(super) fn new(file: &'r File, block: &'r SyntaxNode) -> Self {
        Removals { file, block, runs: Vec::new() }
    }

    /// Adds the logical line that starts with the statement `first`, and whose code ends at `end`.
    pub(super) fn add(&mut self, first: &SyntaxNode, end: TextSize) {
        let start = self.file.logical_start(first.text_range().start());
        let lines = TextRange::new(start, self.file.line_end(end).next_line);

        match self.runs.last_mut() {
            Some(run) if self.file.blank_lines_after(run.lines.end()).contains(&start) => {
                run.lines = run.lines.cover(lines);
            }
            _ => {
                let starts_block = first.prev_sibling_or_token().is_none_or(|it| it.kind() == BOM);
                self.runs.push(Run { lines, starts_block });
            }
        }
    }

    pub(super) fn finish(self) -> Vec<Splice> {
        self.runs.iter().map(|run| Splice::new(self.range_of(run), "")).collect()
    }

    /// The lines, and of the blank lines around them all but the longer stretch.
    fn range_of(&self, run: &Run) -> TextRange {
        let before = self.file.blank_lines_before(run.lines.start());
        let after = self.file.blank_lines_after(run.lines.end());

        if run.lines.end() >= self.block.text_range().end() {
            return self.at_end_of_block(run.lines.cover_offset(before[before.len() - 1]));
        }

        let count = if run.starts_block { after.len() } else { before.len().min(after.len()) };
        run.lines.cover_offset(after[count - 1])
    }

    /// Takes the line ending before `lines` in place of their own, since what an outer block adds
    /// after this one is placed before that last line ending.
    fn at_end_of_block(&self, lines: TextRange) -> TextRange {
        let Some(earlier) = file::without_line_ending(&self.file.text[..lines.start().into()])
        else {
            return lines;
        };

        let text = self.file.text[lines].trim_end_matches(['\n', '\r']);
        TextRange::new(TextSize::of(earlier), lines.start() + TextSize::of(text))
    }
}

/// Removes a decorator, up to the next code or the next comment that is not its pragma.
pub(super) fn decorator(decorator: &SyntaxNode) -> Splice {
    let pragma = tdop_python::layout::trailing_comments(decorator).pop();
    let pragma = pragma.filter(|it| comments::is_pragma(it.text()));

    let mut after = decorator.siblings_with_tokens(Direction::Next).skip(1);
    let next = after.find(|it| {
        !matches!(it.kind(), WHITESPACE | NEWLINE)
            && (pragma.is_none() || it.as_token() != pragma.as_ref())
    });

    let range = decorator.text_range();
    Splice::new(range.cover_offset(next.map_or(range.end(), |it| it.text_range().start())), "")
}
