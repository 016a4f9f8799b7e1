//! The rules, by example, and what holds for any text.

use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use tdop::{TextEdit, TextRange, tree};
use tdop_format::{FormatOptions, format};
use tdop_python::{SyntaxKind::*, parse};

fn formatted(text: &str, options: &FormatOptions) -> String {
    TextEdit::apply_all(text, &format(&parse(text), options)).unwrap()
}

#[track_caller]
fn check(before: &str, after: &str) {
    assert_eq!(formatted(before, &FormatOptions::new()), after);
    assert_eq!(format(&parse(after), &FormatOptions::new()), []);
}

#[test]
fn a_header_that_a_backslash_indents_keeps_its_body_below_it() {
    check("if a:\n    \\\nif b:\n     c\n", "if a:\n    \\\nif b:\n        c\n");
}

#[test]
fn spacing() {
    for line in [
        "a = -b + ~c * (not d) - e[f](g, *h, i=1, **j).k",
        "a[1:2], a[::-1], a[b + 1 :], a[: f(b)], a[b.c :: d], a[:, 1:]",
        "a**2, a.b**-c, f(a) ** 2, a ** (b), a**b**c",
        "def f[T: int = str, *U](a, /, b=1, *c: d, e: int = 2, **g) -> h: ...",
        "x: dict = {a: b, **c}; y = lambda *a, b=1: (z := a)",
        "import a.b as c; from ..d import (e, f,)",
        "lambda a,: b[c, :], d[e + 1 : :], f[1::]",
        "await a**2, 'b'.c**2, [].d ** 2, 2 ** 'e'.f",
        "for a in b,: pass",
        "for a, in b: print(a if c else [d for d in e], 'f' \"g\")",
    ] {
        let line = format!("{line}\n");
        let tokens: Vec<_> =
            tree::tokens(&parse(&line).syntax()).map(|it| it.to_string()).collect();
        check(&tokens.join("  "), &line);
    }
    check("@ a\nclass B (C) :pass#d \n", "@a\nclass B(C): pass  #d\n");
    check("try:a\nexcept *B:1  .real\n", "try: a\nexcept* B: 1 .real\n");
    check("match a, :\n    case b, :c[f'{d+e}' :]\n", "match a,:\n    case b,: c[f'{d+e}':]\n");
    check("f'{a+b = }'+f'{ c }'\n", "f'{a+b = }' + f'{ c }'\n");
}

#[test]
fn indentation_takes_comments_and_continuations_along() {
    check(
        "if a:\n\tb = [1,\n\t     '''\n\t''']\n# c\n\tif d and  \\\n\t   e:\n\t\tf\n\t\t# g\n",
        "if a:\n    b = [1,\n         '''\n\t''']\n    # c\n    if d and \\\n       e:\n        f\n        # g\n",
    );
    assert_eq!(formatted("if a:\n    b\n", &FormatOptions::new().indent_width(2)), "if a:\n  b\n");
}

#[test]
fn aligned_lines_follow_their_bracket() {
    check("a   =f( b,\n        c,\n      )\n", "a = f(b,\n      c,\n     )\n");
    check(
        "a=f(b,k = c+\n          g(d,\n            e))\n",
        "a = f(b, k=c +\n           g(d,\n             e))\n",
    );
    check(
        "if a:\n  b=[c, # d\n        # e\n     f]\n",
        "if a:\n    b = [c,  # d\n             # e\n         f]\n",
    );
    check("if a:\n\tcall(b,\n\t\t c)\n", "if a:\n    call(b,\n         c)\n");
    check("a=function(b,\n    c)\n", "a = function(b,\n    c)\n");
}

#[test]
fn hanging_indents_are_rescaled_with_their_block() {
    let four = "a = [\n    1,\n]\nif b:\n    f(\n        {\n            c: d,\n        },\n        # e\n    )\n    g = \\\n        h\n";
    let two = four.replace("    ", "  ");
    let tabs = four.replace("    ", "\t");

    check(&two, four);
    check(&tabs, four);
    assert_eq!(formatted(four, &FormatOptions::new().indent_width(2)), two);
    assert_eq!(formatted(&two, &FormatOptions::new().indent_with_tabs()), tabs);
}

#[test]
fn a_double_hanging_indent_stays_double_only_in_a_header() {
    check("def f(\n    a):\n  g(\n      b)\n", "def f(\n        a):\n    g(\n        b)\n");
    check("def f(\n    a,\n):\n  b\n", "def f(\n    a,\n):\n    b\n");
}

#[test]
fn hanging_indents_stay_if_their_block_does() {
    check("a=[\n  1]\nif b:\n    c=[\n      2]\n", "a = [\n  1]\nif b:\n    c = [\n      2]\n");
    check("a=[\n  1]\n", "a = [\n  1]\n");
}

#[test]
fn frozen_continuation_lines_stay() {
    check(
        "a=f(b,\n    # fmt: off\n    c,\n    # fmt: on\n    d)\n",
        "a = f(b,\n    # fmt: off\n    c,\n    # fmt: on\n      d)\n",
    );
    let first_line = FormatOptions::new().range(TextRange::up_to(1.into()));
    assert_eq!(formatted("a=f(b,\n    c)\n", &first_line), "a = f(b,\n    c)\n");
}

#[test]
fn blank_lines() {
    check(
        "\n'doc'\nimport a\nb = 1\n# c\n@d\n\nclass E:\n\n    'doc'\n    f = 1\n    def g(): ...\n    def h(): ...\ni\n\n\n\nj  \n\n",
        "'doc'\n\nimport a\n\nb = 1\n\n\n# c\n@d\nclass E:\n    'doc'\n\n    f = 1\n\n    def g(): ...\n    def h(): ...\n\n\ni\n\n\nj\n",
    );
    check("\u{feff}import a\r\nb", "\u{feff}import a\r\n\r\nb\r\n");
    assert_eq!(
        formatted("a: int\nclass B: ...\n", &FormatOptions::new().stub(true)),
        "a: int\nclass B: ...\n"
    );
}

#[test]
fn directives_are_obeyed() {
    check(
        "a=1\n# fmt: off\nb=2\n# fmt: on\nc=3 # noqa # fmt: skip\nd=4\n",
        "a = 1\n# fmt: off\nb=2\n# fmt: on\nc=3 # noqa # fmt: skip\nd = 4\n",
    );
    check(
        "if a:\n  b=1\n  # fmt: off\n  c=2\nd=3\n",
        "if a:\n  b = 1\n  # fmt: off\n  c=2\nd = 3\n",
    );
}

#[test]
fn broken_statements_stay() {
    check("if a:\n        b=1\n    c=2\n", "if a:\n        b = 1\n    c=2\n");
    check(
        "if a:\n  b=f(1 ,  \n  c=2\nif d:\n  e=3\n",
        "if a:\n  b=f(1 ,  \n  c = 2\nif d:\n    e = 3\n",
    );
}

#[test]
fn a_range_changes_only_its_lines() {
    let text = "a=1\nif b :\n  c=2 \n  d=3\ne=4";
    let lines = |start: u32, end: u32| {
        formatted(text, &FormatOptions::new().range(TextRange::new(start.into(), end.into())))
    };
    assert_eq!(lines(13, 14), "a=1\nif b :\n  c = 2\n  d=3\ne=4");
    assert_eq!(lines(11, 24), "a=1\nif b :\n    c = 2\n    d = 3\ne=4");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn formatting_keeps_the_tree_and_settles(
        words in vec(select("a|1|(|)|,|=|-|**|.|:|'''| |  |\t|\n|\n|\n\n|\n  |\n    |\r|\\\n|#c|if a:\n  |if a:\n  \\\n|def f():\n |class A:\n  |else:\n  |@a\n|import a\n|a=1\n|# fmt: off\n|f'{a}'|\x0c".split('|').collect::<Vec<_>>()), 0..14),
    ) {
        let (text, options) = (words.concat(), FormatOptions::new());
        let once = formatted(&text, &options);
        let visible = |text: &str| {
            let tokens = tree::tokens(&parse(text).syntax()).filter(|it| !matches!(it.kind(), WHITESPACE | NEWLINE));
            tokens.map(|it| it.text().trim_end().to_owned()).collect::<Vec<_>>()
        };
        prop_assert_eq!(visible(&once), visible(&text), "{:?}", text);
        prop_assert_eq!(parse(&once).sexpr(), parse(&text).sexpr(), "{:?}", text);
        prop_assert_eq!(&formatted(&once, &options), &once, "{:?}", text);
    }
}
