//! The indentation of blocks.

use tdop::{TextRange, TextSize};
use tdop_python::{SyntaxKind::*, SyntaxNode, SyntaxToken, layout};

use crate::frozen::Ranges;

/// A block that the walk is in.
struct Block {
    range: TextRange,
    old: String,
    new: String,
    /// What it added to the indentation around it; `None` if it keeps its indentation.
    old_level: Option<String>,
}

/// Follows the blocks from line to line.
pub(crate) struct Indenter<'a> {
    /// What each block is to add to the indentation.
    level: &'a str,
    fixed: &'a Ranges,
    blocks: Vec<Block>,
    /// The old level of the file's first block that may change.
    file_level: Option<String>,
}

impl<'a> Indenter<'a> {
    pub(crate) fn new(root: &SyntaxNode, level: &'a str, fixed: &'a Ranges) -> Self {
        let file_level = root.children().find_map(|it| level_of_body(&it, fixed));
        Indenter { level, fixed, blocks: Vec::new(), file_level }
    }

    pub(crate) fn depth(&self) -> usize {
        self.blocks.len()
    }

    /// The indentation for `first`, which starts a logical line or is a comment between two.
    pub(crate) fn start_line(&mut self, first: &SyntaxToken, old: &str) -> String {
        let start = first.text_range().start();
        while self.blocks.pop_if(|block| block.range.end() <= start).is_some() {}

        for block in starting_at(first, start).filter(is_block) {
            // A comment, or a line that stays, may be indented otherwise than its block.
            let is_typical = first.kind() != COMMENT && !self.fixed.overlap(block.text_range());
            let indentation = if is_typical { old.to_owned() } else { layout::indentation(&block) };
            self.enter(block.text_range(), indentation);
        }

        if self.fixed.hold(start) { old } else { self.innermost() }.to_owned()
    }

    /// The old level to rescale the hanging indents from, in the line that `first` has started.
    /// It is `None` if the line's block keeps its indentation. A line at the top level goes by its
    /// own body, or else by the file's first.
    pub(crate) fn old_level(&self, first: &SyntaxToken) -> Option<String> {
        if let Some(block) = self.blocks.last() {
            return block.old_level.clone();
        }

        let statement = first.parent_ancestors().take_while(|it| it.kind() != MODULE).last()?;
        let level = level_of_body(&statement, self.fixed).or_else(|| self.file_level.clone());
        level.filter(|level| level != self.level)
    }

    fn innermost(&self) -> &str {
        self.blocks.last().map_or("", |block| &block.new)
    }

    fn enter(&mut self, range: TextRange, old: String) {
        let new = match self.fixed.overlap(range) {
            true => old.clone(),
            false => format!("{}{}", self.innermost(), self.level),
        };

        let level = added(self.blocks.last().map_or("", |outer| &outer.old), &old);
        let changes = !self.fixed.overlap(range) && (old != new || level != self.level);
        self.blocks.push(Block { range, old, new, old_level: changes.then_some(level) });
    }
}

fn starting_at(token: &SyntaxToken, start: TextSize) -> impl Iterator<Item = SyntaxNode> {
    token.parent_ancestors().take_while(move |it| it.text_range().start() == start)
}

fn is_block(node: &SyntaxNode) -> bool {
    matches!(node.kind(), BLOCK | CASE_BLOCK)
}

/// The indentation of the body of a `statement` of the module, if it has one that may change.
fn level_of_body(statement: &SyntaxNode, fixed: &Ranges) -> Option<String> {
    let body = statement.children().find(is_block).filter(|it| !fixed.overlap(it.text_range()))?;
    Some(layout::indentation(&body)).filter(|it| !it.is_empty())
}

/// What `inner` adds to `outer`. Where a tab has replaced spaces, that is so many spaces.
fn added(outer: &str, inner: &str) -> String {
    match inner.strip_prefix(outer) {
        Some(level) => level.to_owned(),
        None => " ".repeat(width(inner).saturating_sub(width(outer))),
    }
}

fn width(indentation: &str) -> usize {
    let advance = |column, byte| if byte == b'\t' { (column | 7) + 1 } else { column + 1 };
    indentation.bytes().fold(0, advance)
}
