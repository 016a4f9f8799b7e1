//! What an editor asks about one file, answered as plain data.
//!
//! Ranges count bytes; a [`LineIndex`](tdop::LineIndex) turns them into lines and columns. All of
//! it works on broken code. To rename, see the `tdop-refactor` crate.
//!
//! ```
//! use tdop_python::{ide, parse};
//!
//! let parse = parse("class Tank:\n    def fill(self, n):\n        return n\n");
//! assert_eq!(ide::outline(&parse)[0].children[0].name, "fill");
//! let definitions = ide::definitions(&parse.scopes(), 50.into());
//! assert_eq!(u32::from(definitions[0].start()), 31);
//! ```

mod folding;
mod highlight;
mod outline;
mod usages;

use tdop::{TextRange, TextSize, tree};

pub use self::{
    folding::{Fold, FoldKind, folds},
    highlight::{Highlight, HighlightKind, highlights},
    outline::{Item, ItemKind, outline},
    usages::{Usage, usages},
};
use crate::{
    Parse,
    SyntaxKind::*,
    scopes::{Occurrence, Scopes},
};

/// Where the variable at `offset` is bound.
pub fn definitions(scopes: &Scopes, offset: TextSize) -> Vec<TextRange> {
    references(scopes, offset)
        .into_iter()
        .filter(|it| it.role().is_binding())
        .map(Occurrence::range)
        .collect()
}

/// Every occurrence of the variable at `offset`, its bindings included. See also [`usages`].
pub fn references(scopes: &Scopes, offset: TextSize) -> Vec<Occurrence<'_>> {
    scopes.occurrence_at(offset).into_iter().flat_map(|it| it.variable().occurrences()).collect()
}

/// The ranges that a selection at `offset` grows through, each larger than the last: a token, the
/// inside of its quotes or brackets, the nodes around it, and the file.
pub fn selection_ranges(parse: &Parse, offset: TextSize) -> Vec<TextRange> {
    let root = parse.syntax();
    let offset = offset.min(root.text_range().end());
    let mut ranges = Vec::new();
    if let Some(token) = tree::token_at(&root, offset) {
        if matches!(token.kind(), STRING | BYTES) {
            let (start, body) =
                crate::literal::Quoting::read(token.text().as_bytes()).body(token.text());
            ranges.push(TextRange::at(
                token.text_range().start() + TextSize::new(start as u32),
                TextSize::of(body),
            ));
        }
        ranges.extend((!matches!(token.kind(), WHITESPACE | NEWLINE)).then(|| token.text_range()));
        for node in token.parent_ancestors() {
            let brackets = node.first_child_or_token().zip(node.last_child_or_token()).filter(
                |(open, close)| {
                    matches!(
                        (open.kind(), close.kind()),
                        (L_PAREN, R_PAREN) | (L_BRACKET, R_BRACKET) | (L_BRACE, R_BRACE)
                    )
                },
            );
            ranges.extend(brackets.map(|(open, close)| {
                TextRange::new(open.text_range().end(), close.text_range().start())
            }));
            ranges.push(node.text_range());
        }
    }
    let mut inner = TextRange::empty(offset);
    ranges.retain(|&range| {
        range != inner
            && range.contains_range(inner)
            && std::mem::replace(&mut inner, range) != range
    });
    ranges
}
