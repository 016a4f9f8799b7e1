//! Strings that name a global: `"a.b.f"`, `"a.b:f"`, and the `"f"` of `getattr(a.b, "f")`.

use std::collections::HashSet;

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SyntaxKind::{self, *},
    SyntaxToken,
    ast::{self, Expr},
};

use super::{
    classes::{Definition, definition_of},
    modules::{OpenFile, Workspace},
    names::Origin,
    places::Places,
};
use crate::words::{is_in_word, words};

impl<'w, 'p> Places<'w, 'p> {
    pub(super) fn add_strings(&mut self, origin: &Origin) {
        let workspace = self.cursor.workspace;
        let name = self.cursor.name.clone();

        let definition = workspace.definition_behind(origin);
        let kind = definition.as_ref().map(|it| it.node.kind());
        if let Some(class) = definition.filter(|_| kind == Some(CLASS_DEF)) {
            self.warn_of_class_name(&class);
        }

        for file in workspace.all_files() {
            let mut unfollowed = Vec::new();
            for range in words(file.text(), &name) {
                let string = file.is_python().then(|| string_at(file, range));
                let found = match &string {
                    Some(None) => None,
                    Some(Some(string)) => workspace
                        .named_beside(file, string, &name)
                        .or_else(|| workspace.dotted_up_to(file, range)),
                    None => workspace.dotted_up_to(file, range),
                };

                if found.as_ref() == Some(origin) {
                    self.in_file(file).request.words.push(range);
                } else if found.is_none()
                    && string.flatten().is_some_and(|it| may_name(&it, range, kind))
                {
                    unfollowed.push(range);
                }
            }
            self.warn_of_strings(file, unfollowed);
        }
    }

    /// Only in a file that uses the name in its code. `__all__` and quoted types are followed, or
    /// are known to mean something else.
    fn warn_of_strings(&mut self, file: &'w OpenFile<'p>, mut ranges: Vec<TextRange>) {
        ranges.retain(|_| self.is_used_in(file));
        if !ranges.is_empty() {
            let understood: HashSet<_> = file.mentions().into_iter().map(|it| it.range).collect();
            ranges.retain(|it| !understood.contains(it));
        }
        ranges.into_iter().for_each(|it| self.warn_of_string(file, it));
    }

    /// Code of a class or of its bases that reads the name of the class.
    fn warn_of_class_name(&mut self, class: &Definition<'w, 'p>) {
        for class in self.cursor.workspace.lineage(class) {
            let mut attributes = AstNode::descendants::<ast::AttributeExpr>(&class.node);
            let reads_name = |it: &ast::AttributeExpr| {
                it.name().is_some_and(|it| matches!(it.text(), "__name__" | "__qualname__"))
                    && it
                        .value()
                        .and_then(|it| self.cursor.workspace.class_called(class.file, &it))
                        .as_ref()
                        == Some(&class)
            };

            if let Some(first) = attributes.find(reads_name) {
                let message = format!("this will no longer give `{}`", self.cursor.name);
                self.warn(class.file, "name-as-value", first.range(), message);
            }
        }
    }
}

/// Whether code may compare the word at `range` of `string` with the name of a definition of `kind`,
/// or look that up by it. A class's name is also in each `repr`, and a function's in Python's errors.
fn may_name(string: &SyntaxToken, range: TextRange, kind: Option<SyntaxKind>) -> bool {
    let is_docstring = string.parent_ancestors().nth(1).is_some_and(|it| it.kind() == EXPR_STMT);
    let own = range - string.text_range().start();
    let rest = string.text().get(own.end().into()..).unwrap_or_default();

    match kind {
        _ if is_docstring => false,
        Some(CLASS_DEF) => true,
        Some(_) if rest.starts_with('(') => true,
        _ => string
            .text()
            .get(own.start().into()..own.end().into())
            .is_some_and(|it| is_just(string, it)),
    }
}

impl<'p> Workspace<'p> {
    fn definition_behind<'w>(&'w self, origin: &Origin) -> Option<Definition<'w, 'p>> {
        let Origin::Global(global) = origin else { return None };
        let (file, variable) = self.variable_of(global)?;
        definition_of(file, variable)
    }

    /// What the dotted name is that ends with the word at `range`.
    fn dotted_up_to(&self, file: &OpenFile<'p>, range: TextRange) -> Option<Origin> {
        let before = file.text()[..range.start().into()].strip_suffix(['.', ':'])?;
        let start = before.trim_end_matches(|c| is_in_word(c) || c == '.').len();
        let mut names = before[start..].split('.').chain([&file.text()[range]]);

        // In a quoted type or a doctest, the first name is a variable of the file.
        let first = names.next()?;
        let own = || file.is_python().then(|| self.member(&file.module(), first)).flatten();
        let top = self
            .absolute(file, first)
            .filter(|_| !first.is_empty())
            .map(Origin::Module)
            .or_else(own)?;
        names.try_fold(top, |origin, name| self.attribute(origin, name))
    }

    /// What `string` names, if it is just `name` and follows a module among the arguments of a call.
    fn named_beside(
        &self,
        file: &OpenFile<'p>,
        string: &SyntaxToken,
        name: &str,
    ) -> Option<Origin> {
        self.attribute(self.origin_in(file, &object_before(string, name)?)?, name)
    }
}

/// The argument before `string`, if that is an argument and is just `name`.
pub(super) fn object_before(string: &SyntaxToken, name: &str) -> Option<Expr> {
    let argument = string.parent().filter(|_| is_just(string, name))?;
    argument.parent().filter(|it| it.kind() == ARG_LIST)?;
    Expr::cast(argument.prev_sibling()?)
}

/// Whether `string` holds `name` and nothing else.
pub(super) fn is_just(string: &SyntaxToken, name: &str) -> bool {
    string.text().trim_matches(['"', '\'']) == name
}

pub(super) fn string_at(file: &OpenFile<'_>, range: TextRange) -> Option<SyntaxToken> {
    tree::token_containing(&file.root(), range.start())
        .filter(|it| matches!(it.kind(), STRING | F_STRING_TEXT))
}
