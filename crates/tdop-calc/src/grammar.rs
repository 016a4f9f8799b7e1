//! The operator table, and the two statements.

use std::collections::HashMap;

use smol_str::SmolStr;
use tdop::{Bp, Completed, Diagnostic, Grammar, KindSet, Led, Nud, Operator, kind_set};

use crate::SyntaxKind::{self, *};

type Parser<'t> = tdop::Parser<'t, Calc>;

/// The calculator's operator table, to which a program's declarations add as it is parsed.
///
/// The default has the built-in operators; it is what [`tdop::needs_parens`] asks for. To parse
/// again after an edit, call `parse.try_reparse::<Calc>(range, text)`.
#[derive(Default)]
pub struct Calc {
    declared: HashMap<SmolStr, Led<Calc>>,
}

/// Each level has two powers. The higher one on the right makes an operator group to the left.
const fn left(level: Bp) -> (Bp, Bp) {
    (2 * level, 2 * level + 1)
}

const fn right(level: Bp) -> (Bp, Bp) {
    (2 * level, 2 * level)
}

impl Grammar for Calc {
    type Kind = SyntaxKind;

    const SYNC: &'static KindSet<SyntaxKind> = &kind_set![SEMICOLON];

    // test signs_and_groups
    // -2 ^ +(x)  # the power is taken first
    fn nud(&self, token: Operator<'_, SyntaxKind>) -> Option<Nud<Self>> {
        Some(match token.kind() {
            NUMBER => Nud::atom(LITERAL),
            NAME => Nud::atom(VARIABLE),
            L_PAREN => Nud::group(GROUP, R_PAREN),
            PLUS | MINUS => Nud::prefix(PREFIX, 2 * 8),
            _ => return None,
        })
    }

    // test operators
    // a = b = 1 < 2 ? 3 - 4 - 5 : 6 ^ 7 ** 8! * max(9, 10)

    // test_err operators_misused
    // 1 *; * 2; 1 == 2 == 3; (1 + 2; max(1 2); 1 ? 2; 1 = 2; 1 @ 2; 1 ` 2
    fn led(&self, token: Operator<'_, SyntaxKind>) -> Option<Led<Self>> {
        Some(match token.kind() {
            EQ => Led::infix(ASSIGN, right(1)).with(assignment),
            QUESTION => Led::ternary(CONDITIONAL, right(2), COLON),
            EQ_EQ | BANG_EQ | LT | LT_EQ | GT | GT_EQ => Led::non_associative(BINARY, 2 * 4),
            PLUS | MINUS => Led::infix(BINARY, left(6)),
            STAR | SLASH | SLASH_SLASH | PERCENT => Led::infix(BINARY, left(7)),
            CARET => Led::infix(BINARY, right(9)),
            BANG => Led::postfix(POSTFIX, 2 * 10),
            L_PAREN => Led::call(CALL, 2 * 10, COMMA, R_PAREN),
            SYMBOL => *self.declared.get(token.text())?,
            _ => return None,
        })
    }
}

fn assignment(p: &mut Parser, target: Completed<SyntaxKind>) {
    if target.kind() != VARIABLE {
        p.error(Diagnostic::error(
            "invalid-target",
            target.range(p),
            "only a name can be assigned to",
        ));
    }
    p.bump();
    p.expect_expr(right(1).1);
}

pub(crate) fn program(p: &mut Parser) {
    p.repeat_until(&KindSet::EMPTY, statement);
}

/// A statement and the `;` after it. Either may be absent.
pub(crate) fn statement(p: &mut Parser) {
    if p.at(FIXITY) {
        declaration(p);
    } else if !p.at(SEMICOLON) {
        p.expect_expr(0);
    }
    if p.at(SYMBOL) {
        let message = format!("the operator `{}` has not been declared", p.current_text());
        p.error(Diagnostic::error("unknown-operator", p.current_range(), message));
    } else if !p.at(SEMICOLON) && !p.at_end() {
        p.error_expected("an operator or `;`");
    }
    p.skip_until(Calc::SYNC);
    p.eat(SEMICOLON);
}

// test declarations
// infixr 5 <+> = (lhs + rhs) / 2; 1 <+> 2 <+> 3 + 4

// test_err bad_declarations
// infixl 10 @ = max; infix 3 + = min
fn declaration(p: &mut Parser) {
    let (marker, fixity) = (p.start(), p.current_text());
    p.bump();
    let level = p.current_text().parse().ok().filter(|level| (1..=9).contains(level));
    if level.is_none() {
        p.error_expected("a level from 1 to 9");
    }
    p.eat(NUMBER);
    let symbol = p.current_text();
    if p.expect(SYMBOL)
        && p.expect(EQ)
        && let Some(level) = level
    {
        p.expect_expr(0);
        let led = match fixity {
            "infixl" => Led::infix(BINARY, left(level)),
            "infixr" => Led::infix(BINARY, right(level)),
            _ => Led::non_associative(BINARY, 2 * level),
        };
        p.grammar_mut().declared.insert(symbol.into(), led);
    }
    marker.complete(p, DECLARATION);
}
