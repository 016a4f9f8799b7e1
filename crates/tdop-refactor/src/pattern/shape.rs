//! What of a tree counts for matching.

use tdop::{AstNode, Kind, KindSet, NodeOrToken, TextSize, kind_set, tree};
use tdop_python::{
    SmolStr, SyntaxElement,
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    ast::{self, Expr, LiteralValue, StringPart, StringValue},
};

use crate::{
    holes::Hole,
    syntax::{self, CLOSERS, OPENERS},
};

/// A pattern without its layout.
#[derive(Debug)]
pub(super) enum Shape {
    Leaf(Leaf),
    Node(SyntaxKind, Vec<Shape>),
    /// A hole, and the kind of the place that it has in the pattern.
    One {
        name: String,
        place: SyntaxKind,
    },
    Run(Run),
    /// The index of a subscript with a run in it: the elements of a bare tuple, or any one expression.
    Index(Vec<Shape>),
    /// A name or a chain of attributes without holes, as text and as a shape.
    Dotted {
        name: String,
        spelled: Box<Shape>,
    },
}

#[derive(Debug)]
pub(super) struct Run {
    pub(super) name: String,
    /// Where it starts in the pattern.
    pub(super) place: TextSize,
}

/// What is compared by value.
#[derive(Debug, PartialEq)]
pub(super) enum Leaf {
    Name(SmolStr),
    Literal(LiteralValue),
    String(StringValue),
    /// Text in an f-string.
    Text(ast::Text),
    Token(SyntaxKind),
}

impl Shape {
    pub(super) fn of(element: SyntaxElement, holes: &[Hole]) -> Shape {
        let inner = ungrouped(&element);
        let shape = match (holes.iter().find(|hole| hole.place == inner), Leaf::of(&inner)) {
            (Some(hole), _) => Shape::hole(hole),
            (None, Some(leaf)) => Shape::Leaf(leaf),
            (None, None) => {
                let children = inner.as_node().map(parts).unwrap_or_default();
                let of_each = || children.into_iter().map(|it| Shape::of(it, holes)).collect();
                Shape::node(inner.kind(), tdop::with_stack(of_each))
            }
        };

        let is_index =
            element.index() > 0 && element.parent().is_some_and(|it| it.kind() == SUBSCRIPT_EXPR);
        match shape {
            // `($$$X)` is a tuple.
            Shape::Run(_) if inner != element => Shape::Node(TUPLE_EXPR, vec![shape]),
            Shape::Run(_) if is_index => Shape::Index(vec![shape]),
            _ => shape,
        }
    }

    fn hole(hole: &Hole) -> Shape {
        let name = hole.name.clone();
        if hole.is_run {
            return Shape::Run(Run { name, place: hole.place.text_range().start() });
        }
        Shape::One { name, place: hole.place.kind() }
    }

    fn node(kind: SyntaxKind, parts: Vec<Shape>) -> Shape {
        let name = match (kind, &parts[..]) {
            (NAME_EXPR, [Shape::Leaf(Leaf::Name(name))]) => name.to_string(),
            (
                ATTRIBUTE_EXPR,
                [Shape::Dotted { name: owner, .. }, _, Shape::Leaf(Leaf::Name(name))],
            ) => {
                format!("{owner}.{name}")
            }
            _ => return Shape::Node(kind, parts),
        };
        Shape::Dotted { name, spelled: Box::new(Shape::Node(kind, parts)) }
    }

    pub(super) fn is_run(&self) -> bool {
        matches!(self, Shape::Run(_))
    }

    /// The kinds of node that can be the root of a match.
    pub(super) fn root_kinds(&self) -> KindSet<SyntaxKind> {
        match self {
            // `{$$$X}` is written as a set, and matches a dictionary too.
            Shape::Node(SET_EXPR, parts) if matches!(parts[..], [Shape::Run(_)]) => {
                kind_set![SET_EXPR, DICT_EXPR]
            }
            Shape::Dotted { .. } => kind_set![NAME_EXPR, ATTRIBUTE_EXPR],
            Shape::Node(own, _) => KindSet::from(*own),
            Shape::Leaf(Leaf::Literal(_)) => kind_set![LITERAL_EXPR],
            Shape::Leaf(_) => kind_set![STRING_EXPR],
            Shape::One { .. } | Shape::Run(_) | Shape::Index(_) => *Expr::KINDS,
        }
    }

    pub(super) fn collect_names(&self, names: &mut Vec<String>) {
        match self {
            Shape::Leaf(Leaf::Name(name)) => names.push(name.to_string()),
            Shape::Dotted { name, .. } => names.push(name.clone()),
            Shape::Node(_, parts) => {
                tdop::with_stack(|| parts.iter().for_each(|part| part.collect_names(names)))
            }
            _ => {}
        }
    }
}

impl Leaf {
    pub(super) fn of(element: &SyntaxElement) -> Option<Leaf> {
        match element {
            NodeOrToken::Token(token) => match token.kind() {
                NAME => Some(Leaf::Name(ast::Name::normalize(token.text()))),
                STRING | F_STRING_TEXT => decoded(token).map(Leaf::Text),
                kind => Some(Leaf::Token(kind)),
            },
            NodeOrToken::Node(node) => match node.kind() {
                LITERAL_EXPR => ast::LiteralExpr::cast(node.clone())?.value().map(Leaf::Literal),
                STRING_EXPR => ast::StringExpr::cast(node.clone())?.value().map(Leaf::String),
                _ => None,
            },
        }
    }
}

/// The value of a piece of text in or beside an f-string.
fn decoded(token: &SyntaxToken) -> Option<ast::Text> {
    let string = token.parent()?;
    let parts: Vec<_> = match string.kind() {
        STRING_EXPR => ast::StringExpr::cast(string)?.parts().collect(),
        F_STRING => ast::FString::cast(string)?.parts().collect(),
        _ => ast::FormatSpec::cast(string)?.parts().collect(),
    };

    parts.into_iter().find_map(|part| match part {
        StringPart::Text(text, range) if range == token.text_range() => Some(text),
        _ => None,
    })
}

pub(super) fn ungrouped(element: &SyntaxElement) -> SyntaxElement {
    element.as_node().map_or_else(|| element.clone(), |node| syntax::ungrouped(node).into())
}

/// The children of `node` that count: no trivia, no separators, and no brackets, which the node's
/// kind implies. A class without `()` and a lambda without parameters have an empty list.
pub(super) fn parts(node: &SyntaxNode) -> Vec<SyntaxElement> {
    let mut found = Vec::new();
    for child in node.children_with_tokens() {
        match (node.kind(), child.kind()) {
            (_, COMMA | SEMICOLON | F_STRING_END) => {}
            (_, kind) if kind.is_trivia() || OPENERS.contains(kind) || CLOSERS.contains(kind) => {}
            (CLASS_DEF, ARG_LIST) | (LAMBDA_EXPR, PARAM_LIST) => {
                found.extend(child.as_node().map(parts).unwrap_or_default())
            }
            _ => found.push(child),
        }
    }
    found
}

/// Whether two pieces of code are the same but for layout.
pub(super) fn same(a: &SyntaxElement, b: &SyntaxElement) -> bool {
    let mut pending = vec![(a.clone(), b.clone())];
    while let Some((a, b)) = pending.pop() {
        let a = core(&a);
        let b = core(&b);
        let leaf = Leaf::of(&a);
        if a.kind() != b.kind() || leaf != Leaf::of(&b) {
            return false;
        }

        if let (NodeOrToken::Node(a), NodeOrToken::Node(b), None) = (a, b, leaf) {
            let [a, b] = [a, b].map(|node| parts(&node));
            if a.len() != b.len() {
                return false;
            }
            pending.extend(a.into_iter().zip(b));
        }
    }
    true
}

/// A name is the same whether it is a variable, an attribute or a parameter.
fn core(element: &SyntaxElement) -> SyntaxElement {
    let element = ungrouped(element);
    let first = element.as_node().and_then(tree::first_token);

    let name = first.filter(|it| it.kind() == NAME && it.text_range() == element.text_range());
    name.map_or(element, Into::into)
}
