//! A file, and what has been worked out about it.

use std::cell::OnceCell;

use tdop_python::{Parse, scopes::Scopes};

/// A parse with its scopes, which are worked out when they are first needed. Patterns and rules
/// that are given the same one share that work.
#[derive(Debug)]
pub struct Analysis {
    parse: Parse,
    scopes: OnceCell<Scopes>,
    text: OnceCell<String>,
}

impl Analysis {
    /// For `parse`. This costs nothing yet.
    pub fn new(parse: &Parse) -> Self {
        Analysis { parse: parse.clone(), scopes: OnceCell::new(), text: OnceCell::new() }
    }

    /// The file.
    pub fn parse(&self) -> &Parse {
        &self.parse
    }

    pub(crate) fn text(&self) -> &str {
        self.text.get_or_init(|| tdop::tree::text(&self.parse.syntax()))
    }

    /// Its scopes.
    pub fn scopes(&self) -> &Scopes {
        self.scopes.get_or_init(|| self.parse.scopes())
    }
}
