//! Continuation lines follow their brackets through an edit.

use std::time::{Duration, Instant};

use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use tdop::{TextEdit, TextRange, TextSize};
use tdop_python::{layout, parse};

/// Makes the changes in `marked`, each written `«old|new»`, and realigns the result.
fn realigned(marked: &str) -> String {
    let mut old = String::new();
    let mut new = String::new();
    let mut origins = Vec::new();
    let mut changed = Vec::new();

    for (index, part) in marked.split(['«', '»']).enumerate() {
        if index % 2 == 0 {
            origins.extend((old.len()..old.len() + part.len()).map(|it| it.try_into().ok()));
            old += part;
            new += part;
        } else {
            let (before, after) = part.split_once('|').unwrap();
            changed.push(TextRange::at(TextSize::of(&new), TextSize::of(after)));
            origins.extend(after.bytes().map(|_| None));
            old += before;
            new += after;
        }
    }

    let origin = |offset: TextSize| origins[usize::from(offset)];
    let edits = layout::realign(&parse(&old).syntax(), &parse(&new).syntax(), &changed, origin);
    TextEdit::apply_all(&new, &edits).unwrap()
}

#[track_caller]
fn check(marked: &str, expected: &str) {
    assert_eq!(realigned(marked), expected);
}

#[test]
fn aligned_lines_follow_the_first_element() {
    check("«f|long»(a,\n  # c\n  b,\n )\n", "long(a,\n     # c\n     b,\n    )\n");
    check("«long|f»(a,\n     g(b,\n       c))\n", "f(a,\n  g(b,\n    c))\n");
    check("«dict(a=|{'a': »1,\n     «b=|'b': »2«)|}»\n", "{'a': 1,\n 'b': 2}\n");
    check("«f|fun»(aaaa\n    + b,\n  c)\n", "fun(aaaa\n      + b,\n    c)\n");
}

#[test]
fn lines_follow_other_tokens() {
    check("f(a, «k|key»=b +\n       c)\n", "f(a, key=b +\n         c)\n");
    check("«f|fun»(a, «b|bb»,\n     c)\n", "fun(a, bb,\n       c)\n");
    check("(«a|abc».b()\n  .c())\n", "(abc.b()\n    .c())\n");
    check("[\n  «a|abc»,  # d\n      # e\n]\n", "[\n  abc,  # d\n        # e\n]\n");
    check("«x|xs» = [\n     a,\n     b\n    ]\n", "xs = [\n      a,\n      b\n     ]\n");
    check("«f|fun»(g(\n      a\n  ),\n  b)\n", "fun(g(\n        a\n    ),\n    b)\n");
}

#[test]
fn hanging_lines_stay_with_their_opening_line() {
    check("«foo|f»(\n    a,\n    b,\n)\n", "f(\n    a,\n    b,\n)\n");
    check("«x|xs» = [\n    a,\n    ]\n", "xs = [\n    a,\n    ]\n");
    check("«function|f»(a,\n    b)\n", "f(a,\n    b)\n");
    check("«f|fun»(a,\n         b)\n", "fun(a,\n         b)\n");
    check("«x|xs» = a + \\\n    b\n", "xs = a + \\\n    b\n");
    check(
        "«|if c:\n  »x = a + \\\n    f(\n      b)\n",
        "if c:\n  x = a + \\\n      f(\n        b)\n",
    );
}

#[test]
fn code_moves_to_other_brackets() {
    check(
        "«eq(\n    |assert »f(\n        a,\n    )«,\n    b)| == b»\n",
        "assert f(\n    a,\n) == b\n",
    );
    check("«f(\n    |(»a +\n    b«\n)|).size»\n", "(a +\n b).size\n");
    check("f(«|0,»\n    a,\n    b)\n", "f(0,\n    a,\n    b)\n");
    check("f(«\n    a,|»\n    b,\n    c)\n", "f(\n    b,\n    c)\n");
}

#[test]
fn a_new_line_moves_with_its_opening_line() {
    check("«f|fun»(a,\n  «b|g(\n      b\n  )»)\n", "fun(a,\n    g(\n        b\n    ))\n");
}

#[test]
fn strings_do_not_move() {
    check(
        "«f|fun»(a,\n  '''\n  ''', f'''{(b,\n  c)}''')\n",
        "fun(a,\n    '''\n  ''', f'''{(b,\n  c)}''')\n",
    );
    check("«x|xs» = '''\n''' % (a,\n       b)\n", "xs = '''\n''' % (a,\n       b)\n");
}

#[test]
fn columns_are_those_of_an_editor() {
    check("«é|名前»(a,\n  b)\n", "名前(a,\n     b)\n");
    check("\u{feff}«f|fun»(a,\r\n  b,\r  c)", "\u{feff}fun(a,\r\n    b,\r    c)");
    check("if a:\n\t«f|function»(a,\n\t  b)\n", "if a:\n\tfunction(a,\n\t         b)\n");
    check("«function|functions»(a,\n\t b)\n", "functions(a,\n\t  b)\n");
    check("if a:\n\t«func|function»(a,\n\t\t b)\n", "if a:\n\tfunction(a,\n\t\t\t b)\n");
}

#[test]
fn a_huge_literal_takes_linear_time() {
    let marked =
        format!("«x|xs» = [0,\n{}]\n", "     «f|fun»(a, b,\n          c),\n".repeat(20_000));
    let start = Instant::now();

    let expected = format!("xs = [0,\n{}]\n", "      fun(a, b,\n             c),\n".repeat(20_000));
    assert!(realigned(&marked) == expected);
    assert!(start.elapsed() < Duration::from_secs(30));
}

const PIECES: &str =
    "a|名|(|(|[|)|]|,|.|+| |  |\t|\n|\n |\n    |\n\t|\r|\\\n|#c\n|if a:\n |'''|f'{|}'|\x0c";

fn any_text() -> impl Strategy<Value = String> {
    vec(select(PIECES.split('|').collect::<Vec<_>>()), 0..16).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn nothing_moves_by_itself(text in any_text()) {
        let root = parse(&text).syntax();
        prop_assert_eq!(layout::realign(&root, &root, &[root.text_range()], Some), []);
        prop_assert_eq!(layout::realign(&root, &root, &[root.text_range()], |_| None), []);
    }

    #[test]
    fn only_indentation_changes(parts in vec(any_text(), 4)) {
        let result = realigned(&format!("{}«{}|{}»{}", parts[0], parts[1], parts[2], parts[3]));
        let plain = format!("{}{}{}", parts[0], parts[2], parts[3]);

        let lines = |text: &str| -> Vec<String> {
            layout::split_lines(text).map(|(line, _)| line.trim_start().to_owned()).collect()
        };
        prop_assert_eq!(lines(&result), lines(&plain));
    }
}
