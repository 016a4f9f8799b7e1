//! Guesses that a line, or a block, is indented wrongly.

use tdop::{Diagnostic, Guess, TextEdit, TextRange};

use super::{
    line::{Line, distinct},
    nearby::{Nearby, fixing},
};
use crate::{
    SyntaxKind::*,
    layout,
    lexer::{Indent, mixed_tabs},
};

/// How a line starts that is indented as its statement is.
const CONTINUATIONS: [&str; 7] = ["elif", "else", "except", "finally", ")", "]", "}"];

impl Nearby<'_> {
    /// Lines whose indentation is no number of steps: they have a tab, or a space too few.
    pub(super) fn misaligned_lines(&self) -> Vec<Guess> {
        let suspects = self.likeliest(usize::MAX, usize::MAX).into_iter();
        let misaligned = suspects.filter(|&it| {
            self.is_misaligned(&self.lines[it]) && self.first_token(&self.lines[it]).is_some()
        });

        let firsts = distinct(misaligned.map(|it| self.start_of_run(it)));
        firsts.into_iter().flat_map(|it| self.aligned(it)).collect()
    }

    /// The line `first` and its run, at each whole number of steps that it may have been meant for.
    fn aligned(&self, first: usize) -> Vec<Guess> {
        let line = &self.lines[first];
        let run = self.misaligned_run(first);
        let step = self.width(&self.step);
        let width = self.width(&line.indent);

        // To Python 2 a tab was eight columns. If that fits too, neither reading is certain.
        let columns = |indent: &str| Indent::after(indent.as_bytes()).column as usize;
        let by_wide_tabs = columns(&line.indent) / columns(&self.step).max(1);
        let has_wide_tabs = by_wide_tabs * columns(&self.step) == columns(&line.indent);

        let body = self.lines.get(first + 1).filter(|_| line.is_header() && run.len() == 1);
        let fits_body =
            |steps: usize| body.is_none_or(|it| it.indent == self.step.repeat(steps + 1));
        let distance = |steps: usize| width.abs_diff(steps * step);

        let mut all = distinct(
            [width / step, width.div_ceil(step)]
                .into_iter()
                .chain(has_wide_tabs.then_some(by_wide_tabs)),
        );
        all.sort_by_key(|&it| (!fits_body(it), distance(it)));

        let is_certain = |steps: usize| match run {
            [_] => {
                let is_near = 2 * distance(steps) <= step || has_wide_tabs && steps == by_wide_tabs;
                is_near && fits_body(steps) && !self.may_have_lost_keyword(line)
            }
            _ => distance(steps) == 0 && run.iter().all(|it| self.first_token(it).is_some()),
        };
        all.into_iter()
            .filter_map(|it| self.reindented(run, &self.step.repeat(it), is_certain(it)))
            .collect()
    }

    fn is_misaligned(&self, line: &Line) -> bool {
        !line.indent.replace(&self.step, "").is_empty()
    }

    fn starts_statement(&self, line: &Line) -> bool {
        self.first_token(line).is_some_and(|it| layout::starts_logical_line(&it))
    }

    /// The first of the misaligned statements that lead up to `line` and are no deeper.
    fn start_of_run(&self, line: usize) -> usize {
        let statements = (0..line).rev().filter(|&it| self.starts_statement(&self.lines[it]));
        let misaligned = statements.take_while(|&it| self.is_misaligned(&self.lines[it]));

        misaligned.fold(line, |first, it| {
            if self.lines[first].indent.starts_with(&self.lines[it].indent) { it } else { first }
        })
    }

    /// The line `first`, with those after it if their statements are misaligned in the same way.
    fn misaligned_run(&self, first: usize) -> &[Line] {
        let lines = &self.lines[first..];
        let is_statement = |line: &Line| self.starts_statement(line);
        let belongs = |line: &&Line| {
            line.indent.starts_with(&lines[0].indent)
                && (self.is_misaligned(line) || !is_statement(line))
        };

        let run = &lines[..lines.iter().take_while(belongs).count()];
        if run[1..].iter().any(is_statement) { run } else { &run[..1] }
    }

    /// Whether it is one space too deep, as `return a` is without its `return`.
    fn may_have_lost_keyword(&self, line: &Line) -> bool {
        let statement = self
            .first_token(line)
            .and_then(|it| it.parent_ancestors().find(|it| it.kind() == EXPR_STMT));
        let is_docstring = line.code.starts_with("\"\"\"");
        statement.is_some() && !is_docstring && line.indent.replace(&self.step, "") == " "
    }

    /// Lines that belong to another block.
    pub(super) fn shifted_lines(&self) -> Vec<Guess> {
        let shift = |index: usize| self.shifted(index, std::slice::from_ref(&self.lines[index]));
        self.likeliest(2, 4).into_iter().flat_map(shift).collect()
    }

    /// A line, and all that is indented under it or continues it.
    pub(super) fn shifted_blocks(&self) -> Vec<Guess> {
        let blocks = self.likeliest(1, 4).into_iter().map(|it| (it, self.block_from(it)));
        blocks
            .filter(|(_, block)| block.len() > 1)
            .flat_map(|(first, block)| self.shifted(first, block))
            .collect()
    }

    fn block_from(&self, first: usize) -> &[Line] {
        let lines = &self.lines[first..];
        let belongs = |pair: &&[Line]| {
            let goes_on = pair[0].code.starts_with('@')
                || CONTINUATIONS.iter().any(|it| pair[1].code.starts_with(it));
            pair[1].indent.starts_with(&lines[0].indent)
                && (pair[1].is_deeper_than(&lines[0]) || goes_on)
        };
        &lines[..=lines.windows(2).take_while(belongs).count()]
    }

    /// `lines`, which start at `first`, at each depth that is likely for them.
    fn shifted(&self, first: usize, lines: &[Line]) -> Vec<Guess> {
        let line = &lines[0];
        if self.first_token(line).is_none() {
            return Vec::new();
        }

        let steps = |line: &Line| self.width(&line.indent) / self.width(&self.step);
        let by_above = self.above(first).map_or(0, |it| steps(it) + usize::from(it.is_header()));
        let by_below = self.lines.get(first + lines.len()).map_or(0, steps);

        let own = steps(line);
        let likely =
            [by_above, by_below, by_below.saturating_sub(1), own + 1, own.saturating_sub(1)];
        let indents = distinct(likely).into_iter().map(|it| self.step.repeat(it));
        indents.filter_map(|it| self.reindented(lines, &it, false)).collect()
    }

    /// In columns. A tab among spaces was typed for one step.
    fn width(&self, indent: &str) -> usize {
        let tab = if self.step.contains('\t') { 4 } else { self.step.len() };
        indent.chars().map(|it| if it == '\t' { tab } else { 1 }).sum()
    }

    /// `lines`, with `indent` in the place of the indentation of the first.
    fn reindented(&self, lines: &[Line], indent: &str, is_certain: bool) -> Option<Guess> {
        let first = lines.first().filter(|it| it.indent != indent)?;
        let range = TextRange::new(first.range.start(), lines.last()?.code_start());

        let new_indent = |line: &Line| {
            let deeper = line.indent[first.indent.len()..].replace('\t', &self.step);
            TextEdit::replace(line.indent_range() - range.start(), format!("{indent}{deeper}"))
        };
        let edits: Vec<_> = lines.iter().map(new_indent).collect();
        let old = if lines.len() > 1 { self.site.text(range) } else { first.indent.clone() };
        let edit = TextEdit::replace(range, TextEdit::apply_all(&old, &edits).ok()?);

        let what = if lines.len() > 1 { "these lines" } else { "it" };
        let title = match indent {
            "" => format!("Move {what} to the left margin"),
            _ => format!("Indent {what} to {}", describe(indent)),
        };
        Some(fixing(self.wrong_indentation(first, indent), &title, edit, is_certain))
    }

    fn wrong_indentation(&self, line: &Line, indent: &str) -> Diagnostic {
        let range = line.first_character();
        let has_tab = |indent: &str| indent.contains('\t');

        if !line.indent.is_empty() && !indent.is_empty() && has_tab(&line.indent) != has_tab(indent)
        {
            return mixed_tabs(range);
        }
        if line.range.contains_inclusive(self.site.error().range().start()) {
            return self.site.error().clone();
        }

        let code = if line.indent.len() > indent.len() {
            "unexpected-indent"
        } else {
            "inconsistent-dedent"
        };
        let message = format!(
            "this line is indented by {}, where {} would fit",
            describe(&line.indent),
            describe(indent)
        );
        self.moved(Diagnostic::error(code, range, message))
    }
}

fn describe(indent: &str) -> String {
    let unit = if indent.starts_with('\t') { "tab" } else { "space" };
    format!("{} {unit}{}", indent.len(), if indent.len() == 1 { "" } else { "s" })
}
