//! Searching for a parsed pattern.

use std::{cmp::Reverse, collections::HashSet};

use super::{
    attempt::{Attempt, Compare, Element},
    holes::Hole,
    hooks::{Comparison, Hooks, KindOf},
    matched::{Accept, Capture, Match, Mismatch},
    shape::{Shape, core, ungrouped},
};
use crate::{Direction, KindSet, Language, SyntaxNode, SyntaxToken, TextRange, tree};

/// A parsed pattern, ready to be searched for under some [`Hooks`].
pub struct Matcher<H: Hooks> {
    shapes: Vec<Shape<H>>,
    is_statements: bool,
    has_repeats: bool,
}

/// A [`Matcher`], and how it is to be used.
pub struct Search<'s, H: Hooks> {
    matcher: &'s Matcher<H>,
    is_open: &'s dyn Fn(TextRange) -> bool,
    compare: Compare<'s, H>,
    condition: Option<Condition<'s, H>>,
}

type Condition<'c, H> = &'c dyn Fn(&Match<KindOf<H>>) -> bool;

impl<H: Hooks> Matcher<H> {
    /// For `node`, which has `holes`, wherever such a node stands.
    pub fn of_node(node: &SyntaxNode<KindOf<H>>, holes: &[Hole<KindOf<H>>]) -> Self {
        Matcher { is_statements: false, ..Self::of_statements(std::slice::from_ref(node), holes) }
    }

    /// For `statements`, which have `holes`, one after another in a block.
    pub fn of_statements(statements: &[SyntaxNode<KindOf<H>>], holes: &[Hole<KindOf<H>>]) -> Self {
        let mut names: Vec<_> =
            holes.iter().filter(|it| !it.is_anonymous()).map(Hole::name).collect();
        names.sort_unstable();

        Matcher {
            shapes: statements.iter().map(|it| Shape::of(it.clone().into(), holes)).collect(),
            is_statements: true,
            has_repeats: names.windows(2).any(|pair| pair[0] == pair[1]),
        }
    }

    /// A search everywhere, without a condition, in which special nodes are compared as usual.
    pub fn search(&self) -> Search<'_, H> {
        Search {
            matcher: self,
            is_open: &|_| true,
            compare: &|_, _| Comparison::Usual,
            condition: None,
        }
    }
}

impl<'s, H: Hooks> Search<'s, H> {
    /// Only a node whose range `is_open` can be in a match. A statement that is not ends a run, as
    /// the end of its block would.
    #[must_use]
    pub fn only_in(mut self, is_open: &'s dyn Fn(TextRange) -> bool) -> Self {
        self.is_open = is_open;
        self
    }

    /// Sets what makes the [special](Hooks::special) tests.
    #[must_use]
    pub fn comparing(mut self, compare: Compare<'s, H>) -> Self {
        self.compare = compare;
        self
    }

    /// Sets a condition for [`find_all`](Self::find_all). If it fails, any other way to share out
    /// the code among the runs is tried.
    #[must_use]
    pub fn when(mut self, condition: Option<Condition<'s, H>>) -> Self {
        self.condition = condition;
        self
    }

    /// Every match in `root`, those inside others too, in the order of their starts.
    pub fn find_all(&self, root: &SyntaxNode<KindOf<H>>) -> Vec<Match<KindOf<H>>> {
        self.find_among(tree::descendants_of_kind(root, self.starting_kinds()))
    }

    /// As [`find_all`](Self::find_all), if every match is known to have one of `tokens`. Only the
    /// nodes around those are looked at.
    pub fn find_around(
        &self,
        tokens: impl IntoIterator<Item = SyntaxToken<KindOf<H>>>,
    ) -> Vec<Match<KindOf<H>>> {
        let mut seen = HashSet::new();
        let mut nodes = Vec::new();
        for token in tokens {
            nodes.extend(token.parent_ancestors().take_while(|it| seen.insert(it.clone())));
        }

        let kinds = self.starting_kinds();
        self.find_among(nodes.into_iter().filter(|it| kinds.contains(it.kind())))
    }

    /// The one shape of a pattern that matches one node.
    fn only_shape(&self) -> Option<&Shape<H>> {
        self.matcher.shapes.first().filter(|it| self.matcher.shapes.len() == 1 && !it.is_run())
    }

    /// The kinds of the nodes that can be a match, or else of those that can hold one.
    fn starting_kinds(&self) -> KindSet<KindOf<H>> {
        self.only_shape().map_or(*H::Language::BLOCKS, Shape::root_kinds)
    }

    fn find_among(
        &self,
        nodes: impl Iterator<Item = SyntaxNode<KindOf<H>>>,
    ) -> Vec<Match<KindOf<H>>> {
        let mut matches = Vec::new();
        match self.only_shape() {
            Some(_) => matches.extend(nodes.filter_map(|it| self.match_node(it))),
            None => nodes.for_each(|block| self.find_statements(&block, &mut matches)),
        }

        matches.sort_by_cached_key(|it| {
            (it.range().start(), Reverse(it.range().end()), it.nodes()[0].ancestors().count())
        });
        matches
    }

    fn match_node(&self, node: SyntaxNode<KindOf<H>>) -> Option<Match<KindOf<H>>> {
        // Parentheses are no match of their own, since what they hold is one.
        let can_match = match self.matcher.is_statements {
            true => node.parent().is_some_and(|it| H::Language::BLOCKS.contains(it.kind())),
            false => H::Language::ungroup(&node).is_none(),
        };
        (can_match && (self.is_open)(node.text_range()))
            .then(|| self.match_start(&mut self.attempt(), &[node.into()]))?
    }

    fn find_statements(&self, block: &SyntaxNode<KindOf<H>>, matches: &mut Vec<Match<KindOf<H>>>) {
        let leading: Vec<_> = self
            .matcher
            .shapes
            .iter()
            .take_while(|it| !it.is_run())
            .map(Shape::root_kinds)
            .collect();
        let has_kinds = |code: &[Element<H>]| {
            code.len() >= leading.len()
                && leading.iter().zip(code).all(|(kinds, it)| kinds.contains(it.kind()))
        };

        let statements: Vec<Element<H>> = block.children().map(Into::into).collect();
        for mut rest in statements.split(|it| !(self.is_open)(it.text_range())) {
            let mut attempt = self.attempt();
            while !rest.is_empty() {
                let found = has_kinds(rest).then(|| self.match_start(&mut attempt, rest)).flatten();
                rest = &rest[found.as_ref().map_or(1, |it| it.nodes().len())..];
                matches.extend(found);
            }
        }
    }

    /// The match with the start of `code`, and with at least one node of it.
    fn match_start(
        &self,
        attempt: &mut Attempt<'s, H>,
        code: &[Element<H>],
    ) -> Option<Match<KindOf<H>>> {
        let is_match = attempt.prefix(&self.matcher.shapes, code, &mut |attempt, rest| {
            let matched = &code[..code.len() - rest.len()];
            attempt.found.nodes = matched.iter().filter_map(|it| it.as_node().cloned()).collect();
            !matched.is_empty() && self.condition.is_none_or(|holds| holds(&attempt.found))
        });
        is_match.then(|| std::mem::replace(&mut attempt.found, Match::empty()))
    }

    fn attempt(&self) -> Attempt<'s, H> {
        Attempt::new(self.compare, self.matcher.has_repeats || self.condition.is_some())
    }

    /// Whether the pattern matches `code`, or statements from `code` on, in a way that `accept`
    /// likes. That is given `known`, which holes of the same names must equal, and the new captures.
    pub fn matches_at(
        &self,
        code: &Element<H>,
        known: &[Capture<KindOf<H>>],
        accept: Accept<'_, KindOf<H>>,
    ) -> bool {
        if let [only] = &self.matcher.shapes[..]
            && !only.root_kinds().contains(ungrouped::<H::Language>(code.clone()).kind())
        {
            // A name is the same whether it is a variable, a field or a parameter.
            let is_same = |value| H::value(&core::<H>(code.clone())).as_ref() == Some(value);
            return only.only_value().is_some_and(is_same) && accept(known);
        }

        let mut attempt = Attempt::new(self.compare, true);
        attempt.found.captures = known.to_vec();
        attempt.prefix(&self.matcher.shapes, &self.code_from(code), &mut |it, _| {
            accept(&it.found.captures)
        })
    }

    /// Why the pattern does not match at `code`, if it does not. The condition is not asked.
    pub fn mismatch_at(&self, code: &Element<H>) -> Option<Mismatch> {
        let mut attempt = Attempt::new(self.compare, true);
        attempt.mismatch = Some(Mismatch::default());

        let is_match =
            attempt.prefix(&self.matcher.shapes, &self.code_from(code), &mut |_, _| true);
        attempt.mismatch.filter(|_| !is_match)
    }

    fn code_from(&self, first: &Element<H>) -> Vec<Element<H>> {
        match first.as_node().filter(|_| self.matcher.shapes.len() > 1) {
            Some(statement) => statement.siblings(Direction::Next).map(Into::into).collect(),
            None => vec![first.clone()],
        }
    }
}
