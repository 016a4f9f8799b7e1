//! Functions, classes and their decorators.

use tdop::Diagnostic;

use super::{
    Parser, arguments, blocks, expressions::expression, name, parameters, power, skip_line_until,
};
use crate::SyntaxKind::{self, *};

// test definitions
// @a.b(c)
// @d
// async def f[T](e) -> T: pass
// class A: pass
// @g
// class B[T](A, metaclass=M): pass
pub(super) fn definition(p: &mut Parser) {
    let marker = p.start();
    let (mut last_decorator, mut decorator_failed) = (p.current_range(), false);
    while p.at(AT) {
        last_decorator = decorator(p);
        decorator_failed = p.is_recovering();
        if decorator_failed && p.nth(1) == INDENT {
            return blocks::end_line(p, marker);
        }
        p.eat(LINE_END);
    }
    let kind = match p.current() {
        DEF_KW => function(p),
        ASYNC_KW if p.nth(1) == DEF_KW => function(p),
        CLASS_KW => class(p),
        _ if decorator_failed => ERROR_STMT,
        // test_err decorator_without_definition
        // @cache
        // x = 1
        _ => {
            let message = "expected `def` or `class` after a decorator";
            let error =
                Diagnostic::error("missing-definition", blocks::next_line_range(p), message);
            p.error(error.with_label(last_decorator, "the decorator"));
            ERROR_STMT
        }
    };
    marker.complete(p, kind);
}

fn decorator(p: &mut Parser) -> tdop::TextRange {
    let marker = p.start();
    p.bump();
    p.expect_expr(power::NAMED);
    if !p.at(LINE_END) {
        p.error_expected("the end of the decorator");
        skip_line_until(p, |_| false);
    }
    marker.complete(p, DECORATOR).range(p)
}

// test_err damaged_definitions
// def f(
//     body()
// def (a):
//     body()
// def g:
//     body()
// def h(a, b:
//     body()
// class (A):
//     body()
fn function(p: &mut Parser) -> SyntaxKind {
    p.eat(ASYNC_KW);
    let keyword = p.current_range();
    p.bump();
    name(p);
    parameters::type_params(p);
    if p.at(L_PAREN) {
        parameters::function_params(p);
    } else {
        p.expect(L_PAREN);
    }
    if p.eat(ARROW) {
        expression(p);
    }
    blocks::body(p, keyword, BLOCK);
    FUNCTION_DEF
}

fn class(p: &mut Parser) -> SyntaxKind {
    let keyword = p.current_range();
    p.bump();
    name(p);
    parameters::type_params(p);
    if p.at(L_PAREN) {
        arguments::class_arguments(p);
    }
    blocks::body(p, keyword, BLOCK);
    CLASS_DEF
}
