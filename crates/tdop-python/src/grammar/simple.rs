//! Statements that have no block.

use tdop::{Diagnostic, KindSet, TextEdit, kind_set};

use super::{
    Completed, LINE_ENDS, Parser, error,
    expressions::{expression, required, star_expressions, starred_or, yield_or_star_expressions},
    imports, name, parameters, power, skip_line_until,
    targets::{self, Use},
};
use crate::SyntaxKind::{self, *};

const AUGMENTED: &KindSet<SyntaxKind> = &kind_set![
    PLUS_EQ,
    MINUS_EQ,
    STAR_EQ,
    STAR_STAR_EQ,
    SLASH_EQ,
    SLASH_SLASH_EQ,
    PERCENT_EQ,
    AT_EQ,
    AMP_EQ,
    PIPE_EQ,
    CARET_EQ,
    LT_LT_EQ,
    GT_GT_EQ,
];

/// The statements of a line, up to but not including its end.
// test semicolons
// a; b;
#[inline]
pub(super) fn simple_statements(p: &mut Parser) {
    loop {
        let statement = simple_statement(p);
        if statement.is_none() || !p.at(LINE_END) && !p.at(SEMICOLON) {
            unexpected_rest(p, statement);
        }
        if !p.eat(SEMICOLON) || p.at(LINE_END) {
            return;
        }
    }
}

// test simple_statements
// pass; break; continue
// return; return a, *b
// raise; raise a from b
// assert a; assert a, b
// del a, (b.c, [d[0]]),
// global a, b; nonlocal c
// type A[T] = list[T]
#[inline]
fn simple_statement(p: &mut Parser) -> Option<Completed> {
    let marker = p.start();
    let kind = match p.current() {
        NAME if p.at_text("type") && p.nth(1) == NAME => type_alias(p),
        NAME if p.at_text("lazy") && matches!(p.nth(1), IMPORT_KW | FROM_KW) => imports::import(p),
        IMPORT_KW | FROM_KW => imports::import(p),
        PASS_KW => keyword(p, PASS_STMT, |_| {}),
        BREAK_KW => keyword(p, BREAK_STMT, |_| {}),
        CONTINUE_KW => keyword(p, CONTINUE_STMT, |_| {}),
        RETURN_KW => keyword(p, RETURN_STMT, |p| _ = star_expressions(p)),
        RAISE_KW => keyword(p, RAISE_STMT, raise),
        ASSERT_KW => keyword(p, ASSERT_STMT, assert),
        DEL_KW => keyword(p, DEL_STMT, delete),
        GLOBAL_KW => keyword(p, GLOBAL_STMT, names),
        NONLOCAL_KW => keyword(p, NONLOCAL_STMT, names),
        _ => assignment_or_expression(p)?,
    };
    Some(marker.complete(p, kind))
}

#[inline]
fn keyword(p: &mut Parser, kind: SyntaxKind, rest: impl FnOnce(&mut Parser)) -> SyntaxKind {
    p.bump();
    rest(p);
    kind
}

// test assignments
// a = b.c = d[0], *e = f
// a += 1, 2
// a: int
// (a): int = yield
#[inline]
fn assignment_or_expression(p: &mut Parser) -> Option<SyntaxKind> {
    let mut target = Some(yield_or_star_expressions(p)?);
    Some(match p.current() {
        // test_err half_typed_assignment
        // x =
        // y = 1
        EQ => {
            while p.at(EQ) {
                targets::check(p, target, Use::Assign);
                p.bump();
                target = required(p, yield_or_star_expressions);
            }
            ASSIGN_STMT
        }
        COLON if p.nth(1) != LINE_END => {
            targets::check_annotated(p, target);
            p.bump();
            expression(p);
            if p.eat(EQ) {
                required(p, yield_or_star_expressions);
            }
            ANN_ASSIGN_STMT
        }
        operator if AUGMENTED.contains(operator) => {
            targets::check(p, target, Use::Update);
            p.bump();
            required(p, yield_or_star_expressions);
            AUG_ASSIGN_STMT
        }
        _ => EXPR_STMT,
    })
}

fn type_alias(p: &mut Parser) -> SyntaxKind {
    p.bump_as(TYPE_KW);
    p.bump();
    parameters::type_params(p);
    if p.expect(EQ) {
        expression(p);
    }
    TYPE_ALIAS_STMT
}

fn raise(p: &mut Parser) {
    if p.expr_bp(power::TEST).is_some() && p.eat(FROM_KW) {
        expression(p);
    }
}

fn assert(p: &mut Parser) {
    if let Some(test) = expression(p) {
        targets::reject_assignment(p, test);
    }
    if p.eat(COMMA) {
        expression(p);
    }
}

fn delete(p: &mut Parser) {
    let element = |p: &mut Parser| starred_or(p, power::TEST, power::TEST);
    let mut target = required(p, element);
    while target.is_some() {
        targets::check(p, target, Use::Delete);
        target = if p.eat(COMMA) { element(p) } else { None };
    }
}

fn names(p: &mut Parser) {
    while name(p) && p.eat(COMMA) {}
}

/// Reports and skips what stands between a statement, if there was one, and its end.
// test_err stray_tokens
// a = 1 2; b = 3
// = c
// d := 4
// return = 5
#[cold]
fn unexpected_rest(p: &mut Parser, statement: Option<Completed>) {
    let text = statement.map(|it| p.text_at(it.range(p)));
    let is_keyword_alone = text
        .is_none_or(|text| text.bytes().all(|byte| byte.is_ascii_alphabetic()))
        && statement.is_none_or(|it| it.kind() != EXPR_STMT);
    match (statement, p.current()) {
        (Some(statement), _) if matches!(text, Some("print" | "exec")) && p.at_expr() => {
            python_2_statement(p, statement)
        }
        (Some(statement), EQ) if is_keyword_alone => {
            let message =
                format!("`{}` is a keyword, so it cannot be a name", text.unwrap_or_default());
            error(p, "keyword-as-name", statement.range(p), message);
        }
        (Some(_), COLON_EQ) => {
            let message = "`:=` needs parentheses here; a statement assigns with `=`";
            error(p, "needs-parentheses", p.current_range(), message);
        }
        (Some(_), COLON) if p.nth(1) == LINE_END => {
            let message = "unexpected `:`; only a keyword such as `if` or `def` starts a block";
            error(p, "unexpected-token", p.current_range(), message);
        }
        (Some(_), _) => p.error_expected("the end of the statement"),
        (None, _) => p.error_expected("a statement"),
    }
    skip_line_until(p, |p| p.at(SEMICOLON));
}

// test_err python_2
// print "total:", n
// a <> b
// `a`
// 0777
// 10L
fn python_2_statement(p: &mut Parser, statement: Completed) {
    let word = statement.range(p);
    let name = p.text_at(word);
    let checkpoint = p.checkpoint();
    let arguments = star_expressions(p).map(|it| it.range(p));
    let is_whole = !p.failed_since(checkpoint) && p.at_any(LINE_ENDS);
    p.rewind(checkpoint);
    let message = format!("the `{name}` statement is Python 2; call `{name}(...)`");
    let mut error = Diagnostic::error("python-2", word, message);
    // A trailing comma meant "no line end", and `exec a in b` has other arguments.
    if let Some(range) =
        arguments.filter(|&it| is_whole && name == "print" && !p.text_at(it).ends_with(','))
    {
        let gap = tdop::TextRange::new(word.end(), range.start());
        error = error.with_fix(
            "Add parentheses",
            [TextEdit::replace(gap, "("), TextEdit::insert(range.end(), ")")],
        );
    }
    p.error(error);
}
