//! What can be assigned to or deleted. A target is parsed as an expression, then checked.

use tdop::{Diagnostic, TextEdit};

use super::{
    Completed, Parser, error,
    expressions::{bare_tuple, required, starred_or},
    power,
};
use crate::SyntaxKind::*;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Assign,
    Delete,
    /// With `+=` and its kin.
    Update,
    Annotate,
}

/// One target. It binds tighter than comparisons, so that it stops before `in`.
pub(super) fn star_target(p: &mut Parser) -> Option<Completed> {
    starred_or(p, power::BIT_OR, power::BIT_OR)
}

/// The target of a `for`.
pub(super) fn loop_target(p: &mut Parser) {
    let target = required(p, |p| if p.at(IN_KW) { None } else { bare_tuple(p, star_target) });
    if p.at(IN_KW) {
        check(p, target, Use::Assign);
    }
}

// test_err invalid_targets
// f() = 1
// a, (b, 1) = c
// a, b += 1
// [a]: int
// del a + b
// for None in a: pass
#[inline]
pub(super) fn check(p: &mut Parser, target: Option<Completed>, usage: Use) {
    if let Some(target) = target.filter(|&target| !is_single(target)) {
        check_compound(p, target, usage);
    }
}

/// CPython takes `(a)` for the whole target of `(a).b: int`, and does not try again.
// test_err annotated_target_in_parentheses
// (a).b: int
pub(super) fn check_annotated(p: &mut Parser, target: Option<Completed>) {
    check(p, target, Use::Annotate);
    let Some(target) =
        target.filter(|&it| is_single(it) && p.text_at(it.range(p)).starts_with('('))
    else {
        return;
    };
    let leftmost = std::iter::successors(Some(target), |it| it.children(p).first().copied());
    let mut inside = leftmost
        .skip_while(|it| matches!(it.kind(), ATTRIBUTE_EXPR | SUBSCRIPT_EXPR | CALL_EXPR))
        .peekable();
    let is_group = inside.peek().is_some_and(|it| it.kind() == PAREN_EXPR);
    if is_group && inside.find(|it| it.kind() != PAREN_EXPR).is_some_and(is_single) {
        let message = "an annotated target cannot start with a name in parentheses";
        error(p, "invalid-target", target.range(p), message);
    }
}

fn is_single(target: Completed) -> bool {
    matches!(target.kind(), NAME_EXPR | ATTRIBUTE_EXPR | SUBSCRIPT_EXPR)
}

fn check_compound(p: &mut Parser, target: Completed, usage: Use) {
    let mut pending = vec![target];
    while let Some(target) = pending.pop() {
        let has_parts = match target.kind() {
            _ if is_single(target) => continue,
            PAREN_EXPR => true,
            TUPLE_EXPR | LIST_EXPR => matches!(usage, Use::Assign | Use::Delete),
            STARRED_EXPR => usage == Use::Assign,
            _ => false,
        };
        if !has_parts {
            let action = match usage {
                Use::Assign => "assign to",
                Use::Delete => "delete",
                Use::Update => "use augmented assignment on",
                Use::Annotate => "annotate",
            };
            let message = format!("cannot {action} {}", describe(p, target));
            return error(p, "invalid-target", target.range(p), message);
        }
        pending.extend(target.children(p).into_iter().rev());
    }
}

/// An `=` after `left`, where only an expression can stand, was meant as a comparison.
// test_err assignment_in_condition
// if a = 1: pass
// while (b = 2): pass
#[inline]
pub(super) fn reject_assignment(p: &mut Parser, left: Completed) {
    if p.at(EQ) {
        let range = p.current_range();
        let hint = if left.kind() == NAME_EXPR { ", or `:=` to assign" } else { "" };
        let message = format!("`=` cannot stand in an expression; write `==` to compare{hint}");
        let error = Diagnostic::error("assignment-in-expression", range, message);
        p.error(error.with_suggestion("Replace with `==`", [TextEdit::replace(range, "==")]));
    }
}

/// What sort of expression `expr` is, for a message.
pub(super) fn describe(p: &Parser, expr: Completed) -> String {
    let text = p.text_at(expr.range(p));
    let description = match expr.kind() {
        LITERAL_EXPR if text.starts_with(['T', 'F', 'N']) => return format!("`{text}`"),
        LITERAL_EXPR | STRING_EXPR => "a literal",
        CALL_EXPR => "a function call",
        ATTRIBUTE_EXPR => "an attribute",
        SUBSCRIPT_EXPR => "a subscript",
        TUPLE_EXPR => "a tuple",
        LIST_EXPR => "a list",
        SET_EXPR => "a set",
        DICT_EXPR => "a dictionary",
        LIST_COMP_EXPR | SET_COMP_EXPR | DICT_COMP_EXPR => "a comprehension",
        GENERATOR_EXPR => "a generator",
        STARRED_EXPR => "a starred expression",
        COMPARE_EXPR => "a comparison",
        IF_EXPR => "a conditional expression",
        LAMBDA_EXPR => "a lambda",
        PAREN_EXPR => "an expression in parentheses",
        _ => "an expression",
    };
    description.to_owned()
}
