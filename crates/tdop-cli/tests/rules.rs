//! Rule files, and conditions as flags.

mod support;

use support::{folder, tdop, tdop_in, text_of};

const RULES: &str = r#"version = 1
[[rule]]
id = "one"
pattern = "f($X)"
where.X.kind = "NameExpr"
template = "f($X, 1)"
example = { before = "f(a)", after = "f(a, 1)" }

[[rule]]
id = "two"
pattern = "f($X, 1)"
template = "f($X, 2)"

[[rule]]
id = "no-eval"
message = "`$CODE` is evaluated"
severity = "error"
pattern = "eval($CODE)"
"#;

#[test]
fn rules_are_applied_in_order_to_scripts_and_notebooks() {
    let notebook = r#"{"cells": [{"cell_type": "code", "source": ["%time a\n", "f(a)"]}], "metadata": {}, "nbformat": 4}"#;
    let files = folder(&[
        ("r.toml", RULES.as_bytes()),
        ("a.py", b"f(a), f(0)\n"),
        ("n.ipynb", notebook.as_bytes()),
    ]);

    let ran =
        tdop_in(files.path(), &["rewrite", "--rules", "r.toml", "--write", "a.py", "n.ipynb"], b"");
    assert_eq!((ran.code, text_of(&files, "a.py")), (0, "f(a, 2), f(0)\n".into()), "{}", ran.err);
    assert_eq!(text_of(&files, "n.ipynb"), notebook.replace("f(a)", "f(a, 2)"));
}

#[test]
fn a_lint_is_printed_in_the_formats_of_check() {
    let files = folder(&[("r.toml", RULES.as_bytes()), ("a.py", b"eval(text)\n")]);
    let lint =
        |format| tdop_in(files.path(), &["search", "--rules", "r.toml", "--format", format], b"");

    let concise = lint("concise");
    assert_eq!(
        (concise.code, concise.out.as_str()),
        (1, "a.py:1:1: error[no-eval]: `text` is evaluated\n")
    );
    for (format, mark) in [
        ("human", "^^^^"),
        ("json", r#""code":"no-eval""#),
        ("github", "::error"),
        ("sarif", "ruleId"),
    ] {
        assert!(lint(format).out.contains(mark), "{format}");
    }
}

#[test]
fn a_mistake_gets_carets_and_a_failed_example_fails() {
    let misspelt = RULES.replace("where.X.kind", "where.X.knd");
    let wrong = RULES.replace("f(a, 1)", "f(a)");
    let files = folder(&[
        ("r.toml", RULES.as_bytes()),
        ("m.toml", misspelt.as_bytes()),
        ("w.toml", wrong.as_bytes()),
    ]);
    let test = |name| tdop_in(files.path(), &["test-rules", name], b"");

    assert_eq!([test("r.toml").code, test("w.toml").code, test("m.toml").code], [0, 1, 2]);
    let shown = test("m.toml").err;
    assert!(
        shown.contains("m.toml:5:9")
            && shown.contains("did you mean `kind`")
            && shown.contains("^^^"),
        "{shown}"
    );
}

#[test]
fn explain_names_the_condition_and_its_line() {
    let files = folder(&[("r.toml", RULES.as_bytes()), ("a.py", b"f(0)\n")]);
    let ran = tdop_in(files.path(), &["search", "--rules", "r.toml", "--explain", "a.py:1:3"], b"");
    assert!(
        ran.code == 1 && ran.out.contains("`where.X.kind` does not hold (r.toml:5:9)"),
        "{}",
        ran.out
    );

    assert_eq!(
        tdop(&["search", "--explain=-:1:1", "f($X)"], "f(0)"),
        (0, "matches `f(0)`\n".into())
    );
}

#[test]
fn conditions_are_flags_too() {
    let text = "f(a)\nf(1)\n@d\ndef g(): f(b)\n";
    let count =
        |flags: &[&str]| tdop(&[&["search"], flags, &["-"]].concat(), text).1.lines().count();

    assert_eq!(count(&["--where", "X.kind=NameExpr", "f($X)"]), 2);
    assert_eq!(count(&["--where", "X.not.regex=^a", "--not-inside", "def g(): $$$_", "f($X)"]), 1);
    assert_eq!(count(&["--inside", "def g(): $$$_", "f($X)"]), 1);
    assert_eq!(count(&["--loose", "--contains", "b", "def $F(): $$$B"]), 1);
}

#[test]
fn a_pattern_with_two_readings_that_finds_nothing_names_the_other() {
    let search = |flags: &[&str]| {
        tdop_in(
            ".".as_ref(),
            &[&["search"], flags, &["verify=False", "-"]].concat(),
            b"f(verify=False)",
        )
    };
    assert!(search(&[]).err.contains("`--part argument`"));
    assert_eq!(search(&["--part", "argument"]).out, "-:1:3: verify=False\n");
}
