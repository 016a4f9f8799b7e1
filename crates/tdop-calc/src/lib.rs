//! An exact calculator: the smallest whole language on [`tdop`], written against its public API.
//!
//! ```
//! let parse = tdop_calc::parse("infixl 6 <> = max; 1/3 <> 2^-2  # the larger");
//! assert_eq!(tdop_calc::eval(&parse)?.unwrap().to_string(), "1/3");
//! # Ok::<(), tdop::Diagnostic>(())
//! ```
//!
//! | Level | Operators | Grouping |
//! |---|---|---|
//! | 1 | `name = value` | right |
//! | 2 | `test ? a : b` | right |
//! | 4 | `==` `!=` `<` `<=` `>` `>=`, which give 1 or 0 | none |
//! | 6 | `+` `-` | left |
//! | 7 | `*` `/` `//` `%` | left |
//! | 8 | signs | |
//! | 9 | `^`, also spelled `**` | right |
//! | 10 | postfix `!`, calls | |
//!
//! Statements are separated by `;`, and `#` starts a comment. The functions are `abs`, `floor`,
//! `ceil`, `min` and `max`.
//!
//! `infixl`, `infixr` and `infix` declare an operator that groups to the left, to the right or not
//! at all, at a level from 1 to 9. It stands for a function, or for an expression in `lhs` and
//! `rhs`: `infixr 5 <+> = (lhs + rhs) / 2`. Its symbol starts with one of `$ & @ | ~` and goes on
//! with those; or starts with `<`, ends with `>` and has any operator characters between.

pub mod ast;
mod eval;
mod grammar;
mod language;
mod lexer;
mod number;
mod reparse;

pub use tdop;

pub use crate::{eval::eval, grammar::Calc, lexer::SyntaxKind, number::Number};

/// A tree and its syntax errors.
pub type Parse = tdop::Parse<SyntaxKind>;

/// Parses a program. It never fails: broken text gives a tree too, and diagnostics.
pub fn parse(text: &str) -> Parse {
    let mut parser = tdop::Parser::new(Calc::default(), lexer::lex(text));
    grammar::program(&mut parser);
    parser.finish(SyntaxKind::PROGRAM)
}

/// What the Pratt loop does while it parses `text`.
pub fn trace(text: &str) -> tdop::Trace {
    tdop::Parser::new(Calc::default(), lexer::lex(text)).traced(grammar::program)
}

/// The tree as an S-expression for each statement, without grouping parentheses.
pub fn sexpr(parse: &Parse) -> String {
    use SyntaxKind::*;
    use tdop::print::Sexpr;
    tdop::print::sexpr(&parse.syntax(), |node| match node.kind() {
        GROUP => Sexpr::Transparent,
        PREFIX | POSTFIX | BINARY | ASSIGN => Sexpr::Operator,
        CONDITIONAL => Sexpr::Named("?".to_owned()),
        DECLARATION => Sexpr::Verbatim("declare".to_owned()),
        VARIABLE => Sexpr::Named("name".to_owned()),
        kind => Sexpr::Named(format!("{kind:?}").to_lowercase()),
    })
}
