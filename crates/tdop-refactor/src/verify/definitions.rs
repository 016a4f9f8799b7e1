//! What a body makes of its definition: docstrings stay docstrings and none is made by accident,
//! and a generator stays one.

use tdop::{Diagnostic, TextRange, TextSize, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode};

use crate::{draft::Change, revision::Revision, syntax};

const CODE: &str = "docstring-changed";

pub(super) fn check(revision: &Revision) -> Vec<Diagnostic> {
    let mut owners = vec![revision.new.syntax()];
    owners.extend(changed_definitions(revision));

    let mut found: Vec<_> = owners.iter().filter_map(|it| check_docstring(revision, it)).collect();
    if has_changed_a_yield(revision) {
        found.extend(owners.iter().filter_map(|it| check_generator(revision, it)));
    }
    found
}

fn has_changed_a_yield(revision: &Revision) -> bool {
    let old = revision.old.syntax();
    let has_yield = |it: &Change| {
        revision.text()[it.new].contains("yield")
            || syntax::tokens_in(&old, it.old).any(|it| it.kind() == YIELD_KW)
    };
    revision.origins.changes().iter().any(has_yield)
}

fn check_generator(revision: &Revision, owner: &SyntaxNode) -> Option<Diagnostic> {
    let old = old_owner(revision, owner).filter(|it| it.kind() == FUNCTION_DEF)?;
    let (place, message) = match (first_yield(&old), first_yield(owner)) {
        (Some(old), None) => (old, "the function is no longer a generator"),
        (None, Some(new)) => {
            (revision.origins.cause(new.start()), "the function is now a generator")
        }
        _ => return None,
    };
    Some(Diagnostic::warning("generator-changed", place, message))
}

fn first_yield(function: &SyntaxNode) -> Option<TextRange> {
    let is_own = |node: &SyntaxNode| {
        node.ancestors().find(|it| matches!(it.kind(), FUNCTION_DEF | LAMBDA_EXPR)).as_ref()
            == Some(function)
    };
    tree::descendants_of_kind(function, YIELD_EXPR.into()).find(is_own).map(|it| it.text_range())
}

/// The functions and classes of the new file that an edit has reached.
fn changed_definitions(revision: &Revision) -> Vec<SyntaxNode> {
    let root = revision.new.syntax();
    let mut found = Vec::new();

    for change in revision.origins.changes() {
        let start = change.new.start().checked_sub(1.into()).unwrap_or_default();
        let first = tree::token_containing(&root, start);
        found.extend(first.iter().flat_map(|it| it.parent_ancestors()).find(is_definition));

        let text = &revision.text()[change.new];
        if text.contains("def") || text.contains("class") {
            let keywords = syntax::tokens_in(&root, change.new);
            let keywords = keywords.filter(|it| matches!(it.kind(), DEF_KW | CLASS_KW));
            found.extend(keywords.filter_map(|it| it.parent()));
        }
    }

    found.sort_by_key(|it| it.text_range().start());
    found.dedup();
    found
}

fn check_docstring(revision: &Revision, owner: &SyntaxNode) -> Option<Diagnostic> {
    let origins = &revision.origins;
    let is_header_written = header_of(owner).is_some_and(|it| !origins.is_untouched(it));

    let old = old_owner(revision, owner).and_then(|it| docstring(&it));
    let new = docstring(owner);
    let new_origin = new.and_then(|it| origins.old_offset(it.start()));

    match (old, new) {
        (Some(old), _) if new_origin == Some(old.start()) => None,
        (Some(old), _) if origins.new_offset(old.start()).is_some() => {
            let cause = origins.cause(first_statement(owner)?.text_range().start());
            Some(Diagnostic::error(CODE, cause, "the docstring would no longer be one"))
        }
        // A rule that spells out the header and the docstring means what it says about that.
        (Some(old), None) if !is_header_written => {
            Some(Diagnostic::error(CODE, old, "it is a docstring, which would be lost"))
        }
        (None, Some(new)) if !is_header_written || is_plain_old_string(revision, new_origin) => {
            Some(Diagnostic::error(
                CODE,
                origins.cause(new.start()),
                "a string would become a docstring",
            ))
        }
        _ => None,
    }
}

/// Whether `offset` is in the old text, and not in a docstring there.
fn is_plain_old_string(revision: &Revision, offset: Option<TextSize>) -> bool {
    let token = offset.and_then(|it| tree::token_containing(&revision.old.syntax(), it));
    let statement = token.and_then(|it| it.parent_ancestors().find(syntax::is_statement));
    statement.is_some_and(|it| syntax::is_plain_string(&it) && !syntax::is_docstring(&it))
}

/// What `owner` was in the old file.
fn old_owner(revision: &Revision, owner: &SyntaxNode) -> Option<SyntaxNode> {
    let root = revision.old.syntax();
    let Some(keyword) = header_of(owner) else { return Some(root) };

    let token = tree::token_containing(&root, revision.origins.old_offset(keyword)?)?;
    token.parent().filter(is_definition)
}

/// Where the keyword of a definition is.
fn header_of(owner: &SyntaxNode) -> Option<TextSize> {
    let mut children = owner.children_with_tokens().take_while(|_| is_definition(owner));
    Some(children.find(|it| matches!(it.kind(), DEF_KW | CLASS_KW))?.text_range().start())
}

fn docstring(owner: &SyntaxNode) -> Option<TextRange> {
    let statement = first_statement(owner).filter(syntax::is_plain_string)?;
    Some(syntax::ungrouped(&statement.first_child()?).text_range())
}

fn first_statement(owner: &SyntaxNode) -> Option<SyntaxNode> {
    if is_definition(owner) { owner.last_child()?.first_child() } else { owner.first_child() }
}

fn is_definition(node: &SyntaxNode) -> bool {
    matches!(node.kind(), FUNCTION_DEF | CLASS_DEF)
}
