//! Python's grammar: one function for each production, and the operator table.
//!
//! One grammar serves every version. It reports what `ast.parse` rejects, at most once in a
//! logical line. A line is read without regard to any other, but for its indentation and the first
//! token of the next; reparsing depends on that.

mod arguments;
mod blocks;
mod compound;
mod definitions;
mod displays;
mod expressions;
mod imports;
mod operators;
mod parameters;
mod patterns;
mod simple;
mod strings;
mod targets;

pub(crate) use blocks::{case_line, statement_line};
pub(crate) use operators::{PythonGrammar, power};
use tdop::{Diagnostic, KindSet, TextRange, kind_set};

use crate::SyntaxKind::{self, *};

pub(crate) type Parser<'t> = tdop::Parser<'t, PythonGrammar>;
type Completed = tdop::Completed<SyntaxKind>;
type List = tdop::List<SyntaxKind>;

/// No construct reaches past these.
const LINE_ENDS: &KindSet<SyntaxKind> = &kind_set![LINE_END, INDENT, DEDENT];

pub(crate) fn module(p: &mut Parser) {
    p.repeat_until(&KindSet::EMPTY, statement_line);
}

/// A comma-separated list in brackets.
const fn bracketed(element: &'static str, close: SyntaxKind) -> List {
    List::new(element, COMMA, close).recovery(LINE_ENDS)
}

#[cold]
fn error(p: &mut Parser, code: &'static str, range: TextRange, message: impl Into<String>) {
    p.error(Diagnostic::error(code, range, message));
}

/// A name, as after `def` or a dot.
#[inline]
fn name(p: &mut Parser) -> bool {
    p.eat(NAME) || {
        keyword_for_name(p);
        false
    }
}

// test_err keyword_as_name
// def class(): pass
// a.import
// from m import (x as if)
#[cold]
fn keyword_for_name(p: &mut Parser) {
    let joins_operands = matches!(
        p.current(),
        AND_KW | OR_KW | IF_KW | ELSE_KW | FOR_KW | IN_KW | IS_KW | NOT_KW | AS_KW | IMPORT_KW
    );
    let touches = p.previous_range().end() == p.current_range().start();
    if p.current().is_keyword() && (touches || !joins_operands) {
        let message = format!("`{}` is a keyword, so it cannot be a name", p.current_text());
        error(p, "keyword-as-name", p.current_range(), message);
        p.bump_into(ERROR);
    } else {
        p.error_expected("a name");
    }
}

/// Puts all before a token in `stop`, or the end of the line, into an error node. Expressions in
/// it are still parsed, so that their names can be found. An error must have been reported.
#[cold]
fn skip_line_until(p: &mut Parser, stop: impl Fn(&Parser) -> bool) {
    let marker = p.start();
    while !p.at_any(LINE_ENDS) && !p.at_end() && !stop(p) {
        if p.expr_bp(power::NAMED).is_none() {
            p.bump();
        }
    }
    marker.complete(p, ERROR);
}

/// The last token of the logical line.
fn last_in_line(p: &Parser) -> SyntaxKind {
    p.lookahead().take_while(|&kind| kind != LINE_END).last().unwrap_or(LINE_END)
}
