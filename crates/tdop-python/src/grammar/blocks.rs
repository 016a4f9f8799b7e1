//! Lines and blocks, and keeping a damaged line from costing more than itself.

use tdop::{Diagnostic, Marker, TextEdit, TextRange, kind_set};

use super::{
    LINE_ENDS, Parser, compound, definitions, error, last_in_line, simple, skip_line_until,
};
use crate::SyntaxKind::{self, *};

/// A compound statement, or a line of simple ones.
pub(crate) fn statement_line(p: &mut Parser) {
    let marker = p.start();
    match p.current() {
        IF_KW => compound::if_stmt(p),
        WHILE_KW => compound::while_stmt(p),
        FOR_KW => compound::for_stmt(p),
        TRY_KW => compound::try_stmt(p),
        WITH_KW => compound::with_stmt(p),
        AT | DEF_KW | CLASS_KW => definitions::definition(p),
        ASYNC_KW if p.nth(1) == DEF_KW => definitions::definition(p),
        ASYNC_KW if p.nth(1) == FOR_KW => compound::for_stmt(p),
        ASYNC_KW if p.nth(1) == WITH_KW => compound::with_stmt(p),
        NAME if p.at_text("match") && compound::at_match_stmt(p) => compound::match_stmt(p),
        // test_err orphan_clauses
        // else:
        //     a
        // b
        // except E:
        //     c
        // finally:
        //     d
        ELIF_KW | ELSE_KW | EXCEPT_KW | FINALLY_KW => {
            let owner = if matches!(p.current(), ELIF_KW | ELSE_KW) { "if" } else { "try" };
            let message = format!("this `{}` has no `{owner}` to belong to", p.current_text());
            error(p, "orphan-clause", p.current_range(), message);
            stray_clauses(p, marker);
        }
        // test_err unexpected_indent
        // a
        //     b
        //     c
        // d
        INDENT => {
            unexpected_indent(p);
            stray_body(p, marker);
        }
        _ => {
            simple::simple_statements(p);
            end_line(p, marker);
        }
    }
}

/// A line in the body of a `match`.
// test_err statement_among_cases
// match a:
//     b = 1
//     case 2: pass
pub(crate) fn case_line(p: &mut Parser) {
    if at_case(p) {
        return compound::case_clause(p);
    }
    if !p.at(INDENT) {
        p.error_expected("`case`");
    }
    statement_line(p);
}

fn at_case(p: &Parser) -> bool {
    p.at(NAME) && p.at_text("case")
}

/// Consumes the end of a line. If the line was broken, a block after it is taken for its body, and
/// all from `marker` on becomes an error statement.
// test_err damaged_header
// fi ready:
//     go()
// else:
//     wait()
// done()
#[inline]
pub(super) fn end_line(p: &mut Parser, marker: Marker) {
    let has_body = p.is_recovering() && p.nth(1) == INDENT;
    p.eat(LINE_END);
    if has_body {
        stray_body(p, marker);
    }
}

#[cold]
fn unexpected_indent(p: &mut Parser) {
    error(
        p,
        "unexpected-indent",
        p.upcoming_range(),
        "this line is indented, but no block starts here",
    );
}

#[cold]
fn stray_body(p: &mut Parser, marker: Marker) {
    let checkpoint = p.checkpoint();
    p.bump();
    let has_cases = at_case(p) && last_in_line(p) == COLON;
    p.rewind(checkpoint);
    indented_block(p, if has_cases { CASE_BLOCK } else { BLOCK });
    stray_clauses(p, marker);
}

fn stray_clauses(p: &mut Parser, marker: Marker) {
    while compound::any_clause(p) {}
    marker.complete(p, ERROR_STMT);
}

/// The colon after a header and the block after that. `keyword` is the header's first token.
// test blocks
// if a:  # on the header
//     # first
//     b  # last line
//         # deeper
//     # still inside
//
// # outside
// if c: d; e  # inline
#[inline]
pub(super) fn body(p: &mut Parser, keyword: TextRange, kind: SyntaxKind) {
    if p.at(COLON) && (p.nth(1) == LINE_END || last_in_line(p) != COLON) {
        p.bump();
    } else {
        recover_colon(p);
    }
    if !p.at(LINE_END) {
        return inline_block(p, kind);
    }
    if p.nth(1) == INDENT {
        p.bump();
        indented_block(p, kind);
    } else {
        missing_block(p, keyword);
    }
}

#[inline]
fn indented_block(p: &mut Parser, kind: SyntaxKind) {
    p.nested(|p| {
        let marker = p.start();
        p.bump();
        p.repeat_until(&kind_set![DEDENT], if kind == BLOCK { statement_line } else { case_line });
        p.eat(DEDENT);
        marker.complete(p, kind);
    });
}

// test_err header_joined_to_its_body
// try:
//     a
// except E as e: b
//     c
// finally:
//     d
fn inline_block(p: &mut Parser, kind: SyntaxKind) {
    if kind == CASE_BLOCK {
        p.error_expected("a new line, with the cases indented");
    }
    let marker = p.start();
    simple::simple_statements(p);
    let has_failed = p.is_recovering();
    p.eat(LINE_END);
    marker.complete(p, BLOCK);

    // Lines that are indented after it stay in the clause, so that later clauses keep their place.
    if p.at(INDENT) {
        if !has_failed {
            unexpected_indent(p);
        }
        let marker = p.start();
        indented_block(p, BLOCK);
        marker.complete(p, ERROR_STMT);
    }
}

// test_err missing_colon
// while busy
//     wait()
// if a b:
//     c
// else d: e
#[cold]
fn recover_colon(p: &mut Parser) {
    let ends_with_colon = last_in_line(p) == COLON;
    if p.at_any(LINE_ENDS) {
        let range = p.error_range();
        let error =
            Diagnostic::error("missing-colon", range, "expected `:` at the end of this line");
        p.error(error.with_suggestion("Insert `:`", [TextEdit::insert(range.start(), ":")]));
    } else if p.at(COLON) {
        let message = "this `:` ends the header, but the line has another at its end";
        error(p, "unexpected-token", p.current_range(), message);
    } else {
        p.error_expected("`:`");
    }
    skip_line_until(p, |p| p.at(COLON) && (!ends_with_colon || p.nth(1) == LINE_END));
    p.eat(COLON);
}

// test_err missing_block
// def f():
//     # nothing yet
// g()
#[cold]
fn missing_block(p: &mut Parser, keyword: TextRange) {
    if !p.is_recovering() {
        let message = format!("expected an indented block after `{}`", p.text_at(keyword));
        let error = Diagnostic::error("missing-block", next_line_range(p), message);
        p.error(error.with_label(keyword, "this needs a body"));
    }
    p.bump();
}

/// Where to report that the next line is not what it should be.
pub(super) fn next_line_range(p: &Parser) -> TextRange {
    Some(p.upcoming_range()).filter(|range| !range.is_empty()).unwrap_or(p.error_range())
}
