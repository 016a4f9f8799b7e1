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
    Capture,
    shape::{Leaf, Shape, parts, same, ungrouped},
};

/// What must still match once a part has. It is given the code that the part left over.
type Then<'t, 's> = &'t mut dyn FnMut(&mut Matcher<'s>, &[SyntaxElement]) -> bool;

pub(super) struct Matcher<'s> {
    /// Given if dotted names are matched by their meaning.
    scopes: Option<&'s Scopes>,
    captures: Vec<(String, Vec<SyntaxElement>)>,
    /// For a run and the end of a list, the most elements with which it has failed: with fewer it
    /// fails too, unless a repeated name makes that depend on what was captured.
    failed: Option<HashMap<(*const Shape, TextSize), usize>>,
}

impl<'s> Matcher<'s> {
    pub(super) fn new(has_repeats: bool, scopes: Option<&'s Scopes>) -> Self {
        Matcher { scopes, captures: Vec::new(), failed: (!has_repeats).then(HashMap::new) }
    }

    /// How many of `code`, at least one, `shapes` match from the start, and what they capture.
    pub(super) fn prefix(
        &mut self,
        shapes: &[Shape],
        code: &[SyntaxElement],
    ) -> Option<(usize, Vec<Capture>)> {
        let mut len = 0;
        let ends_in_run = matches!(shapes.last(), Some(Shape::Run(_)));
        let found = self.sequence(shapes, code, ends_in_run, &mut |_, rest| {
            len = code.len() - rest.len();
            len > 0
        });
        found.then(|| {
            (
                len,
                self.captures
                    .drain(..)
                    .map(|(name, elements)| Capture { name, elements })
                    .collect(),
            )
        })
    }

    /// With `to_end`, the shapes must use up the code.
    fn sequence(
        &mut self,
        shapes: &[Shape],
        code: &[SyntaxElement],
        to_end: bool,
        then: Then<'_, 's>,
    ) -> bool {
        let Some((shape, shapes)) = shapes.split_first() else {
            return (!to_end || code.is_empty()) && then(self, code);
        };
        if let Shape::Run(name) = shape {
            return self.run(shape, name, shapes, code, to_end, then);
        }
        let Some((first, code)) = code.split_first() else { return false };
        tdop::with_stack(|| {
            self.one(shape, first, &mut |this, _| this.sequence(shapes, code, to_end, then))
        })
    }

    fn run(
        &mut self,
        run: &Shape,
        name: &str,
        shapes: &[Shape],
        code: &[SyntaxElement],
        to_end: bool,
        then: Then<'_, 's>,
    ) -> bool {
        let key =
            (std::ptr::from_ref(run), code.last().map_or(0.into(), |it| it.text_range().end()));
        if !code.is_empty()
            && self
                .failed
                .as_ref()
                .and_then(|it| it.get(&key))
                .is_some_and(|&most| code.len() <= most)
        {
            return false;
        }
        let is_last_run = to_end && !shapes.iter().any(|it| matches!(it, Shape::Run(_)));
        let least = if is_last_run { code.len().saturating_sub(shapes.len()) } else { 0 };
        let can_take = |it: &SyntaxElement| {
            it.as_node().is_some() && !matches!(it.kind(), TYPE_PARAM_LIST | ERROR)
        };
        let lengths = (0..=code.len()).take_while(|&len| len == 0 || can_take(&code[len - 1]));
        for len in lengths.skip(least) {
            if self.capture(name, &code[..len], &mut |this, _| {
                this.sequence(shapes, &code[len..], to_end, then)
            }) {
                return true;
            }
        }
        self.failed.iter_mut().for_each(|failed| _ = failed.insert(key, code.len()));
        false
    }

    fn one(&mut self, shape: &Shape, code: &SyntaxElement, then: Then<'_, 's>) -> bool {
        let inner = ungrouped(code);
        match shape {
            Shape::One(name, place) => {
                accepts(*place, inner.kind())
                    && self.capture(name, std::slice::from_ref(code), then)
            }
            Shape::Leaf(leaf) => Leaf::of(&inner).as_ref() == Some(leaf) && then(self, &[]),
            Shape::Node(_, shapes) => match inner.as_node().filter(|it| shape.may_be(it.kind())) {
                Some(node) => self.sequence(shapes, &parts(node), true, then),
                None => false,
            },
            Shape::Dotted(name, spelled) => {
                match self.scopes.and_then(|it| means(it, &inner, name)) {
                    Some(means_it) => means_it && then(self, &[]),
                    None => self.one(spelled, code, then),
                }
            }
            Shape::Run(_) => false,
        }
    }

    fn capture(&mut self, name: &str, code: &[SyntaxElement], then: Then<'_, 's>) -> bool {
        if name == "_" {
            return then(self, &[]);
        }
        if let Some((_, earlier)) = self.captures.iter().find(|(it, _)| it == name) {
            return earlier.len() == code.len()
                && earlier.iter().zip(code).all(|(a, b)| same(a, b))
                && then(self, &[]);
        }
        // Without repeats nothing reads a capture before the end, so a failure need not pay for it.
        let index = self.captures.len();
        self.captures.push((
            name.to_owned(),
            if self.failed.is_some() { Vec::new() } else { code.to_vec() },
        ));
        let matched = then(self, &[]);
        if matched {
            self.captures[index].1 = code.to_vec()
        } else {
            self.captures.truncate(index)
        }
        matched
    }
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

/// Whether `code` means the dotted `name`; `None` if only its spelling can tell.
fn means(scopes: &Scopes, code: &SyntaxElement, name: &str) -> Option<bool> {
    let expr = ast::Expr::cast(
        code.as_node().filter(|it| matches!(it.kind(), NAME_EXPR | ATTRIBUTE_EXPR))?.clone(),
    )?;
    if let Some(qualified) = scopes.qualified_name(&expr) {
        return Some(qualified == name || qualified.strip_prefix("builtins.") == Some(name));
    }
    let first = scopes
        .occurrence_at(expr.descendants::<ast::NameExpr>().next()?.range().start())?
        .variable();
    (first.bindings().next().is_some() && !matches!(first.name(), "self" | "cls")).then_some(false)
}
