//! What a rewrite does to imports.

use tdop::{AstNode, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxNode, ast,
    scopes::{Role, Scopes, Symbol},
};

use crate::{
    Edited, Match,
    editor::{Import, OldOffsets},
    rename::mentions_in_strings,
};

/// Why the new code would not see one of `imports` where `found` is.
pub(super) fn hidden_import(scopes: &Scopes, imports: &[Import], found: &Match) -> Option<String> {
    imports.iter().filter_map(Import::binding).find_map(|(name, imported)| {
        let visible = [found.range().start(), 0.into()]
            .into_iter()
            .filter_map(|offset| scopes.lookup(offset, &name));
        let mut others = visible.filter(|variable| variable.imported_name() != Some(&imported));
        others.next().map(|_| format!("`{name}` already means something other than `{imported}`"))
    })
}

/// The aliases in `old` that were used, and are not in `new`.
pub(super) fn left_unused(old: &Parse, old_scopes: &Scopes, new: &Edited) -> Vec<SyntaxNode> {
    let (scopes, offsets, root) =
        (new.parse().scopes(), OldOffsets::new(new.edits()), old.syntax());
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
        (!is_exported && mentions_in_strings(new.parse(), &scopes, import.variable()).is_empty())
            .then(|| alias.syntax().clone())
    };
    imports.filter_map(alias).collect()
}
