//! Fitting an expression into a place.

use std::collections::HashMap;

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, Expr},
    layout,
};

use super::Editor;
use crate::{Code, Error, Result};

impl Editor {
    /// The text that puts `new`, an expression, in the place of `old`.
    pub(super) fn fitted(&self, new: &Code, old: &Expr) -> Result<String> {
        let Some(expr) = new.as_expr() else {
            return Err(Error::misfit(old.range(), "only an expression can stand here"));
        };
        let place = old.syntax();
        check_place(&expr, place)?;
        let (indent, line_end) = (layout::indentation(place), self.style().line_end);
        let line_break = format!("{line_end}{indent}{}", self.style().indent);
        let mut lost = lost_comments([place], new);
        let opener = new.tokens().find(|it| {
            matches!(it.kind(), L_PAREN | L_BRACKET | L_BRACE)
                && it.parent_ancestors().all(|it| it.kind() != F_STRING)
        });
        let carried = (opener.is_some() && !lost.is_empty())
            .then(|| std::mem::take(&mut lost).join(&line_break));
        let outer_quote =
            place.ancestors().find_map(ast::FString::cast).and_then(|it| it.end_token());
        let mut text = new.render_with(&indent, self.style(), |token| match &outer_quote {
            _ if let Some(comments) = &carried
                && Some(token) == opener.as_ref() =>
            {
                let breaks_anyway = token.next_token().is_some_and(|it| it.kind() == NEWLINE);
                Some(format!("{token}  {comments}{}", if breaks_anyway { "" } else { &line_break }))
            }
            Some(quote) => requoted(token, quote.text()),
            None => None,
        });
        if !lost.is_empty() {
            text = format!("{text}  {}", lost.join(&line_break));
        }
        let ends_in_comment =
            !lost.is_empty() || new.tokens().last().is_some_and(|it| it.kind() == COMMENT);
        let ends_line = self.text()[usize::from(old.range().end())..].starts_with(['\n', '\r']);
        let loose_lines = ends_in_comment && (!ends_line || lost.len() > 1)
            || new.range().start() < expr.range().start();
        let needs_parens =
            expr.needs_parens_at(old) || loose_lines && !layout::is_in_brackets(place);
        if ends_in_comment && (needs_parens || !ends_line) {
            text = format!("{text}{line_end}{indent}");
        }
        if needs_parens {
            // A `with` takes the first pair for its own.
            let is_bare_with_item = matches!(&expr, Expr::TupleExpr(it) if it.l_paren_token().is_none())
                && is_only_with_item(old);
            text = if is_bare_with_item { format!("(({text}))") } else { format!("({text})") };
        } else if matches!(&expr, Expr::GeneratorExpr(it) if it.l_paren_token().is_some())
            && new.range() == expr.range()
            && takes_bare_generator(old)
        {
            text = text[1..text.len() - 1].to_owned();
        }
        Ok(self.kept_apart(text, old.range()))
    }

    /// `text`, with a space wherever it would run into the token beside `range`.
    fn kept_apart(&self, mut text: String, range: TextRange) -> String {
        let is_word = |c: char| c.is_alphanumeric() || c == '_' || !c.is_ascii() && c != '\u{feff}';
        if self.text()[..range.start().into()].ends_with(is_word) && text.starts_with(is_word) {
            text.insert(0, ' ');
        }
        if self.text()[range.end().into()..].starts_with(is_word)
            && text.ends_with(|c| is_word(c) || c == '.')
        {
            text.push(' ');
        }
        text
    }
}

fn probe(text: &str) -> Option<Expr> {
    tdop_python::parse(text)
        .tree()
        .descendants::<Expr>()
        .find(|it| matches!(it, Expr::TupleExpr(_) | Expr::GeneratorExpr(_)))
}

fn is_only_with_item(place: &Expr) -> bool {
    probe("(a, b)").is_some_and(|tuple| tuple.needs_parens_at(place))
}

fn takes_bare_generator(place: &Expr) -> bool {
    probe("f(a for a in b)").is_some_and(|generator| !generator.needs_parens_at(place))
}

/// Some places take an expression's text for more than its value.
fn check_place(new: &Expr, place: &SyntaxNode) -> Result<()> {
    let refuse = |message| Err(Error::misfit(place.text_range(), message));
    let is_slice = |node: &SyntaxNode| node.kind() == SLICE_EXPR;
    let has_slice = is_slice(new.syntax())
        || matches!(new, Expr::TupleExpr(_)) && new.syntax().children().any(|it| is_slice(&it));
    let index = place.parent().filter(|it| it.kind() == TUPLE_EXPR).unwrap_or(place.clone());
    if has_slice
        && !(index.index() > 0 && index.parent().is_some_and(|it| it.kind() == SUBSCRIPT_EXPR))
    {
        return refuse("a slice can stand only in a subscript");
    }
    let around = || place.ancestors().take_while(|it| it.kind() != BLOCK);
    if around().filter_map(ast::Interpolation::cast).any(|it| {
        it.eq_token().is_some()
            && it.value().is_some_and(|it| it.range().contains_range(place.text_range()))
    }) {
        return refuse(
            "an f-string field with `=` prints its own source, so changing it changes the output",
        );
    }
    let Some(holder) = around().find(|it| !Expr::KINDS.contains(it.kind())) else { return Ok(()) };
    let becomes_capture = holder.kind() == VALUE_PATTERN
        && place.parent().as_ref() == Some(&holder)
        && !matches!(
            new,
            Expr::AttributeExpr(_)
                | Expr::LiteralExpr(_)
                | Expr::StringExpr(_)
                | Expr::UnaryExpr(_)
        );
    let is_dotted = matches!(new, Expr::NameExpr(_) | Expr::AttributeExpr(_));
    if becomes_capture
        || matches!(holder.kind(), VALUE_PATTERN | CLASS_PATTERN)
            && !is_dotted
            && place.parent().is_some_and(|it| it.kind() != VALUE_PATTERN)
    {
        return refuse("in a `case` the new code would be read as another kind of pattern");
    }
    Ok(())
}

/// A plain string in the other quotes, if its own would close the f-string before Python 3.12.
fn requoted(token: &SyntaxToken, outer: &str) -> Option<String> {
    let other = if outer == "'" { "\"" } else { "'" };
    let text = token.text();
    let is_simple =
        text.matches(outer).count() == 2 && !text.contains(other) && !text.contains('\\');
    (matches!(token.kind(), STRING | BYTES) && outer.len() == 1 && is_simple)
        .then(|| text.replace(outer, other))
}

/// The comments in `old` that `new` does not have as often.
pub(super) fn lost_comments<'n>(
    old: impl IntoIterator<Item = &'n SyntaxNode>,
    new: &Code,
) -> Vec<String> {
    let mut comments: Vec<_> = old
        .into_iter()
        .flat_map(tree::tokens)
        .filter(|it| it.kind() == COMMENT)
        .map(|it| it.to_string())
        .collect();
    if !comments.is_empty() {
        let mut kept: HashMap<String, usize> = HashMap::new();
        new.comments().for_each(|comment| *kept.entry(comment.to_string()).or_default() += 1);
        comments.retain(|text| {
            kept.get_mut(text).filter(|count| **count > 0).map(|count| *count -= 1).is_none()
        });
    }
    comments
}
