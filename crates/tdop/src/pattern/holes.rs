//! The holes of a parsed pattern or template.

use crate::{Kind, SyntaxElement};

/// `$X` or `$$$X`, and where it stands in the tree of its pattern.
#[derive(Debug, Clone)]
pub struct Hole<K: Kind> {
    name: String,
    is_run: bool,
    place: SyntaxElement<K>,
}

impl<K: Kind> Hole<K> {
    /// `$name`, which stands for one node or token, as `place` is one.
    pub fn one(name: &str, place: SyntaxElement<K>) -> Self {
        Hole { name: name.to_owned(), is_run: false, place }
    }

    /// `$$$name`, which stands for any number of them.
    pub fn run(name: &str, place: SyntaxElement<K>) -> Self {
        Hole { name: name.to_owned(), is_run: true, place }
    }

    /// Its name without the dollars; `_` if it captures nothing.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it stands for any number of nodes.
    pub fn is_run(&self) -> bool {
        self.is_run
    }

    /// What it stands in for: a name's token, or a node that is nothing but the hole.
    pub fn place(&self) -> &SyntaxElement<K> {
        &self.place
    }

    /// Whether it is `$_` or `$$$_`.
    pub fn is_anonymous(&self) -> bool {
        self.name == ANONYMOUS
    }
}

pub(super) const ANONYMOUS: &str = "_";

/// Prints `$X` or `$$$X`.
impl<K: Kind> std::fmt::Display for Hole<K> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", if self.is_run { "$$$" } else { "$" }, self.name)
    }
}
