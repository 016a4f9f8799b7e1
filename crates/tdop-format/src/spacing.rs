//! The space between two tokens on one line.

use tdop::{AstNode, tree};
use tdop_python::{
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    ast::{self, Expr},
    layout,
};

const NONE: &str = "";
const ONE: &str = " ";
const TWO: &str = "  ";

/// Each side of a rule is a token's kind and the kind of its parent. The first rule that fits
/// decides. `old` is what is there now.
#[rustfmt::skip]
pub(crate) fn between(left: &SyntaxToken, right: &SyntaxToken, old: &str) -> &'static str {
    let side = |token: &SyntaxToken| -> (SyntaxKind, SyntaxKind) {
        (token.kind(), token.parent().map_or(MODULE, |parent| parent.kind()))
    };
    let one_if = |condition| if condition { ONE } else { NONE };
    let keep_if = |condition| one_if(condition && !old.is_empty());
    match (side(left), side(right)) {
        (_, (COMMENT, _))                                          => TWO,
        // Brackets and separators.
        ((L_PAREN | L_BRACKET | L_BRACE, _), _)                    => NONE,
        (_, (R_PAREN | R_BRACKET | R_BRACE, _))                    => NONE,
        (_, (COMMA | SEMICOLON, _))                                => NONE,
        ((COMMA | SEMICOLON, _), _)                                => ONE,
        (_, (L_PAREN, ARG_LIST | PARAM_LIST | CLASS_PATTERN))      => NONE,
        (_, (L_BRACKET, SUBSCRIPT_EXPR | TYPE_PARAM_LIST))         => NONE,
        // Colons.
        ((COLON, SLICE_EXPR), (COLON, SLICE_EXPR))                 => NONE,
        ((COLON, SLICE_EXPR), _)                                   => one_if(is_complex_slice(left)),
        (_, (COLON, SLICE_EXPR))                                   => one_if(is_complex_slice(right)),
        (_, (COLON, _))                                            => NONE,
        // Dots. Without the space, `1 .real` and `. . .` would be other tokens.
        ((INT, _), (DOT, ATTRIBUTE_EXPR))                          => keep_if(true),
        ((DOT, IMPORT_FROM_STMT), (DOT | ELLIPSIS, _))             => keep_if(has_many_dots(left)),
        ((DOT, IMPORT_FROM_STMT), (NAME, _))                       => NONE,
        ((ELLIPSIS, IMPORT_FROM_STMT), (DOT | ELLIPSIS | NAME, _)) => NONE,
        ((DOT, ATTRIBUTE_EXPR | DOTTED_NAME), _)                   => NONE,
        (_, (DOT, ATTRIBUTE_EXPR | DOTTED_NAME))                   => NONE,
        // Keyword arguments and defaults.
        ((EQ, KEYWORD_ARG | KEYWORD_PATTERN), _)                   => NONE,
        (_, (EQ, KEYWORD_ARG | KEYWORD_PATTERN))                   => NONE,
        ((EQ, PARAM), _)                                           => one_if(is_annotated(left)),
        (_, (EQ, PARAM))                                           => one_if(is_annotated(right)),
        // Signs, stars and decorators.
        ((PLUS | MINUS | TILDE, UNARY_EXPR) | (AT, DECORATOR), _)  => NONE,
        ((STAR | STAR_STAR, STARRED_EXPR | DOUBLE_STARRED), _)     => NONE,
        ((STAR | STAR_STAR, PARAM | TYPE_PARAM), _)                => NONE,
        ((STAR | STAR_STAR, STAR_PATTERN | REST_PATTERN), _)       => NONE,
        (_, (STAR, EXCEPT_CLAUSE))                                 => NONE,
        // Powers.
        ((STAR_STAR, BINARY_EXPR), _)                              => one_if(!is_simple_power(left)),
        (_, (STAR_STAR, BINARY_EXPR))                              => one_if(!is_simple_power(right)),
        _                                                          => ONE,
    }
}

fn has_many_dots(dot: &SyntaxToken) -> bool {
    let import = dot.parent().and_then(ast::ImportFromStmt::cast);
    import.is_some_and(|it| it.dots().take(3).map(|dots| dots.text().len()).sum::<usize>() > 2)
}

fn is_annotated(eq: &SyntaxToken) -> bool {
    eq.parent().and_then(ast::Param::cast).is_some_and(|param| param.colon_token().is_some())
}

/// A colon is spaced like an operator if a bound has any operator but a sign.
fn is_complex_slice(colon: &SyntaxToken) -> bool {
    let is_operation = |node: SyntaxNode| match node.kind() {
        UNARY_EXPR => node.first_child_or_token().is_some_and(|it| it.kind() == NOT_KW),
        kind => matches!(
            kind,
            ATTRIBUTE_EXPR
                | CALL_EXPR
                | SUBSCRIPT_EXPR
                | BINARY_EXPR
                | BOOL_EXPR
                | COMPARE_EXPR
                | IF_EXPR
                | LAMBDA_EXPR
                | NAMED_EXPR
                | AWAIT_EXPR
                | STARRED_EXPR
        ),
    };
    colon.parent().is_some_and(|slice| slice.descendants().any(is_operation))
}

/// `x**2`, `a.b**-c`: on each side, and on the same line, a name, a number or attributes of a name.
fn is_simple_power(operator: &SyntaxToken) -> bool {
    let Some(power) = operator.parent().and_then(ast::BinaryExpr::cast) else { return false };
    let unsigned = match power.right() {
        Some(Expr::UnaryExpr(signed)) => signed.operand(),
        other => other,
    };
    // Of `b ** c` in `a ** b ** c`, only `b` is beside this operator.
    let right = match unsigned {
        Some(Expr::BinaryExpr(inner)) => inner.left(),
        other => other,
    };
    let starts_line = |operand: &Expr| {
        tree::first_token(operand.syntax()).is_some_and(|it| layout::is_first_on_line(&it))
    };
    is_simple(power.left())
        && is_simple(right)
        && !layout::is_first_on_line(operator)
        && !power.right().is_some_and(|it| starts_line(&it))
}

fn is_simple(operand: Option<Expr>) -> bool {
    let owner = |expr: &Expr| if let Expr::AttributeExpr(it) = expr { it.value() } else { None };
    match std::iter::successors(operand, owner).last() {
        Some(Expr::LiteralExpr(it)) => it.token().is_some_and(|token| token.kind() != ELLIPSIS),
        other => matches!(other, Some(Expr::NameExpr(_))),
    }
}
