//! The places that mean a variable: in code, in class bodies that also bind its name, and in text.

use tdop::{AstNode, Kind, TextRange, tree};
use tdop_python::{
    SyntaxKind::*,
    ast::{self, Stmt},
    scopes::{Mention, MentionKind, Occurrence, Role, ScopeKind, Symbol},
};

use super::{file::File, plan::Plan};
use crate::{Error, Result};

/// What an occurrence means. Until a class body has bound a name, it reads the global one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// The variable that scopes give it.
    Own,
    Global,
    /// The class's attribute or the global.
    Either,
}

pub(super) fn add<'s>(file: &File<'s>, plan: &mut Plan<'s>) -> Result<()> {
    for variable in plan.variables.clone() {
        plan.places.extend(variable.occurrences().map(Occurrence::range));

        for read in class_occurrences(file, variable) {
            match reach(file, read) {
                Reach::Own => {}
                Reach::Global => _ = plan.places.insert(read.range()),
                Reach::Either => {
                    let message =
                        format!("this `{}` may mean the class's attribute or the global", plan.old);
                    return Err(Error::refused("name-conflict", read.range(), message));
                }
            }
        }

        for mention in file.mentions.iter().filter(|it| it.variable == Some(variable)) {
            add_mention(file, mention, plan);
        }
    }
    Ok(())
}

/// If `variable` is a global, the occurrences of the class attributes that have its name.
pub(super) fn class_occurrences<'s>(
    file: &File<'s>,
    variable: Symbol<'s>,
) -> impl Iterator<Item = Occurrence<'s>> {
    let is_global = variable.scope().kind() == ScopeKind::Module;
    let classes = file.scopes.iter().filter(move |it| is_global && it.kind() == ScopeKind::Class);

    let namesakes =
        classes.flat_map(|it| it.symbols()).filter(move |it| it.name() == variable.name());
    namesakes.filter(|it| it.variable() == *it).flat_map(Symbol::occurrences)
}

pub(super) fn reach<'s>(file: &File<'s>, occurrence: Occurrence<'s>) -> Reach {
    let attribute = occurrence.variable();
    if attribute.scope().kind() != ScopeKind::Class {
        return Reach::Own;
    }

    // In `date: date = None` and in `def date(self) -> date`, the type is the one outside.
    let is_annotation = occurrence.role() == Role::Read
        && occurrence.symbol().scope().kind() == ScopeKind::Annotation;
    if is_annotation && attribute.bindings().all(|it| is_method_or_field(file, it)) {
        return Reach::Global;
    }
    if !file.flow.may_fall_back_to_global(occurrence) {
        return Reach::Own;
    }

    let may_be_bound =
        file.flow.sources(occurrence).bindings.iter().any(|it| it.variable() == attribute);
    if may_be_bound || occurrence.role() != Role::Read { Reach::Either } else { Reach::Global }
}

fn is_method_or_field(file: &File<'_>, binding: Occurrence<'_>) -> bool {
    match file.statement_of(binding) {
        Some(Stmt::FunctionDef(_)) => true,
        Some(Stmt::AnnAssignStmt(field)) => !is_type_alias(&field),
        _ => false,
    }
}

fn is_type_alias(statement: &ast::AnnAssignStmt) -> bool {
    let last = statement.annotation().and_then(|it| tree::last_token(it.syntax()));
    last.is_some_and(|it| it.text() == "TypeAlias")
}

fn add_mention(file: &File<'_>, mention: &Mention<'_>, plan: &mut Plan<'_>) {
    match mention.kind {
        // Its expected output may have the name too.
        MentionKind::Doctest => plan.warn_of_text(mention.range, "this doctest"),
        MentionKind::TypeComment if may_be_prose(file, mention.range) => {
            plan.warn_of_text(mention.range, "this comment");
        }
        _ if !file.spells(mention.range, &mention.name) => {
            plan.warn_of_text(mention.range, "this string")
        }
        _ => _ = plan.places.insert(mention.range),
    }
}

/// A type comment on a line of its own is one only if it is a signature.
fn may_be_prose(file: &File<'_>, range: TextRange) -> bool {
    let Some(comment) = tree::token_containing(&file.root, range.start()) else { return true };
    let before = tree::tokens_before(&comment).find(|it| it.kind() != WHITESPACE);
    let follows_code = before.is_some_and(|it| !it.kind().is_trivia());

    !follows_code && !comment.text().contains("->")
}
