//! Identifiers.

use std::fmt;

use smol_str::SmolStr;
use tdop::TextRange;
use unicode_normalization::UnicodeNormalization;

use crate::{SyntaxKind, SyntaxToken};

/// An identifier token.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Name(pub(super) SyntaxToken);

impl Name {
    /// The view of `token`, if it is a name.
    pub fn cast(token: SyntaxToken) -> Option<Self> {
        (token.kind() == SyntaxKind::NAME).then_some(Name(token))
    }

    /// The token underneath.
    pub fn syntax(&self) -> &SyntaxToken {
        &self.0
    }

    /// Its range in the text.
    pub fn range(&self) -> TextRange {
        self.0.text_range()
    }

    /// The name as it is written.
    pub fn text(&self) -> &str {
        self.0.text()
    }

    /// The name as Python sees it, normalised to NFKC: `ﬁle` is `file`.
    pub fn id(&self) -> SmolStr {
        Self::normalize(self.text())
    }

    /// The [`id`](Self::id) of a name that is written `text`.
    pub fn normalize(text: &str) -> SmolStr {
        if text.is_ascii() { SmolStr::new(text) } else { text.nfkc().collect() }
    }

    /// Whether `text` can name a variable: it is an identifier, and not a reserved keyword.
    pub fn is_valid(text: &str) -> bool {
        crate::lexer::is_identifier(text)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text())
    }
}
