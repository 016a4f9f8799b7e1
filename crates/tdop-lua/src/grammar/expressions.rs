//! The expressions that the operator table does not spell out.

use tdop::{Completed, Diagnostic, List, Marker, kind_set};

use super::{BODY, LINE_OR_STATEMENT, Parser, STATEMENT_TOKENS};
use crate::SyntaxKind::{self, *};

type Node = Completed<SyntaxKind>;

const fn bracketed(element: &'static str, close: SyntaxKind) -> List<SyntaxKind> {
    List::new(element, COMMA, close).recovery(&STATEMENT_TOKENS).recover_by_indentation()
}

const ARGUMENTS: List<SyntaxKind> = bracketed("an argument", R_PAREN).no_trailing_separator();
const FIELDS: List<SyntaxKind> =
    bracketed("a field", R_BRACE).other_separators(&kind_set![SEMICOLON]);
const PARAMETERS: List<SyntaxKind> =
    bracketed("a parameter", R_PAREN).no_trailing_separator().recovery(&LINE_OR_STATEMENT);
const EXPRESSIONS: List<SyntaxKind> =
    List::bare("an expression", COMMA).non_empty().no_trailing_separator();

pub(super) fn expr_list(p: &mut Parser) {
    let marker = p.start();
    p.list(&EXPRESSIONS, |p| _ = p.expr_bp(0));
    marker.complete(p, EXPR_LIST);
}

pub(super) fn parenthesized(p: &mut Parser) {
    p.delimited((L_PAREN, R_PAREN), &LINE_OR_STATEMENT, |p| p.expect_expr(0));
}

pub(super) fn index(p: &mut Parser, _: Node) {
    key(p);
}

fn key(p: &mut Parser) {
    p.delimited((L_BRACKET, R_BRACKET), &LINE_OR_STATEMENT, |p| p.expect_expr(0));
}

pub(super) fn field(p: &mut Parser, _: Node) {
    p.bump();
    p.expect(NAME);
}

pub(super) fn method_call(p: &mut Parser, receiver: Node) {
    field(p, receiver);
    call(p, receiver);
}

// test_err unclosed_brackets
// f(a, b
// g()
// t = { 1,
// local x
pub(super) fn call(p: &mut Parser, _: Node) {
    let marker = p.start();
    match p.current() {
        L_PAREN => p.delimited_list(L_PAREN, &ARGUMENTS, |p| _ = p.expr_bp(0)),
        L_BRACE => _ = p.nested(table),
        STRING => _ = p.bump_into(LITERAL),
        _ => p.error_expected("arguments"),
    }
    marker.complete(p, ARG_LIST);
}

// test tables
// t = { 1, a = 2; [b] = 3, }

// test_err missing_comma
// t = {
//   a = 1
//   b = 2,
// }
pub(super) fn table(p: &mut Parser) -> Node {
    let marker = p.start();
    p.delimited_list(L_BRACE, &FIELDS, table_field);
    marker.complete(p, TABLE_EXPR)
}

fn table_field(p: &mut Parser) {
    let marker = p.start();
    let kind = match p.current() {
        L_BRACKET => {
            key(p);
            KEYED_FIELD
        }
        NAME if p.nth(1) == EQ => {
            p.bump();
            NAMED_FIELD
        }
        _ if p.at_expr() => POSITIONAL_FIELD,
        _ => return marker.abandon(),
    };

    if kind != POSITIONAL_FIELD {
        p.expect(EQ);
    }
    p.expect_expr(0);
    marker.complete(p, kind);
}

// test function_expression
// f = function(a, ...) return a end
pub(super) fn function(p: &mut Parser) -> Node {
    let marker = p.start();
    p.bump();
    function_body(p, marker);
    marker.complete(p, FUNCTION_EXPR)
}

/// All that follows the name of the function that starts at `header`.
pub(super) fn function_body(p: &mut Parser, header: Marker) {
    if p.at(L_PAREN) {
        parameters(p);
    } else {
        p.expect(L_PAREN);
        p.skip_until(&LINE_OR_STATEMENT);
    }

    p.block(&BODY, header);
    p.end_block(header, END_KW);
}

// test_err parameter_after_vararg
// function f(..., a) end
fn parameters(p: &mut Parser) {
    let marker = p.start();
    p.delimited_list(L_PAREN, &PARAMETERS, |p| match p.current() {
        NAME => _ = p.bump_into(BINDING),
        ELLIPSIS => {
            let range = p.bump_into(VARARG_PARAM).range(p);
            if p.at(COMMA) {
                let message = "`...` must be the last parameter";
                p.error(Diagnostic::error("vararg-not-last", range, message));
            }
        }
        _ => {}
    });
    marker.complete(p, PARAM_LIST);
}
