//! Where `*value` may stand.

use tdop::AstNode;

use super::Checker;
use crate::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Context},
};

/// The instruction that unpacks counts the targets before the star in one byte.
const MAX_BEFORE_STAR: usize = 255;

impl Checker {
    pub(super) fn check_unpacking(&mut self, node: &SyntaxNode) -> Option<()> {
        if !matches!(node.kind(), STARRED_EXPR | STAR_PATTERN) {
            return None;
        }
        let is_target =
            ast::Expr::cast(node.clone()).is_none_or(|it| it.context() == Context::Store);
        let message = match node.parent()?.kind() {
            TUPLE_EXPR | LIST_EXPR | SEQUENCE_PATTERN if is_target => {
                let before =
                    || std::iter::successors(node.prev_sibling(), SyntaxNode::prev_sibling);
                let is_wildcard = node.last_child_or_token()?.kind() == UNDERSCORE;
                if before().any(|it| it.kind() == node.kind()) {
                    "a sequence can have only one starred target"
                } else if before().count() > MAX_BEFORE_STAR && !is_wildcard {
                    "at most 255 targets can come before a starred one"
                } else {
                    return None;
                }
            }
            _ if is_target => "a starred target must be in a list or a tuple",
            _ if is_in_declared_index(node) => {
                "`*` cannot be in the index of a target that is only annotated"
            }
            TUPLE_EXPR | LIST_EXPR | SET_EXPR | ARG_LIST | SUBSCRIPT_EXPR | PARAM | TYPE_PARAM
            | LIST_COMP_EXPR | SET_COMP_EXPR | GENERATOR_EXPR => return None,
            _ => "`*` unpacks only in a tuple, a list, a set or a call; add a comma",
        };
        self.error("invalid-star", node.text_range(), message);
        None
    }
}

/// In `a[*b]: int` the compiler evaluates each part of the index by itself.
fn is_in_declared_index(starred: &SyntaxNode) -> bool {
    let mut around =
        starred.ancestors().skip(1).skip_while(|it| matches!(it.kind(), TUPLE_EXPR | PAREN_EXPR));
    around.next().and_then(ast::SubscriptExpr::cast).is_some_and(|target| {
        let statement =
            around.find(|it| it.kind() != PAREN_EXPR).and_then(ast::AnnAssignStmt::cast);
        statement.is_some_and(|it| it.eq_token().is_none())
            && target
                .index()
                .is_some_and(|index| index.range().contains_range(starred.text_range()))
            && ast::Expr::from(target).context() == Context::Store
    })
}
