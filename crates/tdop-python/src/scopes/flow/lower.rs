//! Python's order of evaluation: turns the tree of a scope into a [`Plan`].
//!
//! Class bodies and comprehensions are written where they stand. The bodies of functions, lambdas
//! and generators are left out.

use super::{
    builder::Builder,
    plan::{Action, Exit, Plan, StepKind},
};
use crate::{
    SyntaxKind::{self, *},
    ast::{AstNode, Expr, Pattern},
    cursor::{Cursor, expr_after},
    scopes::table::Table,
};

/// The plan of the scope that `owner` opens.
pub(super) fn lower(table: &Table, owner: Cursor<'_>) -> Plan {
    Builder::build(table, |b| match owner.kind() {
        FUNCTION_DEF | LAMBDA_EXPR => {
            params(owner).for_each(|param| own_name(b, param));
            optional(b, owner.child(BLOCK).or(expr_after(owner, COLON)));
        }
        CLASS_DEF => block(b, owner),
        MODULE => children(b, owner),
        _ => comprehension(b, owner),
    })
}

fn visit(b: &mut Builder<'_>, node: Cursor<'_>) {
    match node.kind() {
        NAME_EXPR => own_name(b, node),
        LITERAL_EXPR => {}
        _ => tdop::with_stack(|| compound(b, node)),
    }
}

fn compound(b: &mut Builder<'_>, node: Cursor<'_>) {
    match node.kind() {
        ASSIGN_STMT | NAMED_EXPR => assignment(b, node),
        AUG_ASSIGN_STMT => augmented_assignment(b, node),
        ANN_ASSIGN_STMT => annotated_assignment(b, node),
        IMPORT_ALIAS => import_alias(b, node),
        RETURN_STMT => {
            children(b, node);
            b.jump(Exit::Return);
        }
        RAISE_STMT => {
            children(b, node);
            b.raise();
        }
        BREAK_STMT => b.jump(Exit::Break),
        CONTINUE_STMT => b.jump(Exit::Continue),
        ASSERT_STMT | BOOL_EXPR => short_circuit(b, node, 1),
        COMPARE_EXPR => short_circuit(b, node, 2),
        IF_STMT => if_statement(b, node),
        IF_EXPR => conditional(b, node),
        WHILE_STMT => while_statement(b, node),
        FOR_STMT => for_statement(b, node),
        TRY_STMT => try_statement(b, node),
        WITH_STMT => with_statement(b, node),
        MATCH_STMT => match_statement(b, node),
        FUNCTION_DEF | LAMBDA_EXPR => function(b, node),
        CLASS_DEF | TYPE_ALIAS_STMT => {
            children(b, node);
            own_name(b, node);
        }
        LIST_COMP_EXPR | SET_COMP_EXPR | DICT_COMP_EXPR => comprehension(b, node),
        GENERATOR_EXPR => optional(b, node.child(FOR_CLAUSE).and_then(|it| expr_after(it, IN_KW))),
        ERROR | ERROR_STMT => broken(b, node),
        _ => children(b, node),
    }
}

fn nodes(node: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    node.children().filter(|child| child.is_node())
}

fn nodes_of(node: Cursor<'_>, kind: SyntaxKind) -> impl Iterator<Item = Cursor<'_>> {
    node.children().filter(move |child| child.kind() == kind)
}

fn params(function: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    function.child(PARAM_LIST).into_iter().flat_map(|list| nodes_of(list, PARAM))
}

fn children(b: &mut Builder<'_>, node: Cursor<'_>) {
    nodes(node).for_each(|child| visit(b, child));
}

fn optional(b: &mut Builder<'_>, node: Option<Cursor<'_>>) {
    node.into_iter().for_each(|node| visit(b, node));
}

fn block(b: &mut Builder<'_>, node: Cursor<'_>) {
    optional(b, node.child(BLOCK));
}

fn own_name(b: &mut Builder<'_>, node: Cursor<'_>) {
    node.child(NAME).into_iter().for_each(|name| b.name(name));
}

fn assignment(b: &mut Builder<'_>, node: Cursor<'_>) {
    let is_value = |child: &Cursor<'_>| child.range().end() == node.range().end();
    optional(b, nodes(node).find(is_value));
    nodes(node).filter(|it| !is_value(it)).for_each(|target| visit(b, target));
}

fn augmented_assignment(b: &mut Builder<'_>, node: Cursor<'_>) {
    let Some(name) = nodes(node).next().and_then(bare_name) else { return children(b, node) };

    b.name_with(name, Action::Read);
    nodes(node).skip(1).for_each(|value| visit(b, value));
    b.name(name);
}

/// In `date: date = None` the annotation runs last, but a type checker reads it first.
fn annotated_assignment(b: &mut Builder<'_>, node: Cursor<'_>) {
    let target = expr_after(node, EOF);

    optional(b, expr_after(node, EQ));
    if let Some(name) = target.and_then(bare_name) {
        b.maybe(|b| b.name(name));
    }
    optional(b, expr_after(node, COLON));
    optional(b, target);
}

/// The token of an expression that is a name, in any parentheses.
fn bare_name(mut expr: Cursor<'_>) -> Option<Cursor<'_>> {
    while expr.kind() == PAREN_EXPR {
        expr = expr_after(expr, L_PAREN)?;
    }
    expr.child(NAME).filter(|_| expr.kind() == NAME_EXPR)
}

fn import_alias(b: &mut Builder<'_>, alias: Cursor<'_>) {
    nodes(alias).for_each(|path| own_name(b, path));
    own_name(b, alias);
}

/// The first `certain` operands run, and each later one only if all before it did.
fn short_circuit(b: &mut Builder<'_>, node: Cursor<'_>, certain: usize) {
    b.branches(|b| {
        for (index, operand) in nodes(node).enumerate() {
            if index >= certain {
                b.maybe_jump(Exit::Taken);
            }
            visit(b, operand);
        }
    });
}

fn if_statement(b: &mut Builder<'_>, node: Cursor<'_>) {
    b.branches(|b| {
        for clause in std::iter::once(node).chain(nodes_of(node, ELIF_CLAUSE)) {
            optional(b, condition(clause));
            b.branch(|b| block(b, clause));
        }
        optional(b, node.child(ELSE_CLAUSE));
    });
}

fn condition(clause: Cursor<'_>) -> Option<Cursor<'_>> {
    clause.children().find(|it| Expr::KINDS.contains(it.kind()))
}

fn conditional(b: &mut Builder<'_>, node: Cursor<'_>) {
    optional(b, expr_after(node, IF_KW));
    b.branches(|b| {
        b.branch(|b| optional(b, expr_after(node, EOF)));
        optional(b, expr_after(node, ELSE_KW));
    });
}

fn while_statement(b: &mut Builder<'_>, node: Cursor<'_>) {
    let test = condition(node);
    loop_statement(b, node, |b| {
        optional(b, test);
        if !test.is_some_and(is_always_true) {
            b.maybe_jump(Exit::Exhausted);
        }
    });
}

fn is_always_true(test: Cursor<'_>) -> bool {
    test.kind() == LITERAL_EXPR && test.children().any(|it| matches!(it.text(), "True" | "1"))
}

fn for_statement(b: &mut Builder<'_>, node: Cursor<'_>) {
    optional(b, expr_after(node, IN_KW));
    loop_statement(b, node, |b| {
        b.maybe_jump(Exit::Exhausted);
        optional(b, expr_after(node, FOR_KW));
    });
}

/// A loop whose every turn starts with `head`. A `break` passes over the `else`.
fn loop_statement(b: &mut Builder<'_>, node: Cursor<'_>, head: impl FnOnce(&mut Builder<'_>)) {
    let turn = |b: &mut Builder<'_>| {
        head(b);
        b.catch(Exit::Continue, |b| block(b, node));
    };

    b.branches(|b| {
        b.catch(Exit::Exhausted, |b| {
            b.catch(Exit::Break, |b| b.repeat(turn));
            b.jump(Exit::Taken);
        });
        optional(b, node.child(ELSE_CLAUSE));
    });
}

/// One loop stands for all the clauses, since each of them may start the next turn.
fn comprehension(b: &mut Builder<'_>, node: Cursor<'_>) {
    optional(b, node.child(FOR_CLAUSE).and_then(|it| expr_after(it, IN_KW)));

    let turn = |b: &mut Builder<'_>| {
        for (index, clause) in nodes_of(node, FOR_CLAUSE).enumerate() {
            if index > 0 {
                optional(b, expr_after(clause, IN_KW));
                b.maybe_jump(Exit::Continue);
            }
            optional(b, expr_after(clause, FOR_KW));
            for test in nodes_of(clause, IF_CLAUSE) {
                visit(b, test);
                b.maybe_jump(Exit::Continue);
            }
        }
        nodes(node).filter(|it| it.kind() != FOR_CLAUSE).for_each(|element| visit(b, element));
    };
    any_number_of_times(b, |b| b.catch(Exit::Continue, turn));
}

fn any_number_of_times(b: &mut Builder<'_>, turn: impl FnOnce(&mut Builder<'_>)) {
    b.catch(Exit::Exhausted, |b| {
        b.repeat(|b| {
            b.maybe_jump(Exit::Exhausted);
            turn(b);
        });
    });
}

fn try_statement(b: &mut Builder<'_>, node: Cursor<'_>) {
    let guarded = |b: &mut Builder<'_>| {
        b.step(|b| StepKind::Try {
            body: b.part(|b| block(b, node)),
            handlers: b.part(|b| handlers(b, node)),
            orelse: b.part(|b| optional(b, node.child(ELSE_CLAUSE))),
        });
    };

    match node.child(FINALLY_CLAUSE) {
        Some(cleanup) => b.finally(guarded, |b| visit(b, cleanup)),
        None => guarded(b),
    }
}

fn handlers(b: &mut Builder<'_>, node: Cursor<'_>) {
    b.branches(|b| {
        for clause in nodes_of(node, EXCEPT_CLAUSE) {
            optional(b, condition(clause));
            b.maybe(|b| {
                handler(b, clause);
                // Several `except*` clauses may run.
                match clause.child(STAR) {
                    Some(_) => b.maybe_jump(Exit::Taken),
                    None => b.jump(Exit::Taken),
                }
            });
        }
        b.raise();
    });
}

fn handler(b: &mut Builder<'_>, clause: Cursor<'_>) {
    let Some(name) = clause.child(NAME) else { return block(b, clause) };

    b.name(name);
    b.finally(|b| block(b, clause), |b| b.name_with(name, Action::Unbind));
}

fn with_statement(b: &mut Builder<'_>, node: Cursor<'_>) {
    nodes_of(node, WITH_ITEM).for_each(|item| visit(b, item));
    if !nodes_of(node, WITH_ITEM).any(may_swallow_exceptions) {
        return block(b, node);
    }

    b.step(|b| StepKind::Try {
        body: b.part(|b| block(b, node)),
        handlers: b.part(|_| {}),
        orelse: b.part(|_| {}),
    });
}

/// Any context manager could, but those that do say so: `suppress(...)`, `ignored(KeyError)`.
fn may_swallow_exceptions(item: Cursor<'_>) -> bool {
    const SIGNS: [&str; 5] = ["suppress", "raises", "Raises", "Error", "Exception"];

    let mut pending: Vec<_> = expr_after(item, EOF).into_iter().collect();
    while let Some(node) = pending.pop() {
        if node.kind() == NAME && SIGNS.iter().any(|sign| node.text().contains(sign)) {
            return true;
        }
        pending.extend(node.children());
    }
    false
}

fn match_statement(b: &mut Builder<'_>, node: Cursor<'_>) {
    optional(b, condition(node));

    let cases = node.child(CASE_BLOCK).into_iter().flat_map(nodes);
    b.branches(|b| cases.for_each(|clause| case(b, clause)));
}

fn case(b: &mut Builder<'_>, clause: Cursor<'_>) {
    let pattern = clause.children().find(|it| Pattern::KINDS.contains(it.kind()));
    let Some(pattern) = pattern else { return broken(b, clause) };

    let matched = |b: &mut Builder<'_>| {
        captures(b, pattern);
        if let Some(guard) = expr_after(clause, IF_KW) {
            visit(b, guard);
            b.branch(|b| block(b, clause));
        } else {
            block(b, clause);
            b.jump(Exit::Taken);
        }
    };

    // This reads the values and classes. Nothing is bound until the whole pattern has matched.
    visit(b, pattern);
    if matches!(pattern.kind(), WILDCARD_PATTERN | CAPTURE_PATTERN) {
        matched(b);
    } else {
        b.maybe(matched);
    }
}

fn captures(b: &mut Builder<'_>, pattern: Cursor<'_>) {
    if Expr::KINDS.contains(pattern.kind()) {
        return;
    }

    tdop::with_stack(|| match pattern.kind() {
        OR_PATTERN => b.branches(|b| {
            nodes(pattern).for_each(|choice| b.branch(|b| captures(b, choice)));
            b.raise();
        }),
        _ => nodes(pattern).for_each(|part| captures(b, part)),
    });
    own_name(b, pattern);
}

fn function(b: &mut Builder<'_>, node: Cursor<'_>) {
    nodes_of(node, DECORATOR).for_each(|decorator| visit(b, decorator));
    params(node).for_each(|param| optional(b, expr_after(param, EQ)));

    optional(b, node.child(TYPE_PARAM_LIST));
    params(node).for_each(|param| optional(b, expr_after(param, COLON)));
    optional(b, expr_after(node, ARROW));

    own_name(b, node);
}

/// The parts of broken code may run in any order, or not at all.
fn broken(b: &mut Builder<'_>, node: Cursor<'_>) {
    any_number_of_times(b, |b| nodes(node).for_each(|part| b.maybe(|b| visit(b, part))));
}
