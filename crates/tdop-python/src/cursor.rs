//! The toolkit's green cursor, in a Python tree.

use crate::{
    SyntaxKind,
    ast::{AstNode, Expr},
};

pub(crate) type Cursor<'g> = tdop::tree::Cursor<'g, SyntaxKind>;

/// The expression in `node` that comes right after the token `kind`.
pub(crate) fn expr_after(node: Cursor<'_>, kind: SyntaxKind) -> Option<Cursor<'_>> {
    node.node_after(kind).filter(|it| Expr::KINDS.contains(it.kind()))
}
