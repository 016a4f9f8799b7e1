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

mod highlight;
mod highlight_cache;
mod outline;
mod usages;

pub use tdop::ide::{Fold, FoldKind, Highlight, HighlightKind};
use tdop::{TextRange, TextSize};

pub use self::{
    highlight::highlights,
    highlight_cache::HighlightCache,
    outline::{Item, ItemKind, outline},
    usages::{Usage, usages},
};
use crate::{
    Parse, Python,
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
    tdop::ide::selection_ranges::<Python>(&parse.syntax(), offset)
}

/// Every fold, in the order of their starts.
pub fn folds(parse: &Parse) -> Vec<Fold> {
    tdop::ide::folds::<Python>(&parse.syntax())
}
