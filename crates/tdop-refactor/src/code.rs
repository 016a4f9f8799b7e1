//! Pieces of code, ready to be put somewhere.

mod parsing;
mod rendering;

use std::{fmt, rc::Rc};

use tdop::{AstNode, TextRange};
use tdop_python::{
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    ast::{self, Expr},
    layout::Style,
};

pub(crate) use self::parsing::{Indented, quoted};
use crate::{
    draft::Draft,
    syntax::{self, BODIES},
};

/// More statements than this are not put on one line.
const MOST_ON_A_LINE: usize = 7;

/// An expression, some statements, or some elements of a list such as `key=value`.
///
/// Make it from text, from a [`Template`](crate::Template), or from a node of any tree. It is
/// indented and parenthesised when it is placed, so its own indentation does not matter.
#[derive(Debug, Clone)]
pub struct Code {
    /// A node that covers `range`.
    holder: SyntaxNode,
    /// The nodes, with any comments around and between them.
    range: TextRange,
    nodes: Vec<SyntaxNode>,
    /// The indentation of the line on which it starts, if the tree does not show it.
    base: Option<String>,
    /// What it was parsed from, if that was written for the file that is being edited.
    draft: Option<Rc<Draft>>,
}

impl Code {
    /// The text in `range`, which holds `nodes`, all of them under `holder`.
    pub(crate) fn slice(holder: SyntaxNode, range: TextRange, nodes: Vec<SyntaxNode>) -> Self {
        Code { holder, range, nodes, base: None, draft: None }
    }

    /// Just `node`, parentheses and all.
    pub(crate) fn exactly(node: &SyntaxNode) -> Self {
        Code::slice(node.clone(), node.text_range(), vec![node.clone()])
    }

    /// `node` without the parentheses that only group it, unless they hold a comment.
    pub(crate) fn of(mut node: SyntaxNode) -> Self {
        while node.kind() == PAREN_EXPR
            && node.children_with_tokens().all(|it| it.kind() != COMMENT)
            && let Some(inner) = node.first_child()
        {
            node = inner;
        }
        if !BODIES.contains(node.kind()) {
            return Code::exactly(&node);
        }

        let visible = node
            .children_with_tokens()
            .filter(|it| !matches!(it.kind(), NEWLINE | WHITESPACE | BOM))
            .map(|it| it.text_range());
        let range = visible.reduce(TextRange::cover).unwrap_or_default();
        Code::slice(node.clone(), range, node.children().collect())
    }

    /// The expression, if that is what this is.
    pub fn as_expr(&self) -> Option<Expr> {
        let [node] = &self.nodes[..] else { return None };
        match ast::ExprStmt::cast(node.clone()) {
            Some(statement) => statement.value(),
            None => Expr::cast(node.clone()),
        }
    }

    /// Its statements, its elements, or its one expression.
    pub fn nodes(&self) -> &[SyntaxNode] {
        &self.nodes
    }

    pub(crate) fn range(&self) -> TextRange {
        self.range
    }

    /// Whether it has no text at all, not even a comment.
    pub(crate) fn is_empty(&self) -> bool {
        self.range.is_empty()
    }

    /// Whether it has been drafted with just this text, and gives no name in it a new meaning.
    pub(crate) fn is_written_as(&self, text: &str) -> bool {
        self.draft.as_ref().is_some_and(|it| it.text() == text && !it.has_new_name())
    }

    pub(crate) fn are_statements(&self) -> bool {
        self.nodes.iter().all(syntax::is_statement)
    }

    /// Whether it can stand among other statements on one line.
    pub(crate) fn fits_in_line(&self) -> bool {
        let is_in_a_node = |token: &SyntaxToken| {
            self.nodes.iter().any(|it| it.text_range().contains_range(token.text_range()))
        };
        let parts_lines =
            |token: SyntaxToken| matches!(token.kind(), NEWLINE | COMMENT) && !is_in_a_node(&token);

        self.nodes.len() <= MOST_ON_A_LINE
            && !self.nodes.iter().any(syntax::is_compound)
            && !self.tokens().any(parts_lines)
    }

    pub(crate) fn ends_in_comment(&self) -> bool {
        let last = self.range.end().checked_sub(1.into()).filter(|_| !self.is_empty());
        let token = last.and_then(|it| tdop::tree::token_containing(&self.holder, it));
        token.is_some_and(|it| it.kind() == COMMENT)
    }

    pub(crate) fn tokens(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        syntax::tokens_in(&self.holder, self.range)
    }
}

/// A node without the parentheses that only group it, unless they hold a comment.
impl<N: AstNode<Kind = SyntaxKind>> From<&N> for Code {
    fn from(node: &N) -> Self {
        Code::of(node.syntax().clone())
    }
}

/// The text, as it would be at the left margin.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text_in_style(&Style::of(&self.holder.tree_top())))
    }
}
