//! What each token is, for colouring.

use std::collections::HashMap;

use tdop::{
    Language,
    ide::{Highlight, HighlightKind},
    tree,
};

use crate::{
    Parse, Python, SyntaxNode,
    scopes::{Role, ScopeKind, Scopes, Symbol},
};

/// The tokens that have a colour, in order. `scopes` must be those of `parse`.
pub fn highlights(parse: &Parse, scopes: &Scopes) -> Vec<Highlight> {
    let mut all = Vec::new();
    for_each_highlight(&parse.syntax(), scopes, |highlight, _| all.push(highlight));
    all
}

/// Calls `take` with each highlight in `root`, and the variable if it is the name of one.
pub(super) fn for_each_highlight<'s>(
    root: &SyntaxNode,
    scopes: &'s Scopes,
    mut take: impl FnMut(Highlight, Option<Symbol<'s>>),
) {
    let mut by_variable = HashMap::new();

    for token in tree::tokens(root) {
        let range = token.text_range();
        let is_name = token.kind() == crate::SyntaxKind::NAME;
        let occurrence = is_name.then(|| scopes.occurrence_at(range.start())).flatten();

        if let Some(occurrence) = occurrence.filter(|it| it.range() == range) {
            let variable = occurrence.variable();
            let (kind, is_builtin) = *by_variable
                .entry(variable)
                .or_insert_with(|| (by_binding(root, variable), variable.is_builtin()));

            let mut highlight = Highlight::new(range, kind);
            highlight.is_binding = occurrence.role().is_binding();
            highlight.is_builtin = is_builtin;
            take(highlight, Some(variable));
        } else if let Some(kind) = Python::highlight(&token) {
            take(Highlight::new(range, kind), None);
        }
    }
}

fn by_binding(root: &SyntaxNode, variable: Symbol<'_>) -> HighlightKind {
    let Some(binding) = variable.bindings().next() else {
        return match variable.name().chars().next().filter(|_| variable.is_builtin()) {
            Some('A'..='Z') => HighlightKind::Class,
            Some('a'..='z') => HighlightKind::Function,
            _ => HighlightKind::Variable,
        };
    };
    let is_module =
        || tree::node_at::<crate::ast::ImportStmt>(root, binding.range().start()).is_some();
    match binding.role() {
        Role::Parameter => HighlightKind::Parameter,
        Role::Function if variable.scope().kind() == ScopeKind::Class => HighlightKind::Method,
        Role::Function => HighlightKind::Function,
        Role::Class | Role::TypeAlias => HighlightKind::Class,
        Role::TypeParameter => HighlightKind::TypeParameter,
        Role::Import if is_module() => HighlightKind::Module,
        _ => HighlightKind::Variable,
    }
}
