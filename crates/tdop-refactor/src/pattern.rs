//! Finding code by its structure.

mod hooks;
mod loose;
mod matched;
mod meaning;
mod search;
mod words;

use std::{fmt, sync::Arc};

use tdop::{AstNode, Diagnostic, TextRange, pattern::Matcher};
use tdop_python::{Parse, SyntaxKind::*, SyntaxNode};

pub use self::matched::Match;
pub(crate) use self::{
    hooks::Manner,
    loose::{Keywords, is_keyword},
    words::tokens_spelled,
};
use self::{hooks::PythonHooks, words::Words};
use crate::{Analysis, Error, Part, Result, closure::Closure, holes::Holey, ranges::Ranges};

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
    pub(crate) manner: Manner,
    conditions: Vec<Closure<Condition>>,
    words: Words,
}

type Condition = dyn Fn(&Match, &Analysis) -> bool + Send + Sync;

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
        Self::of(Holey::new(text)?)
    }

    /// Parses a pattern for a part, such as the argument `verify=False`, which [`new`](Self::new)
    /// would read as an assignment.
    ///
    /// # Errors
    /// If `text` is not one such part.
    pub fn of_part(text: &str, part: Part) -> Result<Self> {
        Self::of(Holey::of_part(text, part)?)
    }

    fn of(holey: Holey) -> Result<Self> {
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

        let matcher = match (&expr, holey.part, &statements[..]) {
            (_, Some(_), [only]) => Matcher::of_node(only, &holes),
            (_, Some(part), _) => {
                return Err(Error::InvalidCode(format!("a pattern can be only one {part}")));
            }
            (Some(expr), None, _) => Matcher::of_node(expr.syntax(), &holes),
            (None, None, _) => Matcher::of_statements(&statements, &holes),
        };
        Ok(Pattern {
            matcher: Arc::new(matcher),
            manner: Manner::default(),
            conditions: Vec::new(),
            words: Words::new(&statements),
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
        self.manner.is_qualified = qualified;
        self
    }

    /// Sets whether the code may have parts that the pattern does not mention, which a rule then
    /// keeps: decorators, `async`, type parameters, a return type, the bases of a class, the
    /// annotation and default of a parameter, `as`, further clauses of a comprehension, and `elif`,
    /// `else`, `except` and `finally`.
    #[must_use]
    pub fn loose(mut self, loose: bool) -> Self {
        self.manner.is_loose = loose;
        self
    }

    /// Sets whether the keywords of a call match in any order. A rule keeps the code's order.
    #[must_use]
    pub fn any_order(mut self, any_order: bool) -> Self {
        self.manner.has_any_order = any_order;
        self
    }

    /// The same pattern, matching only where `condition` holds.
    ///
    /// ```
    /// let pattern = tdop_refactor::Pattern::new("range($N)")?
    ///     .when(|found, _| found.get("N").is_some_and(|n| n.to_string() == "0"));
    /// assert_eq!(pattern.find_all(&tdop_python::parse("range(0), range(1)")).len(), 1);
    /// # Ok::<(), tdop_refactor::Error>(())
    /// ```
    #[must_use]
    pub fn when(
        mut self,
        condition: impl Fn(&Match, &Analysis) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.conditions.push(Closure(Arc::new(condition)));
        self
    }

    /// The part that it is, if it is neither an expression nor statements.
    pub fn part(&self) -> Option<Part> {
        self.holey.part
    }

    /// Its holes, in order.
    pub fn holes(&self) -> Vec<tdop::pattern::Hole<tdop_python::SyntaxKind>> {
        self.holey.holes()
    }

    /// False if `text` cannot have a match, which is much quicker to tell than to parse it.
    pub fn may_match(&self, text: &str) -> bool {
        self.words.may_be_in(text, self.manner.is_qualified)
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
        self.search_unfrozen(&Analysis::new(parse), &Ranges::new(ranges.into_iter().collect()))
    }

    /// As [`search`](Self::search), sharing the work on `file` with other patterns.
    pub fn search_in(&self, file: &Analysis) -> Found {
        self.search_unfrozen(file, &Ranges::default())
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
        pattern.field("holey", &self.holey).field("manner", &self.manner).finish()
    }
}
