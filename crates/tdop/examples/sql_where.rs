//! A parser for the condition of an SQL `WHERE` clause, with PostgreSQL's order of precedence.
//!
//! `cargo run -p tdop --example sql_where -- "a BETWEEN 1 AND 2"`

use tdop::{AstNode, Diagnostic, Grammar, Led, List, Nud, Operator, Parse, Parser, Tokens};

tdop::kinds! {
    enum Kind {
        trivia { SPACE, COMMENT }
        tokens {
            NAME, NUMBER, STRING, OR = "OR", AND = "AND", NOT = "NOT", BETWEEN = "BETWEEN",
            IN = "IN", IS = "IS", NULL = "NULL", L_PAREN = "(", R_PAREN = ")", COMMA = ",",
            EQ = "=", NE = "<>", LT = "<", LE = "<=", GT = ">", GE = ">=",
            PLUS = "+", MINUS = "-", STAR = "*", SLASH = "/",
        }
        nodes { ROOT, COLUMN, LITERAL, GROUP, UNARY, BINARY, RANGE_TEST, LIST_TEST, NULL_TEST }
    }
}
use Kind::*;

fn lex(text: &str) -> Tokens<'_, Kind> {
    let mut tokens = Tokens::new(text);
    while let Some(first) = text[tokens.end()..].chars().next() {
        let rest = &text[tokens.end()..];
        let run = |inside: fn(char) -> bool| rest.find(|c| !inside(c)).unwrap_or(rest.len());
        // Keywords are declared in upper case; the tree keeps them as they were written.
        let fixed = |n| Some((tdop::Kind::from_text(&rest.get(..n)?.to_ascii_uppercase())?, n));
        let (kind, len) = match first {
            '-' if rest.starts_with("--") => (COMMENT, run(|c| c != '\n')),
            '\'' => (STRING, string_len(rest, &mut tokens)),
            '0'..='9' => (NUMBER, number_len(rest)),
            _ if first.is_whitespace() => (SPACE, run(char::is_whitespace)),
            _ if first.is_alphabetic() || first == '_' => {
                let len = run(|c| c.is_alphanumeric() || c == '_');
                fixed(len).unwrap_or((NAME, len))
            }
            _ => fixed(2).or_else(|| fixed(1)).unwrap_or((ERROR, first.len_utf8())),
        };
        tokens.push(kind, tokens.end() + len);
    }
    tokens
}

fn number_len(rest: &str) -> usize {
    let digits = |from| from + rest.bytes().skip(from).take_while(u8::is_ascii_digit).count();
    let whole = digits(0);
    if rest[whole..].starts_with('.') { digits(whole + 1) } else { whole }
}

fn string_len(rest: &str, tokens: &mut Tokens<Kind>) -> usize {
    // A quote inside a string is doubled, so `'it''s'` reads as two strings that touch.
    let mut len = 0;
    while rest[len..].starts_with('\'') {
        let Some(inside) = rest[len + 1..].find('\'') else {
            let quote = tdop::TextRange::at((tokens.end() as u32).into(), 1.into());
            tokens.error(Diagnostic::error("unclosed-string", quote, "this string never ends"));
            return rest.len();
        };
        len += inside + 2;
    }
    len
}

struct Sql;

impl Grammar for Sql {
    type Kind = Kind;

    fn nud(&self, token: Operator<'_, Kind>) -> Option<Nud<Self>> {
        Some(match token.kind() {
            NAME => Nud::atom(COLUMN),
            NUMBER | STRING | NULL => Nud::atom(LITERAL),
            L_PAREN => Nud::group(GROUP, R_PAREN),
            NOT => Nud::prefix(UNARY, 5),
            PLUS | MINUS => Nud::prefix(UNARY, 17),
            _ => return None,
        })
    }

    fn led(&self, token: Operator<'_, Kind>) -> Option<Led<Self>> {
        // Without `inner_bp`, the lower bound would take the `AND` for a conjunction.
        let between = Led::ternary(RANGE_TEST, (11, 12), AND).inner_bp(12).no_chaining();
        Some(match token.kind() {
            OR => Led::infix(BINARY, (1, 2)),
            AND => Led::infix(BINARY, (3, 4)),
            IS => Led::postfix(NULL_TEST, 7).with(|p, _| null_test(p)),
            EQ | NE | LT | LE | GT | GE => Led::non_associative(BINARY, 9),
            BETWEEN => between,
            NOT if token.next_kind() == BETWEEN => between.tokens(2),
            IN | NOT => Led::postfix(LIST_TEST, 11).no_chaining().with(|p, _| list_test(p)),
            PLUS | MINUS => Led::infix(BINARY, (13, 14)),
            STAR | SLASH => Led::infix(BINARY, (15, 16)),
            _ => return None,
        })
    }
}

fn null_test(p: &mut Parser<Sql>) {
    p.expect(IS);
    p.eat(NOT);
    p.expect(NULL);
}

fn list_test(p: &mut Parser<Sql>) {
    const VALUES: List<Kind> =
        List::new("a value", COMMA, R_PAREN).non_empty().no_trailing_separator();
    p.eat(NOT);
    p.expect(IN);
    p.delimited_list(L_PAREN, &VALUES, |p| _ = p.expr_bp(0));
}

fn parse(text: &str) -> Parse<Kind> {
    let mut parser = Parser::new(Sql, lex(text));
    parser.expect_expr(0);
    parser.finish(ROOT)
}

// This is all that patterns, the command and the language server need.
impl tdop::Language for Sql {
    type Kind = Kind;
    const NAME: &'static str = "sql";

    fn parse(text: &str) -> Parse<Kind> {
        parse(text)
    }
}

// Only the nodes that the program looks at need a type.
tdop::ast_node! { struct Column: Kind = COLUMN { name: token(NAME) } }

/// The names of the columns that a condition reads, in order.
fn columns(parse: &Parse<Kind>) -> Vec<String> {
    parse
        .syntax()
        .descendants()
        .filter_map(Column::cast)
        .filter_map(|c| Some(c.name()?.to_string()))
        .collect()
}

fn main() {
    let sample = "price * 2 NOT BETWEEN 1 AND 9.5 and tag IN ('new', 'sale') -- cheap or dear";
    let parse = parse(&std::env::args().nth(1).unwrap_or_else(|| sample.into()));
    println!("{parse:?}columns: {}", columns(&parse).join(", "));
}

#[cfg(test)]
mod tests {
    use super::*;
    use tdop::print::{Sexpr, sexpr};

    #[test]
    fn shapes() {
        for (text, shape) in [
            ("a OR NOT b < 1 + -2 * c", "(OR a (NOT (< b (+ 1 (* (- 2) c)))))"),
            ("a between 1 and 2 AND b", "(AND (between and a 1 2) b)"),
            ("a NOT BETWEEN 1 AND 2.5", "(NOT BETWEEN AND a 1 2.5)"),
            ("a NOT IN (1, 'it''s')", "(NOT IN ( , ) a 1 'it''s')"),
            ("a IS NULL OR b IS NOT NULL", "(OR (IS NULL a) (IS NOT NULL b))"),
        ] {
            let parse = parse(text);
            assert!(parse.diagnostics().is_empty(), "{parse:?}");
            assert_eq!(sexpr(&parse.syntax(), |_| Sexpr::Operator).trim_end(), shape);
        }
    }

    #[test]
    fn a_slip_costs_one_error_and_no_text() {
        for (text, code) in [
            ("a < b < c -- why not?", "chained-operator"),
            ("a IN 1 AND b", "expected-token"),
            ("a IN ()", "expected-token"),
            ("a IN (1) IN (2)", "chained-operator"),
            ("a = 'café", "unclosed-string"),
        ] {
            let parse = parse(text);
            assert_eq!(
                parse.diagnostics().iter().map(Diagnostic::code).collect::<Vec<_>>(),
                [code]
            );
            assert_eq!(parse.syntax().to_string(), text);
        }
    }

    #[test]
    fn a_rewrite_adds_the_parentheses_and_spaces_that_it_needs() {
        use tdop::pattern::{Pattern, Rule};
        let rewrite = |pattern, template, text| {
            Rule::new(Pattern::<Sql>::new(pattern).unwrap(), template)
                .unwrap()
                .apply(&parse(text))
                .text
        };

        let text = "not x between 1 and 2";
        assert_eq!(
            rewrite("$X BETWEEN $A AND $B", "$X >= $A AND $X <= $B", text),
            "not (x >= 1 AND x <= 2)"
        );
        assert_eq!(rewrite("0 - $X", "-$X", "0 - -a"), "- -a");
        assert_eq!(rewrite("$X IN ($$$V)", "$X IN (0, $$$V)", "a in (1, 2)"), "a IN (0, 1, 2)");
    }

    #[test]
    fn columns_survive_an_error() {
        assert_eq!(columns(&parse("a = AND b IN (1, c) -- d")), ["a", "b", "c"]);
    }
}
