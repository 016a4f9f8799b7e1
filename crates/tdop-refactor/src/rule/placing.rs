//! Putting the new code of a match in its place.

use tdop::TextRange;
use tdop_python::{SyntaxKind::*, SyntaxNode};

use crate::{Code, Editor, Error, Match, Result, file::File, syntax};

/// Queues `code` in the place of `found`, which is a part or else an expression or statements.
pub(super) fn place(
    editor: &mut Editor,
    file: &File,
    found: &Match,
    code: Code,
    is_part: bool,
) -> Result<()> {
    let first = &found.nodes()[0];
    if code.is_written_as(&file.text[found.full_range()]) {
        return Ok(());
    }
    if is_part && code.is_empty() {
        return remove_part(editor, first);
    }
    if syntax::is_statement(first) {
        return editor.replace_statements(found.nodes(), code);
    }
    if is_part || code.as_expr().is_some() {
        return editor.replace_node(first, code);
    }

    let statement = first.parent().filter(|it| it.kind() == EXPR_STMT);
    editor.replace_statements(&[statement.ok_or_else(|| not_an_expression(found.range()))?], code)
}

/// The only base of a class takes the parentheses along.
fn remove_part(editor: &mut Editor, part: &SyntaxNode) -> Result<()> {
    let is_all_bases = |list: &SyntaxNode| {
        list.kind() == ARG_LIST
            && list.children().count() == 1
            && list.parent().is_some_and(|it| it.kind() == CLASS_DEF)
    };

    match part.parent().filter(is_all_bases) {
        Some(bases) => editor.edit(bases.text_range(), ""),
        None => editor.remove_node(part)?,
    }
    Ok(())
}

pub(super) fn not_an_expression(range: TextRange) -> Error {
    Error::misfit(range, "it is only part of a statement, so only an expression can take its place")
}
