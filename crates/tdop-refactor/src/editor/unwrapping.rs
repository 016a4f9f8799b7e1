//! Putting a block in the place of its statement.

use tdop::{AstNode, TextRange, tree};
use tdop_python::{SyntaxKind::*, ast, layout};

use super::Editor;
use crate::Result;

impl Editor {
    /// Puts the body of a compound statement in its place, one level to the left. The header
    /// goes, but not its comments; so do the other clauses of an `if`, a `try` or a loop.
    ///
    /// Expressions in the body may be edited in the same pass, but not statements.
    ///
    /// # Errors
    /// If `block` is not of this tree.
    pub fn unwrap(&mut self, block: &ast::Block) -> Result<()> {
        self.unwrapped.push(self.own(block.syntax())?.clone());
        Ok(())
    }

    pub(super) fn resolve_unwrapped(&mut self) -> Result<()> {
        let mut replaced: Vec<_> = self.edits.iter().map(|edit| edit.range()).collect();
        replaced.sort_by_key(|range| range.start());
        for block in std::mem::take(&mut self.unwrapped) {
            let Some(statement) = block.ancestors().find_map(ast::Stmt::cast) else { continue };
            let (outer, inner) =
                (layout::indentation(statement.syntax()), layout::indentation(&block));
            let (whole, body) = (statement.range(), block.text_range());
            let line_break = format!("{}{outer}", self.style().line_end);
            let comments_in = |range: TextRange| {
                tree::tokens(statement.syntax())
                    .filter(move |it| it.kind() == COMMENT && range.contains_range(it.text_range()))
            };
            let (header, rest) = (
                TextRange::new(whole.start(), body.start()),
                TextRange::new(body.end(), whole.end()),
            );
            self.edit(
                header,
                comments_in(header).map(|it| format!("{it}{line_break}")).collect::<String>(),
            );
            self.edit(rest, "");
            for blanks in tree::tokens(&block).filter(|it| {
                matches!(it.kind(), NEWLINE | WHITESPACE) && it.text().contains(['\n', '\r'])
            }) {
                let range = TextRange::new(
                    self.line_start(blanks.text_range().end()),
                    blanks.text_range().end(),
                );
                let is_replaced =
                    replaced.binary_search_by(|it| it.ordering(blanks.text_range())).is_ok();
                if let Some(extra) =
                    self.text()[range].strip_prefix(&inner).filter(|_| !is_replaced)
                {
                    self.edit(range, format!("{outer}{extra}"));
                }
            }
        }
        Ok(())
    }
}
