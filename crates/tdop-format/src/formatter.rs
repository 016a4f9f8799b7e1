//! The walk over a file's logical lines.
//!
//! It holds on to few tokens, since each keeps its ancestors alive and costs far more than its text.

use std::{borrow::Cow, iter::Peekable};

use tdop::{TextEdit, TextRange, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxToken,
    layout::{self, Gap, Respacing, Style},
};

use crate::{
    FormatOptions,
    blank_lines::{BlankLines, Line},
    frozen::Frozen,
    indentation::Indenter,
    whitespace::Whitespace,
};

pub(crate) fn run(parse: &Parse, options: &FormatOptions) -> Vec<TextEdit> {
    let root = parse.syntax();
    let text = tree::text(&root);
    let frozen = Frozen::new(parse, &text, options.ranges.as_deref());

    let mut formatter = Formatter {
        text: &text,
        options,
        whitespace: Whitespace { text: &text, frozen: &frozen.code },
        indenter: Indenter::new(&root, &options.indent, &frozen.indentation),
        f_string: TextRange::default(),
        respaced: Vec::new(),
        blank_lines: BlankLines::new(options.is_stub),
        line_starts: Vec::new(),
        edits: Vec::new(),
    };

    let mut gaps = layout::gaps(&root).peekable();
    while let Some(gap) = gaps.next() {
        if gap.right.is_some() {
            formatter.format_line(gap, &mut gaps);
        } else {
            let end = formatter.whitespace.at_end(&gap, || Style::of(&root).line_end);
            formatter.edits.extend(gap.edit(&text, end));
        }
    }
    formatter.finish()
}

/// The gap before a logical line, or before a comment between two.
struct LineStart {
    gap: Gap,
    indentation: String,
}

/// A gap inside a line, and the other text that it is to have.
struct Respaced<'a> {
    range: TextRange,
    new: Cow<'a, str>,
}

struct Formatter<'a> {
    text: &'a str,
    options: &'a FormatOptions,
    whitespace: Whitespace<'a>,
    indenter: Indenter<'a>,
    /// The outermost f-string last met. What is in it is the string's content.
    f_string: TextRange,
    /// The gaps of the current line that change.
    respaced: Vec<Respaced<'a>>,
    blank_lines: BlankLines,
    /// The last lines, whose blank lines are not settled yet.
    line_starts: Vec<LineStart>,
    edits: Vec<TextEdit>,
}

impl<'a> Formatter<'a> {
    /// Formats the logical line after `start`, or the comment between two, and takes its `gaps`.
    fn format_line(&mut self, start: Gap, gaps: &mut Peekable<impl Iterator<Item = Gap> + Clone>) {
        let Some(first) = start.right.clone().filter(|_| !self.is_in_f_string(&start)) else {
            return rest_of_line(gaps).for_each(drop);
        };

        let old_indentation = self.whitespace.indentation(&start);
        let indentation = self.indenter.start_line(&first, old_indentation);
        let start = LineStart { gap: start, indentation };
        self.note_token(&first);

        let mut gaps_again = gaps.clone();
        let mut is_continued = false;
        self.respaced.clear();
        for gap in rest_of_line(gaps) {
            is_continued |= self.breaks_line(&gap);
            let new = self.respace(&gap);
            if new != self.text[gap.range] {
                self.respaced.push(Respaced { range: gap.range, new });
            }
        }

        if is_continued {
            self.realign(&start, &first, rest_of_line(&mut gaps_again));
        } else {
            let edit = |it: &Respaced<'_>| {
                TextEdit::between(it.range.start(), &self.text[it.range], &it.new)
            };
            self.edits.extend(self.respaced.iter().filter_map(edit));
        }

        let old_blank_lines = self.whitespace.blank_lines(&start.gap);
        self.blank_lines.push(Line::new(&first, self.indenter.depth(), old_blank_lines));
        self.line_starts.push(start);

        // How many blank lines go above a comment is known only at the line that it leads to.
        if first.kind() != COMMENT {
            self.write_line_starts();
        }
    }

    fn respace(&mut self, gap: &Gap) -> Cow<'a, str> {
        match &gap.right {
            Some(token) if !self.is_in_f_string(gap) => {
                self.note_token(token);
                self.whitespace.within_line(gap)
            }
            _ => self.text[gap.range].into(),
        }
    }

    fn note_token(&mut self, token: &SyntaxToken) {
        if matches!(token.kind(), F_STRING_START | T_STRING_START) {
            self.f_string = token.parent().map_or(self.f_string, |it| it.text_range());
        }
        self.edits.extend(self.whitespace.trim_comment(token));
    }

    fn is_in_f_string(&self, gap: &Gap) -> bool {
        gap.range.start() < self.f_string.end()
    }

    fn breaks_line(&self, gap: &Gap) -> bool {
        // A backslash and its line ending take two bytes at least.
        gap.has_line_end || gap.range.len() > 1.into() && self.text[gap.range].contains('\\')
    }

    /// Makes the edits inside a line that has continuation lines.
    fn realign(
        &mut self,
        start: &LineStart,
        first: &SyntaxToken,
        inner: impl Iterator<Item = Gap>,
    ) {
        let old_level = self.indenter.old_level(first);

        let is_unchanged = old_level.is_none()
            && start.indentation == self.whitespace.indentation(&start.gap)
            && self.respaced.is_empty();
        if is_unchanged {
            return;
        }

        let mut line = Respacing::new(self.text);
        if let Some(old_level) = &old_level {
            line = line.rescale(old_level, &self.options.indent);
        }

        line.push(&start.gap, &start.indentation);
        let mut respaced = self.respaced.iter().peekable();
        for gap in inner {
            let new = respaced
                .next_if(|it| it.range == gap.range)
                .map_or(&self.text[gap.range], |it| &it.new);
            match self.whitespace.is_right_frozen(&gap) {
                true => line.push_pinned(&gap, new),
                false => line.push(&gap, new),
            }
        }
        self.edits.extend(line.finish());
    }

    fn write_line_starts(&mut self) {
        let counts = self.blank_lines.of_last(self.line_starts.len());

        for (start, count) in self.line_starts.drain(..).zip(counts) {
            let new = self.whitespace.line_break(&start.gap, Some(count), &start.indentation);
            self.edits.extend(start.gap.edit(self.text, &new));
        }
    }

    fn finish(mut self) -> Vec<TextEdit> {
        self.write_line_starts();

        self.edits.sort_by_key(|edit| (edit.range().start(), edit.range().end()));
        self.edits
    }
}

/// The gaps up to the one that starts the next line or ends the file.
fn rest_of_line(gaps: &mut Peekable<impl Iterator<Item = Gap>>) -> impl Iterator<Item = Gap> {
    std::iter::from_fn(|| gaps.next_if(|gap| gap.right.is_some() && !starts_line(gap)))
}

/// Whether the token after `gap` starts a logical line, or is a comment between two.
fn starts_line(gap: &Gap) -> bool {
    match &gap.right {
        Some(first) if gap.has_line_end && first.kind() == COMMENT => is_between_lines(first),
        Some(first) if gap.has_line_end => layout::starts_logical_line(first),
        _ => false,
    }
}

fn is_between_lines(comment: &SyntaxToken) -> bool {
    let Some(parent) = comment.parent() else { return false };
    matches!(parent.kind(), MODULE | BLOCK | CASE_BLOCK | ERROR_STMT)
        || matches!(parent.kind(), IF_STMT | WHILE_STMT | FOR_STMT | TRY_STMT)
        || matches!(parent.kind(), FUNCTION_DEF | CLASS_DEF)
}
