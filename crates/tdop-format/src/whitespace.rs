//! The new text of a single gap.

use std::borrow::Cow;

use tdop::{TextEdit, TextRange, TextSize};
use tdop_python::{
    SyntaxKind::COMMENT,
    SyntaxToken,
    layout::{self, Gap},
};

use crate::{frozen::Ranges, spacing};

/// Says what each gap becomes, and leaves the frozen parts of it alone.
pub(crate) struct Whitespace<'a> {
    pub(crate) text: &'a str,
    pub(crate) frozen: &'a Ranges,
}

impl<'a> Whitespace<'a> {
    /// A gap inside a logical line. A continuation line keeps its indentation for now.
    pub(crate) fn within_line(&self, gap: &Gap) -> Cow<'a, str> {
        let old = &self.text[gap.range];
        let (Some(left), Some(right), false) = (&gap.left, &gap.right, gap.has_line_end) else {
            return self.line_break(gap, None, self.indentation(gap)).into();
        };
        if self.is_left_frozen(gap) || self.is_right_frozen(gap) {
            return old.into();
        }

        match old.find('\\') {
            None => spacing::between(left, right, old).into(),
            Some(0) => old.into(),
            Some(backslash) => format!(" {}", &old[backslash..]).into(),
        }
    }

    /// A gap that starts a line. Each of its three parts may be frozen by itself: the whitespace
    /// after the line before, the blank lines, and the indentation. Without `blank_lines`, their
    /// number stays.
    pub(crate) fn line_break(
        &self,
        gap: &Gap,
        blank_lines: Option<usize>,
        indentation: &str,
    ) -> String {
        let mut lines: Vec<_> = layout::split_lines(&self.text[gap.range]).collect();
        let (old_indentation, _) = lines.pop().unwrap_or_default();
        let mut new = String::new();

        let mut blank = &lines[..];
        if let (Some(_), [(trailing, ending), rest @ ..]) = (&gap.left, blank) {
            new.extend([if self.is_left_frozen(gap) { trailing } else { "" }, ending]);
            blank = rest;
        }

        if self.keeps_blank_lines(gap, blank) {
            new.extend(blank.iter().flat_map(|&(line, ending)| [line, ending]));
        } else {
            let available = blank.iter().chain(lines.last().into_iter().cycle());
            for (_, ending) in available.take(blank_lines.unwrap_or(blank.len())) {
                // An LF right after a CR would be the same line ending.
                new += if new.ends_with('\r') { "\r" } else { ending };
            }
        }

        new + if self.is_right_frozen(gap) { old_indentation } else { indentation }
    }

    fn keeps_blank_lines(&self, gap: &Gap, blank: &[(&str, &str)]) -> bool {
        let has_page_break = blank.iter().any(|(line, _)| line.contains('\x0c'));
        // Moving a comment up could make a coding line of it.
        let precedes_coding =
            gap.left.is_none() && gap.right.as_ref().is_some_and(|it| it.text().contains("coding"));

        self.is_left_frozen(gap) || self.is_right_frozen(gap) || has_page_break || precedes_coding
    }

    /// The last gap. `line_ending` gives the file's own, for a last line that has none.
    pub(crate) fn at_end(&self, gap: &Gap, line_ending: impl FnOnce() -> &'a str) -> &'a str {
        let old = &self.text[gap.range];
        if self.is_left_frozen(gap) || self.is_frozen_before(gap.range.end()) || old.contains('\\')
        {
            return old;
        }

        match layout::split_lines(old).next().unwrap_or_default() {
            (_, "") if gap.left.is_some() => line_ending(),
            (_, ending) => ending,
        }
    }

    /// Removes the trailing whitespace of `token`, if it is a comment.
    pub(crate) fn trim_comment(&self, token: &SyntaxToken) -> Option<TextEdit> {
        if token.kind() != COMMENT || self.frozen.hold(token.text_range().start()) {
            return None;
        }

        let range = token.text_range();
        let kept = TextSize::of(token.text().trim_end_matches([' ', '\t']));
        let trailing = TextRange::new(range.start() + kept, range.end());
        (!trailing.is_empty()).then(|| TextEdit::delete(trailing))
    }

    /// The old indentation of the line that starts in `gap`.
    pub(crate) fn indentation(&self, gap: &Gap) -> &'a str {
        self.text[gap.range].rsplit(['\n', '\r', '\x0c']).next().unwrap_or("")
    }

    /// The old number of blank lines in `gap`.
    pub(crate) fn blank_lines(&self, gap: &Gap) -> usize {
        let line_endings = layout::split_lines(&self.text[gap.range]).count() - 1;
        line_endings.saturating_sub(gap.left.is_some().into())
    }

    pub(crate) fn is_right_frozen(&self, gap: &Gap) -> bool {
        self.frozen.hold(gap.range.end())
    }

    fn is_left_frozen(&self, gap: &Gap) -> bool {
        gap.left.is_some() && self.is_frozen_before(gap.range.start())
    }

    fn is_frozen_before(&self, offset: TextSize) -> bool {
        offset.checked_sub(1.into()).is_some_and(|last| self.frozen.hold(last))
    }
}
