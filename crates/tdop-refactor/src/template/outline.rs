//! A pattern or a template as a tree of parts, in which lists and blocks are parts of their own.

use std::{collections::HashMap, ops::Index};

use tdop::{AstNode, Kind, NodeOrToken, TextRange};
use tdop_python::{SyntaxElement, SyntaxKind::*, SyntaxNode, SyntaxToken};

use crate::{
    file::File,
    holes::{self, Hole, Holey},
    list::List,
    syntax::{self, CLOSERS, COMPREHENSIONS, OPENERS},
};

/// The parts are in the order of the text, each before those in it. The first is the whole.
#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) file: File,
    /// What it is made of, if not an expression or statements.
    pub(crate) part: Option<crate::Part>,
    parts: Vec<Part>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PartId(pub(super) usize);

#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) form: Form,
    pub(crate) range: TextRange,
    pub(crate) parent: Option<PartId>,
    pub(crate) children: Vec<PartId>,
}

#[derive(Debug)]
pub(crate) enum Form {
    /// A token, or a string without holes.
    Leaf(SyntaxElement),
    Hole(Hole),
    Node(SyntaxNode),
    List(List),
    /// Statements or cases. The outermost have no node.
    Block(Option<SyntaxNode>),
}

/// A child of a node, or all those of its children that are its list.
pub(super) enum Section {
    Child(SyntaxElement),
    List(List),
}

/// Whether a tuple in a subscript is one element, or gives the subscript its elements.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tuple {
    Whole,
    Split,
}

impl PartId {
    pub(crate) const ROOT: PartId = PartId(0);
}

impl Outline {
    pub(crate) fn new(holey: &Holey) -> Self {
        let holes = holey.holes().into_iter().map(|it| (it.place().clone(), it)).collect();
        let mut builder = Builder { holes, parts: Vec::new() };

        match holey.as_expr().filter(|_| holey.part.is_none()) {
            Some(expr) => builder.element(expr.syntax().clone().into(), None),
            None => {
                let root = builder.push(Form::Block(None), holey.range, None);
                holey.nodes().into_iter().for_each(|it| builder.element(it.into(), Some(root)));
            }
        }
        Outline { file: File::new(holey.parse()), part: holey.part, parts: builder.parts }
    }

    pub(crate) fn ids(&self) -> impl ExactSizeIterator<Item = PartId> + use<> {
        (0..self.parts.len()).map(PartId)
    }

    pub(crate) fn text(&self, id: PartId) -> &str {
        &self.file.text[self[id].range]
    }

    pub(crate) fn node(&self, id: PartId) -> Option<&SyntaxNode> {
        match &self[id].form {
            Form::Node(node) => Some(node),
            _ => None,
        }
    }

    /// The node that a part is, or whose children are its elements. A token has none.
    pub(crate) fn syntax(&self, id: PartId) -> Option<SyntaxNode> {
        match &self[id].form {
            Form::Leaf(place) => place.as_node().cloned(),
            Form::Hole(hole) => hole.place().as_node().cloned(),
            Form::Node(node) | Form::List(List { node, .. }) => Some(node.clone()),
            Form::Block(node) => node.clone(),
        }
    }

    pub(crate) fn hole(&self, id: PartId) -> Option<&Hole> {
        match &self[id].form {
            Form::Hole(hole) => Some(hole),
            _ => None,
        }
    }

    pub(crate) fn holes(&self) -> impl Iterator<Item = (PartId, &Hole)> {
        self.ids().filter_map(|id| Some((id, self.hole(id)?)))
    }

    pub(crate) fn token(&self, id: PartId) -> Option<&SyntaxToken> {
        match &self[id].form {
            Form::Leaf(leaf) => leaf.as_token(),
            _ => None,
        }
    }

    /// The part that is the token with this range.
    pub(crate) fn token_at(&self, range: TextRange) -> Option<PartId> {
        let after = self.parts.partition_point(|it| it.range.start() <= range.start());
        let last = PartId(after.checked_sub(1)?);
        self.token(last).filter(|it| it.text_range() == range).map(|_| last)
    }

    pub(super) fn is_run(&self, id: PartId) -> bool {
        self.hole(id).is_some_and(|it| it.is_run())
    }

    pub(super) fn is_list(&self, id: PartId) -> bool {
        matches!(self[id].form, Form::List(_))
    }

    pub(super) fn is_block(&self, id: PartId) -> bool {
        matches!(self[id].form, Form::Block(_))
    }

    /// The part before `id` in its parent.
    pub(super) fn previous(&self, id: PartId) -> Option<PartId> {
        let siblings = &self[self[id].parent?].children;
        siblings.get(siblings.binary_search(&id).ok()?.checked_sub(1)?).copied()
    }

    /// The text between `id` and the part before it.
    pub(super) fn gap_before(&self, id: PartId) -> &str {
        let Some(previous) = self.previous(id) else { return "" };
        &self.file.text[TextRange::new(self[previous].range.end(), self[id].range.start())]
    }
}

impl Index<PartId> for Outline {
    type Output = Part;

    fn index(&self, id: PartId) -> &Part {
        &self.parts[id.0]
    }
}

struct Builder {
    holes: HashMap<SyntaxElement, Hole>,
    parts: Vec<Part>,
}

impl Builder {
    fn push(&mut self, form: Form, range: TextRange, parent: Option<PartId>) -> PartId {
        let id = PartId(self.parts.len());
        self.parts.push(Part { form, range, parent, children: Vec::new() });

        if let Some(parent) = parent {
            self.parts[parent.0].children.push(id);
        }
        id
    }

    fn element(&mut self, element: SyntaxElement, parent: Option<PartId>) {
        let range = element.text_range();
        match (self.holes.remove(&element), element) {
            (Some(hole), _) => _ = self.push(Form::Hole(hole), range, parent),
            (None, NodeOrToken::Node(node)) if !is_atom(&node) => {
                tdop::with_stack(|| self.node(node, parent));
            }
            (None, leaf) => _ = self.push(Form::Leaf(leaf), range, parent),
        }
    }

    fn node(&mut self, node: SyntaxNode, parent: Option<PartId>) {
        if matches!(node.kind(), BLOCK | CASE_BLOCK) {
            let block = self.push(Form::Block(Some(node.clone())), node.text_range(), parent);
            return node.children().for_each(|it| self.element(it.into(), Some(block)));
        }

        let id = self.push(Form::Node(node.clone()), node.text_range(), parent);
        for section in sections(&node, Tuple::Split) {
            match section {
                Section::Child(child) => self.element(child, Some(id)),
                Section::List(list) => {
                    let elements = list.elements.clone();
                    let range = list.range();
                    let list = self.push(Form::List(list), range, Some(id));
                    elements.into_iter().for_each(|it| self.element(it.into(), Some(list)));
                }
            }
        }
    }
}

/// Adjacent strings are matched by their joint value, so their tokens need not correspond.
fn is_atom(node: &SyntaxNode) -> bool {
    node.kind() == STRING_EXPR && node.first_child().is_none()
}

/// The sections of `node`. A node of a pattern and one that it matches have corresponding ones.
pub(super) fn sections(node: &SyntaxNode, tuple: Tuple) -> Vec<Section> {
    let mut list = list_of(node, tuple);
    let list_range = list.as_ref().map(List::range);
    let is_comprehension = COMPREHENSIONS.contains(node.kind());

    let mut sections = Vec::new();
    for child in node.children_with_tokens().filter(|it| !it.kind().is_trivia()) {
        let range = child.text_range();
        sections.extend(list.take_if(|it| it.range().start() <= range.start()).map(Section::List));

        // A generator may or may not have its own brackets.
        let is_bracket = OPENERS.contains(child.kind()) || CLOSERS.contains(child.kind());
        let is_in_list = list_range.is_some_and(|it| it.contains_range(range));
        if !(is_in_list || is_comprehension && is_bracket) {
            sections.push(Section::Child(child));
        }
    }
    sections
}

fn list_of(node: &SyntaxNode, tuple: Tuple) -> Option<List> {
    match node.kind() {
        SUBSCRIPT_EXPR => {
            let index = node.children().nth(1)?;
            let is_split =
                tuple == Tuple::Split && index.kind() == TUPLE_EXPR && syntax::is_bare(&index);
            List::with_elements(
                node,
                if is_split { index.children().collect() } else { vec![index] },
            )
        }
        // `($$$X)` is a tuple.
        PAREN_EXPR => List::with_elements(node, vec![node.first_child().filter(holes::is_run)?]),
        _ => List::of(node),
    }
}
