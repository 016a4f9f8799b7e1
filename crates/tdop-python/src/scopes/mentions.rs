//! The names in strings and comments that stand for variables.

mod doctests;
mod exports;
mod found;
mod fragment;
mod types;
mod typing;

use tdop::NodeOrToken;

pub use self::found::{Mention, MentionKind};
use self::{found::Found, types::Types};
use super::Scopes;
use crate::{Parse, SyntaxKind};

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
        let mut comments = Vec::new();

        exports::find(self.module(), &root, &mut found);
        for element in root.descendants_with_tokens() {
            match element {
                NodeOrToken::Node(node) => doctests::find(self.module(), &node, &mut found),
                NodeOrToken::Token(token) if token.kind() == SyntaxKind::COMMENT => {
                    comments.push(token)
                }
                NodeOrToken::Token(_) => {}
            }
        }

        let mut types = Types::new(self, &root, &mut found);
        types.in_file(&root);
        comments.iter().for_each(|comment| types.in_comment(comment));

        found.mentions.sort_by_key(|it| it.range.start());
        found.mentions
    }
}
