//! The space between two tokens on one line.

use tdop::{AstNode, WalkEvent, tree};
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
        ((COMMA, _), (COLON, parent)) if parent != SLICE_EXPR      => NONE,
        ((COMMA | SEMICOLON, _), _)                                => ONE,
        (_, (L_PAREN, ARG_LIST | PARAM_LIST | CLASS_PATTERN))      => NONE,
        (_, (L_BRACKET, SUBSCRIPT_EXPR | TYPE_PARAM_LIST))         => NONE,
        // Colons.
        ((COLON, SLICE_EXPR), (COLON, SLICE_EXPR))                 => one_if(ends_complex_slice(right)),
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

/// Whether `colon` is the last token of a slice such as `a + 1 : :`.
fn ends_complex_slice(colon: &SyntaxToken) -> bool {
    colon.next_sibling_or_token().is_none() && is_complex_slice(colon)
}

/// A colon is spaced like an operator if a bound has any operator but a sign. What is in an
/// f-string does not count.
fn is_complex_slice(colon: &SyntaxToken) -> bool {
    let Some(slice) = colon.parent() else { return false };

    let mut walk = slice.preorder();
    while let Some(event) = walk.next() {
        match event {
            WalkEvent::Enter(node) if node.kind() == STRING_EXPR => walk.skip_subtree(),
            WalkEvent::Enter(node) if is_operation(&node) => return true,
            _ => {}
        }
    }
    false
}

fn is_operation(node: &SyntaxNode) -> bool {
    match node.kind() {
        UNARY_EXPR => node.first_child_or_token().is_some_and(|it| it.kind() == NOT_KW),
        ATTRIBUTE_EXPR | CALL_EXPR | SUBSCRIPT_EXPR | AWAIT_EXPR | STARRED_EXPR => true,
        BINARY_EXPR | BOOL_EXPR | COMPARE_EXPR | IF_EXPR | LAMBDA_EXPR | NAMED_EXPR => true,
        _ => false,
    }
}

/// `x**2`, `a.b**-c`: on each side, and on the same line, a name, a number or plain attributes.
fn is_simple_power(operator: &SyntaxToken) -> bool {
    let Some(power) = operator.parent().and_then(ast::BinaryExpr::cast) else { return false };
    let (Some(base), Some(exponent)) = (power.left(), power.right()) else { return false };

    let is_split = layout::is_first_on_line(operator)
        || tree::first_token(exponent.syntax()).is_some_and(|it| layout::is_first_on_line(&it));

    !is_split && is_simple_base(base) && is_simple_exponent(exponent)
}

fn is_simple_base(base: Expr) -> bool {
    match base {
        Expr::AwaitExpr(awaited) => awaited.value().is_some_and(is_simple_base),
        Expr::AttributeExpr(_) => {
            let last = tree::last_token(first_owner(base).syntax());
            last.is_some_and(|it| !matches!(it.kind(), R_PAREN | R_BRACKET))
        }
        _ => is_name_or_number(&base),
    }
}

fn is_simple_exponent(exponent: Expr) -> bool {
    let unsigned = match exponent {
        Expr::UnaryExpr(signed) => signed.operand(),
        other => Some(other),
    };
    // Of `b ** c` in `a ** b ** c`, only `b` is beside this operator.
    let nearest = match unsigned {
        Some(Expr::BinaryExpr(inner)) => inner.left(),
        other => other,
    };
    nearest.is_some_and(|it| is_name_or_number(&first_owner(it)))
}

/// The `a` of `a.b.c`.
fn first_owner(mut expr: Expr) -> Expr {
    while let Expr::AttributeExpr(attribute) = &expr
        && let Some(owner) = attribute.value()
    {
        expr = owner;
    }
    expr
}

fn is_name_or_number(expr: &Expr) -> bool {
    match expr {
        Expr::LiteralExpr(literal) => literal.token().is_some_and(|it| it.kind() != ELLIPSIS),
        other => matches!(other, Expr::NameExpr(_)),
    }
}
