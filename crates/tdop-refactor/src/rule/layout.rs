//! Keeping a list that had one element to a line that way.

use tdop::{AstNode, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    layout::{self, Style},
};

use crate::{Code, Result};

/// `new` with one element to a line, if it is a call or a display and `old` is one that has that.
pub(super) fn like(old: &SyntaxNode, new: Code, style: &Style) -> Result<Code> {
    let Some((old, list)) = own_list(old).zip(new.as_expr().and_then(|it| own_list(it.syntax())))
    else {
        return Ok(new);
    };
    let Some(last) = list
        .last_child()
        .filter(|it| it.kind() != GENERATOR_EXPR && is_spread(&old) && !is_spread(&list))
    else {
        return Ok(new);
    };
    let has_comma = |last: &SyntaxNode| {
        last.siblings_with_tokens(tdop::Direction::Next).any(|it| it.kind() == COMMA)
    };
    let needs_comma = old.last_child().is_some_and(|it| has_comma(&it)) && !has_comma(&last);
    let (last, line_break) = (tree::last_token(&last), format!("\n{}", style.indent));
    let respell = |token: &SyntaxToken| {
        let mut text = token.to_string();
        let is_own = |token: &SyntaxToken| token.parent().as_ref() == Some(&list);
        let next =
            tree::tokens_after(token).find(|it| !matches!(it.kind(), WHITESPACE | NEWLINE))?;
        if matches!(token.kind(), WHITESPACE | NEWLINE) {
            let precedes_trailing_comment = next.kind() == COMMENT && token.kind() == WHITESPACE;
            return (is_own(token) && !precedes_trailing_comment).then(String::new);
        }
        if needs_comma && Some(token) == last.as_ref() {
            text += ",";
        } else if !is_own(token) && Some(token) != last.as_ref()
            || token.text_range().end() == list.text_range().end()
        {
            return None;
        }
        let is_closer = next.text_range().end() == list.text_range().end();
        let stays =
            next.kind() == COMMA || next.kind() == COMMENT && !layout::is_first_on_line(&next);
        Some(
            text + if stays {
                ""
            } else if is_closer {
                "\n"
            } else {
                &line_break
            },
        )
    };
    Code::expression(&new.render_with("", style, respell), "")
}

fn own_list(expr: &SyntaxNode) -> Option<SyntaxNode> {
    let list = if expr.kind() == CALL_EXPR { expr.last_child()? } else { expr.clone() };
    let is_bracketed = list.first_child_or_token()?.as_token().is_some();
    (is_bracketed
        && matches!(list.kind(), ARG_LIST | LIST_EXPR | SET_EXPR | DICT_EXPR | TUPLE_EXPR))
    .then_some(list)
}

/// Whether each element, and the closing bracket, starts a line.
fn is_spread(list: &SyntaxNode) -> bool {
    let starts =
        list.children().map(|element| tree::first_token(&element)).chain([tree::last_token(list)]);
    list.first_child().is_some() && starts.flatten().all(|token| layout::is_first_on_line(&token))
}
