//! Statements.

use tdop::{Completed, Diagnostic, List, Marker};

use super::{
    BODY, CLOSERS, LINE_OR_STATEMENT, Parser, SUFFIX,
    expressions::{expr_list, field, function_body},
};
use crate::SyntaxKind::{self, *};

const TARGETS: List<SyntaxKind> = List::bare("a variable", COMMA).no_trailing_separator();
const NAMES: List<SyntaxKind> = List::bare("a name", COMMA).non_empty().no_trailing_separator();

// test simple_statements
// ; ::again:: goto again
// while true do break end

// test_err lost_end
// function f()
//   if a then
//     g()
//   return 1
// end

// test_err lost_function
// do
//   f(a)
//     return a
//   end
//   g()
// end
pub(super) fn statement(p: &mut Parser) {
    let marker = p.start();
    let kind = match p.current() {
        NAME | L_PAREN => call_or_assignment(p),
        LOCAL_KW if p.nth(1) == FUNCTION_KW => local_function(p, marker),
        LOCAL_KW => local(p),
        FUNCTION_KW => function(p, marker),
        IF_KW => if_stmt(p, marker),
        FOR_KW => for_stmt(p, marker),
        WHILE_KW => while_stmt(p, marker),
        REPEAT_KW => repeat_stmt(p, marker),
        RETURN_KW => return return_stmt(p, marker),
        DO_KW => {
            do_block(p, marker);
            DO_STMT
        }
        BREAK_KW => {
            p.bump();
            BREAK_STMT
        }
        GOTO_KW => {
            p.bump();
            p.expect(NAME);
            GOTO_STMT
        }
        COLON_COLON => {
            p.bump();
            p.expect(NAME);
            p.expect(COLON_COLON);
            LABEL_STMT
        }
        SEMICOLON => return p.bump(),
        _ => {
            p.error_expected("a statement");
            p.expr_bp(0);
            ERROR
        }
    };
    marker.complete(p, kind);
}

// test assignment
// a, b.c, d[1] = f()

// test_err not_a_statement
// a + 1
// f(), (b) = 1, 2
fn call_or_assignment(p: &mut Parser) -> SyntaxKind {
    let Some(first) = p.expr_bp(SUFFIX) else { return ERROR };
    if !p.at(EQ) && !p.at(COMMA) {
        if !matches!(first.kind(), CALL_EXPR | METHOD_CALL_EXPR) {
            p.error_expected("`=` or arguments");
        }
        return EXPR_STMT;
    }

    let targets = first.precede(p);
    check_target(p, first);
    p.list_tail(&TARGETS, |p| {
        if let Some(target) = p.expr_bp(SUFFIX) {
            check_target(p, target);
        }
    });
    targets.complete(p, EXPR_LIST);

    if p.expect(EQ) {
        expr_list(p);
    }
    ASSIGN_STMT
}

fn check_target(p: &mut Parser, target: Completed<SyntaxKind>) {
    if !matches!(target.kind(), NAME_EXPR | FIELD_EXPR | INDEX_EXPR) {
        let message = "only a name, a field or an index can be assigned to";
        p.error(Diagnostic::error("invalid-target", target.range(p), message));
    }
}

// test locals
// local a, b <const> = 1, 2
// local function f() end
fn local(p: &mut Parser) -> SyntaxKind {
    p.bump();
    bindings(p, attribute);
    if p.eat(EQ) {
        expr_list(p);
    }
    LOCAL_STMT
}

/// Names with commas between them. `suffix` parses what may follow each.
fn bindings(p: &mut Parser, suffix: fn(&mut Parser)) {
    let list = p.start();
    p.list(&NAMES, |p| {
        let marker = p.start();
        if p.eat(NAME) {
            suffix(p);
            marker.complete(p, BINDING);
        }
    });
    list.complete(p, BINDING_LIST);
}

fn attribute(p: &mut Parser) {
    let marker = p.start();
    if p.eat(LT) {
        p.expect(NAME);
        p.expect(GT);
        marker.complete(p, ATTRIBUTE);
    }
}

fn local_function(p: &mut Parser, marker: Marker) -> SyntaxKind {
    p.bump();
    p.bump();
    name(p, BINDING);
    function_body(p, marker);
    LOCAL_FUNCTION_STMT
}

// test function_statement
// function a.b:c(d)
//   -- first
//   e()
//   -- last
// end
fn function(p: &mut Parser, marker: Marker) -> SyntaxKind {
    p.bump();

    let full_name = p.start();
    let mut path = name(p, NAME_EXPR);
    while p.at(DOT) {
        let longer = path.precede(p);
        field(p, path);
        path = longer.complete(p, FIELD_EXPR);
    }
    if p.eat(COLON) {
        p.expect(NAME);
    }
    full_name.complete(p, FUNCTION_NAME);

    function_body(p, marker);
    FUNCTION_STMT
}

fn name(p: &mut Parser, kind: SyntaxKind) -> Completed<SyntaxKind> {
    let marker = p.start();
    p.expect(NAME);
    marker.complete(p, kind)
}

// test if_statement
// if a then b() elseif c then --[[ nothing ]] else d() end

// test_err lost_if
// a == 1 then
//   b()
// else
//   c()
// end
fn if_stmt(p: &mut Parser, marker: Marker) -> SyntaxKind {
    branch(p, marker);
    while p.at(ELSEIF_KW) {
        let clause = p.start();
        branch(p, marker);
        clause.complete(p, ELSEIF_CLAUSE);
    }

    let clause = p.start();
    if p.eat(ELSE_KW) {
        p.block(&BODY, marker);
        clause.complete(p, ELSE_CLAUSE);
    }
    p.end_block(marker, END_KW);
    IF_STMT
}

/// `if` or `elseif`, a condition and its block.
fn branch(p: &mut Parser, header: Marker) {
    p.bump();
    p.expect_expr(0);
    end_header(p, THEN_KW);
    p.block(&BODY, header);
}

// test loops
// for i = 1, 9, 2 do f(i) end
// for k, v in pairs(t) do end
// repeat local x = f() until x
fn for_stmt(p: &mut Parser, marker: Marker) -> SyntaxKind {
    p.bump();
    let kind = if p.nth(1) == EQ { numeric_range(p) } else { iterator(p) };
    do_block(p, marker);
    kind
}

fn numeric_range(p: &mut Parser) -> SyntaxKind {
    name(p, BINDING);
    p.expect(EQ);
    p.expect_expr(0);
    p.expect(COMMA);
    p.expect_expr(0);
    if p.eat(COMMA) {
        p.expect_expr(0);
    }
    NUMERIC_FOR_STMT
}

fn iterator(p: &mut Parser) -> SyntaxKind {
    bindings(p, |_| {});
    p.expect(IN_KW);
    expr_list(p);
    GENERIC_FOR_STMT
}

fn while_stmt(p: &mut Parser, marker: Marker) -> SyntaxKind {
    p.bump();
    p.expect_expr(0);
    do_block(p, marker);
    WHILE_STMT
}

fn repeat_stmt(p: &mut Parser, marker: Marker) -> SyntaxKind {
    p.bump();
    p.block(&BODY, marker);
    if p.end_block(marker, UNTIL_KW) {
        p.expect_expr(0);
    }
    REPEAT_STMT
}

fn do_block(p: &mut Parser, header: Marker) {
    end_header(p, DO_KW);
    p.block(&BODY, header);
    p.end_block(header, END_KW);
}

/// Expects `then` or `do`. What is left of a broken header must not become part of the block.
fn end_header(p: &mut Parser, keyword: SyntaxKind) {
    if !p.expect(keyword) {
        p.skip_until(&LINE_OR_STATEMENT);
        p.eat(keyword);
    }
}

// test_err statement_after_return
// return 1;
// f()
fn return_stmt(p: &mut Parser, marker: Marker) {
    p.bump();
    if p.at_expr() {
        expr_list(p);
    }
    marker.complete(p, RETURN_STMT);

    p.eat(SEMICOLON);
    if !p.at_any(&CLOSERS) && !p.at_end() {
        p.error_expected("the end of the block after `return`");
    }
}
