//! Adjacent strings, and the insides of f-strings and t-strings.

use tdop::{KindSet, kind_set};

use super::{Completed, LINE_ENDS, Parser, error, expressions};
use crate::SyntaxKind::{self, *};

const STRING_START: &KindSet<SyntaxKind> =
    &kind_set![STRING, BYTES, F_STRING_START, T_STRING_START];
const FIELD_RECOVERY: &KindSet<SyntaxKind> = &LINE_ENDS.union(kind_set![F_STRING_END]);

// test strings
// "a" 'b' r"""c""" f"d", b"e" Rb'\f', t"g" t"h"
pub(super) fn string_expr(p: &mut Parser) -> Completed {
    if p.at(STRING) && !STRING_START.contains(p.nth(1)) {
        return p.bump_into(STRING_EXPR);
    }
    let family = |kind| if kind == F_STRING_START { STRING } else { kind };
    let (marker, first) = (p.start(), family(p.current()));
    while p.at_any(STRING_START) {
        if family(p.current()) != first {
            // test_err mixed_strings
            // "a" b"b"
            // t"a" f"b"
            let odd = if first == BYTES || p.at(BYTES) { "a bytes literal" } else { "a t-string" };
            let message = format!("{odd} can only be joined with another of its kind");
            error(p, "mixed-strings", p.current_range(), message);
        }
        if matches!(p.current(), STRING | BYTES) { p.bump() } else { f_string(p) }
    }
    marker.complete(p, STRING_EXPR)
}

// test f_strings
// f"a{{{b}}}{c = !r:>{d}.{e}}{f"{g}"}{(lambda: 1)}{h, *i}\N{BULLET}"
// f'''{
//     a  # why
// }'''
fn f_string(p: &mut Parser) {
    let marker = p.start();
    p.bump();
    text_and_fields(p);
    p.expect(F_STRING_END);
    marker.complete(p, F_STRING);
}

fn text_and_fields(p: &mut Parser) {
    loop {
        match p.current() {
            F_STRING_TEXT => p.bump(),
            L_BRACE => _ = p.nested(interpolation),
            _ => return,
        }
    }
}

// test_err broken_fields
// f"{}"
// f"{a!x}"
// f"{a b}"
// log(f'{a!r')
// f"a}"
fn interpolation(p: &mut Parser) {
    let marker = p.start();
    p.delimited((L_BRACE, R_BRACE), FIELD_RECOVERY, |p| {
        expressions::required(p, expressions::yield_or_star_expressions);
        p.eat(EQ);
        if p.eat(BANG) {
            conversion(p);
        }
        if p.at(COLON) {
            let spec = p.start();
            p.bump();
            text_and_fields(p);
            spec.complete(p, FORMAT_SPEC);
        }
    });
    marker.complete(p, INTERPOLATION);
}

fn conversion(p: &mut Parser) {
    let touches = p.previous_range().end() == p.current_range().start();
    if !(touches && p.at(NAME) && matches!(p.current_text(), "s" | "r" | "a")) {
        let message = "expected `s`, `r` or `a` right after `!`";
        error(p, "invalid-f-string", p.error_range(), message);
    }
    p.eat(NAME);
}
