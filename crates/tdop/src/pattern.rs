//! Searching and rewriting code by its structure, in any [`Language`].
//!
//! A pattern is code with holes: `$X` for one node, `$$$X` for a run of statements or elements, and
//! `$_` or `$$$_` for what need not be remembered. Whitespace, comments, separators and redundant
//! parentheses do not matter. A name that is repeated must match equal code.
//!
//! A [`Pattern`] finds code, and a [`Rule`] replaces it. A language with rules of its own for what
//! is equal gives [`Hooks`] to the same [`Matcher`].

mod attempt;
mod faults;
mod filling;
mod holes;
mod hooks;
mod matched;
mod matcher;
mod parts;
mod placing;
mod rule;
mod shape;
mod sketch;
mod source;
mod writer;

use std::sync::Arc;

pub use self::{
    holes::Hole,
    hooks::{Comparison, Hooks, Special},
    matched::{Accept, Capture, Match, Mismatch},
    matcher::{Matcher, Search},
    rule::{Rewritten, Rule},
    sketch::PatternError,
};
use self::{hooks::Plain, sketch::Sketch};
use crate::{Language, Parse, SyntaxElement, TextRange};

/// An expression or some statements to search for, with holes.
pub struct Pattern<L: Language> {
    sketch: Arc<Sketch<L>>,
    matcher: Arc<Matcher<Plain<L>>>,
    conditions: Vec<Condition<L::Kind>>,
}

type Condition<K> = Arc<dyn Fn(&Match<K>) -> bool + Send + Sync>;

impl<L: Language> Clone for Pattern<L> {
    fn clone(&self) -> Self {
        Pattern {
            sketch: self.sketch.clone(),
            matcher: self.matcher.clone(),
            conditions: self.conditions.clone(),
        }
    }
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
        Ok(Pattern { sketch: Arc::new(sketch), matcher: Arc::new(matcher), conditions: Vec::new() })
    }

    /// The same pattern, matching only where `condition` holds.
    #[must_use]
    pub fn when(
        mut self,
        condition: impl Fn(&Match<L::Kind>) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.conditions.push(Arc::new(condition));
        self
    }

    /// Its holes, in order.
    pub fn holes(&self) -> Vec<Hole<L::Kind>> {
        self.sketch.holes()
    }

    /// As [`Search::matches_at`]. Conditions are not asked.
    pub fn matches_at(
        &self,
        code: &SyntaxElement<L::Kind>,
        known: &[Capture<L::Kind>],
        accept: Accept<'_, L::Kind>,
    ) -> bool {
        self.matcher.search().matches_at(code, known, accept)
    }

    /// As [`Search::mismatch_at`].
    pub fn mismatch_at(&self, code: &SyntaxElement<L::Kind>) -> Option<Mismatch> {
        self.matcher.search().mismatch_at(code)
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
        let holds = |found: &Match<L::Kind>| self.conditions.iter().all(|it| it(found));
        let condition = (!self.conditions.is_empty()).then_some(&holds as _);
        self.matcher.search().only_in(is_open).when(condition).find_all(&parse.syntax())
    }
}
