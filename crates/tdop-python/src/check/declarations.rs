//! The rules that depend on what names mean. They are about `global`, `nonlocal` and `:=`.

use super::Checker;
use crate::{Parse, PythonVersion, SyntaxKind::*, SyntaxNode, scopes};

/// The scopes that those rules need. Few functions have any such form.
#[derive(Default)]
pub(super) struct NeededScopes {
    /// Functions that no other is around. Nothing beside one changes its errors.
    functions: Vec<SyntaxNode>,
    pub(super) needs_all: bool,
}

impl NeededScopes {
    pub(super) fn add_for(&mut self, node: &SyntaxNode) {
        let is_comprehension = |it: SyntaxNode| {
            matches!(it.kind(), LIST_COMP_EXPR | SET_COMP_EXPR | DICT_COMP_EXPR | GENERATOR_EXPR)
        };
        let has_rule = match node.kind() {
            GLOBAL_STMT | NONLOCAL_STMT => true,
            NAMED_EXPR => node.ancestors().any(is_comprehension),
            _ => false,
        };
        if !has_rule {
            return;
        }

        match node.ancestors().filter(|it| it.kind() == FUNCTION_DEF).last() {
            None => self.needs_all = true,
            Some(function) if self.functions.last() == Some(&function) => {}
            Some(function) => self.functions.push(function),
        }
    }
}

impl Checker {
    pub(super) fn check_scopes(&mut self, parse: &Parse) {
        match self.needed_scopes.needs_all {
            true => self.found.extend(parse.scopes_for(self.target()).into_errors()),
            false => self.check_scopes_of_functions(),
        }
    }

    pub(super) fn check_scopes_of_functions(&mut self) {
        for function in std::mem::take(&mut self.needed_scopes.functions) {
            let alone = scopes::Scopes::of_part(&function, self.target(), self.future_annotations);
            self.found.extend(alone.into_errors());
        }
    }

    fn target(&self) -> PythonVersion {
        PythonVersion { minor: self.minor }
    }
}
