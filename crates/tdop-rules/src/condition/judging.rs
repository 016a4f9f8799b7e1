//! Whether a condition holds.

use std::{cell::RefCell, slice};

use tdop::{Language, SyntaxNode, TextRange, WalkEvent, pattern::Capture, tree};

use super::{Check, Condition, Relation, Source, Target, Test, number_in};
use crate::dialect::{Dialect, Element, KindOf};

type Captures<D> = Vec<Capture<KindOf<D>>>;

/// Judges the conditions of one match.
pub(crate) struct Judge<'j, D: Dialect> {
    facts: &'j D::Facts,
    /// The range of the match.
    whole: TextRange,
    /// The test that was last to fail.
    failure: RefCell<Option<&'j Source>>,
}

impl<'j, D: Dialect> Judge<'j, D> {
    pub(crate) fn new(facts: &'j D::Facts, whole: TextRange) -> Self {
        Judge { facts, whole, failure: RefCell::new(None) }
    }

    pub(crate) fn failure(&self) -> Option<&'j Source> {
        *self.failure.borrow()
    }

    /// If it holds, what its patterns have captured is added to `captures`.
    pub(crate) fn holds(
        &self,
        condition: &'j Condition<D>,
        code: &[Element<D>],
        captures: &mut Captures<D>,
    ) -> bool {
        let known = captures.len();
        let holds = tdop::with_stack(|| self.all_hold(&condition.0, code, captures));
        if !holds {
            captures.truncate(known);
        }
        holds
    }

    fn all_hold(
        &self,
        tests: &'j [Test<D>],
        code: &[Element<D>],
        captures: &mut Captures<D>,
    ) -> bool {
        for (index, test) in tests.iter().enumerate() {
            // A pattern may match in several ways, and the later tests choose among them.
            if let Check::Matches(patterns) = &test.check {
                self.failure.replace(Some(&test.source));
                return self.matches(patterns, &tests[index + 1..], code, captures);
            }

            if !self.passes(&test.check, code, captures) {
                if !matches!(test.check, Check::Where { .. } | Check::All(_) | Check::Each(_))
                    || self.failure().is_none()
                {
                    self.failure.replace(Some(&test.source));
                }
                return false;
            }
        }
        true
    }

    fn matches(
        &self,
        patterns: &[D::Pattern],
        later: &'j [Test<D>],
        code: &[Element<D>],
        captures: &mut Captures<D>,
    ) -> bool {
        let Some(first) = code.first() else { return false };

        // A statement may be nothing but an expression.
        let only_child = first
            .as_node()
            .and_then(SyntaxNode::first_child)
            .filter(|it| it.text_range() == first.text_range());
        let candidates = [Some(first.clone()), only_child.map(Into::into)];

        let mut accepted = None;
        let mut accept = |found: &[Capture<KindOf<D>>]| {
            let mut found = found.to_vec();
            accepted = self.all_hold(later, code, &mut found).then_some(found);
            accepted.is_some()
        };
        let is_match = candidates.iter().flatten().any(|candidate| {
            patterns
                .iter()
                .any(|it| D::matches_at(it, self.facts, candidate, captures, &mut accept))
        });

        if let Some(accepted) = accepted {
            *captures = accepted;
        }
        is_match
    }

    fn passes(&self, check: &'j Check<D>, code: &[Element<D>], captures: &mut Captures<D>) -> bool {
        let one = || code.first().map(ungrouped::<D>);
        match check {
            Check::Kind(kinds) => one().is_some_and(|it| kinds.contains(it.kind())),
            Check::Regex(regex) => regex.is_match(&text_or_value::<D>(code)),
            Check::Compare { allowed, number } => {
                let order = one().and_then(|it| number_in(&it.to_string())?.partial_cmp(number));
                order.is_some_and(|it| allowed.contains(&it))
            }
            Check::Matches(patterns) => self.matches(patterns, &[], code, captures),
            Check::Facts(facts) => one().is_some_and(|code| {
                facts.iter().any(|it| D::is_true(it, &code, self.whole, self.facts))
            }),
            Check::Related(relation, target) => self.is_related(*relation, target, code, captures),
            Check::Where { hole, condition } => {
                let capture = captures.iter().find(|it| it.name() == hole).cloned();
                capture.is_some_and(|it| self.holds(condition, it.elements(), captures))
            }
            Check::Each(condition) => code
                .iter()
                .all(|it| self.holds(condition, slice::from_ref(it), &mut captures.clone())),
            Check::All(all) => all.iter().all(|it| self.holds(it, code, captures)),
            Check::Any(any) => any.iter().any(|it| self.holds(it, code, captures)),
            Check::Not(condition) => !self.holds(condition, code, &mut captures.clone()),
        }
    }

    fn is_related(
        &self,
        relation: Relation,
        target: &'j Target<D>,
        code: &[Element<D>],
        captures: &mut Captures<D>,
    ) -> bool {
        let Some(first) = code.first() else { return false };
        let outside = first.parent().into_iter().flat_map(|it| it.ancestors());
        let mut outside = outside.filter(|it| D::Language::ungroup(it).is_none());

        match relation {
            Relation::Inside => {
                self.is_on_the_way(target, outside, captures, |it| self.stops(target, it))
            }
            Relation::DirectlyInside => {
                self.is_on_the_way(target, &mut outside, captures, |it| !D::is_holder(it.kind()))
            }
            Relation::Contains => code
                .iter()
                .filter_map(|it| it.as_node())
                .any(|it| self.contains(target, it, captures)),
            Relation::BoundBy => {
                let binders = D::binders(&ungrouped::<D>(first), self.facts);
                !binders.is_empty()
                    && binders.iter().all(|it| self.is_target(target, it, &mut captures.clone()))
            }
        }
    }

    /// Whether one of `nodes` is the target, up to the first that `is_last`.
    fn is_on_the_way(
        &self,
        target: &'j Target<D>,
        nodes: impl Iterator<Item = SyntaxNode<KindOf<D>>>,
        captures: &mut Captures<D>,
        is_last: impl Fn(&SyntaxNode<KindOf<D>>) -> bool,
    ) -> bool {
        for node in nodes {
            if self.is_target(target, &node, captures) {
                return true;
            }
            if is_last(&node) {
                break;
            }
        }
        false
    }

    /// What a hole has captured counts itself; a match does not.
    fn contains(
        &self,
        target: &'j Target<D>,
        root: &SyntaxNode<KindOf<D>>,
        captures: &mut Captures<D>,
    ) -> bool {
        let mut walk = root.preorder();
        while let Some(event) = walk.next() {
            let WalkEvent::Enter(node) = event else { continue };
            if node == *root && tree::code_range(root).contains_range(self.whole) {
                continue;
            }

            if self.is_target(target, &node, captures) {
                return true;
            }
            if self.stops(target, &node) {
                walk.skip_subtree();
            }
        }
        false
    }

    fn is_target(
        &self,
        target: &'j Target<D>,
        node: &SyntaxNode<KindOf<D>>,
        captures: &mut Captures<D>,
    ) -> bool {
        self.holds(&target.condition, &[node.clone().into()], captures)
    }

    fn stops(&self, target: &'j Target<D>, node: &SyntaxNode<KindOf<D>>) -> bool {
        target
            .stop_at
            .as_ref()
            .is_some_and(|it| self.holds(it, &[node.clone().into()], &mut Vec::new()))
    }
}

fn ungrouped<D: Dialect>(code: &Element<D>) -> Element<D> {
    let inner = std::iter::successors(code.as_node().cloned(), D::Language::ungroup).last();
    inner.map_or_else(|| code.clone(), Into::into)
}

/// The value of `code` if it is a plain string, and otherwise its text.
pub(crate) fn text_or_value<D: Dialect>(code: &[Element<D>]) -> String {
    match code {
        [] => String::new(),
        [only] => {
            let inner = ungrouped::<D>(only);
            D::string_value(&inner).unwrap_or_else(|| inner.to_string())
        }
        [first, .., last] => {
            let range = first.text_range().cover(last.text_range());
            let holder = first.ancestors().find(|it| it.text_range().contains_range(range));
            holder.map(|it| tree::text_in(&it, range)).unwrap_or_default()
        }
    }
}
