//! The file that is being edited, and its lines.

use tdop::{TextRange, TextSize, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxNode,
    layout::{self, Style},
};

use crate::{
    draft::{Draft, Splice},
    ranges::Ranges,
    syntax,
};

#[derive(Debug)]
pub(crate) struct File {
    pub(crate) parse: Parse,
    pub(crate) root: SyntaxNode,
    pub(crate) text: String,
    pub(crate) style: Style,
    /// The code that a rule must leave alone.
    pub(crate) frozen: Ranges,
}

/// The end of a physical line.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LineEnd {
    /// Where its line ending starts.
    pub(crate) end: TextSize,
    pub(crate) next_line: TextSize,
}

impl File {
    pub(crate) fn new(parse: &Parse) -> Self {
        let root = parse.syntax();
        File {
            parse: parse.clone(),
            text: tree::text(&root),
            style: Style::of(&root),
            root,
            frozen: Ranges::default(),
        }
    }

    pub(crate) fn starts_frozen(&self, node: &SyntaxNode) -> bool {
        self.frozen.has(TextRange::at(node.text_range().start(), 1.into()))
    }

    pub(crate) fn copy(&self, range: TextRange) -> Draft {
        Draft::copied(&self.text[range], range.start())
    }

    /// A line ending, and `indent` for the line after it.
    pub(crate) fn line_break(&self, indent: &str) -> String {
        format!("{}{indent}", self.style.line_end)
    }

    /// The start of the line that `offset` is on, after any byte-order mark.
    pub(crate) fn line_start(&self, offset: TextSize) -> TextSize {
        line_start(&self.text, offset)
    }

    /// The end of the line that `offset` is on.
    pub(crate) fn line_end(&self, offset: TextSize) -> LineEnd {
        let mut lines = layout::split_lines(&self.text[offset.into()..]);
        let (line, ending) = lines.next().unwrap_or_default();

        let end = offset + TextSize::of(line);
        LineEnd { end, next_line: end + TextSize::of(ending) }
    }

    /// `offset`, which starts a line, and the start of the line after each blank one from there on.
    pub(crate) fn blank_lines_after(&self, offset: TextSize) -> Vec<TextSize> {
        let next = |&start: &TextSize| {
            let LineEnd { end, next_line } = self.line_end(start);
            let is_blank = self.text[TextRange::new(start, end)].trim().is_empty();
            (is_blank && next_line > end).then_some(next_line)
        };
        std::iter::successors(Some(offset), next).collect()
    }

    /// `offset`, which starts a line, and the starts of the blank lines above it, nearest first.
    pub(crate) fn blank_lines_before(&self, offset: TextSize) -> Vec<TextSize> {
        let previous = |&start: &TextSize| {
            let above = without_line_ending(&self.text[..start.into()])?;
            let line = self.line_start(TextSize::of(above));
            above[line.into()..].trim().is_empty().then_some(line)
        };
        std::iter::successors(Some(offset), previous).collect()
    }

    /// As `line_start`, but before any lines that only hold a backslash.
    pub(crate) fn logical_start(&self, offset: TextSize) -> TextSize {
        let mut start = self.line_start(offset);
        while let Some(above) =
            self.text[..start.into()].trim_end_matches(['\n', '\r']).strip_suffix('\\')
        {
            let earlier = self.line_start(TextSize::of(above));
            if !above[earlier.into()..].trim().is_empty() {
                break;
            }
            start = earlier;
        }
        start
    }

    /// The indentation of the statements of `block`. For a block on its header's line, it is the
    /// one they would have on lines of their own.
    pub(crate) fn block_indent(&self, block: &SyntaxNode) -> String {
        let indent = layout::indentation(block);
        if syntax::is_inline(block) { indent + &self.style.indent } else { indent }
    }

    /// A copy of what lies between two pieces of code, without its comments.
    pub(crate) fn copy_without_comments(&self, gap: TextRange) -> Draft {
        let mut removals = Vec::new();
        if self.text[gap].contains('#') {
            let comments = syntax::tokens_in(&self.root, gap).filter(|it| it.kind() == COMMENT);
            for comment in comments {
                let range = self.with_its_space(comment.text_range());
                removals.extend(range.intersect(gap).map(|it| Splice::new(it - gap.start(), "")));
            }
        }
        self.copy(gap).spliced(removals)
    }

    /// What must go for `comment` to leave no trace: the spaces before it, or its whole line.
    pub(crate) fn with_its_space(&self, comment: TextRange) -> TextRange {
        let before = self.text[..comment.start().into()].trim_end_matches([' ', '\t', '\x0c']);
        let before = without_line_ending(before).unwrap_or(before);
        comment.cover_offset(TextSize::of(before))
    }
}

/// The start of the line of `text` that `offset` is on, after any byte-order mark.
pub(crate) fn line_start(text: &str, offset: TextSize) -> TextSize {
    let before = &text[..offset.into()];
    let first_line = if before.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };

    let start = before.rfind(['\n', '\r']).map_or(first_line, |at| at + 1);
    TextSize::of(&text[..start])
}

pub(crate) fn without_line_ending(text: &str) -> Option<&str> {
    text.strip_suffix("\r\n").or(text.strip_suffix(['\n', '\r']))
}

/// The splices that move each line that starts in `gap` from the indentation `from` to `to`. The
/// gap stands at `offset` and holds no string. Blank lines stay as they are.
pub(crate) fn reindent(gap: &str, offset: TextSize, from: &str, to: &str) -> Vec<Splice> {
    let mut splices = Vec::new();
    let mut start = offset;
    for (index, (line, ending)) in layout::split_lines(gap).enumerate() {
        let is_blank = !ending.is_empty() && line.trim().is_empty();
        if index > 0 && !is_blank && from != to && line.starts_with(from) {
            splices.push(Splice::new(TextRange::at(start, TextSize::of(from)), to));
        }
        start += TextSize::of(line) + TextSize::of(ending);
    }
    splices
}
