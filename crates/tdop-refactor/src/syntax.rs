//! Small questions about Python's tree that several modules ask.

use tdop::{AstNode, Kind, KindSet, TextRange, kind_set, tree};
use tdop_python::{
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken, ast, layout,
};

pub(crate) const OPENERS: &KindSet<SyntaxKind> = &kind_set![L_PAREN, L_BRACKET, L_BRACE];
pub(crate) const CLOSERS: &KindSet<SyntaxKind> = &kind_set![R_PAREN, R_BRACKET, R_BRACE];
pub(crate) const COMPREHENSIONS: &KindSet<SyntaxKind> =
    &kind_set![LIST_COMP_EXPR, SET_COMP_EXPR, DICT_COMP_EXPR, GENERATOR_EXPR];

/// The nodes whose children are statements.
pub(crate) const BODIES: &KindSet<SyntaxKind> = &kind_set![MODULE, BLOCK];

/// The nodes that hold elements with commas between them.
pub(crate) const LISTS: &KindSet<SyntaxKind> = &kind_set![
    ARG_LIST,
    PARAM_LIST,
    TYPE_PARAM_LIST,
    TUPLE_EXPR,
    LIST_EXPR,
    SET_EXPR,
    DICT_EXPR,
    IMPORT_STMT,
    IMPORT_FROM_STMT,
    WITH_STMT,
    DEL_STMT,
    SEQUENCE_PATTERN,
    MAPPING_PATTERN,
    CLASS_PATTERN
];

const COMPOUND_STATEMENTS: &KindSet<SyntaxKind> = &kind_set![
    IF_STMT,
    WHILE_STMT,
    FOR_STMT,
    TRY_STMT,
    WITH_STMT,
    MATCH_STMT,
    FUNCTION_DEF,
    CLASS_DEF,
    ERROR_STMT
];

/// Whether `node` is an element of a comma-separated list.
pub(crate) fn is_element(node: &SyntaxNode) -> bool {
    node.parent().is_some_and(|list| match list.kind() {
        IMPORT_FROM_STMT => node.kind() == IMPORT_ALIAS,
        WITH_STMT => node.kind() == WITH_ITEM,
        CLASS_PATTERN => node.index() > 0,
        kind => LISTS.contains(kind),
    })
}

/// Whether `node` is a decorator, or a clause that continues a statement.
pub(crate) fn is_clause(node: &SyntaxNode) -> bool {
    matches!(node.kind(), DECORATOR | ELIF_CLAUSE | ELSE_CLAUSE | EXCEPT_CLAUSE | FINALLY_CLAUSE)
}

pub(crate) fn is_statement(node: &SyntaxNode) -> bool {
    ast::Stmt::KINDS.contains(node.kind())
}

pub(crate) fn is_expression(node: &SyntaxNode) -> bool {
    ast::Expr::KINDS.contains(node.kind())
}

pub(crate) fn is_compound(statement: &SyntaxNode) -> bool {
    COMPOUND_STATEMENTS.contains(statement.kind())
}

pub(crate) fn is_import(statement: &SyntaxNode) -> bool {
    matches!(statement.kind(), IMPORT_STMT | IMPORT_FROM_STMT)
}

/// Whether `node` is a tuple or a generator without parentheses of its own.
pub(crate) fn is_bare(node: &SyntaxNode) -> bool {
    matches!(node.kind(), TUPLE_EXPR | GENERATOR_EXPR)
        && node.first_child_or_token().is_some_and(|first| first.kind() != L_PAREN)
}

/// Whether `block` is on the line of its header.
pub(crate) fn is_inline(block: &SyntaxNode) -> bool {
    block.kind() == BLOCK && !starts_line(block)
}

/// Whether only indentation precedes `node` on its line.
pub(crate) fn starts_line(node: &SyntaxNode) -> bool {
    tree::first_token(node).is_some_and(|first| layout::is_first_on_line(&first))
}

/// `node` without the parentheses that only group it.
pub(crate) fn ungrouped(node: &SyntaxNode) -> SyntaxNode {
    let mut node = node.clone();
    while matches!(node.kind(), PAREN_EXPR | PAREN_PATTERN)
        && let Some(inner) = node.first_child()
    {
        node = inner;
    }
    node
}

/// Whether `statement` would be a docstring if it came first in its body.
pub(crate) fn is_plain_string(statement: &SyntaxNode) -> bool {
    let value = statement.first_child().filter(|_| statement.kind() == EXPR_STMT);
    let string = value.and_then(|it| ast::StringExpr::cast(ungrouped(&it)));
    string.is_some_and(|it| it.kind() == ast::StringKind::Str)
}

/// Whether a string that comes first in `body` is a docstring.
pub(crate) fn takes_docstring(body: &SyntaxNode) -> bool {
    body.parent().is_none_or(|owner| matches!(owner.kind(), FUNCTION_DEF | CLASS_DEF))
}

pub(crate) fn is_docstring(statement: &SyntaxNode) -> bool {
    is_plain_string(statement)
        && statement.prev_sibling().is_none()
        && statement.parent().is_some_and(|body| takes_docstring(&body))
}

/// The tokens that `range` overlaps, trivia included.
pub(crate) fn tokens_in(
    root: &SyntaxNode,
    range: TextRange,
) -> impl Iterator<Item = SyntaxToken> + use<> {
    let first = tree::token_containing(root, range.start()).filter(|_| !range.is_empty());
    first
        .into_iter()
        .flat_map(|first| tokens_from(&first))
        .take_while(move |token| token.text_range().start() < range.end())
}

/// `first` and the tokens after it.
pub(crate) fn tokens_from(first: &SyntaxToken) -> impl Iterator<Item = SyntaxToken> + use<> {
    std::iter::once(first.clone()).chain(tree::tokens_after(first))
}

/// The first token after `token` that is not trivia.
pub(crate) fn next_code(token: &SyntaxToken) -> Option<SyntaxToken> {
    tree::tokens_after(token).find(|it| !it.kind().is_trivia())
}

pub(crate) fn has_line_break(text: &str) -> bool {
    text.contains(['\n', '\r'])
}

/// The names of `a.b.c`, if `node` is a name or a chain of attributes on one.
pub(crate) fn dotted_names(node: &SyntaxNode) -> Option<Vec<ast::Name>> {
    let mut names = Vec::new();
    let mut expr = ast::Expr::cast(ungrouped(node))?;
    while let ast::Expr::AttributeExpr(attribute) = &expr {
        names.push(attribute.name()?);
        expr = attribute.value()?.unparenthesized();
    }

    let ast::Expr::NameExpr(head) = expr else { return None };
    names.push(head.name()?);
    names.reverse();
    Some(names)
}

/// The longest chain of attributes that starts with the name `head`.
pub(crate) fn whole_chain(head: &SyntaxNode) -> SyntaxNode {
    let attributes = head.ancestors().skip(1).take_while(|it| it.kind() == ATTRIBUTE_EXPR);
    attributes.last().unwrap_or_else(|| head.clone())
}
