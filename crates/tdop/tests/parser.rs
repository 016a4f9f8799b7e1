//! The event parser: markers, checkpoints, lists and the guard against a stuck loop.

use tdop::{
    Grammar, KindSet, Led, List, Nud, Operator, Parser, Tokens,
    print::{self, Sexpr},
};

tdop::kinds! {
    enum K {
        trivia { SPACE }
        tokens { LETTER, KEYWORD, COMMA = ",", L_PAREN = "(", R_PAREN = ")", L_BRACKET = "[", R_BRACKET = "]" }
        nodes { ROOT, ITEM, LIST }
    }
}
use K::*;

struct Lists;

impl Grammar for Lists {
    type Kind = K;

    fn nud(&self, _: Operator<'_, K>) -> Option<Nud<Self>> {
        None
    }

    fn led(&self, _: Operator<'_, K>) -> Option<Led<Self>> {
        None
    }
}

/// The tree and the messages that `rule` gives for `text`, whose characters are its tokens.
fn run(text: &str, rule: impl FnOnce(&mut Parser<Lists>)) -> (String, Vec<String>) {
    let mut tokens = Tokens::new(text);
    for (at, c) in text.char_indices() {
        let kinds = [SPACE, COMMA, L_PAREN, R_PAREN, L_BRACKET, R_BRACKET, ERROR];
        tokens.push(" ,()[]?".find(c).map_or(LETTER, |index| kinds[index]), at + 1);
    }
    let mut parser = Parser::new(Lists, tokens);
    rule(&mut parser);
    let parse = parser.finish(ROOT);
    tdop::tree::check_invariants(&parse.syntax(), text).unwrap();
    let tree = print::sexpr(&parse.syntax(), |node| Sexpr::Named(format!("{:?}", node.kind())));
    (
        tree.trim().replace('\n', " "),
        parse.diagnostics().iter().map(|it| it.message().to_owned()).collect(),
    )
}

fn item(p: &mut Parser<Lists>) {
    let marker = p.start();
    let list = match p.current() {
        LETTER => {
            p.bump_into(ITEM);
            return;
        }
        L_PAREN => List::new("an item", COMMA, R_PAREN),
        L_BRACKET => List::new("an item", COMMA, R_BRACKET).no_trailing_separator(),
        _ => return marker.abandon(),
    };
    p.delimited_list(p.current(), &list, item);
    marker.complete(p, LIST);
}

#[test]
fn a_list_reports_and_skips() {
    assert_eq!(run("(a, b,)", item), ("(LIST (ITEM a) (ITEM b))".into(), vec![]));
    assert_eq!(run("[a,]", item).1, ["expected an item, found `]`"]);
    assert_eq!(run("(a,,b)", item).1, ["expected an item, found `,`"]);
    let (tree, errors) = run("(a ? , b)", item);
    assert_eq!(
        (tree.as_str(), errors),
        ("(LIST (ITEM a) (ERROR ?) (ITEM b))", vec!["expected `,` or `)`, found `?`".into()])
    );
}

#[test]
fn a_list_checks_its_opener_and_its_length() {
    let list = |p: &mut Parser<Lists>| {
        p.delimited_list(L_PAREN, &List::new("an item", COMMA, R_PAREN).non_empty(), item)
    };
    assert_eq!(run("a)", list).1, ["expected `(`, found `a`"]);
    assert_eq!(run("()", list).1, ["expected an item, found `)`"]);
}

#[test]
fn a_list_gives_way_to_an_outer_one() {
    let (tree, errors) = run("[(a]", item);
    assert_eq!(
        (tree.as_str(), errors),
        ("(LIST (LIST (ITEM a)))", vec!["expected `)`, found `]`".into()])
    );
}

#[test]
fn a_list_may_have_several_separators() {
    const LIST: List<K> =
        List::new("an item", COMMA, R_PAREN).other_separators(&tdop::kind_set![R_BRACKET]);
    let result = run("(a, b] c])", |p| p.delimited_list(L_PAREN, &LIST, item));
    assert_eq!(result, ("(ITEM a) (ITEM b) (ITEM c)".into(), vec![]));
}

#[test]
fn a_bare_list_ends_without_a_closer() {
    let errors = |text, list: List<K>| {
        let rule = |p: &mut Parser<Lists>| {
            p.list(&list, item);
            p.eat(R_PAREN);
            p.eat(LETTER);
        };
        run(text, rule).1
    };
    let lax = List::bare("an item", COMMA);
    for text in ["a, b c", "a, b", "a,)", "a,", ")", ""] {
        assert_eq!(errors(text, lax), [""; 0], "{text}");
    }

    let strict = lax.non_empty().no_trailing_separator();
    assert_eq!(errors("a,,b", lax), ["expected an item, found `,`"]);
    assert_eq!(errors("a,)", strict), ["expected an item, found `)`"]);
    assert_eq!(errors(")", strict), ["expected an item, found `)`"]);
    assert_eq!(errors("a,", strict), ["expected an item, found the end of the input"]);
}

#[test]
fn a_loop_cannot_get_stuck() {
    let (tree, errors) = run("a?b", |p| p.repeat_until(&KindSet::EMPTY, item));
    assert_eq!(
        (tree.as_str(), errors),
        ("(ITEM a) (ERROR ?) (ITEM b)", vec!["unexpected `?`".into()])
    );
}

#[test]
fn rewinding_forgets_nodes_errors_and_new_kinds() {
    let result = run("a", |p| {
        let checkpoint = p.checkpoint();
        let marker = p.start();
        p.bump_as(KEYWORD);
        p.expect(COMMA);
        marker.complete(p, LIST);
        assert!(p.failed_since(checkpoint));
        p.rewind(checkpoint);
        item(p);
    });
    assert_eq!(result, ("(ITEM a)".into(), vec![]));
}

#[test]
fn precede_wraps_and_empty_nodes_vanish() {
    let (tree, _) = run(" a b", |p| {
        let marker = p.bump_into(ITEM).precede(p);
        p.start().complete(p, ITEM);
        marker.complete(p, LIST);
    });
    assert_eq!(tree, "(LIST (ITEM a)) (ERROR b)");
}
