//! What an editor asks about a tree of any language, answered as plain data.
//!
//! Brackets, quotes, keywords and comments are told by their spelling, so a
//! [`Language`](crate::Language) gets useful answers without saying anything. Its hooks correct
//! them. All of it works on broken code.

mod brackets;
mod folding;
pub(crate) mod guess;
mod highlighting;
mod selection;
mod types;

pub use self::{
    folding::folds,
    guess::{guess_fold, guess_highlight},
    highlighting::highlights,
    selection::selection_ranges,
    types::{Fold, FoldKind, Highlight, HighlightKind},
};
