//! The grammar: the operator table here, and the rules in the modules below.

mod expressions;
mod statements;

use tdop::{Block, Bp, Grammar, KindSet, Led, Nud, Operator, kind_set};

use crate::{
    Lua,
    SyntaxKind::{self, *},
};

pub(crate) type Parser<'t> = tdop::Parser<'t, Lua>;

pub(crate) const CLOSERS: KindSet<SyntaxKind> = kind_set![END_KW, ELSE_KW, ELSEIF_KW, UNTIL_KW];
pub(crate) const BODY: Block<Lua> = Block::new(BLOCK, &CLOSERS, statements::statement);

/// The tokens that no brackets can hold, so that a broken list gives up at them.
const STATEMENT_TOKENS: KindSet<SyntaxKind> = CLOSERS.union(kind_set![
    BREAK_KW, DO_KW, FOR_KW, GOTO_KW, IF_KW, LOCAL_KW, REPEAT_KW, RETURN_KW, THEN_KW, WHILE_KW,
]);
/// Where the search for a missing token stops.
const LINE_OR_STATEMENT: KindSet<SyntaxKind> =
    STATEMENT_TOKENS.union(kind_set![NEWLINE, FUNCTION_KW]);

const UNARY: Bp = 21;
/// The power of calls, fields and indices.
const SUFFIX: Bp = 25;

impl Grammar for Lua {
    type Kind = SyntaxKind;

    const SYNC: &'static KindSet<SyntaxKind> = &kind_set![NEWLINE];

    const CONTEXT_FREE: &'static KindSet<SyntaxKind> = &kind_set![
        LITERAL,
        NAME_EXPR,
        UNARY_EXPR,
        BINARY_EXPR,
        FIELD_EXPR,
        INDEX_EXPR,
        CALL_EXPR,
        METHOD_CALL_EXPR,
        TABLE_EXPR,
        POSITIONAL_FIELD,
        NAMED_FIELD,
        ARG_LIST,
        EXPR_LIST,
        PARAM_LIST,
        BINDING,
        BINDING_LIST,
        RETURN_STMT,
    ];

    // test operands
    // return nil, true, false, 0x1.8p-2, 'a', [==[b]]]==], ..., (c), -d ^ 2, not #e, ~f
    #[inline(always)]
    fn nud(&self, token: Operator<'_, SyntaxKind>) -> Option<Nud<Self>> {
        Some(match token.kind() {
            NAME => Nud::atom(NAME_EXPR),
            NIL_KW | TRUE_KW | FALSE_KW | NUMBER | STRING => Nud::atom(LITERAL),
            ELLIPSIS => Nud::atom(VARARG_EXPR),
            L_PAREN => Nud::group(PAREN_EXPR, R_PAREN).with(expressions::parenthesized),
            L_BRACE => Nud::custom(expressions::table),
            FUNCTION_KW => Nud::custom(expressions::function),
            NOT_KW | MINUS | HASH | TILDE => Nud::prefix(UNARY_EXPR, UNARY),
            _ => return None,
        })
    }

    // test operators
    // x = a or b and c < d | e ~ f & g << h .. i .. j + k * l ^ m ^ -n

    // test suffixes
    // a.b[c]:d(e, f) 'g' { h }
    #[inline(always)]
    fn led(&self, token: Operator<'_, SyntaxKind>) -> Option<Led<Self>> {
        let binary = |powers| Led::infix(BINARY_EXPR, powers);
        Some(match token.kind() {
            OR_KW => binary((1, 2)),
            AND_KW => binary((3, 4)),
            LT | GT | LT_EQ | GT_EQ | TILDE_EQ | EQ_EQ => binary((5, 6)),
            PIPE => binary((7, 8)),
            TILDE => binary((9, 10)),
            AMP => binary((11, 12)),
            LT_LT | GT_GT => binary((13, 14)),
            DOT_DOT => binary((16, 15)),
            PLUS | MINUS => binary((17, 18)),
            STAR | SLASH | SLASH_SLASH | PERCENT => binary((19, 20)),
            CARET => binary((24, 23)),
            DOT => Led::postfix(FIELD_EXPR, SUFFIX).with(expressions::field),
            L_BRACKET => Led::index(INDEX_EXPR, SUFFIX, R_BRACKET).with(expressions::index),
            COLON => Led::postfix(METHOD_CALL_EXPR, SUFFIX).with(expressions::method_call),
            L_PAREN | L_BRACE | STRING => Led::postfix(CALL_EXPR, SUFFIX).with(expressions::call),
            _ => return None,
        })
    }

    // test only_prefix_expressions_take_suffixes
    // local t = {} (f)()
    #[inline(always)]
    fn takes_left(&self, token: Operator<'_, SyntaxKind>, left: SyntaxKind) -> bool {
        let is_suffix =
            matches!(token.kind(), DOT | L_BRACKET | COLON | L_PAREN | L_BRACE | STRING);
        let is_prefix = matches!(
            left,
            NAME_EXPR | PAREN_EXPR | FIELD_EXPR | INDEX_EXPR | CALL_EXPR | METHOD_CALL_EXPR
        );
        !is_suffix || is_prefix
    }
}
