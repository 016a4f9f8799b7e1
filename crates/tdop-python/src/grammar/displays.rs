//! Expressions in brackets: groups, tuples, lists, sets, dictionaries and comprehensions.

use super::{
    Completed, LINE_ENDS, Parser, bracketed, error,
    expressions::{self, expression, star_named_expression, starred_or},
    power, targets,
};
use crate::SyntaxKind::{self, *};

/// Parses the brackets at the current token; `inside` says which node they make.
#[inline]
fn display(
    p: &mut Parser,
    close: SyntaxKind,
    inside: impl FnOnce(&mut Parser) -> SyntaxKind,
) -> Completed {
    let marker = p.start();
    let kind = p.delimited((p.current(), close), LINE_ENDS, inside);
    marker.complete(p, kind)
}

// test parentheses
// (), (a), (a,), (a, *b), (yield), (a for a in b), (*a or b for a in c)
pub(super) fn parenthesized(p: &mut Parser) -> Completed {
    display(p, R_PAREN, |p| {
        if p.at(YIELD_KW) {
            expressions::yield_expr(p);
            return PAREN_EXPR;
        }
        let Some(first) = starred_or(p, power::TEST, power::NAMED) else {
            elements(p, None, R_PAREN);
            return TUPLE_EXPR;
        };
        if comprehension(p) {
            return GENERATOR_EXPR;
        }
        if p.at(COMMA) || p.at_expr() {
            check_unpacked_operand(p, first);
            elements(p, Some(first), R_PAREN);
            return TUPLE_EXPR;
        }
        if first.kind() == STARRED_EXPR {
            // test_err starred_group
            // (*a)
            error(p, "invalid-star", first.range(p), "`*` unpacks only in a tuple; add a comma");
        }
        targets::reject_assignment(p, first);
        PAREN_EXPR
    })
}

// test lists
// [], [a, *b,], [a for a in b if c if d async for e, f in g], [*a for a in b]
pub(super) fn list(p: &mut Parser) -> Completed {
    display(p, R_BRACKET, |p| {
        let first = star_named_expression(p);
        if first.is_some() && comprehension(p) {
            return LIST_COMP_EXPR;
        }
        elements(p, first, R_BRACKET);
        LIST_EXPR
    })
}

// test sets_and_dicts
// {}, {a, *b}, {a: b, **c,}, {a for a in b}, {a: b for a in c}, {**a for a in b}
pub(super) fn set_or_dict(p: &mut Parser) -> Completed {
    const ITEMS: super::List = bracketed("a dictionary item", R_BRACE);
    display(p, R_BRACE, |p| {
        let marker = p.start();
        let first = if p.at(STAR_STAR) {
            double_starred(p, power::TEST)
        } else {
            let Some(key) = star_named_expression(p) else {
                p.list(&ITEMS, dict_item);
                return DICT_EXPR;
            };
            if comprehension(p) {
                return SET_COMP_EXPR;
            }
            if !p.at(COLON) {
                elements(p, Some(key), R_BRACE);
                return SET_EXPR;
            }
            expressions::reject_before_colon(p, Some(key), "a dictionary's key");
            p.bump();
            expression(p);
            marker.complete(p, KEY_VALUE)
        };
        if comprehension(p) {
            return DICT_COMP_EXPR;
        }
        check_unpacked_operand(p, first);
        p.list_tail(&ITEMS, dict_item);
        DICT_EXPR
    })
}

// test_err missing_comma
// sizes = [1, 2 3]
// table = {
//     "a": 1
//     "b": 2,
// }
fn elements(p: &mut Parser, first: Option<Completed>, close: SyntaxKind) {
    let list = bracketed("an element", close);
    let element = |p: &mut Parser| {
        if let Some(element) = star_named_expression(p)
            && at_comprehension(p)
        {
            // test_err unbracketed_comprehension_element
            // [a, b for a in c]
            let message = "a tuple before `for` needs parentheses";
            error(p, "needs-parentheses", element.range(p), message);
        }
    };
    if first.is_some() { p.list_tail(&list, element) } else { p.list(&list, element) }
}

// test_err key_without_value
// {a: 1, b}
fn dict_item(p: &mut Parser) {
    let marker = p.start();
    if p.at(STAR_STAR) {
        double_starred(p, power::BIT_OR);
    } else if p.expr_bp(power::TEST).is_some() {
        if p.expect(COLON) {
            expression(p);
        }
        marker.complete(p, KEY_VALUE);
    }
}

pub(super) fn double_starred(p: &mut Parser, min_bp: tdop::Bp) -> Completed {
    let marker = p.start();
    p.bump();
    p.expect_expr(min_bp);
    marker.complete(p, DOUBLE_STARRED)
}

/// A first element is parsed as loosely as a comprehension allows; a display allows less.
// test_err loose_unpacking
// (*a or b, c)
// {**a if b else c}
fn check_unpacked_operand(p: &mut Parser, element: Completed) {
    if !matches!(element.kind(), STARRED_EXPR | DOUBLE_STARRED) {
        return;
    }
    for operand in element.children(p) {
        let range = operand.range(p);
        let is_not = operand.kind() == UNARY_EXPR && p.text_at(range).starts_with("not");
        if is_not || matches!(operand.kind(), BOOL_EXPR | COMPARE_EXPR | IF_EXPR | LAMBDA_EXPR) {
            error(p, "needs-parentheses", range, "this needs parentheses to be unpacked");
        }
    }
}

#[inline]
pub(super) fn at_comprehension(p: &Parser) -> bool {
    p.at(FOR_KW) || p.at(ASYNC_KW) && p.nth(1) == FOR_KW
}

/// Parses the clauses of a comprehension, if any start here.
#[inline]
pub(super) fn comprehension(p: &mut Parser) -> bool {
    let found = at_comprehension(p);
    while at_comprehension(p) {
        for_clause(p);
    }
    found
}

fn for_clause(p: &mut Parser) {
    let marker = p.start();
    p.eat(ASYNC_KW);
    p.bump();
    targets::loop_target(p);
    if p.expect(IN_KW) {
        p.expect_expr(power::OR);
    }
    while p.at(IF_KW) {
        let condition = p.start();
        p.bump();
        p.expect_expr(power::OR);
        condition.complete(p, IF_CLAUSE);
    }
    marker.complete(p, FOR_CLAUSE);
}
