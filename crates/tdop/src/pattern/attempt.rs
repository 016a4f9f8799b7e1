//! Matching shapes against code, with backtracking over the lengths of runs.

use std::collections::HashMap;

use super::{
    holes::ANONYMOUS,
    hooks::{Comparison, Hooks, KindOf},
    matched::{Capture, Match, Mismatch, RunLength},
    shape::{Branch, Form, Shape, Slot, same, ungrouped},
};
use crate::{SyntaxElement, SyntaxNode, TextRange, TextSize};

pub(super) type Element<H> = SyntaxElement<KindOf<H>>;

/// Puts a node of the code to a special test of the pattern.
pub(super) type Compare<'c, H> =
    &'c dyn Fn(&<H as Hooks>::Test, &SyntaxNode<KindOf<H>>) -> Comparison<KindOf<H>>;

/// What must still match once a part has. It is given the code that the part left over.
pub(super) type Then<'t, 'c, H> = &'t mut dyn FnMut(&mut Attempt<'c, H>, &[Element<H>]) -> bool;

/// Shapes, and the code that they are to match from its start.
struct Sequence<'q, H: Hooks> {
    shapes: &'q [Shape<H>],
    code: &'q [Element<H>],
    /// Whether the shapes must use up the code.
    to_end: bool,
    /// The elements of the code that may be passed over.
    optional: &'q [TextRange],
}

impl<'q, H: Hooks> Sequence<'q, H> {
    fn whole(shapes: &'q [Shape<H>], code: &'q [Element<H>]) -> Self {
        Sequence { shapes, code, to_end: true, optional: &[] }
    }

    fn skip_code(&self, len: usize) -> Self {
        Sequence { code: &self.code[len..], ..*self }
    }

    fn optional_first(&self) -> Option<&'q Element<H>> {
        let is_optional = |range: TextRange| {
            self.optional.binary_search_by_key(&range.start(), |it| it.start()).is_ok()
        };
        self.code.first().filter(|it| !self.optional.is_empty() && is_optional(it.text_range()))
    }
}

/// A run of the pattern, in the list of the code that ends at an offset.
#[derive(PartialEq, Eq, Hash)]
struct RunInList {
    run: TextSize,
    list_end: TextSize,
}

pub(super) struct Attempt<'c, H: Hooks> {
    compare: Compare<'c, H>,
    /// Whether success depends on what was captured before, through a repeated name or a condition.
    reads_captures: bool,
    /// What has matched so far, but for its nodes.
    pub(super) found: Match<KindOf<H>>,
    /// The most elements with which a run has failed. It fails with fewer too, unless captures count.
    failed: HashMap<RunInList, usize>,
    /// The failure that is furthest into the pattern, if that is asked for.
    pub(super) mismatch: Option<Mismatch>,
}

impl<'c, H: Hooks> Attempt<'c, H> {
    pub(super) fn new(compare: Compare<'c, H>, reads_captures: bool) -> Self {
        Attempt {
            compare,
            reads_captures,
            found: Match::empty(),
            failed: HashMap::new(),
            mismatch: None,
        }
    }

    /// Whether `shapes` match the start of `code`, and `then` holds.
    pub(super) fn prefix(
        &mut self,
        shapes: &[Shape<H>],
        code: &[Element<H>],
        then: Then<'_, 'c, H>,
    ) -> bool {
        let to_end = shapes.last().is_some_and(Shape::is_run);
        self.sequence(Sequence { shapes, code, to_end, optional: &[] }, then)
    }

    fn sequence(&mut self, sequence: Sequence<'_, H>, then: Then<'_, 'c, H>) -> bool {
        crate::with_stack(|| {
            if self.first_shape(sequence.skip_code(0), then) {
                return true;
            }
            let Some(optional) = sequence.optional_first() else { return false };

            self.found.unmentioned.push(optional.clone());
            let is_match = self.sequence(sequence.skip_code(1), then);
            if !is_match {
                self.found.unmentioned.pop();
            }
            is_match
        })
    }

    fn first_shape(&mut self, sequence: Sequence<'_, H>, then: Then<'_, 'c, H>) -> bool {
        let Some((shape, shapes)) = sequence.shapes.split_first() else {
            return match sequence.code.first().filter(|_| sequence.to_end) {
                Some(surplus) => self.fail(None, Some(surplus)),
                None => then(self, sequence.code),
            };
        };
        let after = Sequence { shapes, ..sequence };

        match (&shape.form, after.code.first()) {
            (Form::Hole(run), _) if run.is_run => self.run(run, shape.start, after, then),
            (Form::Node(list), first)
                if list.may_be_absent() && first.is_none_or(|it| it.kind() != shape.kind) =>
            {
                let empty = Sequence::whole(&list.parts, &[]);
                self.sequence(empty, &mut |this, _| this.sequence(after.skip_code(0), then))
            }
            (_, Some(first)) => {
                self.one(shape, first, &mut |this, _| this.sequence(after.skip_code(1), then))
            }
            (_, None) => self.fail(Some(shape), None),
        }
    }

    /// `after` has the shapes after the run, and the code from the run on.
    fn run(
        &mut self,
        run: &Slot<H>,
        place: TextSize,
        after: Sequence<'_, H>,
        then: Then<'_, 'c, H>,
    ) -> bool {
        let Sequence { shapes, code, to_end, optional } = after;
        let list_end = code.last().map_or(0.into(), |it| it.text_range().end());
        let key = RunInList { run: place, list_end };
        if !code.is_empty() && self.failed.get(&key).is_some_and(|&most| code.len() <= most) {
            return false;
        }

        let is_last_run = to_end && optional.is_empty() && !shapes.iter().any(Shape::is_elastic);
        let least = if is_last_run { code.len().saturating_sub(shapes.len()) } else { 0 };
        let can_take = |&len: &usize| len == 0 || run.kinds.contains(code[len - 1].kind());

        for len in (0..=code.len()).take_while(can_take).skip(least) {
            self.found.runs.push(RunLength { place, len });
            if self.capture(run, &code[..len], &mut |this, _| {
                this.sequence(after.skip_code(len), then)
            }) {
                return true;
            }
            self.found.runs.pop();
        }

        if !self.reads_captures {
            self.failed.insert(key, code.len());
        }
        false
    }

    fn one(&mut self, shape: &Shape<H>, code: &Element<H>, then: Then<'_, 'c, H>) -> bool {
        let inner = ungrouped::<H::Language>(code.clone());
        match (&shape.form, inner.as_node()) {
            (Form::Hole(hole), _) if hole.kinds.contains(inner.kind()) => {
                self.capture(hole, std::slice::from_ref(code), then)
                    || self.fail(Some(shape), Some(code))
            }
            (Form::Value(value), _) if H::value(&inner).as_ref() == Some(value) => then(self, &[]),
            (Form::Node(branch), Some(node)) => self.node(shape, branch, node, then),
            _ => self.fail(Some(shape), Some(code)),
        }
    }

    fn node(
        &mut self,
        shape: &Shape<H>,
        branch: &Branch<H>,
        code: &SyntaxNode<KindOf<H>>,
        then: Then<'_, 'c, H>,
    ) -> bool {
        let comparison = match &branch.special {
            Some(special) if special.kinds.contains(code.kind()) => {
                (self.compare)(&special.test, code)
            }
            Some(_) => Comparison::Different,
            None => Comparison::Usual,
        };

        match comparison {
            Comparison::Equal => then(self, &[]),
            Comparison::Usual if code.kind() == shape.kind => {
                self.sequence(Sequence::whole(&branch.parts, &H::parts(code)), then)
            }
            Comparison::Parts { parts, optional } => self.sequence(
                Sequence { optional: &optional, ..Sequence::whole(&branch.parts, &parts) },
                then,
            ),
            Comparison::Usual | Comparison::Different => {
                self.fail(Some(shape), Some(&code.clone().into()))
            }
        }
    }

    fn capture(&mut self, hole: &Slot<H>, code: &[Element<H>], then: Then<'_, 'c, H>) -> bool {
        if hole.name == ANONYMOUS {
            return then(self, &[]);
        }
        if let Some(earlier) = self.found.get(&hole.name) {
            let earlier = &earlier.elements;
            let is_same = earlier.len() == code.len()
                && earlier.iter().zip(code).all(|(a, b)| same::<H>(a, b));
            return is_same && then(self, &[]);
        }

        // If nothing reads a capture before the end, a failure need not pay for it.
        let elements = if self.reads_captures { code.to_vec() } else { Vec::new() };
        let index = self.found.captures.len();
        self.found.captures.push(Capture {
            name: hole.name.clone(),
            is_run: hole.is_run,
            elements,
        });

        let is_match = then(self, &[]);
        if is_match {
            self.found.captures[index].elements = code.to_vec();
        } else {
            self.found.captures.truncate(index);
        }
        is_match
    }

    /// Notes that `shape` does not match `code`, where one of the two may be missing.
    fn fail(&mut self, shape: Option<&Shape<H>>, code: Option<&Element<H>>) -> bool {
        if let Some(furthest) = &mut self.mismatch {
            let code = code.map(|it| it.text_range());
            let progress = code.map_or(furthest.progress, TextRange::start);

            if progress > furthest.progress || furthest.is_blank() || code.is_none() {
                *furthest = Mismatch {
                    expected: shape.map(|it| it.excerpt.clone()),
                    found: code,
                    progress,
                };
            }
        }
        false
    }
}
