//! Search and rewrite, by example.

use tdop_python::parse;
use tdop_refactor::{Pattern, Rule, Template};

fn found(pattern: &str, text: &str) -> Vec<String> {
    let matches = Pattern::new(pattern).unwrap().find_all(&parse(text));
    matches.iter().map(|it| text[it.range()].to_owned()).collect()
}

#[track_caller]
fn check(pattern: &str, template: &str, before: &str, after: &str) {
    let rule = Rule::new(Pattern::new(pattern).unwrap(), Template::new(template).unwrap()).unwrap();
    let result = rule.apply(&parse(before));
    let left: String =
        result.skipped.iter().map(|it| format!("LEFT {}", &before[it.range()])).collect();
    assert_eq!(format!("{}{left}", result.edited.text()), after, "{:?}", result.skipped);
    assert!(*result.edited.parse() == parse(result.edited.text()));
}

#[test]
fn layout_does_not_matter() {
    let text = "f( ('a') , # why\n 0x10, ); (f)(\"\" 'a', 16); f('b', 16)";
    assert_eq!(found("f('a', 16)", text), ["f( ('a') , # why\n 0x10, )", "(f)(\"\" 'a', 16)"]);
    assert_eq!(found("f'{$X}!'", "f\"{ a }!\", f'{a}?'"), ["f\"{ a }!\""]);
    assert_eq!(found("$A, $B", "x = (1, 2,); y = 1, 2, 3"), ["(1, 2,)"]);
}

#[test]
fn holes_match_what_they_should() {
    assert_eq!(found("f($X)", "f(*a), f(k=v), f(a, b), f(), f(a for a in b)"), ["f(a for a in b)"]);
    assert_eq!(
        found("f($$$_, key=$_, $$$_)", "f(a, key=1), f(key=1, **k), f(a)"),
        ["f(a, key=1)", "f(key=1, **k)"]
    );
    assert_eq!(found("$X.$X", "a.a, a.b"), ["a.a"]);
    assert_eq!(found("f($$$_, $X, $$$_) + $X", "f(a, b, c) + b, f(a) + b"), ["f(a, b, c) + b"]);
    assert_eq!(found("{$$$_, 'k': $V, $$$_}", "{1: 2, 'k': 3}, {1: 2}"), ["{1: 2, 'k': 3}"]);
    assert_eq!(found("class $_($$$_): $$$_", "class A: pass\nclass B(A): x; y").len(), 2);
    assert_eq!(
        found("$X = $_\nreturn $X", "def f():\n a = 1\n b = 2\n return b"),
        ["b = 2\n return b"]
    );
    assert_eq!(found("'$X'", "'$X', 'a'"), ["'$X'"]);
}

#[test]
fn a_bad_pattern_or_template_is_an_error() {
    for text in ["", "f(", "$$X", "$$$A + 1", "$$$A", "f($A, $$$A)", "a$b"] {
        assert!(Pattern::new(text).is_err(), "{text}");
    }
    let error =
        Rule::new(Pattern::new("f($A)").unwrap(), Template::new("$B").unwrap()).unwrap_err();
    assert_eq!(error.to_string(), "the template has `$B`, but the pattern does not capture it");
}

#[test]
fn parentheses_are_just_those_needed() {
    check(
        "fee",
        "tax + tip",
        "gross - fee, fee - 1, (fee), f(fee)",
        "gross - (tax + tip), tax + tip - 1, (tax + tip), f(tax + tip)",
    );
    check(
        "len($X)",
        "$X.size",
        "len(1), len(1.5), len((a)), len(-a), len(a for a in b)",
        "(1).size, 1.5.size, a.size, (-a).size, (a for a in b).size",
    );
    check("f($A)", "$A in b", "f(a < c) == 1, not f(a)", "((a < c) in b) == 1, not a in b");
    check(
        "f($A)",
        "$A, 1",
        "x = f(a); g(f(a)); y[f(a)]\nwith f(a): pass",
        "x = a, 1; g((a, 1)); y[a, 1]\nwith ((a, 1)): pass",
    );
    check("f($A)", "$A", "x = f(a := 1); [f(a := 1)]", "x = (a := 1); [a := 1]");
    check(
        "f($A)",
        "$A",
        "def g(): x = f((yield)); h(f((yield)))",
        "def g(): x = yield; h((yield))",
    );
    check(
        "f($A)",
        "$A",
        "f'{f(lambda: 1)}{f({1})}{[f(lambda: 1)]}'",
        "f'{(lambda: 1)}{({1})}{[lambda: 1]}'",
    );
    check("f($A)", "$A", "x = f(a +\n  b); y = [f(a +\n  b)]", "x = (a +\n  b); y = [a +\n  b]");
    check("f(0, $A)", "[list($A)]", "f(0, (a for a in b))", "[list((a for a in b))]");
    check("$A.pop()", "list($A)", "(a for a in b).pop()", "list(a for a in b)");
    check("[$A]", "$A", "x = [a]if[b]else[1]", "x = a if b else 1");
    check("f($A)", "$A['k']", "f'{f(a)}'", "f'{a[\"k\"]}'");
}

#[test]
fn runs_bring_their_commas_and_layout() {
    check(
        "f($$$A)",
        "g($$$A, 0)",
        "f(); f(a,); f(a for a in b)",
        "g(0); g(a, 0,); g((a for a in b), 0)",
    );
    check("[$$$A]", "($$$A)", "[], [a], [a, b]", "(), (a,), (a, b)");
    check("f($A, $$$B)", "($A, $$$B)", "f(a); f(a, b)", "(a,); (a, b)");
    check(
        "f($$$A)",
        "g($$$A)",
        "f(  # all\n    a,  # one\n    k=2,\n)",
        "g(  # all\n    a,  # one\n    k=2,\n)",
    );
}

#[test]
fn nested_matches_are_rewritten_in_one_run() {
    check("len($X)", "$X.size", "len([len(len(a) + 1)])", "[(a.size + 1).size].size");
    check("f($$$A)", "g($$$A)", "f(1, k=f(f()))", "g(1, k=g(g()))");
    check(
        "if $C:\n  $$$B",
        "while $C:\n  $$$B",
        "if a:\n\tif b: c\n\td",
        "while a:\n\twhile b: c\n\td",
    );
    check("$A + $B", "$B + $A", "a + b + c", "c + (b + a)");
}

#[test]
fn statements_take_the_files_layout() {
    check(
        "assert $X",
        "if not $X:\n    raise E",
        "def f():\r\n\tassert a or b\r\n",
        "def f():\r\n\tif not (a or b):\r\n\t\traise E\r\n",
    );
    check("f($X)", "a = $X\nb", "f(1);  # end", "a = 1  # end\nb;");
    check(
        "debug($$$_)",
        "",
        "if a:\n  debug(1)\ndebug(2); b\nx = debug(3)",
        "if a:\n  pass\nb\nx = debug(3)LEFT debug(3)",
    );
    check(
        "with lock:\n  $$$B",
        "$$$B",
        "with lock:\n    s = '''\n    a'''\n    if s:\n        t\n",
        "s = '''\n    a'''\nif s:\n    t\n",
    );
}

#[test]
fn what_is_not_safe_is_left() {
    check("a.b", "f()", "a.b = a.b\nx = a.b", "a.b = f()\nx = f()LEFT a.b");
    check("len($X)", "$X.size", "f'{len(a)=}{len(a)}'", "f'{len(a)=}{a.size}'LEFT len(a)");
    check("a.b", "c", "match x:\n case a.b: a.b", "match x:\n case a.b: cLEFT a.b");
    check(
        "f($X)",
        "await $X",
        "f(a)\nasync def g(): f(a)",
        "f(a)\nasync def g(): await aLEFT f(a)",
    );
    check("len($X)", "$X.size", "x = len(a) +\ny = len(b)", "x = len(a) +\ny = b.sizeLEFT len(a)");
}

#[test]
fn qualified_names_are_matched_through_imports() {
    let text =
        "import os.path as p\nfrom os.path import join\np.join(1); join(2)\ndef f(join): join(3)";
    let matches =
        Pattern::new("os.path.join($$$A)").unwrap().qualified(true).find_all(&parse(text));
    assert_eq!(
        matches.iter().map(|it| &text[it.range()]).collect::<Vec<_>>(),
        ["p.join(1)", "join(2)"]
    );
}

#[test]
fn imports_follow_the_rewrite() {
    let pattern = Pattern::new("os.path.join($A, $B)").unwrap().qualified(true);
    let rule = Rule::new(pattern, Template::new("Path($A) / $B").unwrap()).unwrap();
    let rule = rule.add_import("from pathlib import Path").unwrap().remove_unused_imports(true);
    for (before, after) in [
        (
            "import sys\nfrom os.path import join, split\njoin(a, b)\n",
            "import sys\nfrom os.path import split\nfrom pathlib import Path\nPath(a) / b\n",
        ),
        (
            "import os\nos.path.join(a, os.sep)\n",
            "import os\nfrom pathlib import Path\nPath(a) / os.sep\n",
        ),
        (
            "import os\n__all__ = ['os']\nos.path.join(a, b)\n",
            "import os\nfrom pathlib import Path\n__all__ = ['os']\nPath(a) / b\n",
        ),
        (
            "import os\ndef f(Path): os.path.join(a, b)\n",
            "import os\ndef f(Path): os.path.join(a, b)\n",
        ),
    ] {
        assert_eq!(rule.apply(&parse(before)).edited.text(), after);
    }
}

#[test]
fn empty_braces_keep_their_type() {
    check("{'k': $_, $$$B}", "{$$$B}", "{'k': 1}", "{}");
    check("set([$$$A])", "{$$$A}", "set([]), set([1])", "set(), {1}");
    check("dict($$$A)", "{$$$A}", "dict()", "dict()LEFT dict()");
}

#[test]
fn a_slice_stays_in_a_subscript() {
    check("a[$X]", "$X | b", "a[c:d]", "a[c:d]LEFT a[c:d]");
    check("a[$X]", "b[0, $X]", "a[c:d]", "b[0, c:d]");
}

#[test]
fn a_removed_statement_takes_its_line() {
    check("f()", "", "if a:\n  f()\n  f()  # c\n  b\n", "if a:\n  # c\n  b\n");
}

#[test]
fn a_header_keeps_its_comment() {
    check("if $X:\n  $$$B", "while $X:\n  $$$B", "if a:  # noqa\n  b\n", "while a:  # noqa\n  b\n");
}

#[test]
fn one_element_to_a_line_stays_so() {
    check(
        "f($A, $B)",
        "g($B, $A)",
        "if c:\n  f(\n    a,  # a\n    b,\n  )\n",
        "if c:\n  g(\n    b,\n    a,  # a\n  )\n",
    );
    check(
        "f($$$A, v=0, $$$B)",
        "f($$$A, $$$B)",
        "f(\n    a,\n    v=0,\n    k=1\n)",
        "f(\n    a,\n    k=1\n)",
    );
    check(
        "from a import $$$N",
        "from b import $$$N",
        "from a import (\n  p,\n  q,\n)",
        "from b import (\n  p,\n  q,\n)",
    );
}

#[test]
fn a_run_may_be_all_of_a_subscript() {
    check(
        "D[$$$X]",
        "d[$$$X]",
        "D[a], D[a, b], D[a,], D[(a, b)]",
        "d[a], d[a, b], d[a,], d[(a, b)]",
    );
    check("U[$$$X, None]", "O[$$$X]", "U[\n    a,\n    None,\n]", "O[\n    a\n]");
}

#[test]
fn a_plain_parameter_is_a_name() {
    check(
        "map(lambda $V: $E, $I)",
        "($E for $V in $I)",
        "map(lambda v: -v, vs)",
        "(-v for v in vs)",
    );
}

#[test]
fn a_template_that_doubles_nested_matches_stops_growing() {
    let rule =
        Rule::new(Pattern::new("f($A)").unwrap(), Template::new("[$A, $A]").unwrap()).unwrap();
    let result = rule.apply(&parse(&format!(
        "{}'{}'{}",
        "f(".repeat(12),
        "a".repeat(1 << 14),
        ")".repeat(12)
    )));
    assert!(result.skipped[0].message().ends_with("far too long"));
}
