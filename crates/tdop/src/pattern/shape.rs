//! What of a tree counts for matching.

use super::{
    holes::Hole,
    hooks::{Hooks, KindOf, Special},
};
use crate::{
    Kind, KindSet, Language, NodeOrToken, SyntaxElement, SyntaxNode, SyntaxToken, TextRange,
    TextSize, tree,
};

/// How much of a pattern's text a message shows.
const EXCERPT_LEN: TextSize = TextSize::new(200);

/// A node or a token of a pattern, without its layout.
pub(super) struct Shape<H: Hooks> {
    pub(super) form: Form<H>,
    pub(super) kind: KindOf<H>,
    /// Where it starts in the pattern.
    pub(super) start: TextSize,
    pub(super) excerpt: String,
}

pub(super) enum Form<H: Hooks> {
    Value(H::Value),
    Node(Branch<H>),
    Hole(Slot<H>),
}

pub(super) struct Branch<H: Hooks> {
    pub(super) parts: Vec<Shape<H>>,
    pub(super) special: Option<Box<Special<H>>>,
    is_absent_when_empty: bool,
}

/// A hole, without the tree of its pattern.
pub(super) struct Slot<H: Hooks> {
    pub(super) name: String,
    pub(super) is_run: bool,
    pub(super) kinds: Box<KindSet<KindOf<H>>>,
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

        let form = match (hole_at(&inner), H::value(&inner)) {
            (Some(hole), _) => Form::Hole(Slot {
                name: hole.name().to_owned(),
                is_run: hole.is_run(),
                kinds: Box::new(H::hole_kinds(hole)),
            }),
            (None, Some(value)) => Form::Value(value),
            (None, None) => Form::Node(crate::with_stack(|| Self::branch(&inner, holes))),
        };
        Shape {
            form,
            kind: inner.kind(),
            start: inner.text_range().start(),
            excerpt: excerpt(&inner, holes),
        }
    }

    fn branch(node: &SyntaxElement<KindOf<H>>, holes: &[Hole<KindOf<H>>]) -> Branch<H> {
        let children = node.as_node().map(H::parts).unwrap_or_default();
        Branch {
            parts: children.into_iter().map(|it| Self::of(it, holes)).collect(),
            special: node.as_node().and_then(|it| H::special(it, holes)).map(Box::new),
            is_absent_when_empty: H::is_absent_when_empty(node.kind()),
        }
    }

    pub(super) fn is_run(&self) -> bool {
        matches!(&self.form, Form::Hole(hole) if hole.is_run)
    }

    /// Whether it can match any number of elements other than one.
    pub(super) fn is_elastic(&self) -> bool {
        self.is_run() || matches!(&self.form, Form::Node(branch) if branch.may_be_absent())
    }

    /// The kinds of node that can be the root of a match.
    pub(super) fn root_kinds(&self) -> KindSet<KindOf<H>> {
        match &self.form {
            Form::Node(Branch { special: Some(special), .. }) => special.kinds,
            Form::Node(_) | Form::Value(_) => KindSet::from(self.kind),
            Form::Hole(slot) => *slot.kinds,
        }
    }

    /// The value of the one token that it is.
    pub(super) fn only_value(&self) -> Option<&H::Value> {
        let mut shape = self;
        loop {
            match &shape.form {
                Form::Value(value) => return Some(value),
                Form::Node(Branch { parts, .. })
                    if parts.len() == 1 && parts[0].excerpt == shape.excerpt =>
                {
                    shape = &parts[0]
                }
                _ => return None,
            }
        }
    }
}

/// The start of the text of `element`, with its holes as they were written.
fn excerpt<K: Kind>(element: &SyntaxElement<K>, holes: &[Hole<K>]) -> String {
    let whole = element.text_range();
    let range = TextRange::at(whole.start(), whole.len().min(EXCERPT_LEN));
    let Some(holder) = element.ancestors().next() else { return String::new() };

    let mut text = String::new();
    let mut copied = range.start();
    for hole in holes.iter().filter(|it| range.contains_range(it.place().text_range())) {
        let place = hole.place().text_range();
        text += &tree::text_in(&holder, TextRange::new(copied, place.start()));
        text += &hole.to_string();
        copied = place.end();
    }
    text + &tree::text_in(&holder, TextRange::new(copied, range.end()))
}

impl<H: Hooks> Branch<H> {
    /// Whether it is a list that may be empty, and then has no node.
    pub(super) fn may_be_absent(&self) -> bool {
        self.is_absent_when_empty && self.parts.iter().all(Shape::is_run)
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
pub(super) fn core<H: Hooks>(element: SyntaxElement<KindOf<H>>) -> SyntaxElement<KindOf<H>> {
    let element = ungrouped::<H::Language>(element);
    let node = element.as_node().filter(|_| H::value(&element).is_none());

    let token = node.and_then(only_token);
    token.map_or(element, Into::into)
}

/// The token that is all of `node`.
pub(super) fn only_token<K: Kind>(node: &SyntaxNode<K>) -> Option<SyntaxToken<K>> {
    let mut inner = node.clone();
    while inner.green().children().len() == 1
        && let Some(child) = inner.first_child()
    {
        inner = child;
    }
    (inner.green().children().len() == 1).then(|| tree::first_token(&inner))?
}
