//! The names in strings and comments that stand for variables.

mod candidates;
mod doctests;
mod exports;
mod found;
mod fragment;
mod types;
mod typing;

use tdop::tree;

pub use self::found::{Mention, MentionKind};
use self::{candidates::Candidates, found::Found, types::Types};
use super::Scopes;
use crate::Parse;

impl Scopes {
    /// The names in strings and comments, in the order of the text. `parse` is the one that these
    /// scopes are of.
    ///
    /// ```
    /// let parse = tdop_python::parse("class Node:\n    next: 'Node | None'\n");
    /// let scopes = parse.scopes();
    /// assert_eq!(scopes.mentions(&parse)[0].variable, scopes.module().lookup("Node"));
    /// ```
    pub fn mentions<'s>(&'s self, parse: &Parse) -> Vec<Mention<'s>> {
        let root = parse.syntax();
        let mut found = Found::default();
        let candidates = Candidates::new(&root);

        exports::find(self.module(), &root, &mut found);
        for definition in tree::descendants_of_kind(&root, doctests::DOCUMENTED) {
            doctests::find(self.module(), &definition, &mut found);
        }

        let mut types = Types::new(self, &root, &candidates, &mut found);
        types.in_file(&root);
        let comments = candidates.type_comments.iter();
        for comment in comments.filter_map(|&it| tree::token_containing(&root, it)) {
            types.in_comment(&comment);
        }

        found.mentions.sort_by_key(|it| it.range.start());
        found.mentions
    }
}
