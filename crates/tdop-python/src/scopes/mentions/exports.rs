//! The names in `__all__`.

use tdop::{AstNode, TextRange, TextSize, tree};

use super::{
    found::{Found, MentionKind},
    fragment::Fragment,
};
use crate::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr, Name},
    scopes::Scope,
};

pub(super) fn find<'s>(module: Scope<'s>, root: &SyntaxNode, found: &mut Found<'s>) {
    let all = module.symbols().filter(|it| it.name() == "__all__");
    let places = all.flat_map(|it| it.occurrences());
    let names = places.filter_map(|it| tree::node_at::<ast::NameExpr>(root, it.range().start()));

    let mut pending: Vec<_> = names.filter_map(|name| given_to(&name)).collect();
    while let Some(node) = pending.pop() {
        match ast::StringExpr::cast(node.clone()) {
            Some(string) => add_words(&string, module, found),
            None => pending.extend(parts_with_names(&node)),
        }
    }
}

/// What is assigned to `__all__` here, or the arguments of its method.
fn given_to(all: &ast::NameExpr) -> Option<SyntaxNode> {
    let parent = all.syntax().parent()?;
    if matches!(parent.kind(), ASSIGN_STMT | AUG_ASSIGN_STMT | ANN_ASSIGN_STMT) {
        return parent.last_child().filter(|value| value != all.syntax());
    }

    let method = ast::AttributeExpr::cast(parent.clone())?.name()?;
    let arguments = ast::CallExpr::cast(parent.parent()?)?.arg_list()?;
    matches!(method.text(), "append" | "extend" | "insert" | "remove")
        .then(|| arguments.syntax().clone())
}

fn parts_with_names(node: &SyntaxNode) -> Vec<SyntaxNode> {
    match node.kind() {
        LIST_EXPR | TUPLE_EXPR | SET_EXPR | PAREN_EXPR | STARRED_EXPR | BINARY_EXPR | ARG_LIST => {
            node.children().collect()
        }
        // The two branches, without the condition between them.
        IF_EXPR => node.children().step_by(2).collect(),
        CALL_EXPR => ast::CallExpr::cast(node.clone()).and_then(listed_by).into_iter().collect(),
        _ => Vec::new(),
    }
}

/// The names in `sorted([...])` or in `"a b".split()`.
fn listed_by(call: ast::CallExpr) -> Option<SyntaxNode> {
    match call.callee()? {
        Expr::NameExpr(function)
            if matches!(function.name()?.text(), "list" | "sorted" | "tuple") =>
        {
            Some(call.arg_list()?.syntax().clone())
        }
        Expr::AttributeExpr(method) if method.name()?.text() == "split" => {
            Some(method.value()?.syntax().clone())
        }
        _ => None,
    }
}

fn add_words<'s>(string: &ast::StringExpr, module: Scope<'s>, found: &mut Found<'s>) {
    let Some(value) = Fragment::of_string(string, None) else { return };

    let mut start = TextSize::new(0);
    for word in value.text.split(|c: char| c.is_ascii_whitespace() || c == ',') {
        let range = TextRange::at(start, TextSize::of(word));
        if Name::is_valid(word) {
            found.add(
                MentionKind::Export,
                Name::normalize(word),
                value.range_in_file(range),
                module,
            );
        }
        start = range.end() + TextSize::new(1);
    }
}
