//! The walk over a file's gaps.

use tdop::{TextEdit, TextRange, TextSize, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxToken,
    layout::{self, Gap, Style},
};

use crate::{
    FormatOptions,
    blank_lines::{self, Line},
    frozen::Frozen,
    indentation::Indenter,
    spacing,
};

pub(crate) fn run(parse: &Parse, options: &FormatOptions) -> Vec<TextEdit> {
    let root = parse.syntax();
    let (text, gaps) = (tree::text(&root), layout::gaps(&root).collect::<Vec<_>>());
    let frozen = Frozen::new(parse, &text, &gaps, options.range);
    let mut formatter = Formatter {
        text: &text,
        frozen: &frozen,
        indenter: Indenter::new(&options.indent, &frozen.indentation),
        f_string: TextRange::default(),
        lines: Vec::new(),
        line_starts: Vec::new(),
        edits: Vec::new(),
    };
    for gap in &gaps {
        match &gap.right {
            Some(right) => formatter.before_token(gap, right),
            None => formatter.at_end(gap, || Style::of(&root).line_end),
        }
    }
    // How many blank lines go above a comment is known only at the line that it leads to.
    blank_lines::assign(&mut formatter.lines, options.is_stub);
    for (line, (gap, indent)) in
        std::mem::take(&mut formatter.lines).iter().zip(std::mem::take(&mut formatter.line_starts))
    {
        formatter.line_break(gap, Some(line.blanks), &indent);
    }
    formatter.edits.sort_by_key(|edit| (edit.range().start(), edit.range().end()));
    formatter.edits
}

struct Formatter<'a> {
    text: &'a str,
    frozen: &'a Frozen,
    indenter: Indenter<'a>,
    /// The outermost f-string last met. What is in it is the string's content.
    f_string: TextRange,
    lines: Vec<Line>,
    /// For each of `lines`, the gap before it and its new indentation.
    line_starts: Vec<(&'a Gap, String)>,
    edits: Vec<TextEdit>,
}

impl<'a> Formatter<'a> {
    fn before_token(&mut self, gap: &'a Gap, right: &SyntaxToken) {
        if gap.range.start() < self.f_string.end() {
            return;
        }
        if matches!(right.kind(), F_STRING_START | T_STRING_START) {
            self.f_string = right.parent().map_or(self.f_string, |it| it.text_range());
        } else if right.kind() == COMMENT && !self.is_frozen(right.text_range().start()) {
            let blanks = TextSize::of(right.text())
                - TextSize::of(right.text().trim_end_matches([' ', '\t']));
            let end = right.text_range().end();
            self.edits.extend(
                (blanks > 0.into()).then(|| TextEdit::delete(TextRange::new(end - blanks, end))),
            );
        }
        let old = &self.text[gap.range];
        match gap.left.as_ref().filter(|_| !gap.has_line_end) {
            None => {
                let old_indent = old.rsplit(['\n', '\r', '\x0c']).next().unwrap_or("");
                if is_between_lines(right) {
                    let indent = self.indenter.start_line(right, old_indent);
                    let blanks = (layout::split_lines(old).count() - 1)
                        .saturating_sub(gap.left.iter().len());
                    self.lines.push(Line::new(right, self.indenter.depth(), blanks));
                    self.line_starts.push((gap, indent));
                } else {
                    self.line_break(gap, None, &self.indenter.continue_line(old_indent));
                }
            }
            Some(_) if self.is_left_frozen(gap) || self.is_frozen(gap.range.end()) => {}
            Some(left) => match old.split_once('\\') {
                None => self.edits.extend(gap.edit(self.text, spacing::between(left, right, old))),
                Some((before, _)) => {
                    let line = old.rfind(['\n', '\r']).map_or(0, |at| at + 1);
                    let (space, indent) = (
                        if before.is_empty() { "" } else { " " },
                        self.indenter.continue_line(&old[line..]),
                    );
                    self.edits.extend(
                        gap.edit(
                            self.text,
                            &format!("{space}{}{indent}", &old[before.len()..line]),
                        ),
                    );
                }
            },
        }
    }

    /// Rewrites a gap that starts a line. Each of its three parts may be frozen by itself: the
    /// blanks after the line before, the blank lines, and the indentation.
    fn line_break(&mut self, gap: &Gap, blanks: Option<usize>, indent: &str) {
        let (left, right) = (self.is_left_frozen(gap), self.is_frozen(gap.range.end()));
        let mut lines: Vec<_> = layout::split_lines(&self.text[gap.range]).collect();
        let (old_indent, _) = lines.pop().unwrap_or_default();
        let mut new = String::new();
        if gap.left.is_some() && !lines.is_empty() {
            let (trailing, end) = lines[0];
            new.extend([if left { trailing } else { "" }, end]);
        }
        let old_blanks = &lines[gap.left.iter().len().min(lines.len())..];
        // A form feed is a page break. Moving a comment up could make a coding line of it.
        let is_special = old_blanks.iter().any(|(line, _)| line.contains('\x0c'))
            || gap.left.is_none()
                && gap.right.as_ref().is_some_and(|it| it.text().contains("coding"));
        if left || right || is_special {
            new.extend(old_blanks.iter().flat_map(|&(line, end)| [line, end]));
        } else {
            let ends =
                old_blanks.iter().chain(lines.last().into_iter().cycle()).map(|(_, end)| *end);
            for end in ends.take(blanks.unwrap_or(old_blanks.len())) {
                // An LF right after a CR would be the same line end.
                new += if new.ends_with('\r') { "\r" } else { end };
            }
        }
        new += if right { old_indent } else { indent };
        self.edits.extend(gap.edit(self.text, &new));
    }

    fn at_end(&mut self, gap: &Gap, line_end: impl FnOnce() -> &'static str) {
        let last = gap.range.end().checked_sub(1.into());
        if self.is_left_frozen(gap)
            || last.is_some_and(|it| self.is_frozen(it))
            || self.text[gap.range].contains('\\')
        {
            return;
        }
        let new = match layout::split_lines(&self.text[gap.range]).next().unwrap_or_default() {
            (_, "") if gap.left.is_some() => line_end(),
            (_, end) => end,
        };
        self.edits.extend(gap.edit(self.text, new));
    }

    fn is_frozen(&self, offset: TextSize) -> bool {
        self.frozen.code.hold(offset)
    }

    fn is_left_frozen(&self, gap: &Gap) -> bool {
        gap.range
            .start()
            .checked_sub(1.into())
            .is_some_and(|last| gap.left.is_some() && self.is_frozen(last))
    }
}

/// Whether `first`, which is first on its line, starts a logical line or stands between two.
fn is_between_lines(first: &SyntaxToken) -> bool {
    if first.kind() != COMMENT {
        return layout::starts_logical_line(first);
    }
    first.parent().is_some_and(|parent| {
        matches!(
            parent.kind(),
            MODULE
                | BLOCK
                | CASE_BLOCK
                | ERROR_STMT
                | IF_STMT
                | WHILE_STMT
                | FOR_STMT
                | TRY_STMT
                | FUNCTION_DEF
                | CLASS_DEF
        )
    })
}
