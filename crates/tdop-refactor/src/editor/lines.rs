//! The lines of the text being edited.

use tdop::{TextRange, TextSize, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode, SyntaxToken, layout};

use super::Editor;

impl Editor {
    /// The start of the line that `offset` is on, after any byte-order mark.
    pub(super) fn line_start(&self, offset: TextSize) -> TextSize {
        let before = &self.text()[..offset.into()];
        let after_bom = if before.starts_with('\u{feff}') { 3 } else { 0 };
        TextSize::new(before.rfind(['\n', '\r']).map_or(after_bom, |at| at + 1) as u32)
    }

    /// The end of the line that `offset` is on, and the start of the next.
    pub(super) fn line_end(&self, offset: TextSize) -> (TextSize, TextSize) {
        let (line, end) =
            layout::split_lines(&self.text()[offset.into()..]).next().unwrap_or_default();
        (offset + TextSize::of(line), offset + TextSize::of(line) + TextSize::of(end))
    }

    /// The starts of the blank lines from the line that starts at `offset` on, and of the line
    /// after them.
    pub(super) fn blank_lines_after(&self, offset: TextSize) -> Vec<TextSize> {
        let next = |&start: &TextSize| {
            let (end, next) = self.line_end(start);
            (next > end && self.text()[TextRange::new(start, end)].trim().is_empty())
                .then_some(next)
        };
        std::iter::successors(Some(offset), next).collect()
    }

    /// `offset`, which starts a line, and the starts of the blank lines above it, nearest first.
    pub(super) fn blank_lines_before(&self, offset: TextSize) -> Vec<TextSize> {
        let previous = |&start: &TextSize| {
            let line_end = without_line_end(&self.text()[..start.into()])?;
            let line = self.line_start(TextSize::of(line_end));
            line_end[line.into()..].trim().is_empty().then_some(line)
        };
        std::iter::successors(Some(offset), previous).collect()
    }

    /// Where a statement starts together with the comments directly above it. A shebang and a
    /// coding line are not among them.
    pub(super) fn start_with_comments(&self, statement: &SyntaxNode) -> TextSize {
        let mut first = tree::first_token(statement);
        for comment in layout::leading_comments(statement).into_iter().rev() {
            if first.as_ref().is_some_and(|it| layout::blank_lines_before(it) > 0)
                || self.is_file_header(&comment)
            {
                break;
            }
            first = Some(comment);
        }
        self.logical_start(first.map_or(statement.text_range(), |it| it.text_range()).start())
    }

    /// As `line_start`, but before any lines that only hold a backslash.
    pub(super) fn logical_start(&self, offset: TextSize) -> TextSize {
        let mut start = self.line_start(offset);
        while let Some(line) =
            self.text()[..start.into()].trim_end_matches(['\n', '\r']).strip_suffix('\\')
        {
            let earlier = self.line_start(TextSize::of(line));
            if !line[earlier.into()..].trim().is_empty() {
                break;
            }
            start = earlier;
        }
        start
    }

    fn is_file_header(&self, comment: &SyntaxToken) -> bool {
        let start = comment.text_range().start();
        let is_special =
            ["#!", "coding:", "coding="].iter().any(|mark| comment.text().contains(mark));
        is_special && start <= self.line_end(self.line_end(0.into()).1).0
    }

    /// The indentation of the statements of `block`. For a block on its header's line, it is the
    /// one they would have on lines of their own.
    pub(super) fn block_indent(&self, block: &SyntaxNode) -> String {
        layout::indentation(block) + if is_inline(block) { &self.style().indent } else { "" }
    }
}

/// Whether `block` is on the line of its header.
pub(super) fn is_inline(block: &SyntaxNode) -> bool {
    block.kind() == BLOCK
        && tree::first_token(block).is_some_and(|first| !layout::is_first_on_line(&first))
}

/// The statements of `block`, grouped by the line that they share.
pub(super) fn logical_lines(block: &SyntaxNode) -> Vec<Vec<SyntaxNode>> {
    let mut lines = vec![Vec::new()];
    for child in block.children_with_tokens() {
        match (child.kind(), child.into_node(), lines.last_mut()) {
            (NEWLINE, _, Some(line)) if !line.is_empty() => lines.push(Vec::new()),
            (_, Some(statement), Some(line)) => line.push(statement),
            _ => {}
        }
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// The end of `statement`, or of the semicolon after it.
pub(super) fn end_with_semicolon(statement: &SyntaxNode) -> TextSize {
    let next = statement
        .siblings_with_tokens(tdop::Direction::Next)
        .skip(1)
        .find(|it| it.kind() != WHITESPACE);
    next.filter(|it| it.kind() == SEMICOLON)
        .map_or(statement.text_range(), |it| it.text_range())
        .end()
}

pub(super) fn without_line_end(text: &str) -> Option<&str> {
    text.strip_suffix("\r\n").or(text.strip_suffix(['\n', '\r']))
}
