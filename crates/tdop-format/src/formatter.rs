//! The walk over a file's logical lines.

use std::borrow::Cow;

use tdop::{TextEdit, TextRange, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxToken,
    layout::{self, Gap, Respacing, Style},
};

use crate::{
    FormatOptions,
    blank_lines::{self, Line},
    frozen::Frozen,
    indentation::Indenter,
    whitespace::Whitespace,
};

pub(crate) fn run(parse: &Parse, options: &FormatOptions) -> Vec<TextEdit> {
    let root = parse.syntax();
    let text = tree::text(&root);
    let gaps: Vec<_> = layout::gaps(&root).collect();
    let frozen = Frozen::new(parse, &text, &gaps, options.ranges.as_deref());

    let mut formatter = Formatter {
        text: &text,
        options,
        whitespace: Whitespace { text: &text, frozen: &frozen.code },
        indenter: Indenter::new(&root, &options.indent, &frozen.indentation),
        f_string: TextRange::default(),
        spaced: Vec::new(),
        lines: Vec::new(),
        line_starts: Vec::new(),
        edits: Vec::new(),
    };

    if let Some((last, others)) = gaps.split_last() {
        for line in others.chunk_by(|_, next| !starts_line(next)) {
            formatter.format_line(line);
        }
        let end = formatter.whitespace.at_end(last, || Style::of(&root).line_end);
        formatter.edits.extend(last.edit(&text, end));
    }
    formatter.finish()
}

/// The gap before a logical line, or before a comment between two.
struct LineStart<'a> {
    gap: &'a Gap,
    indentation: String,
}

struct Formatter<'a> {
    text: &'a str,
    options: &'a FormatOptions,
    whitespace: Whitespace<'a>,
    indenter: Indenter<'a>,
    /// The outermost f-string last met. What is in it is the string's content.
    f_string: TextRange,
    /// The new text of each gap inside the current line.
    spaced: Vec<Cow<'a, str>>,
    lines: Vec<Line>,
    /// One for each of `lines`.
    line_starts: Vec<LineStart<'a>>,
    edits: Vec<TextEdit>,
}

impl<'a> Formatter<'a> {
    /// Formats a logical line, or a comment between two, given the gap before each of its tokens.
    fn format_line(&mut self, gaps: &'a [Gap]) {
        let [start @ Gap { right: Some(first), .. }, inner @ ..] = gaps else { return };
        if self.is_in_f_string(start) {
            return;
        }

        let old_indentation = self.whitespace.indentation(start);
        let indentation = self.indenter.start_line(first, old_indentation);
        self.note_token(first);

        self.spaced.clear();
        for gap in inner {
            let new = self.respace(gap);
            self.spaced.push(new);
        }

        if inner.iter().any(|gap| self.breaks_line(gap)) {
            self.realign(gaps, first, &indentation);
        } else {
            let edits =
                inner.iter().zip(&self.spaced).filter_map(|(gap, new)| gap.edit(self.text, new));
            self.edits.extend(edits);
        }

        let blank_lines = self.whitespace.blank_lines(start);
        self.lines.push(Line::new(first, self.indenter.depth(), blank_lines));
        self.line_starts.push(LineStart { gap: start, indentation });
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
    fn realign(&mut self, gaps: &[Gap], first: &SyntaxToken, indentation: &str) {
        let old_level = self.indenter.old_level(first);
        let inner = gaps[1..].iter().zip(&self.spaced);

        let is_unchanged = old_level.is_none()
            && indentation == self.whitespace.indentation(&gaps[0])
            && inner.clone().all(|(gap, new)| self.text[gap.range] == **new);
        if is_unchanged {
            return;
        }

        let mut line = Respacing::new(self.text);
        if let Some(old_level) = &old_level {
            line = line.rescale(old_level, &self.options.indent);
        }

        line.push(&gaps[0], indentation);
        for (gap, new) in inner {
            match self.whitespace.is_right_frozen(gap) {
                true => line.push_pinned(gap, new),
                false => line.push(gap, new),
            }
        }
        self.edits.extend(line.finish());
    }

    fn finish(mut self) -> Vec<TextEdit> {
        // How many blank lines go above a comment is known only at the line that it leads to.
        blank_lines::assign(&mut self.lines, self.options.is_stub);

        for (line, start) in self.lines.iter().zip(&self.line_starts) {
            let new = self.whitespace.line_break(start.gap, Some(line.blanks), &start.indentation);
            self.edits.extend(start.gap.edit(self.text, &new));
        }

        self.edits.sort_by_key(|edit| (edit.range().start(), edit.range().end()));
        self.edits
    }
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
