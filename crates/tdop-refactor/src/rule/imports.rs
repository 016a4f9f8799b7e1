//! What a rewrite does to imports.

use tdop::{AstNode, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxNode, ast,
    scopes::{Role, ScopeKind, Scopes, Symbol},
};

use crate::{
    Edited, Match, Rule,
    editor::{Import, OldOffsets},
};

/// Why a name that the new code counts on would not have its meaning where `found` is.
pub(super) fn missing_name(rule: &Rule, scopes: &Scopes, found: &Match) -> Option<String> {
    let (start, added) = (
        found.range().start(),
        rule.imports.iter().filter_map(Import::binding).collect::<Vec<_>>(),
    );
    let mut around = std::iter::successors(Some(scopes.scope_at(start)), |it| it.parent());
    let runs_at_once =
        around.all(|it| !matches!(it.kind(), ScopeKind::Function | ScopeKind::Lambda));
    for (name, imported) in &added {
        for variable in
            [start, 0.into()].into_iter().filter_map(|offset| scopes.lookup(offset, name))
        {
            if variable.imported_name() != Some(imported) {
                return Some(format!("`{name}` already means something other than `{imported}`"));
            }
            if runs_at_once && variable.bindings().all(|it| it.range().start() > start) {
                return Some(format!("`{name}` is imported only further down"));
            }
        }
    }
    // A match by meaning may not have the name by which the pattern and the template spell it.
    let has = |root: &SyntaxNode, name: &str| {
        root.descendants().any(|it| it.kind() == NAME_EXPR && it.text() == name)
    };
    let template = rule.template.holey.parse().syntax();
    let mut shared =
        rule.pattern.words.iter().filter(|name| rule.pattern.is_qualified && has(&template, name));
    let is_there = |name: &str| {
        added.iter().any(|(it, _)| it == name)
            || scopes.lookup(start, name).is_some()
            || found.nodes().iter().any(|it| has(it, name))
    };
    shared.find(|name| !is_there(name)).map(|name| format!("`{name}` is not imported here"))
}

/// The aliases in `old` that were used, and are not in `new`.
pub(super) fn left_unused(old: &Parse, old_scopes: &Scopes, new: &Edited) -> Vec<SyntaxNode> {
    let (scopes, offsets, root) =
        (new.parse().scopes(), OldOffsets::new(new.edits()), old.syntax());
    let mentions = scopes.mentions(new.parse());
    let is_unused =
        |variable: Symbol<'_>| variable.occurrences().all(|it| it.role() == Role::Import);
    let imports =
        scopes.occurrences().filter(|it| it.role() == Role::Import && is_unused(it.variable()));
    let alias = |import: tdop_python::scopes::Occurrence<'_>| {
        let before = old_scopes.occurrence_at(offsets.of(import.range().start()))?;
        let was_used = before.role() == Role::Import
            && before.symbol().name() == import.symbol().name()
            && !is_unused(before.variable());
        let alias = tree::node_at::<ast::ImportAlias>(&root, before.range().start())
            .filter(|_| was_used)?;
        // `import a as a` marks a name for export, and a class's imports are its attributes.
        let is_exported =
            alias.alias().zip(alias.path()).is_some_and(|(name, path)| name.id() == path.id())
                || alias
                    .syntax()
                    .ancestors()
                    .find(|it| matches!(it.kind(), CLASS_DEF | FUNCTION_DEF))
                    .is_some_and(|it| it.kind() == CLASS_DEF);
        (!is_exported && mentions.iter().all(|it| it.variable != Some(import.variable())))
            .then(|| alias.syntax().clone())
    };
    imports.filter_map(alias).collect()
}
