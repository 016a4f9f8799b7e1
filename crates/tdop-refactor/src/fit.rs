//! Fitting an expression into a place: parentheses, quotes, and places that refuse it.

use tdop::{AstNode, TextRange, TextSize};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, Expr},
    layout,
};

use crate::{
    Code, Error, Result,
    draft::{Draft, Splice},
    file::File,
    syntax,
};

/// Where an expression is to stand: in the file, or in a template.
pub(crate) struct Place<'p> {
    /// What stands there now.
    pub(crate) old: &'p Expr,
    /// The indentation of its logical line.
    pub(crate) indent: &'p str,
    pub(crate) file: &'p File,
}

impl Place<'_> {
    /// The text of `new` here, with all the parentheses that it needs and no others.
    pub(crate) fn fit(&self, new: &Code) -> Result<Draft> {
        let expr = self.expression_of(new)?;

        // A comment at either end makes a line break that is not in the expression.
        let has_comments = new.range() != expr.range();
        let has_line_break = expr.has_bare_line_break()
            || has_comments && !(new.range().start() == expr.range().start() && self.ends_line());

        if has_line_break && !layout::is_in_brackets(self.old.syntax()) {
            return Ok(self.parenthesized(new, &expr));
        }
        self.group(new, Generator::MayLoseParens)
    }

    /// As `fit`, but its line breaks are left to the caller, who may have brackets further out.
    pub(crate) fn group(&self, new: &Code, generator: Generator) -> Result<Draft> {
        let expr = self.expression_of(new)?;
        if expr.needs_grouping_at(self.old) {
            return Ok(self.parenthesized(new, &expr));
        }

        let mut text = self.text_of(new);
        if new.ends_in_comment() && !self.ends_line() {
            text.push(self.file.line_break(self.indent));
        }

        let loses_parens = generator == Generator::MayLoseParens
            && matches!(&expr, Expr::GeneratorExpr(it) if it.l_paren_token().is_some())
            && new.range() == expr.range()
            && !needs_parens_here("f(a for a in b)", self.old);
        if loses_parens {
            let paren = TextSize::of('(');
            return Ok(text.slice(TextRange::new(paren, text.len() - paren)));
        }
        Ok(text)
    }

    fn expression_of(&self, new: &Code) -> Result<Expr> {
        let place = self.old.syntax();
        let refuse = |message| Err(Error::misfit(place.text_range(), message));
        let Some(expr) = new.as_expr() else { return refuse("only an expression can stand here") };

        if has_slice(&expr) && !is_index(place) {
            return refuse("a slice can stand only in a subscript");
        }
        if is_in_debug_field(place) {
            return refuse(
                "an f-string field with `=` prints its own source, so changing it changes the output",
            );
        }
        if changes_kind_of_pattern(&expr, place) {
            return refuse("in a `case` the new code would be read as another kind of pattern");
        }
        Ok(expr)
    }

    fn text_of(&self, new: &Code) -> Draft {
        let f_string = self.old.syntax().ancestors().skip(1).find_map(ast::FString::cast);
        let requoted = match f_string.and_then(|it| it.end_token()) {
            Some(quote) => new.tokens().filter_map(|it| requoted(&it, quote.text())).collect(),
            None => Vec::new(),
        };
        new.render_with(self.indent, self.file, requoted)
    }

    fn parenthesized(&self, new: &Code, expr: &Expr) -> Draft {
        let mut text = self.text_of(new);
        if new.ends_in_comment() {
            text.push(self.file.line_break(self.indent));
        }

        // A `with` takes the first pair for its own.
        let is_bare_tuple = matches!(expr, Expr::TupleExpr(_)) && syntax::is_bare(expr.syntax());
        if is_bare_tuple && needs_parens_here("(a, b)", self.old) {
            text = text.between("(", ")");
        }
        text.between("(", ")")
    }

    fn ends_line(&self) -> bool {
        let last = tdop::tree::last_token(self.old.syntax());
        let next = last.and_then(|it| tdop::tree::tokens_after(&it).next());
        next.is_some_and(|it| it.kind() == NEWLINE)
    }
}

/// What becomes of the parentheses of a generator that is the only argument of a call.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Generator {
    KeepsParens,
    MayLoseParens,
}

/// The text of `code` as one of the elements of a list, or as several.
pub(crate) fn as_elements(code: &Code, indent: &str, file: &File) -> Draft {
    let mut text = code.render(indent, file);
    if code.ends_in_comment() {
        text.push(file.line_break(indent));
    }

    let needs_parens = |it: Expr| matches!(it, Expr::YieldExpr(_)) || syntax::is_bare(it.syntax());
    if code.as_expr().is_some_and(needs_parens) { text.between("(", ")") } else { text }
}

/// The text of `code` as statements.
pub(crate) fn as_statements(code: &Code, indent: &str, file: &File) -> Result<Draft> {
    let text = code.render(indent, file);
    if code.nodes().iter().all(|it| syntax::is_statement(it) || syntax::is_clause(it)) {
        return Ok(text);
    }

    match code.as_expr().zip(Code::new("_")?.as_expr()) {
        Some((expr, place)) if expr.needs_parens_at(&place) => Ok(text.between("(", ")")),
        Some(_) => Ok(text),
        None => {
            let shown = crate::code::quoted(text.text());
            Err(Error::InvalidCode(format!("{shown} is not a statement")))
        }
    }
}

/// Whether the tuple or the generator in `example` would need parentheses at `place`.
fn needs_parens_here(example: &str, place: &Expr) -> bool {
    let mut expressions = tdop_python::parse(example).tree().descendants::<Expr>();
    let probe = expressions.find(|it| matches!(it, Expr::TupleExpr(_) | Expr::GeneratorExpr(_)));
    probe.is_some_and(|it| it.needs_parens_at(place))
}

fn has_slice(expr: &Expr) -> bool {
    match expr {
        Expr::SliceExpr(_) => true,
        Expr::TupleExpr(tuple) => tuple.elements().any(|it| matches!(it, Expr::SliceExpr(_))),
        _ => false,
    }
}

/// Whether `place` is the index of a subscript, or an element of it.
fn is_index(place: &SyntaxNode) -> bool {
    let index = place.parent().filter(|it| it.kind() == TUPLE_EXPR).unwrap_or(place.clone());
    index.index() > 0 && index.parent().is_some_and(|it| it.kind() == SUBSCRIPT_EXPR)
}

/// Whether `place` is in the value of a field such as `{value=}`.
fn is_in_debug_field(place: &SyntaxNode) -> bool {
    let around = place.ancestors().take_while(|it| it.kind() != BLOCK);
    let fields = around.filter_map(ast::Interpolation::cast).filter(|it| it.eq_token().is_some());
    fields.filter_map(|it| it.value()).any(|it| it.range().contains_range(place.text_range()))
}

fn changes_kind_of_pattern(new: &Expr, place: &SyntaxNode) -> bool {
    let Some(holder) = place.ancestors().find(|it| !syntax::is_expression(it)) else {
        return false;
    };
    let is_whole_value = holder.kind() == VALUE_PATTERN && place.parent() == Some(holder.clone());

    match new {
        _ if !matches!(holder.kind(), VALUE_PATTERN | CLASS_PATTERN) => false,
        Expr::AttributeExpr(_) => false,
        // On its own, a name would be a capture.
        Expr::NameExpr(_) => is_whole_value,
        Expr::LiteralExpr(_) | Expr::StringExpr(_) | Expr::UnaryExpr(_) => !is_whole_value,
        _ => true,
    }
}

/// A plain string in the other quotes, if its own would close the f-string before Python 3.12.
fn requoted(token: &SyntaxToken, outer: &str) -> Option<Splice> {
    let other = if outer == "'" { "\"" } else { "'" };
    let text = token.text();

    let is_simple =
        text.matches(outer).count() == 2 && !text.contains(other) && !text.contains('\\');
    let can_change = matches!(token.kind(), STRING | BYTES) && outer.len() == 1 && is_simple;
    can_change.then(|| Splice::new(token.text_range(), text.replace(outer, other)))
}
