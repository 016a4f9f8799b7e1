//! What of a tree counts for matching.

use super::{
    holes::Hole,
    hooks::{Hooks, KindOf, Special},
};
use crate::{KindSet, Language, NodeOrToken, SyntaxElement, SyntaxNode, TextSize, tree};

/// A pattern without its layout.
pub(super) enum Shape<H: Hooks> {
    Value { kind: KindOf<H>, value: H::Value },
    Node(Branch<H>),
    Hole(Slot<H>),
}

pub(super) struct Branch<H: Hooks> {
    pub(super) kind: KindOf<H>,
    pub(super) parts: Vec<Shape<H>>,
    pub(super) special: Option<Box<Special<H>>>,
}

/// A hole, without the tree of its pattern.
pub(super) struct Slot<H: Hooks> {
    pub(super) name: String,
    pub(super) is_run: bool,
    pub(super) kinds: Box<KindSet<KindOf<H>>>,
    /// Where it starts in the pattern.
    pub(super) place: TextSize,
}

impl<H: Hooks> Shape<H> {
    pub(super) fn of(element: SyntaxElement<KindOf<H>>, holes: &[Hole<KindOf<H>>]) -> Self {
        let hole_at = |element: &SyntaxElement<_>| holes.iter().find(|it| it.place() == element);

        // The parentheses around a run are not redundant.
        let mut inner = element;
        while let Some(content) = inner.as_node().and_then(H::Language::ungroup).map(Into::into)
            && !hole_at(&content).is_some_and(Hole::is_run)
        {
            inner = content;
        }

        if let Some(hole) = hole_at(&inner) {
            return Self::hole(hole);
        }
        if let Some(value) = H::value(&inner) {
            return Shape::Value { kind: inner.kind(), value };
        }

        let children = inner.as_node().map(H::parts).unwrap_or_default();
        let parts =
            crate::with_stack(|| children.into_iter().map(|it| Self::of(it, holes)).collect());
        let special = inner.as_node().and_then(|it| H::special(it, holes)).map(Box::new);
        Shape::Node(Branch { kind: inner.kind(), parts, special })
    }

    fn hole(hole: &Hole<KindOf<H>>) -> Self {
        Shape::Hole(Slot {
            name: hole.name().to_owned(),
            is_run: hole.is_run(),
            kinds: Box::new(H::hole_kinds(hole)),
            place: hole.place().text_range().start(),
        })
    }

    pub(super) fn is_run(&self) -> bool {
        matches!(self, Shape::Hole(hole) if hole.is_run)
    }

    /// Whether it can match any number of elements other than one.
    pub(super) fn is_elastic(&self) -> bool {
        self.is_run() || matches!(self, Shape::Node(branch) if branch.may_be_absent())
    }

    /// The kinds of node that can be the root of a match.
    pub(super) fn root_kinds(&self) -> KindSet<KindOf<H>> {
        match self {
            Shape::Node(Branch { special: Some(special), .. }) => special.kinds,
            Shape::Node(Branch { kind, .. }) | Shape::Value { kind, .. } => KindSet::from(*kind),
            Shape::Hole(slot) => *slot.kinds,
        }
    }
}

impl<H: Hooks> Branch<H> {
    /// Whether it is a list that may be empty, and then has no node.
    pub(super) fn may_be_absent(&self) -> bool {
        H::is_absent_when_empty(self.kind) && self.parts.iter().all(Shape::is_run)
    }
}

/// `element` without any redundant parentheses around it.
pub(super) fn ungrouped<L: Language>(
    mut element: SyntaxElement<L::Kind>,
) -> SyntaxElement<L::Kind> {
    while let Some(inner) = element.as_node().and_then(L::ungroup) {
        element = inner.into();
    }
    element
}

/// Whether two pieces of code are the same but for layout.
pub(super) fn same<H: Hooks>(a: &SyntaxElement<KindOf<H>>, b: &SyntaxElement<KindOf<H>>) -> bool {
    let mut pending = vec![[a.clone(), b.clone()]];
    while let Some(pair) = pending.pop() {
        let [a, b] = pair.map(core::<H>);
        let value = H::value(&a);
        if a.kind() != b.kind() || value != H::value(&b) {
            return false;
        }

        if let (NodeOrToken::Node(a), NodeOrToken::Node(b), None) = (a, b, value) {
            let [a, b] = [a, b].map(|node| H::parts(&node));
            if a.len() != b.len() {
                return false;
            }
            pending.extend(a.into_iter().zip(b).map(Into::<[_; 2]>::into));
        }
    }
    true
}

/// A name is the same whether it is a variable, a field or a parameter.
fn core<H: Hooks>(element: SyntaxElement<KindOf<H>>) -> SyntaxElement<KindOf<H>> {
    let element = ungrouped::<H::Language>(element);
    let node = element.as_node().filter(|_| H::value(&element).is_none());

    let token = node.and_then(only_token);
    token.map_or(element, Into::into)
}

/// The token that is all of `node`.
pub(super) fn only_token<K: crate::Kind>(node: &SyntaxNode<K>) -> Option<crate::SyntaxToken<K>> {
    let mut inner = node.clone();
    while inner.green().children().len() == 1
        && let Some(child) = inner.first_child()
    {
        inner = child;
    }
    (inner.green().children().len() == 1).then(|| tree::first_token(&inner))?
}
