//! Strings that name a global: `"a.b.f"`, `"a.b:f"`, and the `"f"` of `getattr(a.b, "f")`.

use tdop::{AstNode, TextRange, tree};
use tdop_python::{SyntaxKind::*, SyntaxToken, ast::Expr};

use super::{
    modules::{OpenFile, Workspace},
    names::Origin,
    places::Places,
};
use crate::words::{is_in_word, words};

impl<'w, 'p> Places<'w, 'p> {
    pub(super) fn add_strings(&mut self, origin: &Origin) {
        let workspace = self.cursor.workspace;
        let name = self.cursor.name.clone();

        for file in workspace.all_files() {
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
                }
            }
        }
    }
}

impl<'p> Workspace<'p> {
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
