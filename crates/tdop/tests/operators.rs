//! Each form of the operator table, on a language whose table is data.

use std::collections::HashMap;

use proptest::{prelude::*, test_runner::RngSeed};
use tdop::{Grammar, Led, Nud, Operator, Parse, Parser, SyntaxNode, Tokens, needs_parens, print};

tdop::kinds! {
    enum K {
        trivia { SPACE }
        tokens { WORD, L_PAREN = "(", R_PAREN = ")", R_BRACKET = "]", COMMA = ",", COLON = ":", IN = "in" }
        nodes { ROOT, ATOM, GROUP, OPERATION }
    }
}
use K::*;

/// Operators by their text. Any other word is an atom.
#[derive(Default, Clone)]
struct Table {
    nuds: HashMap<String, Nud<Table>>,
    leds: HashMap<String, Led<Table>>,
}

impl Grammar for Table {
    type Kind = K;

    fn nud(&self, token: Operator<'_, K>) -> Option<Nud<Self>> {
        match token.kind() {
            L_PAREN => Some(Nud::group(GROUP, R_PAREN)),
            WORD if let Some(nud) = self.nuds.get(token.text()) => Some(*nud),
            WORD if !self.leds.contains_key(token.text()) => Some(Nud::atom(ATOM)),
            _ => None,
        }
    }

    fn led(&self, token: Operator<'_, K>) -> Option<Led<Self>> {
        self.leds
            .get(token.text())
            .copied()
            .filter(|_| token.text() != "not" || token.next_kind() == IN)
    }
}

impl Table {
    fn parse(&self, text: &str) -> Parse<K> {
        let mut tokens = Tokens::new(text);
        for word in text.split(' ') {
            tokens.push(tdop::Kind::from_text(word).unwrap_or(WORD), tokens.end() + word.len());
            tokens.push(SPACE, text.len().min(tokens.end() + 1));
        }
        let mut parser = Parser::new(self.clone(), tokens);
        parser.expect_expr(0);
        parser.finish(ROOT)
    }

    /// The tree with every operation in braces, or the first error.
    fn shown(&self, text: &str) -> String {
        let parse = self.parse(text);
        match parse.diagnostics() {
            [] => braced(&parse.syntax().first_child().unwrap()),
            [first, ..] => first.message().to_owned(),
        }
    }
}

fn braced(node: &SyntaxNode<K>) -> String {
    if node.kind() == GROUP {
        return braced(&node.first_child().unwrap());
    }
    let child = |it: tdop::SyntaxElement<K>| it.as_node().map_or(it.to_string(), braced);
    let inside: String = node.children_with_tokens().map(child).collect();
    if node.kind() == ATOM { inside } else { format!("{{{inside}}}") }
}

fn table() -> Table {
    // `if` is a prefix operator with two operands.
    let if_operands = |p: &mut Parser<Table>| {
        p.bump();
        p.expect_expr(3);
        p.expect_expr(3);
    };
    let nuds = [
        ("-", Nud::prefix(OPERATION, 15)),
        ("not", Nud::prefix(OPERATION, 7).up_to(7)),
        ("if", Nud::prefix(OPERATION, 3).with(if_operands)),
    ];
    let leds = [
        ("else", Led::infix(OPERATION, (2, 2))),
        ("?", Led::ternary(OPERATION, (4, 4), COLON)),
        ("and", Led::chain(OPERATION, 5)),
        ("==", Led::non_associative(OPERATION, 9)),
        ("not", Led::non_associative(OPERATION, 9).tokens(2)),
        ("-", Led::infix(OPERATION, (11, 12))),
        ("*", Led::infix(OPERATION, (13, 14))),
        ("^", Led::infix(OPERATION, (17, 16))),
        ("!", Led::postfix(OPERATION, 19)),
        ("[", Led::index(OPERATION, 19, R_BRACKET)),
        ("(", Led::call(OPERATION, 19, COMMA, R_PAREN)),
    ];
    Table {
        nuds: nuds.map(|(text, it)| (text.into(), it)).into(),
        leds: leds.map(|(text, it)| (text.into(), it)).into(),
    }
}

macro_rules! forms {
    ($($name:ident: $text:literal => $shown:literal,)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(table().shown($text), $shown);
        }
    )*};
}

forms! {
    left_associative: "a - b - c * d" => "{{a - b} - {c * d}}",
    right_associative: "a ^ b ^ c" => "{a ^ {b ^ c}}",
    non_associative: "a == b == c" => "`==` cannot be chained",
    flat_chain: "a and b == c and d" => "{a and {b == c} and d}",
    prefix_and_infix_from_one_token: "- a - - b ^ c" => "{{- a} - {- {b ^ c}}}",
    restricted_prefix: "a * not b" => "this `not` expression needs parentheses here",
    postfix: "- a ! !" => "{- {{a !} !}}",
    grouping: "( a - b ) * c" => "{{a - b} * c}",
    calls_and_indexing: "f ( a , b - c ) [ i ] ( )" => "{{{f ( a , {b - c} )} [ i ]} ( )}",
    ternary: "a ? b ? c : d : e ? f : g" => "{a ? {b ? c : d} : {e ? f : g}}",
    two_tokens: "not a not in b" => "{not {a not in b}}",
    custom_rules: "if A B else if C D else E" => "{{if A B} else {{if C D} else E}}",
    missing_operand: "a * * b" => "expected an expression after `*`",
    misplaced_operator: "* a" => "`*` cannot start an expression",
    missing_closer: "( a" => "expected `)`, found the end of the input",
    missing_separator: "f ( a b )" => "expected `,` before an argument",
}

#[test]
fn graphviz_labels_are_escaped() {
    let dot = print::dot(&table().parse("\"\\N&\n").syntax()).to_string();
    assert!(dot.contains(r#"label="\"\\N&amp;\\n""#), "{dot}");
}

/// A form, a level and, for an infix operator, whether it groups to the right.
type Entry = (u8, u8, bool);

fn random_table(entries: &[Entry]) -> Table {
    let mut table = Table::default();
    for (index, &(form, level, to_right)) in entries.iter().enumerate() {
        let (text, l_bp) = (format!("op{index}"), 2 * level);
        let powers = (l_bp, l_bp + u8::from(!to_right));
        let led = match form {
            0 => {
                let nud = Nud::prefix(OPERATION, powers.1);
                table.nuds.insert(text, if to_right { nud.up_to(l_bp) } else { nud });
                continue;
            }
            1 => Led::postfix(OPERATION, l_bp),
            2 => Led::ternary(OPERATION, powers, COLON).inner_bp(level),
            3 => Led::non_associative(OPERATION, l_bp),
            4 => Led::chain(OPERATION, l_bp),
            _ => Led::infix(OPERATION, powers),
        };
        table.leds.insert(text, led);
    }
    table
}

/// An expression with every operation in parentheses, drawn from `choices`.
fn random_expression(entries: &[Entry], choices: &mut dyn Iterator<Item = usize>) -> String {
    let Some(index) = choices.next().filter(|&index| index < entries.len()) else {
        return "x".into();
    };
    let mut operand = || random_expression(entries, choices);
    match entries[index].0 {
        0 => format!("( op{index} {} )", operand()),
        1 => format!("( {} op{index} )", operand()),
        2 => format!("( {} op{index} {} : {} )", operand(), operand(), operand()),
        _ => format!("( {} op{index} {} )", operand(), operand()),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// Takes parentheses off one pair at a time: each must matter just when the table says so.
    #[test]
    fn just_the_needed_parentheses_keep_the_tree(
        entries in prop::collection::vec((0..7_u8, 1..5_u8, any::<bool>()), 6),
        choices in prop::collection::vec(0..9_usize, 1..14),
        order in prop::collection::vec(any::<prop::sample::Index>(), 20),
    ) {
        let table = random_table(&entries);
        let mut text = random_expression(&entries, &mut choices.into_iter());
        let tree = table.shown(&text);
        for pick in order {
            let groups: Vec<_> = table.parse(&text).syntax().descendants().filter(|it| it.kind() == GROUP).collect();
            let Some(group) = (!groups.is_empty()).then(|| pick.get(&groups)) else { break };
            let (inner, mut bare) = (group.first_child().unwrap(), text.clone());
            bare.replace_range(std::ops::Range::<usize>::from(group.text_range()), &inner.to_string());
            let needed = needs_parens(&table, &inner, group);
            prop_assert_eq!(needed, table.shown(&bare) != tree, "{} in {}", group, text);
            if !needed {
                text = bare;
            }
        }
    }
}
