//! The operator table.

use tdop::{Bp, Grammar, KindSet, Led, Nud, Operator, kind_set};

use super::{arguments, displays, expressions, strings};
use crate::SyntaxKind::{self, *};

/// Binding powers, loosest first. Each is also the `min_bp` of one of CPython's productions.
pub(crate) mod power {
    use tdop::Bp;

    pub(crate) const YIELD: Bp = 0;
    /// `named_expression`
    pub(crate) const NAMED: Bp = 2;
    /// `expression`
    pub(crate) const TEST: Bp = 4;
    /// `disjunction`
    pub(crate) const OR: Bp = 6;
    pub(crate) const AND: Bp = 8;
    pub(crate) const NOT: Bp = 10;
    pub(crate) const COMPARE: Bp = 12;
    /// `bitwise_or`
    pub(crate) const BIT_OR: Bp = 14;
    pub(crate) const BIT_XOR: Bp = 16;
    pub(crate) const BIT_AND: Bp = 18;
    pub(crate) const SHIFT: Bp = 20;
    pub(crate) const SUM: Bp = 22;
    pub(crate) const PRODUCT: Bp = 24;
    pub(crate) const UNARY: Bp = 26;
    pub(crate) const POWER: Bp = 28;
    pub(crate) const AWAIT: Bp = 30;
    /// `primary`
    pub(crate) const POSTFIX: Bp = 32;
}

pub(crate) struct PythonGrammar;

impl Grammar for PythonGrammar {
    type Kind = SyntaxKind;

    const SYNC: &'static KindSet<SyntaxKind> = &kind_set![LINE_END];

    const CONTEXT_FREE: &'static KindSet<SyntaxKind> = &kind_set![
        NAME_EXPR,
        LITERAL_EXPR,
        STRING_EXPR,
        PAREN_EXPR,
        TUPLE_EXPR,
        LIST_EXPR,
        DICT_EXPR,
        ATTRIBUTE_EXPR,
        CALL_EXPR,
        SUBSCRIPT_EXPR,
        SLICE_EXPR,
        STARRED_EXPR,
        UNARY_EXPR,
        ARG_LIST,
        KEYWORD_ARG,
        DOUBLE_STARRED,
        PARAM,
        PARAM_LIST,
        DECORATOR,
        DOTTED_NAME,
        IMPORT_ALIAS,
        IMPORT_STMT,
        EXPR_STMT,
        ASSIGN_STMT,
        AUG_ASSIGN_STMT,
        RETURN_STMT,
        RAISE_STMT,
        PASS_STMT,
        BREAK_STMT,
        CONTINUE_STMT,
    ];

    fn min_bp_at(&self, node: &crate::SyntaxNode) -> Bp {
        crate::parens::min_bp_at(node)
    }

    // test prefix_operators
    // -a ** -b, not not a == b, ~+a * b, await a ** b, -await a.b
    #[inline(always)]
    fn nud(&self, token: Operator<'_, SyntaxKind>) -> Option<Nud<Self>> {
        // test_err prefix_needs_parentheses
        // a + not b
        // a or lambda: b
        // await -a
        // f(yield)
        let prefix = |node, l_bp, r_bp| Nud::prefix(node, r_bp).up_to(l_bp);
        Some(match token.kind() {
            NAME => Nud::atom(NAME_EXPR),
            // test literals
            // 1, 0x_f, 1_0.5e-3, .5j, True, False, None, ...
            INT | FLOAT | IMAGINARY | TRUE_KW | FALSE_KW | NONE_KW | ELLIPSIS => {
                Nud::atom(LITERAL_EXPR)
            }
            STRING | BYTES | F_STRING_START | T_STRING_START => Nud::custom(strings::string_expr),
            L_PAREN => Nud::custom(displays::parenthesized),
            L_BRACKET => Nud::custom(displays::list),
            L_BRACE => Nud::custom(displays::set_or_dict),
            PLUS | MINUS | TILDE => prefix(UNARY_EXPR, power::UNARY, power::UNARY),
            NOT_KW => prefix(UNARY_EXPR, power::NOT, power::NOT),
            AWAIT_KW => prefix(AWAIT_EXPR, power::AWAIT, power::POSTFIX),
            LAMBDA_KW => prefix(LAMBDA_EXPR, power::TEST, power::TEST).with(expressions::lambda),
            YIELD_KW => {
                prefix(YIELD_EXPR, power::YIELD, power::YIELD).with(expressions::yield_tail)
            }
            _ => return None,
        })
    }

    // test infix_operators
    // a | b ^ c & d << e + f * g ** h ** i
    // a - b - c, a / b // c % d @ e >> f
    #[inline(always)]
    fn led(&self, token: Operator<'_, SyntaxKind>) -> Option<Led<Self>> {
        let binary = |l_bp: Bp| Led::infix(BINARY_EXPR, (l_bp, l_bp + 1));
        let compare = Led::chain(COMPARE_EXPR, power::COMPARE);
        let postfix = |node| Led::postfix(node, power::POSTFIX);
        Some(match token.kind() {
            DOT => postfix(ATTRIBUTE_EXPR).with(expressions::attribute),
            L_PAREN => postfix(CALL_EXPR).with(arguments::call),
            L_BRACKET => postfix(SUBSCRIPT_EXPR).with(expressions::subscript),
            STAR_STAR => Led::infix(BINARY_EXPR, (power::POWER, power::UNARY)),
            STAR | SLASH | SLASH_SLASH | PERCENT | AT => binary(power::PRODUCT),
            PLUS | MINUS => binary(power::SUM),
            LT_LT | GT_GT => binary(power::SHIFT),
            AMP => binary(power::BIT_AND),
            CARET => binary(power::BIT_XOR),
            PIPE => binary(power::BIT_OR),
            // test chained_operators
            // a < b <= c is not d not in e in f is g != h
            // a or b and c and not d or e
            IS_KW if token.next_kind() == NOT_KW => compare.tokens(2),
            NOT_KW if token.next_kind() == IN_KW => compare.tokens(2),
            LT | GT | LT_EQ | GT_EQ | EQ_EQ | BANG_EQ | IN_KW | IS_KW => compare,
            AND_KW => Led::chain(BOOL_EXPR, power::AND),
            OR_KW => Led::chain(BOOL_EXPR, power::OR),
            // test conditional
            // a if b else c if d else lambda: e
            IF_KW => Led::ternary(IF_EXPR, (power::TEST, power::TEST), ELSE_KW).inner_bp(power::OR),
            COLON_EQ => {
                Led::infix(NAMED_EXPR, (power::NAMED, power::TEST)).with(expressions::walrus)
            }
            _ => return None,
        })
    }
}
