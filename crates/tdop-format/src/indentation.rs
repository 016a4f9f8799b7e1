//! The indentation of blocks, and of the lines that move along with them.

use tdop::TextRange;
use tdop_python::{SyntaxKind::*, SyntaxToken, layout};

use crate::frozen::Ranges;

/// Follows the blocks from line to line.
pub(crate) struct Indenter<'a> {
    unit: &'a str,
    fixed: &'a Ranges,
    /// The open blocks, each with its new indentation.
    blocks: Vec<(TextRange, String)>,
    /// The old and the new indentation of the current logical line.
    line: (String, String),
}

impl<'a> Indenter<'a> {
    pub(crate) fn new(unit: &'a str, fixed: &'a Ranges) -> Self {
        Indenter { unit, fixed, blocks: Vec::new(), line: Default::default() }
    }

    pub(crate) fn depth(&self) -> usize {
        self.blocks.len()
    }

    fn innermost(&self) -> &str {
        self.blocks.last().map_or("", |(_, new)| new)
    }

    /// The indentation for `first`, which starts a logical line or is a comment between two.
    pub(crate) fn start_line(&mut self, first: &SyntaxToken, old: &str) -> String {
        let start = first.text_range().start();
        while self.blocks.pop_if(|(range, _)| range.end() <= start).is_some() {}
        let starting = first.parent_ancestors().take_while(|it| it.text_range().start() == start);
        for block in starting.filter(|it| matches!(it.kind(), BLOCK | CASE_BLOCK)) {
            let new = match self.fixed.overlap(block.text_range()) {
                true => layout::indentation(&block),
                false => format!("{}{}", self.innermost(), self.unit),
            };
            self.blocks.push((block.text_range(), new));
        }
        let new = if self.fixed.hold(start) { old } else { self.innermost() }.to_owned();
        if first.kind() != COMMENT {
            self.line = (old.to_owned(), new.clone());
        }
        new
    }

    /// The indentation for a line that continues the current one: it moves as far as that did.
    pub(crate) fn continue_line(&self, old: &str) -> String {
        let (from, to) = &self.line;
        match old.strip_prefix(from.as_str()) {
            // Tabs that go on after a block's tabs become what those did.
            Some(extra) if from.contains('\t') && from != to => {
                format!("{to}{}", extra.replace('\t', self.unit))
            }
            Some(extra) => format!("{to}{extra}"),
            None if from == to => old.to_owned(),
            None => " ".repeat((width(old) + width(to)).saturating_sub(width(from))),
        }
    }
}

fn width(indentation: &str) -> usize {
    indentation
        .bytes()
        .fold(0, |column, byte| if byte == b'\t' { (column | 7) + 1 } else { column + 1 })
}
