//! Conditions, transforms, mistakes and explanations.

#![cfg(feature = "python")]

use tdop_python::parse;
use tdop_rules::{LanguageRules, PythonRules};

fn file(keys: &str) -> String {
    format!("version = 1\n[[rule]]\nid = 'r'\n{}", keys.replace("; ", "\n"))
}

fn rules(keys: &str) -> PythonRules {
    PythonRules::parse(&file(keys)).unwrap_or_else(|mistake| panic!("{mistake}"))
}

fn found<'t>(keys: &str, text: &'t str) -> Vec<&'t str> {
    rules(keys).lint(&parse(text), &Default::default()).iter().map(|it| &text[it.range()]).collect()
}

fn rewritten(keys: &str, text: &str) -> String {
    rules(keys).apply(&parse(text), &Default::default()).text
}

#[test]
fn a_condition_chooses_among_the_ways_to_match() {
    assert_eq!(
        found("pattern = 'f($$$_, $K=$_, $$$_)'; where.K.regex = '^v'", "f(a=1, v=2), f(a=1)"),
        ["f(a=1, v=2)"]
    );
    assert_eq!(
        found(
            "pattern = 'f($X)'; where.X = { matches = '[$$$_, $N, $$$_]', where.N.compare = '> 0x10' }",
            "f([1, 1_7]), f([16])"
        ),
        ["f([1, 1_7])"]
    );
}

#[test]
fn a_match_that_fails_its_condition_uses_up_no_statement() {
    assert_eq!(
        found("pattern = \"$A = 1\\n$B = 1\"; where.A = 'b'", "a = 1\nb = 1\nc = 1"),
        ["b = 1\nc = 1"]
    );
}

#[test]
fn context_shares_its_captures() {
    let keys = "pattern = '$F()'; inside = { matches = 'def $F($$$_): $$$_', stop-at.kind = 'FunctionDef' }";
    assert_eq!(found(keys, "@d\ndef f() -> T:\n f()\n g()\n def h(): f()"), ["f()"]);

    let keys = "pattern = 'log()'; inside = 'class $C: $$$_'; template = 'log($C)'";
    assert_eq!(
        rewritten(keys, "class A(B):\n def f(): log()\nlog()"),
        "class A(B):\n def f(): log(A)\nlog()"
    );
}

#[test]
fn a_run_contains_its_own_nodes_and_a_match_does_not_contain_itself() {
    assert_eq!(
        found("pattern = 'if $_: $$$B'; where.B.contains = 'return'", "if a: b; return\nif c: d")
            .len(),
        1
    );
    assert_eq!(found("pattern = 'f($_)'; contains.kind = 'CallExpr'", "f(1), f(g())"), ["f(g())"]);
}

#[test]
fn a_variable_is_read_afterwards_in_a_loop_or_a_closure_but_not_once_it_is_set_again() {
    let keys = "pattern = '$X = 1'; where.X.is = 'unread-afterwards'";
    let count = |body: &str| found(keys, &format!("def f():\n {body}")).len();

    assert_eq!(count("a = 1\n a = 2\n print(a)"), 1);
    assert_eq!(count("a = 1\n print(a)"), 0);
    assert_eq!(count("while b:\n  print(a)\n  a = 1"), 0);
    assert_eq!(count("g = lambda: a\n a = 1"), 0);
    assert_eq!(count("global a\n a = 1"), 0);
}

#[test]
fn a_computed_string_is_escaped_and_computed_code_keeps_its_precedence() {
    let keys = "pattern = 'f($X)'; let.Y = { from = 'X', case = 'upper' }; template = '$Y * 2'";
    assert_eq!(
        rewritten(keys, r#"f('it\'s\n'), f(a + b), f("$X")"#),
        r#"'IT\'S\n' * 2, (A + B) * 2, "$X" * 2"#
    );
}

#[test]
fn diagnostics_of_later_rules_are_at_their_first_place() {
    let keys = "pattern = 'a'; template = 'longer'; [[rule]]; id = 's'; pattern = 'f()'; template = 'pass'";
    let text = "print(a, a)\nx = f()";

    let applied = rules(keys).apply(&parse(text), &Default::default());
    assert_eq!(&text[applied.skipped[0].range()], "f()");
    assert!(applied.skipped[0].message().ends_with("(rule `s`)"));
}

#[test]
fn each_mistake_is_at_its_place() {
    for (keys, place, words) in [
        ("patern = 'a'", "patern", "did you mean `pattern`"),
        ("pattern = 'f('", "'f('", "never closed"),
        ("pattern = 'f($X)'; where.Y.kind = 'NameExpr'", "Y", "no hole `Y`"),
        ("pattern = 'f($X)'; where.X.kind = 'Name_Expr'", "'Name_Expr'", "did you mean `NameExpr`"),
        ("pattern = 'f($$$X)'; where.X.kind = 'NameExpr'", "kind", "`each`"),
        ("pattern = 'a'; inside = 'ClassDef'", "'ClassDef'", "`inside.kind"),
        ("pattern = 'a'; is = 'reed'", "'reed'", "did you mean `read`"),
        ("pattern = 'a'; regex = '('", "'('", "unclosed group"),
        ("pattern = 'a'; compare = 3", "3", "comparison"),
        ("pattern = 'a'; loose = 'yes'", "'yes'", "`true` or `false`"),
        (
            "pattern = 'a'; any = { kind = 'NameExpr', regex = 'a' }",
            "{ kind = 'NameExpr', regex = 'a' }",
            "list",
        ),
        ("pattern = 'a'; not.inside = 'f($X)'; template = '$X'", "'$X'", "does not capture"),
        ("pattern = 'a'; template = 'b'; add-import = 'c'", "'c'", "import"),
        ("pattern = 'a'; [[rule]]; id = \"r\"; pattern = 'b'", "\"r\"", "earlier rule"),
    ] {
        let text = file(keys);
        let mistake = PythonRules::parse(&text).err().unwrap();
        assert_eq!(&text[mistake.range()], place, "{mistake}");
        assert!(mistake.message().contains(words), "{mistake}");
    }

    let message = |text| PythonRules::parse(text).err().unwrap().message().to_owned();
    assert!(message("").contains("version = 1"));
    assert!(message("version = 2\nnew = 1").contains("newer tdop"));
    assert!(message("version = 1\nlanguage = 'lua'").contains("not for python"));
}

#[test]
fn a_failing_example_says_where_it_differs() {
    let failures =
        rules("pattern = 'a'; template = 'b'; example = { before = 'a', after = 'c' }").test();
    assert_eq!(failures[0].message(), "line 1 of the result is `b`, but `after` has `c`");
}

#[test]
fn an_explanation_names_the_first_difference_or_the_failing_test() {
    let explain = |keys: &str, text| {
        rules(keys).explain(&parse(text), 0.into(), &Default::default()).remove(0).message
    };

    assert_eq!(explain("pattern = 'f($X)'", "f(1)"), "matches `f(1)`");
    assert_eq!(
        explain("pattern = 'f($X, b=3)'", "f(1, b=2)"),
        "the pattern has `3` where the code has `2`"
    );
    assert_eq!(explain("pattern = 'f($X)'", "f(1, 2)"), "the pattern has nothing for `2`");
    assert_eq!(explain("pattern = 'f($X)'", "f()"), "`f()` has nothing for the pattern's `$X`");
    assert_eq!(
        explain("pattern = 'f($X)'; where.X.kind = 'NameExpr'", "f(1)"),
        "the pattern matches `f(1)`, but `where.X.kind` does not hold"
    );
    assert!(explain("pattern = 'f($X)'", "a").contains("same kind"));
}

#[test]
fn another_language_has_all_that_needs_no_python() {
    let lua = |keys| LanguageRules::<tdop_lua::Lua>::parse(&file(keys));

    let keys = "pattern = '$T[$K]'; where.K = { kind = 'Literal', regex = '^[a-z]+$' }; not.inside = 'keep($$$_)'; \
        let.F = { from = 'K', as = 'code' }; template = '$T.$F'; [[rule]]; id = 's'; pattern = 'a.b'; template = 'c'";
    let applied =
        lua(keys).unwrap().apply(&tdop_lua::parse("x = a['b'] + a[1] + keep(a['b'])"), &());
    assert_eq!(applied.text, "x = c + a[1] + keep(a['b'])");

    assert!(
        lua("pattern = 'f()'; means = 'a'").err().unwrap().message().contains("no key `means`")
    );
}
