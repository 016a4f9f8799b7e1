//! The mentions found so far, and the variables that they mean.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tdop::TextRange;

use crate::scopes::{Role, Scope, ScopeKind, Symbol};

/// A variable's name in a string or a comment.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention<'s> {
    /// The range of the name; or of the whole string, if an escape or a join is part of the name.
    pub range: TextRange,
    /// The name, normalised.
    pub name: SmolStr,
    /// What reads it.
    pub kind: MentionKind,
    /// The variable that it means; `None` if the file binds none.
    pub variable: Option<Symbol<'s>>,
}

/// What reads a [`Mention`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MentionKind {
    /// It is in a string that `typing` reads as a type.
    QuotedType,
    /// It is in `__all__`.
    Export,
    /// It is in a `# type:` comment.
    TypeComment,
    /// An example in a docstring reads it, and has not bound it.
    Doctest,
}

#[derive(Default)]
pub(super) struct Found<'s> {
    pub(super) mentions: Vec<Mention<'s>>,
    variables: FxHashMap<(Scope<'s>, SmolStr), Option<Symbol<'s>>>,
}

impl<'s> Found<'s> {
    pub(super) fn add(
        &mut self,
        kind: MentionKind,
        name: SmolStr,
        range: TextRange,
        scope: Scope<'s>,
    ) {
        let variable = self.variable(scope, &name);
        self.mentions.push(Mention { range, name, kind, variable });
    }

    /// The variable that `name` means in a type that is written in `scope`.
    pub(super) fn variable(&mut self, scope: Scope<'s>, name: &SmolStr) -> Option<Symbol<'s>> {
        *self.variables.entry((scope, name.clone())).or_insert_with(|| resolve(scope, name))
    }
}

/// In a class with a field or a method `date`, the type `"date"` is still the one outside.
fn resolve<'s>(scope: Scope<'s>, name: &str) -> Option<Symbol<'s>> {
    let variable = scope.lookup_unmangled(name)?;
    if variable.scope().kind() != ScopeKind::Class || may_be_type(variable) {
        return Some(variable);
    }

    let mut outside = std::iter::successors(variable.scope().parent(), |it| it.parent());
    let outer = outside.find(|it| it.kind() != ScopeKind::Class)?;
    outer.lookup_unmangled(name).or(Some(variable))
}

fn may_be_type(attribute: Symbol<'_>) -> bool {
    attribute.bindings().any(|it| matches!(it.role(), Role::Class | Role::TypeAlias | Role::Import))
}
