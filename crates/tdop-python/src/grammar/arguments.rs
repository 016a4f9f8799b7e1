//! The arguments of calls and classes.

use tdop::{Diagnostic, TextEdit};

use super::{Completed, Parser, bracketed, displays, error, expressions, power, targets};
use crate::SyntaxKind::*;

/// What has been seen of an argument list.
#[derive(Default)]
struct Seen {
    any: bool,
    keyword: bool,
    double_star: bool,
}

// test calls
// f(), f(a, *b, c=1, *d, **e, g=2,), f(a for a in b), f(a := 1)
pub(super) fn call(p: &mut Parser, _callee: Completed) {
    arg_list(p, Seen::default());
}

pub(super) fn class_arguments(p: &mut Parser) {
    // A class takes no bare generator, as if an argument had come before.
    arg_list(p, Seen { any: true, ..Seen::default() });
}

// test_err half_typed_call
// f(a,
// g(b)
#[inline]
fn arg_list(p: &mut Parser, mut seen: Seen) {
    let marker = p.start();
    p.delimited_list(
        L_PAREN,
        &const { bracketed("an argument", R_PAREN) },
        #[inline(always)]
        |p| {
            argument(p, &mut seen);
            seen.any = true;
        },
    );
    marker.complete(p, ARG_LIST);
}

#[inline(always)]
fn argument(p: &mut Parser, seen: &mut Seen) {
    match p.current() {
        NAME if p.nth(1) == EQ => {
            let marker = p.start();
            p.bump();
            p.bump();
            expressions::expression(p);
            marker.complete(p, KEYWORD_ARG);
            seen.keyword = true;
        }
        STAR_STAR => {
            displays::double_starred(p, power::TEST);
            seen.double_star = true;
        }
        _ => {
            let Some(value) = expressions::starred_or(p, power::TEST, power::NAMED) else { return };
            if !matches!(p.current(), COMMA | R_PAREN) || seen.keyword || seen.double_star {
                unusual_positional(p, value, seen);
            }
        }
    }
}

// test_err argument_order
// f(a=1, b)
// f(**a, *b)
// f(a.b=1)
// f(a for a in b, c)
fn unusual_positional(p: &mut Parser, value: Completed, seen: &Seen) {
    let marker = value.precede(p);
    if displays::comprehension(p) {
        let range = marker.complete(p, GENERATOR_EXPR).range(p);
        if seen.any || p.at(COMMA) {
            let message =
                "a generator needs its own parentheses unless it is a call's only argument";
            let edits = [TextEdit::insert(range.start(), "("), TextEdit::insert(range.end(), ")")];
            p.error(
                Diagnostic::error("needs-parentheses", range, message)
                    .with_fix("Add parentheses", edits),
            );
        }
    } else if p.at(EQ) {
        let message = format!(
            "a keyword argument needs a name before `=`, not {}",
            targets::describe(p, value)
        );
        error(p, "invalid-argument", value.range(p), message);
    } else if matches!(p.current(), COMMA | R_PAREN) {
        let message = match (value.kind() == STARRED_EXPR, seen.double_star) {
            (true, false) => return,
            (true, true) => "`*` arguments must come before `**` arguments",
            (false, true) => "a positional argument cannot follow a `**` argument",
            (false, false) => "a positional argument cannot follow a keyword argument",
        };
        error(p, "invalid-argument", value.range(p), message);
    }
}
