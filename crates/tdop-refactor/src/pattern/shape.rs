//! What of a tree counts for matching.

use tdop::{AstNode, Kind, NodeOrToken};
use tdop_python::{
    SmolStr, SyntaxElement,
    SyntaxKind::{self, *},
    SyntaxNode,
    ast::{self, Expr, LiteralValue, StringPart, StringValue},
};

use crate::holes::Hole;

/// A pattern without its layout.
#[derive(Debug)]
pub(super) enum Shape {
    Leaf(Leaf),
    Node(SyntaxKind, Vec<Shape>),
    /// A hole, and the kind of the place that it has in the pattern.
    One(String, SyntaxKind),
    Run(String),
    /// A name or a chain of attributes without holes, as text and as a shape.
    Dotted(String, Box<Shape>),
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
        let is_tuple_of_run = |it: &Hole| {
            it.is_run
                && it
                    .place
                    .parent()
                    .is_some_and(|it| it.kind() == PAREN_EXPR && Some(&it) == element.as_node())
        };
        if let Some(hole) = holes.iter().find(|it| is_tuple_of_run(it)) {
            return Shape::Node(TUPLE_EXPR, vec![Shape::Run(hole.name.clone())]);
        }
        let element = ungrouped(&element);
        match (holes.iter().find(|hole| hole.place == element), Leaf::of(&element), element) {
            (Some(hole), ..) if hole.is_run => Shape::Run(hole.name.clone()),
            (Some(hole), ..) => Shape::One(hole.name.clone(), hole.place.kind()),
            (_, Some(leaf), _) => Shape::Leaf(leaf),
            (_, _, element) => {
                let children = element.as_node().map(parts).unwrap_or_default();
                let of_each = || children.into_iter().map(|it| Shape::of(it, holes)).collect();
                Shape::node(element.kind(), tdop::with_stack(of_each))
            }
        }
    }

    fn node(kind: SyntaxKind, parts: Vec<Shape>) -> Shape {
        let dotted = match (kind, &parts[..]) {
            (NAME_EXPR, [Shape::Leaf(Leaf::Name(name))]) => name.to_string(),
            (ATTRIBUTE_EXPR, [Shape::Dotted(owner, _), _, Shape::Leaf(Leaf::Name(name))]) => {
                format!("{owner}.{name}")
            }
            _ => return Shape::Node(kind, parts),
        };
        Shape::Dotted(dotted, Box::new(Shape::Node(kind, parts)))
    }

    /// Whether a node of this kind can be the root of a match.
    pub(super) fn may_be(&self, kind: SyntaxKind) -> bool {
        match self {
            // `{$$$X}` is written as a set, and matches a dictionary too.
            Shape::Node(SET_EXPR, parts) if matches!(parts[..], [Shape::Run(_)]) => {
                matches!(kind, SET_EXPR | DICT_EXPR)
            }
            Shape::Dotted(..) => matches!(kind, NAME_EXPR | ATTRIBUTE_EXPR),
            Shape::Node(own, _) => *own == kind,
            Shape::Leaf(Leaf::Literal(_)) => kind == LITERAL_EXPR,
            Shape::Leaf(_) => kind == STRING_EXPR,
            Shape::One(..) | Shape::Run(_) => kind != PAREN_EXPR && Expr::KINDS.contains(kind),
        }
    }

    pub(super) fn collect_names(&self, names: &mut Vec<String>) {
        match self {
            Shape::Leaf(Leaf::Name(name)) => names.push(name.to_string()),
            Shape::Dotted(_, spelled) => spelled.collect_names(names),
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
            NodeOrToken::Token(token) => Some(match token.kind() {
                NAME => Leaf::Name(ast::Name::normalize(token.text())),
                STRING | F_STRING_TEXT => {
                    let string = token.parent()?;
                    let parts: Vec<_> = match string.kind() {
                        STRING_EXPR => ast::StringExpr::cast(string)?.parts().collect(),
                        F_STRING => ast::FString::cast(string)?.parts().collect(),
                        _ => ast::FormatSpec::cast(string)?.parts().collect(),
                    };
                    parts.into_iter().find_map(|part| match part {
                        StringPart::Text(text, range) if range == token.text_range() => {
                            Some(Leaf::Text(text))
                        }
                        _ => None,
                    })?
                }
                kind => Leaf::Token(kind),
            }),
            NodeOrToken::Node(node) => match node.kind() {
                LITERAL_EXPR => ast::LiteralExpr::cast(node.clone())?.value().map(Leaf::Literal),
                STRING_EXPR => ast::StringExpr::cast(node.clone())?.value().map(Leaf::String),
                _ => None,
            },
        }
    }
}

pub(super) fn ungrouped(element: &SyntaxElement) -> SyntaxElement {
    let mut element = element.clone();
    while matches!(element.kind(), PAREN_EXPR | PAREN_PATTERN)
        && let Some(inner) = element.as_node().and_then(SyntaxNode::first_child)
    {
        element = inner.into();
    }
    element
}

/// The children of `node` that count: no trivia, no separators, and no brackets, which the node's
/// kind implies. A class without `()` and a lambda without parameters have an empty list.
pub(super) fn parts(node: &SyntaxNode) -> Vec<SyntaxElement> {
    let mut found = Vec::new();
    for child in node.children_with_tokens() {
        match (node.kind(), child.kind()) {
            (
                _,
                COMMA | SEMICOLON | L_PAREN | R_PAREN | L_BRACKET | R_BRACKET | L_BRACE | R_BRACE
                | F_STRING_END,
            ) => {}
            (_, kind) if kind.is_trivia() => {}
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
    // A name is the same whether it is a variable, an attribute or a parameter.
    let core = |element: &SyntaxElement| {
        let element = ungrouped(element);
        let name = element
            .as_node()
            .and_then(tdop::tree::first_token)
            .filter(|it| it.kind() == NAME && it.text_range() == element.text_range());
        name.map_or(element, Into::into)
    };
    let mut pending = vec![(a.clone(), b.clone())];
    while let Some((a, b)) = pending.pop() {
        match (core(&a), core(&b)) {
            (a, b) if a.kind() != b.kind() || Leaf::of(&a) != Leaf::of(&b) => return false,
            (NodeOrToken::Node(a), NodeOrToken::Node(b))
                if Leaf::of(&a.clone().into()).is_none() =>
            {
                let (a, b) = (parts(&a), parts(&b));
                if a.len() != b.len() {
                    return false;
                }
                pending.extend(a.into_iter().zip(b));
            }
            _ => {}
        }
    }
    true
}
