//! Matching shapes against code, with backtracking over the lengths of runs.

use std::collections::HashMap;

use tdop::{AstNode, TextSize};
use tdop_python::{
    SyntaxElement,
    SyntaxKind::{self, *},
    ast,
    scopes::Scopes,
};

use super::{
    matched::{Capture, Match, RunLength},
    meaning::{Verdict, means},
    shape::{Leaf, Run, Shape, parts, same, ungrouped},
};

use crate::syntax;

/// What must still match once a part has. It is given the code that the part left over.
type Then<'t, 's> = &'t mut dyn FnMut(&mut Matcher<'s>, &[SyntaxElement]) -> bool;

/// Shapes, and the code that they are to match from its start.
#[derive(Clone, Copy)]
struct Sequence<'q> {
    shapes: &'q [Shape],
    code: &'q [SyntaxElement],
    /// Whether the shapes must use up the code.
    to_end: bool,
}

/// A run of the pattern, in the list of the code that ends at an offset.
#[derive(PartialEq, Eq, Hash)]
struct RunInList {
    run: TextSize,
    list_end: TextSize,
}

/// Once all has matched nothing can fail, so each step records its result as it returns.
pub(super) struct Matcher<'s> {
    /// Given if dotted names are matched by their meaning.
    scopes: Option<&'s Scopes>,
    /// Whether a name is repeated, which makes a match depend on what was captured before.
    has_repeats: bool,
    captures: Vec<Capture>,
    runs: Vec<RunLength>,
    doubtful_name: Option<String>,
    /// The most elements with which a run has failed. Without repeats it fails with fewer too.
    failed: HashMap<RunInList, usize>,
}

impl<'s> Matcher<'s> {
    pub(super) fn new(has_repeats: bool, scopes: Option<&'s Scopes>) -> Self {
        Matcher {
            scopes,
            has_repeats,
            captures: Vec::new(),
            runs: Vec::new(),
            doubtful_name: None,
            failed: HashMap::new(),
        }
    }

    /// The match of `shapes` with the start of `code`, and with at least one node of it.
    pub(super) fn prefix(&mut self, shapes: &[Shape], code: &[SyntaxElement]) -> Option<Match> {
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
            doubtful_name: self.doubtful_name.take(),
        })
    }

    fn sequence(&mut self, sequence: Sequence<'_>, then: Then<'_, 's>) -> bool {
        let Sequence { shapes, code, to_end } = sequence;
        let Some((shape, shapes)) = shapes.split_first() else {
            return (!to_end || code.is_empty()) && then(self, code);
        };
        if let Shape::Run(run) = shape {
            return self.run(run, Sequence { shapes, ..sequence }, then);
        }

        let Some((first, code)) = code.split_first() else { return false };
        let rest = Sequence { shapes, code, to_end };
        tdop::with_stack(|| self.one(shape, first, &mut |this, _| this.sequence(rest, then)))
    }

    /// `after` has the shapes after the run, and the code from the run on.
    fn run(&mut self, run: &Run, after: Sequence<'_>, then: Then<'_, 's>) -> bool {
        let Sequence { shapes, code, to_end } = after;
        let list_end = code.last().map_or(0.into(), |it| it.text_range().end());
        let key = RunInList { run: run.place, list_end };
        if !code.is_empty() && self.failed.get(&key).is_some_and(|&most| code.len() <= most) {
            return false;
        }

        let is_last_run = to_end && !shapes.iter().any(Shape::is_run);
        let least = if is_last_run { code.len().saturating_sub(shapes.len()) } else { 0 };
        let lengths = (0..=code.len()).take_while(|&len| len == 0 || can_be_in_run(&code[len - 1]));

        for len in lengths.skip(least) {
            let rest = Sequence { code: &code[len..], ..after };
            if self.capture(&run.name, &code[..len], &mut |this, _| this.sequence(rest, then)) {
                self.runs.push(RunLength { place: run.place, len });
                return true;
            }
        }

        if !self.has_repeats {
            self.failed.insert(key, code.len());
        }
        false
    }

    fn one(&mut self, shape: &Shape, code: &SyntaxElement, then: Then<'_, 's>) -> bool {
        let inner = ungrouped(code);
        match shape {
            Shape::One { name, place } => {
                accepts(*place, inner.kind())
                    && self.capture(name, std::slice::from_ref(code), then)
            }
            Shape::Leaf(leaf) => Leaf::of(&inner).as_ref() == Some(leaf) && then(self, &[]),
            Shape::Node(_, shapes) => {
                match inner.as_node().filter(|it| shape.root_kinds().contains(it.kind())) {
                    Some(node) => {
                        self.sequence(Sequence { shapes, code: &parts(node), to_end: true }, then)
                    }
                    None => false,
                }
            }
            Shape::Index(shapes) => {
                let tuple = code.as_node().filter(|it| syntax::is_bare(it));
                let code = tuple.map_or_else(|| vec![code.clone()], parts);
                self.sequence(Sequence { shapes, code: &code, to_end: true }, then)
            }
            Shape::Dotted { name, spelled } => self.dotted(name, spelled, code, then),
            Shape::Run(_) => false,
        }
    }

    fn dotted(
        &mut self,
        name: &str,
        spelled: &Shape,
        code: &SyntaxElement,
        then: Then<'_, 's>,
    ) -> bool {
        let verdict =
            self.scopes.zip(code.as_node()).map(|(scopes, code)| means(scopes, code, name));
        match verdict.unwrap_or(Verdict::Unknown) {
            Verdict::Yes => then(self, &[]),
            Verdict::No => false,
            Verdict::Unknown => self.one(spelled, code, then),
            Verdict::Maybe => {
                let is_match = then(self, &[]);
                if is_match {
                    self.doubtful_name = Some(name.to_owned());
                }
                is_match
            }
        }
    }

    fn capture(&mut self, name: &str, code: &[SyntaxElement], then: Then<'_, 's>) -> bool {
        if name == "_" {
            return then(self, &[]);
        }
        if let Some(earlier) = self.captures.iter().find(|it| it.name == name) {
            let earlier = &earlier.elements;
            let is_same =
                earlier.len() == code.len() && earlier.iter().zip(code).all(|(a, b)| same(a, b));
            return is_same && then(self, &[]);
        }

        // Without repeats nothing reads a capture before the end, so a failure need not pay for it.
        let elements = if self.has_repeats { code.to_vec() } else { Vec::new() };
        let index = self.captures.len();
        self.captures.push(Capture { name: name.to_owned(), elements });

        let is_match = then(self, &[]);
        if is_match {
            self.captures[index].elements = code.to_vec();
        } else {
            self.captures.truncate(index);
        }
        is_match
    }
}

fn can_be_in_run(element: &SyntaxElement) -> bool {
    element.as_node().is_some() && !matches!(element.kind(), TYPE_PARAM_LIST | ERROR)
}

/// Whether a hole that has the kind `place` in the pattern can stand for a `kind`.
fn accepts(place: SyntaxKind, kind: SyntaxKind) -> bool {
    match place {
        NAME_EXPR => ast::Expr::KINDS.contains(kind) && kind != STARRED_EXPR,
        EXPR_STMT => ast::Stmt::KINDS.contains(kind),
        CAPTURE_PATTERN => ast::Pattern::KINDS.contains(kind),
        _ => place == kind,
    }
}
