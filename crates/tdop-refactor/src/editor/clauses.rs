//! Decorators, and clauses such as `else:`. They have lines of their own, but are no statements.

use tdop::{Direction, Kind, TextSize};
use tdop_python::{SyntaxKind::*, SyntaxNode, layout};

use super::Editor;
use crate::{Code, Error, Result, draft::Splice, syntax};

/// What can stand beside what.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Decorator,
    Clause,
}

/// Whether `anchor` is one, or `new` has one.
pub(super) fn are_involved(anchor: &SyntaxNode, new: &Code) -> bool {
    syntax::is_clause(anchor) || new.nodes().iter().any(syntax::is_clause)
}

impl Editor {
    pub(super) fn replace_clause(&mut self, old: &SyntaxNode, new: Code) -> Result<()> {
        if let Some(value) = old.first_child().filter(|_| old.kind() == DECORATOR)
            && new.as_expr().is_some()
        {
            return self.replace_node(&value, new);
        }

        check_fit(old, &new)?;
        self.replace_node(old, new)
    }

    pub(super) fn insert_clause_before(&mut self, anchor: &SyntaxNode, new: &Code) -> Result<()> {
        if check_fit(anchor, new)? == Sort::Clause && !syntax::is_clause(anchor) {
            return Err(Error::misfit(anchor.text_range(), "a clause cannot start a statement"));
        }

        self.insert_lines(anchor.text_range().start(), anchor, new);
        Ok(())
    }

    pub(super) fn insert_clause_after(&mut self, anchor: &SyntaxNode, new: Code) -> Result<()> {
        if check_fit(anchor, &new)? == Sort::Decorator && !syntax::is_clause(anchor) {
            return Err(Error::misfit(anchor.text_range(), "a decorator goes before a definition"));
        }

        let mut later = anchor.siblings_with_tokens(Direction::Next).skip(1);
        match later.find(|it| !it.kind().is_trivia()).filter(|_| syntax::is_clause(anchor)) {
            Some(next) => self.insert_lines(next.text_range().start(), anchor, &new),
            // As a change of the outer block, it stays behind what is added to the inner one.
            None => {
                let statement = anchor.ancestors().find(syntax::is_statement);
                let after = &mut self.queue.change(statement.as_ref().unwrap_or(anchor))?.after;
                let clauses = after.iter().take_while(|it| !it.are_statements()).count();
                after.insert(clauses, new);
            }
        }
        Ok(())
    }

    /// `offset` is at the first token of a line that is indented as `anchor` is.
    fn insert_lines(&mut self, offset: TextSize, anchor: &SyntaxNode, new: &Code) {
        let indent = layout::indentation(anchor);
        let lines = new.render(&indent, &self.file).between("", self.file.line_break(&indent));
        self.splices.push(Splice::insert(offset, lines));
    }
}

/// The sort that both have.
fn check_fit(anchor: &SyntaxNode, new: &Code) -> Result<Sort> {
    let misfit = |message| Err(Error::misfit(anchor.text_range(), message));
    let sort = match anchor.kind() {
        DECORATOR | FUNCTION_DEF | CLASS_DEF => Sort::Decorator,
        IF_STMT | FOR_STMT | WHILE_STMT | TRY_STMT => Sort::Clause,
        _ if syntax::is_clause(anchor) => Sort::Clause,
        _ => return misfit("this can have no decorator and no clause"),
    };

    let fits = |it: &SyntaxNode| {
        syntax::is_clause(it) && (it.kind() == DECORATOR) == (sort == Sort::Decorator)
    };
    match sort {
        _ if !new.nodes().is_empty() && new.nodes().iter().all(fits) => Ok(sort),
        Sort::Decorator => misfit("only a decorator, with its `@`, can stand here"),
        Sort::Clause => misfit("only an `elif`, `else`, `except` or `finally` can stand here"),
    }
}
