//! What each token is, for colouring.

use std::collections::HashMap;

use tdop::{TextRange, tree};

use crate::{
    Parse,
    SyntaxKind::*,
    SyntaxToken,
    scopes::{Role, ScopeKind, Scopes, Symbol},
};

/// A token, and what it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    /// The token's range, which may span lines.
    pub range: TextRange,
    /// What it is.
    pub kind: HighlightKind,
    /// Whether it is a name that is bound here.
    pub is_binding: bool,
    /// Whether it is the name of a builtin.
    pub is_builtin: bool,
}

/// What a [`Highlight`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HighlightKind {
    /// A keyword; a soft one only where it is one.
    Keyword,
    /// A comment.
    Comment,
    /// A string, or the quotes and text of an f-string.
    String,
    /// The braces, conversion and format spec of an f-string's field.
    Interpolation,
    /// A number.
    Number,
    /// An operator.
    Operator,
    /// The `@` of a decorator.
    Decorator,
    /// A variable of no other kind.
    Variable,
    /// A parameter, or the keyword of an argument.
    Parameter,
    /// A function.
    Function,
    /// A function in a class, or an attribute that is called.
    Method,
    /// A class or a type alias.
    Class,
    /// A type parameter.
    TypeParameter,
    /// A module.
    Module,
    /// An attribute.
    Attribute,
}

/// The tokens that have a colour, in order. `scopes` must be those of `parse`.
pub fn highlights(parse: &Parse, scopes: &Scopes) -> Vec<Highlight> {
    let (root, mut kinds) = (parse.syntax(), HashMap::new());
    let highlight = |token: SyntaxToken| {
        let range = token.text_range();
        let Some(occurrence) = scopes.occurrence_at(range.start()).filter(|it| it.range() == range)
        else {
            return Some(Highlight {
                range,
                kind: by_syntax(&token)?,
                is_binding: false,
                is_builtin: false,
            });
        };
        let variable = occurrence.variable();
        let (kind, is_builtin) = *kinds
            .entry(variable)
            .or_insert_with(|| (by_binding(&root, variable), variable.is_builtin()));
        Some(Highlight { range, kind, is_binding: occurrence.role().is_binding(), is_builtin })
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

fn by_syntax(token: &SyntaxToken) -> Option<HighlightKind> {
    let parent = token.parent()?;
    let is_called = || parent.next_sibling().is_some_and(|it| it.kind() == ARG_LIST);
    Some(match (token.kind(), parent.kind()) {
        (COMMENT, _) => HighlightKind::Comment,
        (WHITESPACE | NEWLINE | BOM, _) => return None,
        (_, INTERPOLATION | FORMAT_SPEC) => HighlightKind::Interpolation,
        (STRING | BYTES | F_STRING_START | T_STRING_START | F_STRING_TEXT | F_STRING_END, _) => {
            HighlightKind::String
        }
        (INT | FLOAT | IMAGINARY, _) => HighlightKind::Number,
        (kind, _) if kind.is_keyword() => HighlightKind::Keyword,
        (AT, DECORATOR) => HighlightKind::Decorator,
        (NAME, ATTRIBUTE_EXPR) if is_called() => HighlightKind::Method,
        (NAME, ATTRIBUTE_EXPR | KEYWORD_PATTERN) => HighlightKind::Attribute,
        (NAME, KEYWORD_ARG) => HighlightKind::Parameter,
        (NAME, DOTTED_NAME) => HighlightKind::Module,
        (kind, _) if (ARROW..=GT_GT_EQ).contains(&kind) => HighlightKind::Operator,
        _ => return None,
    })
}
