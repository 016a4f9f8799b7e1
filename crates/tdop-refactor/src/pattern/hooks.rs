//! Where Python differs in how code is compared with a pattern.

use tdop::{
    AstNode, Kind, KindSet, NodeOrToken, kind_set,
    pattern::{Comparison, Hooks, Special},
};
use tdop_python::{
    Python, SmolStr, SyntaxElement,
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    ast::{self, LiteralValue, StringPart, StringValue},
};

use super::loose::{Keywords, Mentioned};
use crate::{
    holes::{self, Hole},
    syntax::{self, CLOSERS, OPENERS},
};

pub(super) struct PythonHooks;

/// What is compared by value.
#[derive(PartialEq)]
pub(super) enum Leaf {
    Name(SmolStr),
    Literal(LiteralValue),
    String(StringValue),
    /// Text in an f-string.
    Text(ast::Text),
    Token(SyntaxKind),
}

/// A node of a pattern that matches more than nodes of its own shape.
pub(super) enum Test {
    /// A name or a chain of attributes without holes, which may be matched by its meaning.
    Means(String),
    /// `($$$X)`, which is a tuple; or `{$$$X}`, which is a set or a dictionary.
    Elements,
    /// `a[$$$X]`, whose run takes the elements of a bare tuple, or any one index.
    Indices,
    /// A node that may have more parts, if the pattern is loose.
    Sections(Mentioned),
    /// Arguments whose keywords may be in another order, if the pattern allows that.
    Arguments(Keywords),
}

/// How freely a pattern matches.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Manner {
    pub(crate) is_qualified: bool,
    pub(crate) is_loose: bool,
    pub(crate) has_any_order: bool,
}

impl Hooks for PythonHooks {
    type Language = Python;
    type Value = Leaf;
    type Test = Test;

    fn value(element: &SyntaxElement) -> Option<Leaf> {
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

    /// Brackets do not count either, since the node's kind implies them. A class without `()` and
    /// a lambda without parameters have an empty list.
    fn parts(node: &SyntaxNode) -> Vec<SyntaxElement> {
        let mut found = Vec::new();
        for child in node.children_with_tokens() {
            match (node.kind(), child.kind()) {
                (_, COMMA | SEMICOLON | F_STRING_END) => {}
                (_, kind)
                    if kind.is_trivia() || OPENERS.contains(kind) || CLOSERS.contains(kind) => {}
                (CLASS_DEF, ARG_LIST) | (LAMBDA_EXPR, PARAM_LIST) => {
                    found.extend(child.as_node().map(Self::parts).unwrap_or_default())
                }
                _ => found.push(child),
            }
        }
        found
    }

    fn hole_kinds(hole: &Hole) -> KindSet<SyntaxKind> {
        let takes = |kind: SyntaxKind| match hole.place().kind() {
            _ if hole.is_run() => kind.is_node() && !matches!(kind, TYPE_PARAM_LIST | ERROR),
            NAME_EXPR => ast::Expr::KINDS.contains(kind) && kind != STARRED_EXPR,
            EXPR_STMT => ast::Stmt::KINDS.contains(kind),
            CAPTURE_PATTERN => ast::Pattern::KINDS.contains(kind),
            place => place == kind,
        };
        SyntaxKind::ALL.iter().copied().filter(|&kind| takes(kind)).collect()
    }

    fn is_absent_when_empty(_: SyntaxKind) -> bool {
        false
    }

    fn special(node: &SyntaxNode, holes: &[Hole]) -> Option<Special<Self>> {
        let is_run = |node: &SyntaxNode| {
            holes.iter().any(|it| it.is_run() && it.place().as_node() == Some(node))
        };
        let children: Vec<_> = node.children().collect();

        Some(match (node.kind(), &children[..]) {
            (PAREN_EXPR | PAREN_PATTERN, [only]) if is_run(only) => {
                Special::new(kind_set![TUPLE_EXPR], Test::Elements)
            }
            (SET_EXPR, [only]) if is_run(only) => {
                Special::new(kind_set![SET_EXPR, DICT_EXPR], Test::Elements)
            }
            (SUBSCRIPT_EXPR, [_, index]) if is_run(index) => {
                Special::new(kind_set![SUBSCRIPT_EXPR], Test::Indices)
            }
            (NAME_EXPR | ATTRIBUTE_EXPR, _) => {
                Special::new(kind_set![NAME_EXPR, ATTRIBUTE_EXPR], Test::Means(dotted_name(node)?))
            }
            (ARG_LIST, _) => {
                Special::new(kind_set![ARG_LIST], Test::Arguments(Keywords::in_list(node)?))
            }
            (kind, _) => Special::new(kind.into(), Test::Sections(Mentioned::in_node(node)?)),
        })
    }
}

impl Test {
    /// The outcome for `code`, if the meaning of names is not asked.
    pub(super) fn by_spelling(&self, code: &SyntaxNode, manner: Manner) -> Comparison<SyntaxKind> {
        let exactly = |parts| Comparison::Parts { parts, optional: Vec::new() };
        match self {
            Test::Elements => exactly(PythonHooks::parts(code)),
            Test::Indices => {
                let mut parts = PythonHooks::parts(code);
                let tuple = parts.pop_if(|it| it.as_node().is_some_and(syntax::is_bare));
                parts.extend(
                    tuple.iter().filter_map(|it| it.as_node()).flat_map(PythonHooks::parts),
                );
                exactly(parts)
            }
            Test::Sections(mentioned) if manner.is_loose => {
                let parts = PythonHooks::parts(code);
                Comparison::Parts { optional: mentioned.optional(&parts), parts }
            }
            Test::Arguments(keywords) if manner.has_any_order => exactly(
                keywords.arrange(code.children().collect()).into_iter().map(Into::into).collect(),
            ),
            Test::Means(_) | Test::Sections(_) | Test::Arguments(_) => Comparison::Usual,
        }
    }
}

/// The text of `node`, if it is a name or a chain of attributes without holes.
pub(super) fn dotted_name(node: &SyntaxNode) -> Option<String> {
    let names: Vec<_> = syntax::dotted_names(node)?.iter().map(ast::Name::id).collect();
    let has_hole = tdop::tree::tokens(node).any(|it| holes::is_hole(it.text()));
    (!has_hole).then(|| names.join("."))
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
