//! Putting a block in the place of its statement.

use tdop::{AstNode, EditError, Kind, TextRange, tree};
use tdop_python::{SyntaxNode, ast, layout};

use super::Editor;
use crate::{Result, file, syntax};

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

    /// The statements of `block` cannot be edited if it is unwrapped, or is in a block that is.
    pub(super) fn check_not_unwrapped(&self, block: &SyntaxNode) -> Result<()> {
        match block.ancestors().find(|it| self.unwrapped.contains(it)) {
            Some(outer) => Err(EditError::Conflict(outer.text_range(), block.text_range()).into()),
            None => Ok(()),
        }
    }

    pub(super) fn resolve_unwrapped(&mut self) {
        let mut replaced: Vec<_> = self.splices.iter().map(|it| it.range).collect();
        replaced.sort_by_key(|range| range.start());

        for block in std::mem::take(&mut self.unwrapped) {
            if let Some(statement) = block.ancestors().find(syntax::is_statement) {
                self.remove_around(&block, &statement);
                self.dedent(&block, &layout::indentation(&statement), &replaced);
            }
        }
    }

    /// Removes all of `statement` but `block`.
    fn remove_around(&mut self, block: &SyntaxNode, statement: &SyntaxNode) {
        let whole = statement.text_range();
        let body = block.text_range();

        self.edit(TextRange::new(whole.start(), body.start()), "");
        self.edit(TextRange::new(body.end(), whole.end()), "");

        let clause = block.parent().filter(|it| it != statement);
        let kept_start = clause.map_or(whole.start(), |it| it.text_range().start());
        self.drop_comments_in(TextRange::new(whole.start(), kept_start));
        self.drop_comments_in(TextRange::new(body.end(), whole.end()));
    }

    /// Gives the lines of `block` the indentation `outer`, but for those in `replaced`.
    fn dedent(&mut self, block: &SyntaxNode, outer: &str, replaced: &[TextRange]) {
        let inner = layout::indentation(block);

        for gap in tree::tokens(block).filter(|it| it.kind().is_trivia()) {
            let range = gap.text_range();
            if replaced.binary_search_by(|it| it.ordering(range)).is_err() {
                self.splices.extend(file::reindent(gap.text(), range.start(), &inner, outer));
            }
        }
    }
}
