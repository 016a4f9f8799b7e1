//! The parameters of functions, lambdas and generic definitions.

use tdop::{KindSet, TextRange, kind_set};

use super::{
    LINE_ENDS, List, Parser, bracketed, error,
    expressions::{expression, required, starred_or},
    name, power,
};
use crate::SyntaxKind::{self, *};

/// What has been seen of a parameter list, for the rules on order.
#[derive(Default)]
struct Seen {
    any: bool,
    default: bool,
    slash: bool,
    star: bool,
    double_star: bool,
    /// A bare `*` that no name has followed yet.
    bare_star: Option<TextRange>,
}

// test parameters
// def f(a, b: int = 1, /, c=2, *d: *Ts, e, f=3, **g: int,): pass
pub(super) fn function_params(p: &mut Parser) {
    // A colon that is no annotation's ends a header whose `)` is missing.
    const RECOVERY: &KindSet<SyntaxKind> = &LINE_ENDS.union(kind_set![ARROW, COLON]);
    let (marker, mut seen) = (p.start(), Seen::default());
    let list = const { bracketed("a parameter", R_PAREN).recovery(RECOVERY) };
    p.delimited_list(L_PAREN, &list, |p| param(p, &mut seen, true));
    check_bare_star(p, &seen);
    marker.complete(p, PARAM_LIST);
}

pub(super) fn lambda_params(p: &mut Parser) {
    let (marker, mut seen) = (p.start(), Seen::default());
    p.list(&const { List::new("a parameter", COMMA, COLON).recovery(LINE_ENDS) }, |p| {
        param(p, &mut seen, false)
    });
    check_bare_star(p, &seen);
    marker.complete(p, PARAM_LIST);
}

#[inline]
fn param(p: &mut Parser, seen: &mut Seen, annotated: bool) {
    let (marker, prefix) = (p.start(), p.current());
    let mut named = true;
    match prefix {
        NAME => p.bump(),
        STAR_STAR => {
            p.bump();
            name(p);
        }
        STAR | SLASH => {
            p.bump();
            named = prefix == STAR && p.eat(NAME);
        }
        _ if prefix.is_keyword() && matches!(p.nth(1), COMMA | R_PAREN | EQ | COLON) => {
            named = name(p)
        }
        _ => return,
    }
    if named && annotated && p.at(COLON) && p.nth(1) != LINE_END {
        p.bump();
        required(
            p,
            |p| if prefix == STAR { starred_or(p, power::BIT_OR, power::TEST) } else { None },
        );
    }
    let has_default = named && p.eat(EQ);
    if has_default {
        expression(p);
    }
    let range = marker.complete(p, PARAM).range(p);
    if let Some(message) = seen.add(prefix, named, has_default, range) {
        error(p, "invalid-parameter", range, message);
    }
}

impl Seen {
    /// Adds a parameter, and says what is wrong with it here.
    // test_err parameter_order
    // def f(a=1, b): pass
    // def f(*a, *b): pass
    // def f(**a, b): pass
    // def f(/, a): pass
    // def f(*, a, /): pass
    // def f(*a=1): pass
    // def f(*, **k): pass
    #[inline]
    fn add(
        &mut self,
        prefix: SyntaxKind,
        named: bool,
        has_default: bool,
        range: TextRange,
    ) -> Option<&'static str> {
        let problem = match prefix {
            _ if self.double_star => Some("no parameter can follow the `**` parameter"),
            SLASH if self.slash => Some("`/` can appear only once"),
            SLASH if self.star => Some("`/` must come before `*`"),
            SLASH if !self.any => Some("`/` needs a parameter before it"),
            STAR if self.star => Some("`*` can appear only once"),
            STAR | STAR_STAR if has_default => {
                Some("a `*` or `**` parameter cannot have a default")
            }
            NAME if self.default && !has_default && !self.star => {
                Some("a parameter without a default cannot follow one with a default")
            }
            _ => None,
        };
        match prefix {
            SLASH => self.slash = true,
            STAR => (self.star, self.bare_star) = (true, (!named).then_some(range)),
            STAR_STAR => self.double_star = true,
            _ => self.bare_star = None,
        }
        self.any = true;
        self.default |= has_default;
        problem
    }
}

fn check_bare_star(p: &mut Parser, seen: &Seen) {
    if let Some(range) = seen.bare_star {
        error(p, "invalid-parameter", range, "a bare `*` needs a named parameter after it");
    }
}

// test type_parameters
// def f[T, U: (int, str) = int, *Ts = *tuple[int], **P = [int],](): pass
pub(super) fn type_params(p: &mut Parser) {
    if !p.at(L_BRACKET) {
        return;
    }
    let marker = p.start();
    // test_err invalid_type_parameters
    // def f[](): pass
    // class A[*Ts: int]: pass
    p.delimited_list(L_BRACKET, &bracketed("a type parameter", R_BRACKET).non_empty(), type_param);
    marker.complete(p, TYPE_PARAM_LIST);
}

fn type_param(p: &mut Parser) {
    let (marker, prefix) = (p.start(), p.current());
    if !(p.eat(STAR) || p.eat(STAR_STAR) || p.at(NAME)) {
        return;
    }
    name(p);
    if p.at(COLON) {
        if prefix != NAME {
            let message = "a `*` or `**` type parameter cannot have a bound";
            error(p, "invalid-parameter", p.current_range(), message);
        }
        p.bump();
        expression(p);
    }
    if p.eat(EQ) {
        required(
            p,
            |p| if prefix == STAR { starred_or(p, power::BIT_OR, power::TEST) } else { None },
        );
    }
    marker.complete(p, TYPE_PARAM);
}
