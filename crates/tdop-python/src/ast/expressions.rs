//! Written accessors of expressions.

use super::{
    Arg, AstNode, CallExpr, Expr, ForClause, ForStmt, LiteralExpr, LiteralValue, WithItem,
};
use crate::SyntaxKind::*;

/// What is done with an expression: CPython's `ctx`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Context {
    /// Its value is read.
    Load,
    /// It is assigned to.
    Store,
    /// It is deleted.
    Del,
}

impl Expr {
    /// The expression inside any grouping parentheses.
    pub fn unparenthesized(&self) -> Expr {
        let mut expr = self.clone();
        while let Expr::ParenExpr(group) = &expr
            && let Some(inner) = group.value()
        {
            expr = inner;
        }
        expr
    }

    /// Whether the expression is read, assigned to or deleted.
    pub fn context(&self) -> Context {
        let mut node = self.syntax().clone();
        while let Some(parent) = node.parent() {
            let is = |target: Option<Expr>| target.is_some_and(|it| *it.syntax() == node);
            let is_target = match parent.kind() {
                PAREN_EXPR | TUPLE_EXPR | LIST_EXPR | STARRED_EXPR => {
                    node = parent;
                    continue;
                }
                DEL_STMT => return Context::Del,
                ASSIGN_STMT => node.next_sibling_or_token().is_some(),
                AUG_ASSIGN_STMT | ANN_ASSIGN_STMT | NAMED_EXPR => node.index() == 0,
                FOR_STMT => is(ForStmt::cast(parent).and_then(|it| it.target())),
                FOR_CLAUSE => is(ForClause::cast(parent).and_then(|it| it.target())),
                WITH_ITEM => is(WithItem::cast(parent).and_then(|it| it.target())),
                _ => false,
            };
            return if is_target { Context::Store } else { Context::Load };
        }
        Context::Load
    }
}

impl CallExpr {
    /// The arguments.
    pub fn args(&self) -> impl Iterator<Item = Arg> + use<> {
        self.arg_list().into_iter().flat_map(|it| it.args())
    }
}

impl LiteralExpr {
    /// The value; `None` for a malformed number.
    pub fn value(&self) -> Option<LiteralValue> {
        let token = self.token()?;
        LiteralValue::read(token.kind(), token.text())
    }
}
