//! Compound statements, definitions aside.

use tdop::{Diagnostic, Marker};

use super::{
    LINE_ENDS, Parser, blocks, bracketed, error,
    expressions::{bare_tuple, expression, required, star_expressions, star_named_expression},
    last_in_line, name, patterns, power,
    targets::{self, Use},
};
use crate::SyntaxKind::{self, *};

/// A keyword, the rest of its header, a colon and a block.
#[inline]
fn clause(p: &mut Parser, header: impl FnOnce(&mut Parser)) -> Marker {
    let marker = p.start();
    p.eat(ASYNC_KW);
    let keyword = p.current_range();
    p.bump();
    header(p);
    blocks::body(p, keyword, BLOCK);
    marker
}

/// Parses a clause that starts with `keyword`, if one does.
#[inline]
fn optional_clause(p: &mut Parser, keyword: SyntaxKind) -> bool {
    p.at(keyword) && any_clause(p)
}

/// Parses a clause that continues a statement, whichever it is.
pub(super) fn any_clause(p: &mut Parser) -> bool {
    match p.current() {
        ELIF_KW => clause(p, condition).complete(p, ELIF_CLAUSE),
        ELSE_KW => clause(p, else_header).complete(p, ELSE_CLAUSE),
        EXCEPT_KW => clause(p, except_header).complete(p, EXCEPT_CLAUSE),
        FINALLY_KW => clause(p, |_| {}).complete(p, FINALLY_CLAUSE),
        _ => return false,
    };
    true
}

fn condition(p: &mut Parser) {
    if let Some(test) = p.expect_expr(power::NAMED) {
        targets::reject_assignment(p, test);
    }
}

// test_err else_if
// if a: pass
// else if b: pass
fn else_header(p: &mut Parser) {
    if p.at(IF_KW) {
        let range = p.previous_range().cover(p.current_range());
        let error = Diagnostic::error("expected-token", range, "`else if` is spelled `elif`");
        p.error(error.with_fix("Replace with `elif`", [tdop::TextEdit::replace(range, "elif")]));
    }
}

// test if_stmt
// if a: b
// elif c := d: e
// else: f
pub(super) fn if_stmt(p: &mut Parser) {
    let marker = clause(p, condition);
    while optional_clause(p, ELIF_KW) {}
    optional_clause(p, ELSE_KW);
    marker.complete(p, IF_STMT);
}

// test loops
// while a: b
// else: c
// async for d, *e in f, g: h
pub(super) fn while_stmt(p: &mut Parser) {
    let marker = clause(p, condition);
    optional_clause(p, ELSE_KW);
    marker.complete(p, WHILE_STMT);
}

pub(super) fn for_stmt(p: &mut Parser) {
    let marker = clause(p, |p| {
        targets::loop_target(p);
        if p.expect(IN_KW) {
            required(p, star_expressions);
        }
    });
    optional_clause(p, ELSE_KW);
    marker.complete(p, FOR_STMT);
}

// test try_stmt
// try: a
// except B as c: d
// except E, F: g
// except: h
// else: i
// finally: j
// try: k
// except* L: m
pub(super) fn try_stmt(p: &mut Parser) {
    let keyword = p.current_range();
    let mut header_failed = false;
    let marker = clause(p, |p| header_failed = !p.at(COLON) || p.is_recovering());
    // test_err invalid_try
    // try: a
    // b
    // try: c
    // except D: e
    // except* F: g
    // try: h
    // except I, J as k: l
    if !p.at(EXCEPT_KW) && !p.at(FINALLY_KW) && !header_failed {
        let message = "expected `except` or `finally`";
        let error = Diagnostic::error("missing-handler", blocks::next_line_range(p), message);
        p.error(error.with_label(keyword, "this `try` has neither"));
    }
    let starred = p.nth(1) == STAR;
    while p.at(EXCEPT_KW) {
        if (p.nth(1) == STAR) != starred {
            let message = "one `try` cannot have both `except` and `except*`";
            error(p, "invalid-except", p.current_range(), message);
        }
        any_clause(p);
    }
    optional_clause(p, ELSE_KW);
    optional_clause(p, FINALLY_KW);
    marker.complete(p, TRY_STMT);
}

fn except_header(p: &mut Parser) {
    let types = |p: &mut Parser| bare_tuple(p, |p| p.expr_bp(power::TEST));
    let exception = if p.eat(STAR) { required(p, types) } else { types(p) };
    let Some(exception) = exception.filter(|_| p.at(AS_KW)) else { return };
    let is_bare_tuple = exception.kind() == TUPLE_EXPR
        && exception
            .children(p)
            .first()
            .is_some_and(|it| it.range(p).start() == exception.range(p).start());
    if is_bare_tuple {
        let message = "several exception types need parentheses when `as` follows";
        error(p, "needs-parentheses", exception.range(p), message);
    }
    p.bump();
    name(p);
}

// test with_stmt
// with a as b, c: pass
// with (a as b, c,): pass
// with (a, b) as c, (d): pass
// with (a, *b): pass
// async with (yield): pass
pub(super) fn with_stmt(p: &mut Parser) {
    let marker = clause(p, |p| {
        if !(p.at(L_PAREN) && parenthesized_items(p)) {
            loop {
                if !p.at_expr() {
                    expression(p);
                }
                with_item(p);
                if !p.eat(COMMA) {
                    break;
                }
            }
        }
    });
    marker.complete(p, WITH_STMT);
}

/// Tries to read the `(` as the start of a group of items, not of the first item.
fn parenthesized_items(p: &mut Parser) -> bool {
    let checkpoint = p.checkpoint();
    let (mut has_item, mut has_target) = (false, false);
    p.delimited((L_PAREN, R_PAREN), LINE_ENDS, |p| {
        p.list(&bracketed("a context manager", R_PAREN), |p| {
            has_item |= p.at_expr();
            has_target |= with_item(p);
        });
    });
    // No expression has an `as`, so with one there is no other reading.
    let is_group = has_target || has_item && !p.failed_since(checkpoint) && p.at(COLON);
    if !is_group {
        p.rewind(checkpoint);
    }
    is_group
}

/// Whether there was an item with a target.
fn with_item(p: &mut Parser) -> bool {
    let marker = p.start();
    let has_target = p.expr_bp(power::TEST).is_some() && p.eat(AS_KW);
    if has_target {
        let target = required(p, targets::star_target);
        targets::check(p, target, Use::Assign);
    }
    marker.complete(p, WITH_ITEM);
    has_target
}

/// Whether the name `match` starts a statement. No other valid line ends in a colon, or has a
/// second operand right after a name.
// test soft_keywords
// match -a
// match [a].b: int = case
// type(a).lazy = lazy
// match [a].b:
//     case _: pass
pub(super) fn at_match_stmt(p: &Parser) -> bool {
    let starts_operand =
        matches!(p.nth(1), NAME | INT | FLOAT | STRING | L_BRACE | AWAIT_KW | LAMBDA_KW);
    let has_body = || p.lookahead().skip_while(|&kind| kind != LINE_END).nth(1) == Some(INDENT);
    starts_operand || last_in_line(p) == COLON || p.nth(1) == L_PAREN && has_body()
}

pub(super) fn match_stmt(p: &mut Parser) {
    let (marker, keyword) = (p.start(), p.current_range());
    p.bump_as(MATCH_KW);
    let subject = required(p, |p| bare_tuple(p, star_named_expression));
    if let Some(subject) = subject.filter(|it| it.kind() == STARRED_EXPR) {
        error(p, "invalid-star", subject.range(p), "`*` unpacks only in a tuple; add a comma");
    }
    blocks::body(p, keyword, CASE_BLOCK);
    marker.complete(p, MATCH_STMT);
}

pub(super) fn case_clause(p: &mut Parser) {
    let (marker, keyword) = (p.start(), p.current_range());
    p.bump_as(CASE_KW);
    patterns::case_patterns(p);
    if p.eat(IF_KW) {
        condition(p);
    }
    blocks::body(p, keyword, BLOCK);
    marker.complete(p, CASE_CLAUSE);
}
