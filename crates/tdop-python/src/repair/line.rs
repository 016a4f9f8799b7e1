//! A physical line. In broken code that is more to be trusted than the tree.

use tdop::{TextRange, TextSize, tree};

use super::Site;
use crate::layout;

pub(super) struct Line {
    /// With its indentation, but without its line ending.
    pub(super) range: TextRange,
    pub(super) indent: String,
    /// The rest of its text.
    pub(super) code: String,
    /// Its number among the lines that were read.
    pub(super) number: usize,
}

impl Line {
    /// The whole lines that are within `reach` of `offset`.
    pub(super) fn around(site: &Site<'_>, offset: TextSize, reach: TextSize) -> Vec<Line> {
        let end = offset.checked_add(reach).unwrap_or(offset);
        let range = tree::clamp(site.root(), TextRange::new(offset - offset.min(reach), end));

        let mut lines = Vec::new();
        let mut start = range.start();
        for (text, ending) in layout::split_lines(&site.text(range)) {
            lines.push(Line::new(text, start, lines.len()));
            start += TextSize::of(text) + TextSize::of(ending);
        }

        if range.end() < site.root().text_range().end() {
            lines.pop();
        }
        if range.start() > 0.into() && !lines.is_empty() {
            lines.remove(0);
        }
        lines
    }

    fn new(whole: &str, start: TextSize, number: usize) -> Self {
        let text = whole.strip_prefix('\u{feff}').unwrap_or(whole);
        let code = text.trim_start_matches([' ', '\t', '\x0c']);
        let end = start + TextSize::of(whole);

        Line {
            range: TextRange::new(end - TextSize::of(text), end),
            indent: text[..text.len() - code.len()].to_owned(),
            code: code.to_owned(),
            number,
        }
    }

    /// Whether it is neither blank nor only a comment.
    pub(super) fn has_code(&self) -> bool {
        !self.code.is_empty() && !self.code.starts_with('#')
    }

    pub(super) fn indent_range(&self) -> TextRange {
        TextRange::at(self.range.start(), TextSize::of(&self.indent))
    }

    pub(super) fn code_start(&self) -> TextSize {
        self.indent_range().end()
    }

    pub(super) fn first_character(&self) -> TextRange {
        TextRange::at(self.code_start(), self.code.chars().next().map_or(0.into(), TextSize::of))
    }

    pub(super) fn is_deeper_than(&self, other: &Line) -> bool {
        self.indent.len() > other.indent.len()
    }

    /// Whether its code ends with one of `characters`. A comment is only told by its look.
    pub(super) fn ends_with(&self, characters: &[char]) -> bool {
        let ends = |code: &str| code.trim_end().ends_with(characters);
        ends(&self.code) || self.code.split(" #").next().is_some_and(ends)
    }

    pub(super) fn is_header(&self) -> bool {
        self.ends_with(&[':'])
    }
}

/// `items` without those that have come before. There must be few.
pub(super) fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
