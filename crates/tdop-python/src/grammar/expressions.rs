//! Expressions that the table hands to a function, and the forms that stand outside it.

use tdop::Bp;

use super::{Completed, LINE_ENDS, Parser, bracketed, error, name, parameters, power, targets};
use crate::SyntaxKind::*;

/// A required `expression`.
#[inline]
pub(super) fn expression(p: &mut Parser) -> Option<Completed> {
    p.expect_expr(power::TEST)
}

/// Reports a missing expression if `rule` finds none.
#[inline]
pub(super) fn required(
    p: &mut Parser,
    rule: impl FnOnce(&mut Parser) -> Option<Completed>,
) -> Option<Completed> {
    rule(p).or_else(|| expression(p))
}

/// `*operand`, or an expression of at least `min_bp`.
#[inline(always)]
pub(super) fn starred_or(p: &mut Parser, operand_bp: Bp, min_bp: Bp) -> Option<Completed> {
    if p.at(STAR) { Some(starred(p, operand_bp)) } else { p.expr_bp(min_bp) }
}

fn starred(p: &mut Parser, operand_bp: Bp) -> Completed {
    let marker = p.start();
    p.bump();
    p.expect_expr(operand_bp);
    marker.complete(p, STARRED_EXPR)
}

#[inline]
pub(super) fn star_named_expression(p: &mut Parser) -> Option<Completed> {
    starred_or(p, power::BIT_OR, power::NAMED)
}

// test bare_tuples
// a, *b
// c,
#[inline]
pub(super) fn star_expressions(p: &mut Parser) -> Option<Completed> {
    bare_tuple(p, |p| starred_or(p, power::BIT_OR, power::TEST))
}

/// What may stand on the right of `=`.
#[inline]
pub(super) fn yield_or_star_expressions(p: &mut Parser) -> Option<Completed> {
    if p.at(YIELD_KW) { Some(yield_expr(p)) } else { star_expressions(p) }
}

/// One `element`, or a tuple of them without parentheses.
#[inline(always)]
pub(super) fn bare_tuple(
    p: &mut Parser,
    element: impl Fn(&mut Parser) -> Option<Completed>,
) -> Option<Completed> {
    let first = element(p)?;
    if !p.at(COMMA) {
        return Some(first);
    }
    let marker = first.precede(p);
    while p.eat(COMMA) && element(p).is_some() {}
    Some(marker.complete(p, TUPLE_EXPR))
}

/// No operator can follow a `yield`, so where it is allowed it is parsed outside the loop.
// test yields
// yield
// x = yield a, *b
// f((yield from c))
pub(super) fn yield_expr(p: &mut Parser) -> Completed {
    let marker = p.start();
    yield_tail(p);
    marker.complete(p, YIELD_EXPR)
}

pub(super) fn yield_tail(p: &mut Parser) {
    p.bump();
    if p.eat(FROM_KW) {
        expression(p);
    } else {
        star_expressions(p);
    }
}

// test lambdas
// lambda: a
// lambda a, /, b=1, *c, d, **e: lambda *, f: g
pub(super) fn lambda(p: &mut Parser) {
    p.bump();
    parameters::lambda_params(p);
    if !p.expect(COLON) {
        return;
    }
    if p.at(F_STRING_TEXT) {
        // test_err lambda_in_f_string
        // f"{lambda k: k}"
        let message = "a lambda in an f-string needs parentheses, or its `:` starts a format spec";
        error(p, "invalid-f-string", p.previous_range(), message);
    }
    expression(p);
}

// test walrus
// (a := b), [c := 1, d := 2]
pub(super) fn walrus(p: &mut Parser, target: Completed) {
    if target.kind() != NAME_EXPR {
        // test_err walrus_target
        // (a.b := 1)
        let message =
            format!("`:=` can only assign to a name, not to {}", targets::describe(p, target));
        error(p, "invalid-target", target.range(p), message);
    }
    p.bump();
    expression(p);
}

// test_err half_typed_attribute
// obj.
// if obj. and b: pass
pub(super) fn attribute(p: &mut Parser, _value: Completed) {
    p.bump();
    name(p);
}

// test subscripts
// a[b], a[:], a[b:c:d], a[::d], a[b, c:, *d], a[e := 1]
pub(super) fn subscript(p: &mut Parser, _value: Completed) {
    p.delimited((L_BRACKET, R_BRACKET), LINE_ENDS, |p| {
        let marker = p.start();
        required(p, slice);
        if p.at(COMMA) || p.at_expr() {
            p.list_tail(&bracketed("an index", R_BRACKET), |p| _ = slice(p));
            marker.complete(p, TUPLE_EXPR);
        }
    });
}

fn slice(p: &mut Parser) -> Option<Completed> {
    let marker = p.start();
    let lower = starred_or(p, power::TEST, power::NAMED);
    if !p.at(COLON) {
        return lower;
    }
    reject_before_colon(p, lower, "a slice");
    p.bump();
    p.expr_bp(power::TEST);
    if p.eat(COLON) {
        p.expr_bp(power::TEST);
    }
    Some(marker.complete(p, SLICE_EXPR))
}

/// A slice's bound or a key was parsed before its colon showed that it must be an `expression`.
// test_err loose_before_colon
// a[*b:c]
// {a := 1: 2}
pub(super) fn reject_before_colon(p: &mut Parser, expr: Option<Completed>, place: &str) {
    let Some(expr) = expr else { return };
    match expr.kind() {
        STARRED_EXPR => {
            error(p, "invalid-star", expr.range(p), format!("`*` cannot be used in {place}"))
        }
        NAMED_EXPR => error(
            p,
            "needs-parentheses",
            expr.range(p),
            format!("`:=` needs parentheses in {place}"),
        ),
        _ => {}
    }
}
