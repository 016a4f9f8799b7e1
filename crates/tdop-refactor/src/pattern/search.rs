//! Running the matcher on a file, with what its names mean.

use std::{cell::RefCell, collections::HashSet};

use tdop::{
    Diagnostic, TextRange,
    pattern::{Accept, Capture, Comparison, Mismatch},
};
use tdop_python::{
    SyntaxElement, SyntaxKind, SyntaxNode,
    ast::{AstNode, Expr},
};

use super::{
    Found, Match, Pattern,
    hooks::Test,
    meaning::{Verdict, means},
};
use crate::{Analysis, holes, ranges::Ranges};

/// Makes the special tests of a pattern in one file.
struct Tester<'t> {
    pattern: &'t Pattern,
    file: &'t Analysis,
    /// What is made of code that only may mean a name of the pattern.
    if_unsure: Comparison<SyntaxKind>,
    guesses: RefCell<Vec<Guess>>,
}

impl<'t> Tester<'t> {
    fn new(pattern: &'t Pattern, file: &'t Analysis) -> Self {
        Tester { pattern, file, if_unsure: Comparison::Different, guesses: RefCell::default() }
    }

    fn compare(&self, test: &Test, code: &SyntaxNode) -> Comparison<SyntaxKind> {
        let manner = self.pattern.manner;
        let Test::Means(name) = test else { return test.by_spelling(code, manner) };
        if !manner.is_qualified {
            return Comparison::Usual;
        }

        let is_reexport = || {
            self.file.home.is_some()
                && Expr::cast(code.clone()).is_some_and(|it| self.file.means(&it, name))
        };
        match means(self.file.scopes(), code, name) {
            _ if is_reexport() => Comparison::Equal,
            Verdict::Yes => Comparison::Equal,
            Verdict::No => Comparison::Different,
            Verdict::Unknown => Comparison::Usual,
            Verdict::Maybe => {
                self.guesses
                    .borrow_mut()
                    .push(Guess { range: code.text_range(), name: name.clone() });
                self.if_unsure.clone()
            }
        }
    }

    fn find_all(&self, frozen: &Ranges) -> Vec<Match> {
        let Pattern { matcher, conditions, holey, .. } = self.pattern;
        let holds = |found: &tdop::pattern::Match<SyntaxKind>| {
            let found = Match(found.clone());
            holey.part.is_none_or(|part| part.has(&found.nodes()[0]))
                && conditions.iter().all(|holds| holds(&found, self.file))
        };
        let has_condition = !conditions.is_empty() || holey.part.is_some();

        let is_open = |range| !frozen.has(range);
        let compare = |test: &Test, code: &SyntaxNode| self.compare(test, code);
        let search = matcher
            .search()
            .only_in(&is_open)
            .comparing(&compare)
            .when(has_condition.then_some(&holds as _));

        let found = match self.pattern.words.anchors(self.file).filter(|_| self.file.home.is_none())
        {
            Some(tokens) => search.find_around(tokens),
            None => search.find_all(&self.file.parse().syntax()),
        };
        found.into_iter().map(Match).collect()
    }
}

impl Pattern {
    pub(crate) fn search_unfrozen(&self, file: &Analysis, frozen: &Ranges) -> Found {
        let mut tester = Tester::new(self, file);
        let matches = tester.find_all(frozen);
        if tester.guesses.get_mut().is_empty() {
            return Found { matches, warnings: Vec::new() };
        }

        tester.if_unsure = Comparison::Equal;
        let possible = tester.find_all(frozen);
        let warnings = doubts(&possible, &matches, tester.guesses.into_inner());
        Found { matches, warnings }
    }

    /// Whether it matches `code`, or statements from `code` on, in a way that `accept` likes. That
    /// is given `known`, which holes of the same names must equal, and the new captures. Conditions
    /// are not asked.
    pub fn matches_at(
        &self,
        file: &Analysis,
        code: &SyntaxElement,
        known: &[Capture<SyntaxKind>],
        accept: Accept<'_, SyntaxKind>,
    ) -> bool {
        let tester = Tester::new(self, file);
        let compare = |test: &Test, code: &SyntaxNode| tester.compare(test, code);
        self.matcher.search().comparing(&compare).matches_at(code, known, accept)
    }

    /// Why it does not match at `code`, if it does not. Conditions are not asked.
    pub fn mismatch_at(&self, file: &Analysis, code: &SyntaxElement) -> Option<Mismatch> {
        let tester = Tester::new(self, file);
        let compare = |test: &Test, code: &SyntaxNode| tester.compare(test, code);

        let mut mismatch = self.matcher.search().comparing(&compare).mismatch_at(code)?;
        mismatch.expected = mismatch.expected.map(|it| holes::unmarked(&it));
        Some(mismatch)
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
