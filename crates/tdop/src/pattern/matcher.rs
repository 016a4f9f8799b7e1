//! Matching shapes against code, with backtracking over the lengths of runs.

use std::{cmp::Reverse, collections::HashMap};

use super::{
    holes::{ANONYMOUS, Hole},
    hooks::{Comparison, Hooks, KindOf},
    matched::{Capture, Match, RunLength},
    shape::{Branch, Shape, Slot, same, ungrouped},
};
use crate::{Language, SyntaxElement, SyntaxNode, TextRange, TextSize, tree};

type Element<H> = SyntaxElement<KindOf<H>>;

/// Puts a node of the code to a special test of the pattern.
type Compare<'c, H> =
    &'c dyn Fn(&<H as Hooks>::Test, &SyntaxNode<KindOf<H>>) -> Comparison<KindOf<H>>;

/// What must still match once a part has. It is given the code that the part left over.
type Then<'t, 'c, H> = &'t mut dyn FnMut(&mut Attempt<'c, H>, &[Element<H>]) -> bool;

/// A parsed pattern, ready to be searched for under some [`Hooks`].
pub struct Matcher<H: Hooks> {
    shapes: Vec<Shape<H>>,
    is_statements: bool,
    /// Whether a name is repeated, which makes a match depend on what was captured before.
    has_repeats: bool,
}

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

    /// Every match in `root`, those inside others too, in the order of their starts.
    ///
    /// Only a node whose range `is_open` can be in one; a statement that is not ends a run, as the
    /// end of its block would. `compare` makes the [special](Hooks::special) tests.
    pub fn search(
        &self,
        root: &SyntaxNode<KindOf<H>>,
        is_open: &dyn Fn(TextRange) -> bool,
        compare: Compare<'_, H>,
    ) -> Vec<Match<KindOf<H>>> {
        let mut matches = Vec::new();
        if self.is_statements {
            for block in tree::descendants_of_kind(root, *H::Language::BLOCKS) {
                let statements: Vec<_> = block.children().map(Into::into).collect();
                for run in statements.split(|it: &Element<H>| !is_open(it.text_range())) {
                    self.search_statements(run, compare, &mut matches);
                }
            }
        } else {
            // Parentheses are no match of their own, since what they hold is one.
            let is_candidate =
                |it: &_| H::Language::ungroup(it).is_none() && is_open(it.text_range());
            let nodes = tree::descendants_of_kind(root, self.shapes[0].root_kinds());
            for node in nodes.filter(is_candidate) {
                matches.extend(self.attempt(compare).prefix(&self.shapes, &[node.into()]));
            }
        }

        matches.sort_by_cached_key(|it| (it.range().start(), Reverse(it.range().end())));
        matches
    }

    fn search_statements(
        &self,
        statements: &[Element<H>],
        compare: Compare<'_, H>,
        matches: &mut Vec<Match<KindOf<H>>>,
    ) {
        let mut attempt = self.attempt(compare);

        let mut rest = statements;
        while !rest.is_empty() {
            let found = attempt.prefix(&self.shapes, rest);
            rest = &rest[found.as_ref().map_or(1, |it| it.nodes().len())..];
            matches.extend(found);
        }
    }

    fn attempt<'c>(&self, compare: Compare<'c, H>) -> Attempt<'c, H> {
        Attempt {
            compare,
            has_repeats: self.has_repeats,
            captures: Vec::new(),
            runs: Vec::new(),
            failed: HashMap::new(),
        }
    }
}

/// Shapes, and the code that they are to match from its start.
struct Sequence<'q, H: Hooks> {
    shapes: &'q [Shape<H>],
    code: &'q [Element<H>],
    /// Whether the shapes must use up the code.
    to_end: bool,
}

impl<'q, H: Hooks> Sequence<'q, H> {
    fn whole(shapes: &'q [Shape<H>], code: &'q [Element<H>]) -> Self {
        Sequence { shapes, code, to_end: true }
    }

    fn skip_code(&self, len: usize) -> Self {
        Sequence { code: &self.code[len..], ..*self }
    }
}

/// A run of the pattern, in the list of the code that ends at an offset.
#[derive(PartialEq, Eq, Hash)]
struct RunInList {
    run: TextSize,
    list_end: TextSize,
}

/// Once all has matched nothing can fail, so each step records its result as it returns.
struct Attempt<'c, H: Hooks> {
    compare: Compare<'c, H>,
    has_repeats: bool,
    captures: Vec<Capture<KindOf<H>>>,
    runs: Vec<RunLength>,
    /// The most elements with which a run has failed. Without repeats it fails with fewer too.
    failed: HashMap<RunInList, usize>,
}

impl<'c, H: Hooks> Attempt<'c, H> {
    /// The match of `shapes` with the start of `code`, and with at least one node of it.
    fn prefix(&mut self, shapes: &[Shape<H>], code: &[Element<H>]) -> Option<Match<KindOf<H>>> {
        let to_end = shapes.last().is_some_and(Shape::is_run);

        let mut len = 0;
        let is_match = self.sequence(Sequence { shapes, code, to_end }, &mut |_, rest| {
            len = code.len() - rest.len();
            len > 0
        });

        is_match.then(|| Match {
            nodes: code[..len].iter().filter_map(|it| it.as_node().cloned()).collect(),
            captures: std::mem::take(&mut self.captures),
            runs: std::mem::take(&mut self.runs),
        })
    }

    fn sequence(&mut self, sequence: Sequence<'_, H>, then: Then<'_, 'c, H>) -> bool {
        let Sequence { shapes, code, to_end } = sequence;
        let Some((shape, shapes)) = shapes.split_first() else {
            return (!to_end || code.is_empty()) && then(self, code);
        };
        let after = Sequence { shapes, code, to_end };

        crate::with_stack(|| match (shape, code.first()) {
            (Shape::Hole(run), _) if run.is_run => self.run(run, after, then),
            (Shape::Node(list), first)
                if list.may_be_absent() && first.is_none_or(|it| it.kind() != list.kind) =>
            {
                let empty = Sequence::whole(&list.parts, &[]);
                self.sequence(empty, &mut |this, _| this.sequence(after.skip_code(0), then))
            }
            (_, Some(first)) => {
                self.one(shape, first, &mut |this, _| this.sequence(after.skip_code(1), then))
            }
            (_, None) => false,
        })
    }

    /// `after` has the shapes after the run, and the code from the run on.
    fn run(&mut self, run: &Slot<H>, after: Sequence<'_, H>, then: Then<'_, 'c, H>) -> bool {
        let Sequence { shapes, code, to_end } = after;
        let list_end = code.last().map_or(0.into(), |it| it.text_range().end());
        let key = RunInList { run: run.place, list_end };
        if !code.is_empty() && self.failed.get(&key).is_some_and(|&most| code.len() <= most) {
            return false;
        }

        let is_last_run = to_end && !shapes.iter().any(Shape::is_elastic);
        let least = if is_last_run { code.len().saturating_sub(shapes.len()) } else { 0 };
        let can_take = |&len: &usize| len == 0 || run.kinds.contains(code[len - 1].kind());

        for len in (0..=code.len()).take_while(can_take).skip(least) {
            let rest = &mut |this: &mut Self, _: &[_]| this.sequence(after.skip_code(len), then);
            if self.capture(run, &code[..len], rest) {
                self.runs.push(RunLength { place: run.place, len });
                return true;
            }
        }

        if !self.has_repeats {
            self.failed.insert(key, code.len());
        }
        false
    }

    fn one(&mut self, shape: &Shape<H>, code: &Element<H>, then: Then<'_, 'c, H>) -> bool {
        let inner = ungrouped::<H::Language>(code.clone());
        match shape {
            Shape::Hole(hole) => {
                hole.kinds.contains(inner.kind())
                    && self.capture(hole, std::slice::from_ref(code), then)
            }
            Shape::Value { value, .. } => {
                H::value(&inner).as_ref() == Some(value) && then(self, &[])
            }
            Shape::Node(branch) => inner.as_node().is_some_and(|it| self.node(branch, it, then)),
        }
    }

    fn node(
        &mut self,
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

        let parts = match comparison {
            Comparison::Equal => return then(self, &[]),
            Comparison::Usual if code.kind() == branch.kind => H::parts(code),
            Comparison::Usual | Comparison::Different => return false,
            Comparison::Parts(parts) => parts,
        };
        self.sequence(Sequence::whole(&branch.parts, &parts), then)
    }

    fn capture(&mut self, hole: &Slot<H>, code: &[Element<H>], then: Then<'_, 'c, H>) -> bool {
        let name = hole.name.as_str();
        if name == ANONYMOUS {
            return then(self, &[]);
        }
        if let Some(earlier) = self.captures.iter().find(|it| it.name == name) {
            let earlier = &earlier.elements;
            let is_same = earlier.len() == code.len()
                && earlier.iter().zip(code).all(|(a, b)| same::<H>(a, b));
            return is_same && then(self, &[]);
        }

        // Without repeats nothing reads a capture before the end, so a failure need not pay for it.
        let elements = if self.has_repeats { code.to_vec() } else { Vec::new() };
        let index = self.captures.len();
        self.captures.push(Capture { name: name.to_owned(), is_run: hole.is_run, elements });

        let is_match = then(self, &[]);
        if is_match {
            self.captures[index].elements = code.to_vec();
        } else {
            self.captures.truncate(index);
        }
        is_match
    }
}
