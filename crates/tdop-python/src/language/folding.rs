//! The nodes that can be folded away.

use tdop::{
    Direction,
    ide::{Fold, FoldKind},
    tree,
};

use crate::{SyntaxKind::*, SyntaxNode};

pub(super) fn fold(node: &SyntaxNode) -> Option<Fold> {
    match node.kind() {
        BLOCK | CASE_BLOCK => indented_block(node),
        F_STRING => Some(Fold::new(node.text_range(), FoldKind::String)),
        _ if is_import(node) => imports_from(node),
        _ => None,
    }
}

fn indented_block(block: &SyntaxNode) -> Option<Fold> {
    let before = tree::tokens_before(&tree::first_token(block)?).next()?;
    let range = block.text_range().cover(before.text_range());
    (before.kind() == NEWLINE).then(|| Fold::new(range, FoldKind::Block))
}

fn imports_from(first: &SyntaxNode) -> Option<Fold> {
    if first.prev_sibling().is_some_and(|it| is_import(&it)) {
        return None;
    }

    let last = first.siblings(Direction::Next).skip(1).take_while(is_import).last()?;
    Some(Fold::new(first.text_range().cover(last.text_range()), FoldKind::Imports))
}

fn is_import(node: &SyntaxNode) -> bool {
    matches!(node.kind(), IMPORT_STMT | IMPORT_FROM_STMT)
}
