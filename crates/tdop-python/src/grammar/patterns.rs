//! The patterns of `case`.

use super::{Completed, LINE_ENDS, Parser, bracketed, error, name, strings};
use crate::SyntaxKind::*;

// test patterns
// match a, *b:
//     case 1 | -2.5 | 3 + 4j | "s" | None | c.d: pass
//     case [e, *_], (f, *g), (h), () if i: pass
//     case {1: j, k.l: _, **m,} as n: pass
//     case O(p, q=r) | s.T(): pass
pub(super) fn case_patterns(p: &mut Parser) {
    let marker = p.start();
    let Some(first) = star_or_pattern(p) else { return p.error_expected("a pattern") };
    if p.at(COMMA) {
        while p.eat(COMMA) && star_or_pattern(p).is_some() {}
        marker.complete(p, SEQUENCE_PATTERN);
    } else {
        reject_star(p, first);
    }
}

// test_err invalid_patterns
// match a:
//     case *b: pass
//     case 1 + 2: pass
//     case c as _: pass
//     case D(e=1, f): pass
//     case {**g, 1: h}: pass
//     case {i: 1}: pass
fn reject_star(p: &mut Parser, pattern: Completed) {
    if pattern.kind() == STAR_PATTERN {
        error(p, "invalid-pattern", pattern.range(p), "a `*` pattern can only stand in a sequence");
    }
}

fn star_or_pattern(p: &mut Parser) -> Option<Completed> {
    let marker = p.start();
    if !p.eat(STAR) {
        return pattern(p);
    }
    if at_wildcard(p) {
        p.bump_as(UNDERSCORE);
    } else {
        name(p);
    }
    Some(marker.complete(p, STAR_PATTERN))
}

fn required_pattern(p: &mut Parser) {
    if pattern(p).is_none() {
        p.error_expected("a pattern");
    }
}

fn pattern(p: &mut Parser) -> Option<Completed> {
    let marker = p.start();
    let mut pattern = p.nested(closed_pattern)??;
    if p.at(PIPE) {
        while p.eat(PIPE) {
            if p.nested(closed_pattern).flatten().is_none() {
                p.error_expected("a pattern");
            }
        }
        pattern = marker.complete(p, OR_PATTERN);
    }
    if p.eat(AS_KW) {
        capture_target(p);
        pattern = marker.complete(p, AS_PATTERN);
    }
    Some(pattern)
}

fn at_wildcard(p: &Parser) -> bool {
    p.at(NAME) && p.at_text("_")
}

fn capture_target(p: &mut Parser) {
    if at_wildcard(p) {
        error(
            p,
            "invalid-pattern",
            p.current_range(),
            "`_` binds nothing, so it cannot be a target",
        );
    }
    name(p);
}

fn closed_pattern(p: &mut Parser) -> Option<Completed> {
    let marker = p.start();
    let kind = match p.current() {
        NAME if at_wildcard(p) => {
            p.bump_as(UNDERSCORE);
            WILDCARD_PATTERN
        }
        NAME if !matches!(p.nth(1), DOT | L_PAREN) => {
            p.bump();
            CAPTURE_PATTERN
        }
        L_PAREN => p.delimited((L_PAREN, R_PAREN), LINE_ENDS, |p| match star_or_pattern(p) {
            Some(first) if p.at(R_PAREN) => {
                reject_star(p, first);
                PAREN_PATTERN
            }
            first => {
                let (list, element) =
                    (bracketed("a pattern", R_PAREN), |p: &mut Parser| _ = star_or_pattern(p));
                if first.is_some() {
                    p.list_tail(&list, element)
                } else {
                    p.list(&list, element)
                }
                SEQUENCE_PATTERN
            }
        }),
        L_BRACKET => {
            p.delimited_list(L_BRACKET, &bracketed("a pattern", R_BRACKET), |p| {
                _ = star_or_pattern(p)
            });
            SEQUENCE_PATTERN
        }
        L_BRACE => {
            mapping_items(p);
            MAPPING_PATTERN
        }
        first => {
            value(p)?;
            if first == NAME && p.at(L_PAREN) {
                class_arguments(p);
                CLASS_PATTERN
            } else {
                VALUE_PATTERN
            }
        }
    };
    Some(marker.complete(p, kind))
}

/// A literal or a dotted name, as an expression.
fn value(p: &mut Parser) -> Option<Completed> {
    match p.current() {
        NAME => {
            let mut expr = p.bump_into(NAME_EXPR);
            while p.eat(DOT) {
                name(p);
                expr = expr.precede(p).complete(p, ATTRIBUTE_EXPR);
            }
            Some(expr)
        }
        NONE_KW | TRUE_KW | FALSE_KW => Some(p.bump_into(LITERAL_EXPR)),
        STRING | BYTES | F_STRING_START | T_STRING_START => Some(strings::string_expr(p)),
        INT | FLOAT | IMAGINARY | MINUS | PLUS => number(p),
        _ => None,
    }
}

/// A signed number, or a complex one such as `-1 + 2j`.
fn number(p: &mut Parser) -> Option<Completed> {
    let marker = p.start();
    let signed = p.eat(MINUS) || p.eat(PLUS);
    let is_real = !p.at(IMAGINARY);
    let mut expr = unsigned_number(p);
    if signed {
        expr = Some(marker.complete(p, UNARY_EXPR));
    }
    if p.eat(PLUS) || p.eat(MINUS) {
        let is_complex = is_real && p.at(IMAGINARY);
        unsigned_number(p);
        let sum = marker.complete(p, BINARY_EXPR);
        if !is_complex {
            let message = "the only sum in a pattern is a complex number, such as `1 + 2j`";
            error(p, "invalid-pattern", sum.range(p), message);
        }
        expr = Some(sum);
    }
    expr
}

fn unsigned_number(p: &mut Parser) -> Option<Completed> {
    if matches!(p.current(), INT | FLOAT | IMAGINARY) {
        return Some(p.bump_into(LITERAL_EXPR));
    }
    p.error_expected("a number");
    None
}

fn mapping_items(p: &mut Parser) {
    let mut rest = None;
    p.delimited_list(L_BRACE, &bracketed("a key", R_BRACE), |p| {
        let (marker, earlier_rest) = (p.start(), rest);
        if p.eat(STAR_STAR) {
            capture_target(p);
            rest = Some(marker.complete(p, REST_PATTERN).range(p));
        } else {
            let Some(key) = value(p) else { return };
            if key.kind() == NAME_EXPR {
                error(
                    p,
                    "invalid-pattern",
                    key.range(p),
                    "a key must be a literal or a dotted name",
                );
            }
            if p.expect(COLON) {
                required_pattern(p);
            }
            marker.complete(p, KEY_PATTERN);
        }
        if let Some(range) = earlier_rest {
            error(p, "invalid-pattern", range, "a `**` pattern must come last");
        }
    });
}

fn class_arguments(p: &mut Parser) {
    let mut has_keyword = false;
    p.delimited_list(L_PAREN, &bracketed("a pattern", R_PAREN), |p| {
        let marker = p.start();
        if p.at(NAME) && p.nth(1) == EQ {
            p.bump();
            p.bump();
            required_pattern(p);
            marker.complete(p, KEYWORD_PATTERN);
            has_keyword = true;
        } else if let Some(pattern) = pattern(p)
            && has_keyword
        {
            let message = "a positional pattern cannot follow a keyword pattern";
            error(p, "invalid-pattern", pattern.range(p), message);
        }
    });
}
