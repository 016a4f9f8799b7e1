//! Finding code by its structure.

mod hooks;
mod matched;
mod meaning;

use std::{cell::RefCell, collections::HashSet, fmt, sync::Arc};

use tdop::{
    AstNode, Diagnostic, TextRange,
    pattern::{Comparison, Matcher},
    tree,
};
use tdop_python::{
    Parse,
    SyntaxKind::{self, *},
    SyntaxNode, ast,
    scopes::Scopes,
};

pub use self::matched::Match;
use self::{
    hooks::{PythonHooks, Test},
    meaning::{Verdict, means},
};
use crate::{
    Error, Result,
    holes::{self, Holey},
    ranges::Ranges,
};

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
#[derive(Clone)]
pub struct Pattern {
    pub(crate) holey: Holey,
    matcher: Arc<Matcher<PythonHooks>>,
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

        let statements = holey.nodes();
        let is_run = |node: &SyntaxNode| {
            holes.iter().any(|it| it.is_run() && it.place().as_node() == Some(node))
        };
        if statements.iter().all(is_run) {
            let message = "a pattern needs more than runs, or it matches everywhere";
            return Err(Error::InvalidCode(message.to_owned()));
        }

        let matcher = match &expr {
            Some(expr) => Matcher::of_node(expr.syntax(), &holes),
            None => Matcher::of_statements(&statements, &holes),
        };
        Ok(Pattern {
            matcher: Arc::new(matcher),
            is_qualified: false,
            names: statements.iter().flat_map(names_in).collect(),
            holey,
        })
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
        let guesses = RefCell::new(Vec::new());
        let search = |if_unsure: Comparison<SyntaxKind>| {
            let compare = |test: &Test, code: &SyntaxNode| match (test, scopes) {
                (Test::Means(name), Some(scopes)) => match means(scopes, code, name) {
                    Verdict::Yes => Comparison::Equal,
                    Verdict::No => Comparison::Different,
                    Verdict::Unknown => Comparison::Usual,
                    Verdict::Maybe => {
                        guesses
                            .borrow_mut()
                            .push(Guess { range: code.text_range(), name: name.clone() });
                        if_unsure.clone()
                    }
                },
                _ => test.by_spelling(code),
            };
            let found = self.matcher.search(root, &|range| !frozen.has(range), &compare);
            found.into_iter().map(Match).collect::<Vec<_>>()
        };

        let matches = search(Comparison::Different);
        if guesses.borrow().is_empty() {
            return Found { matches, warnings: Vec::new() };
        }

        let possible = search(Comparison::Equal);
        let warnings = doubts(&possible, &matches, guesses.into_inner());
        Found { matches, warnings }
    }

    /// Whether the run `name` is a dictionary's items, if its list tells.
    pub(crate) fn holds_items(&self, name: &str) -> Option<bool> {
        let hole = self.holey.holes().into_iter().find(|it| it.name() == name)?;
        match hole.place().parent()?.kind() {
            DICT_EXPR => Some(true),
            ARG_LIST | SET_EXPR => None,
            _ => Some(false),
        }
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pattern = f.debug_struct("Pattern");
        pattern.field("holey", &self.holey).field("is_qualified", &self.is_qualified).finish()
    }
}

/// Code that only may mean a dotted name of the pattern.
struct Guess {
    range: TextRange,
    name: String,
}

/// A warning for each of the `possible` matches that is not `certain`.
fn doubts(possible: &[Match], certain: &[Match], mut guesses: Vec<Guess>) -> Vec<Diagnostic> {
    let certain: HashSet<_> = certain.iter().map(Match::range).collect();
    guesses.sort_by_key(|it| it.range.start());

    let doubt = |range: TextRange| {
        let guess = guesses.get(guesses.partition_point(|it| it.range.start() < range.start()))?;
        let message =
            format!("this matches if it means `{}`, which the imports leave open", guess.name);
        range
            .contains_range(guess.range)
            .then(|| Diagnostic::warning("possible-match", range, message))
    };
    possible.iter().map(Match::range).filter(|it| !certain.contains(it)).filter_map(doubt).collect()
}

/// The names in a pattern, each with its dots.
fn names_in(root: &SyntaxNode) -> Vec<String> {
    let name = |token: tdop_python::SyntaxToken| {
        let chain = token.parent_ancestors().map_while(|it| hooks::dotted_name(&it)).last();
        chain.unwrap_or_else(|| ast::Name::normalize(token.text()).to_string())
    };
    tree::tokens(root)
        .filter(|it| it.kind() == NAME && !holes::is_hole(it.text()))
        .map(name)
        .collect()
}
