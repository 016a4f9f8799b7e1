//! Finding code by its structure.

mod matched;
mod matcher;
mod meaning;
mod shape;

use std::sync::Arc;

use tdop::{AstNode, Diagnostic, TextRange, tree};
use tdop_python::{Parse, SyntaxElement, SyntaxKind::*, SyntaxNode, scopes::Scopes};

pub use self::matched::Match;
use self::{matcher::Matcher, shape::Shape};
use crate::{Error, Result, holes::Holey, ranges::Ranges, syntax::BODIES};

/// An expression or some statements to search for, with holes: `$X` for one node, `$$$X` for a
/// run of statements or elements, and `$_` or `$$$_` for what need not be remembered.
///
/// Spacing, comments, redundant parentheses, quote style and trailing commas do not matter. A
/// name that is repeated must match equal code. `$X` never matches `*a` or `key=value`.
///
/// ```
/// let pattern = tdop_refactor::Pattern::new("$X == $X")?;
/// let parse = tdop_python::parse("a.b == (a .b), c == d");
/// let found = pattern.find_all(&parse);
/// assert_eq!((found.len(), found[0].get("X").unwrap().to_string()), (1, "a.b".into()));
/// # Ok::<(), tdop_refactor::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Pattern {
    pub(crate) holey: Holey,
    /// One expression, or some statements.
    shapes: Arc<[Shape]>,
    pub(crate) is_expression: bool,
    has_repeats: bool,
    pub(crate) is_qualified: bool,
    /// The names in it, each with its dots.
    names: Vec<String>,
}

/// What a [`Pattern`] finds in a file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Found {
    /// Every match, those inside others too, in the order of their starts.
    pub matches: Vec<Match>,
    /// For a [qualified](Pattern::qualified) pattern, the code that matches if a name means what
    /// a star import, or one of several imports, may make it mean.
    pub warnings: Vec<Diagnostic>,
}

impl Pattern {
    /// Parses a pattern.
    ///
    /// # Errors
    /// If `text` is empty, or is not valid Python once its holes are taken for names.
    pub fn new(text: &str) -> Result<Self> {
        let holey = Holey::new(text)?;
        let holes = holey.holes();
        let expr = holey.as_expr();

        let roots = expr.as_ref().map_or_else(|| holey.nodes(), |it| vec![it.syntax().clone()]);
        let shapes: Arc<[_]> = roots.into_iter().map(|it| Shape::of(it.into(), &holes)).collect();
        if shapes.iter().all(Shape::is_run) {
            let message = "a pattern needs more than runs, or it matches everywhere";
            return Err(Error::InvalidCode(message.to_owned()));
        }

        let mut named: Vec<_> =
            holes.iter().filter(|it| !it.is_anonymous()).map(|it| &it.name).collect();
        named.sort();
        let has_repeats = named.windows(2).any(|pair| pair[0] == pair[1]);

        let mut names = Vec::new();
        shapes.iter().for_each(|shape| shape.collect_names(&mut names));

        let is_expression = expr.is_some();
        Ok(Pattern { holey, shapes, is_expression, has_repeats, is_qualified: false, names })
    }

    /// Sets whether the pattern's dotted names are matched by what they mean through imports.
    ///
    /// Then `os.path.join($$$A)` also finds `join(a)` after `from os.path import join`, but not a
    /// local `join`; and `len($X)` finds only the builtin. `self`, `cls` and names that the file
    /// does not bind are still matched as they are spelled.
    #[must_use]
    pub fn qualified(mut self, qualified: bool) -> Self {
        self.is_qualified = qualified;
        self
    }

    /// False if `text` cannot have a match, which is much quicker to tell than to parse it.
    pub fn may_match(&self, text: &str) -> bool {
        // After a star import, the last part of a name may be all that the file has of it.
        let may_star_import =
            || self.is_qualified && (text.contains("import *") || text.contains("import*"));
        let has = |word: &str| word == "builtins" || text.contains(word);
        let has_name = |name: &String| {
            name.split('.').all(has) || name.rsplit('.').take(1).all(has) && may_star_import()
        };

        // A name that is not ASCII may normalise to one that is.
        self.names.iter().all(has_name) || !text.is_ascii()
    }

    /// Every match, those inside others too, in the order of their starts. Runs of statements
    /// that would overlap in one block are found from left to right.
    pub fn find_all(&self, parse: &Parse) -> Vec<Match> {
        self.search(parse).matches
    }

    /// As [`find_all`](Self::find_all), with a warning for what only may be a match.
    pub fn search(&self, parse: &Parse) -> Found {
        self.search_outside(parse, [])
    }

    /// As [`search`](Self::search), but no match overlaps any of `ranges`. A statement that does
    /// ends a run of statements, as the end of their block would.
    pub fn search_outside(
        &self,
        parse: &Parse,
        ranges: impl IntoIterator<Item = TextRange>,
    ) -> Found {
        let scopes = self.is_qualified.then(|| parse.scopes());
        let frozen = Ranges::new(ranges.into_iter().collect());
        self.search_in(&parse.syntax(), scopes.as_ref(), &frozen)
    }

    /// `scopes` are needed if the pattern is qualified.
    pub(crate) fn search_in(
        &self,
        root: &SyntaxNode,
        scopes: Option<&Scopes>,
        frozen: &Ranges,
    ) -> Found {
        let mut matches = Vec::new();
        if self.is_expression {
            // Parentheses are no match of their own, since what they hold is one.
            let candidates = tree::descendants_of_kind(root, self.shapes[0].root_kinds());
            for node in
                candidates.filter(|it| it.kind() != PAREN_EXPR && !frozen.has(it.text_range()))
            {
                matches.extend(self.matcher(scopes).prefix(&self.shapes, &[node.into()]));
            }
        } else {
            for body in tree::descendants_of_kind(root, *BODIES) {
                let statements: Vec<SyntaxElement> = body.children().map(Into::into).collect();
                for run in statements.split(|it| frozen.has(it.text_range())) {
                    self.search_statements(run, scopes, &mut matches);
                }
            }
        }
        matches.sort_by_key(|it| (it.range().start(), std::cmp::Reverse(it.range().end())));

        let warnings = matches.iter().filter_map(Match::doubt).collect();
        matches.retain(|it| it.doubt().is_none());
        Found { matches, warnings }
    }

    fn search_statements(
        &self,
        statements: &[SyntaxElement],
        scopes: Option<&Scopes>,
        matches: &mut Vec<Match>,
    ) {
        let mut matcher = self.matcher(scopes);

        let mut rest = statements;
        while !rest.is_empty() {
            let found = matcher.prefix(&self.shapes, rest);
            rest = &rest[found.as_ref().map_or(1, |it| it.nodes().len())..];
            matches.extend(found);
        }
    }

    fn matcher<'s>(&self, scopes: Option<&'s Scopes>) -> Matcher<'s> {
        Matcher::new(self.has_repeats, scopes)
    }

    /// Whether the run `name` is a dictionary's items, if its list tells.
    pub(crate) fn holds_items(&self, name: &str) -> Option<bool> {
        let hole = self.holey.holes().into_iter().find(|it| it.name == name)?;
        match hole.place.parent()?.kind() {
            DICT_EXPR => Some(true),
            ARG_LIST | SET_EXPR => None,
            _ => Some(false),
        }
    }
}
