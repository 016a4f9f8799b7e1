//! What each token is, for colouring.

use std::collections::HashMap;

use tdop::{
    Language,
    ide::{Highlight, HighlightKind},
    tree,
};

use crate::{
    Parse, Python, SyntaxToken,
    scopes::{Role, ScopeKind, Scopes, Symbol},
};

/// The tokens that have a colour, in order. `scopes` must be those of `parse`.
pub fn highlights(parse: &Parse, scopes: &Scopes) -> Vec<Highlight> {
    let root = parse.syntax();
    let mut by_variable = HashMap::new();

    let highlight = |token: SyntaxToken| {
        let range = token.text_range();
        let Some(occurrence) = scopes.occurrence_at(range.start()).filter(|it| it.range() == range)
        else {
            return Some(Highlight::new(range, Python::highlight(&token)?));
        };

        let variable = occurrence.variable();
        let (kind, is_builtin) = *by_variable
            .entry(variable)
            .or_insert_with(|| (by_binding(&root, variable), variable.is_builtin()));

        let mut highlight = Highlight::new(range, kind);
        highlight.is_binding = occurrence.role().is_binding();
        highlight.is_builtin = is_builtin;
        Some(highlight)
    };
    tree::tokens(&root).filter_map(highlight).collect()
}

fn by_binding(root: &crate::SyntaxNode, variable: Symbol<'_>) -> HighlightKind {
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
