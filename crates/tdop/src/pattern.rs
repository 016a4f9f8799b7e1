//! Searching and rewriting code by its structure, in any [`Language`].
//!
//! A pattern is code with holes: `$X` for one node, `$$$X` for a run of statements or elements, and
//! `$_` or `$$$_` for what need not be remembered. Whitespace, comments, separators and redundant
//! parentheses do not matter. A name that is repeated must match equal code.
//!
//! A [`Pattern`] finds code, and a [`Rule`] replaces it. A language with rules of its own for what
//! is equal gives [`Hooks`] to the same [`Matcher`].

mod filling;
mod holes;
mod hooks;
mod matched;
mod matcher;
mod placing;
mod rule;
mod shape;
mod sketch;
mod writer;

pub use self::{
    holes::Hole,
    hooks::{Comparison, Hooks, Special},
    matched::{Capture, Match},
    matcher::Matcher,
    rule::{Rewritten, Rule},
    sketch::PatternError,
};
use self::{hooks::Plain, sketch::Sketch};
use crate::{Language, Parse, TextRange};

/// An expression or some statements to search for, with holes.
pub struct Pattern<L: Language> {
    sketch: Sketch<L>,
    matcher: Matcher<Plain<L>>,
}

impl<L: Language> Pattern<L> {
    /// Parses a pattern.
    ///
    /// # Errors
    /// If `text` is nothing but holes, or is not valid once they are taken for names.
    pub fn new(text: &str) -> Result<Self, PatternError> {
        let sketch = Sketch::new(text)?;
        let holes = sketch.holes();
        let roots = sketch.roots();

        let is_hole = |root| {
            let inner = shape::ungrouped::<L>(root);
            holes.iter().any(|hole| hole.place().text_range() == inner.text_range())
        };
        if roots.iter().all(|root| is_hole(root.clone().into())) {
            return Err(PatternError::new("a pattern needs more than holes"));
        }

        let matcher = match &roots[..] {
            [only] if !sketch::is_statement::<L>(only) => Matcher::of_node(only, &holes),
            statements => Matcher::of_statements(statements, &holes),
        };
        Ok(Pattern { sketch, matcher })
    }

    /// Every match, those inside others too, in the order of their starts. Runs of statements
    /// that would overlap in one block are found from left to right.
    pub fn find_all(&self, parse: &Parse<L::Kind>) -> Vec<Match<L::Kind>> {
        self.find_where(parse, &|_| true)
    }

    fn find_where(
        &self,
        parse: &Parse<L::Kind>,
        is_open: &dyn Fn(TextRange) -> bool,
    ) -> Vec<Match<L::Kind>> {
        self.matcher.search(&parse.syntax(), is_open, &|never, _| match *never {})
    }
}
