//! What a rename is going to do.

use std::collections::HashSet;

use tdop::{Diagnostic, TextRange};
use tdop_python::{SmolStr, ast::Name, scopes::Symbol};

pub(super) struct Plan<'s> {
    /// The old name as Python sees it: normalised and mangled.
    pub(super) old: &'s str,
    /// The new name, normalised.
    pub(super) new: SmolStr,
    /// The new name as it is to be written.
    pub(super) new_text: String,
    /// One variable, or the same parameter of several functions.
    pub(super) variables: Vec<Symbol<'s>>,
    /// Where the new name goes: names in code, and words in strings and comments.
    pub(super) places: HashSet<TextRange>,
    /// The words that name something of another file, whose name changes too.
    pub(super) foreign: HashSet<TextRange>,
    warnings: Vec<Diagnostic>,
}

impl<'s> Plan<'s> {
    pub(super) fn new(old: &'s str, new_text: &str) -> Self {
        Plan {
            old,
            new: Name::normalize(new_text),
            new_text: new_text.to_owned(),
            variables: Vec::new(),
            places: HashSet::new(),
            foreign: HashSet::new(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn warn(&mut self, code: &'static str, range: TextRange, message: String) {
        self.warnings.push(Diagnostic::warning(code, range, message));
    }

    /// Warns that `what` keeps the old name.
    pub(super) fn warn_of_text(&mut self, range: TextRange, what: &str) {
        self.warn("old-name-in-text", range, format!("{what} still says `{}`", self.old));
    }

    /// In the order of the text, and one of a code for a place.
    pub(super) fn into_warnings(mut self) -> Vec<Diagnostic> {
        self.warnings.sort_by_key(|it| (it.range().start(), it.range().end(), it.code()));
        self.warnings.dedup_by_key(|it| (it.range(), it.code()));
        self.warnings
    }
}
