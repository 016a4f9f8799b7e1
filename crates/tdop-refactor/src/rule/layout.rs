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
    let is_blank = |token: &SyntaxToken| matches!(token.kind(), WHITESPACE | NEWLINE);
    let is_closer = |token: &SyntaxToken| token.text_range().end() == list.text_range().end();
    let respell = |token: &SyntaxToken| {
        let (is_own, is_last) =
            (token.parent().as_ref() == Some(&list), Some(token) == last.as_ref());
        if !is_own && !is_last {
            return None;
        }
        let next = tree::tokens_after(token).find(|it| !is_blank(it))?;
        if is_blank(token) {
            let precedes_trailing_comment = next.kind() == COMMENT && token.kind() == WHITESPACE;
            return (is_own && !precedes_trailing_comment).then(String::new);
        }
        let comma = if needs_comma && is_last { "," } else { "" };
        if comma.is_empty() && is_closer(token) {
            return None;
        }
        let after = match next.kind() {
            COMMA => "",
            COMMENT if !layout::is_first_on_line(&next) => "",
            _ if is_closer(&next) => "\n",
            _ => &line_break,
        };
        Some(format!("{token}{comma}{after}"))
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
