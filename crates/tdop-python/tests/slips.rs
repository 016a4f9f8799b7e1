//! One slip gives one error, at the slip.

use tdop_python::{CheckOptions, Diagnostic, TextEdit, TextRange, ast::*, parse, tdop::LineIndex};

const PROGRAM: &str = r#"class Shop:
    """Sells things."""

    def total(self, cart):
        """Adds up.

        It's the sum (of all
        the prices).
        """
        prices = scale([[1, 2],
                        [3, 4]],
                       5)
        try:
            first = cart[0]
        except IndexError as error:
            log(error)
            raise
        finally:
            close()
        return first + len(prices)

    def names(self):
        """The names."""
        found = [
            "a",
            "b",
            "c",
        ]
        if found and self.is_open:
            return found
        return None
"#;

/// The one error after `old` has become `new`, and its line from 1.
#[track_caller]
fn only_error(old: &str, new: &str) -> (u32, Diagnostic, String) {
    assert_eq!(PROGRAM.matches(old).count(), 1, "{old:?}");
    let text = PROGRAM.replace(old, new);
    let parse = parse(&text);

    let [error] = parse.diagnostics() else { panic!("{:#?}", parse.diagnostics()) };
    (LineIndex::new(&text).line(error.range().start()) + 1, error.clone(), text)
}

#[test]
fn a_slip_that_has_one_reading_gets_a_certain_fix() {
    for (old, new, line) in [
        (r#""""Sells"#, r#"""Sells"#, 2),
        (r#""""Adds"#, r#"""Adds"#, 5),
        (r#"things.""""#, r#"things."""#, 2),
        ("prices).\n        \"\"\"", "prices).\n        \"\"", 9),
        ("    def total", "   def total", 4),
        ("    def names", "     def names", 22),
        ("            log", "\t        log", 16),
        ("        try:", "    \ttry:", 13),
        ("self.is_open:", "self.is_open", 29),
        ("found and self", "found and\nself", 29),
    ] {
        let (found_line, error, text) = only_error(old, new);
        assert_eq!(found_line, line, "{new:?}");

        let edits = Diagnostic::certain_edits(&[error]);
        assert_eq!(TextEdit::apply_all(&text, &edits).unwrap(), PROGRAM, "{new:?}");
    }
}

#[test]
fn any_other_slip_gets_at_most_a_suggestion() {
    for (old, new, line) in [
        ("        \"\"\"Adds up.\n", "", 6),
        ("prices).\n        \"\"\"\n", "prices).\n", 5),
        ("        prices = scale([[1, 2],\n", "", 10),
        ("        found = [\n", "", 24),
        ("\"c\",\n        ]\n", "\"c\",\n", 27),
        ("            \"b\",\n", "import os\n            \"b\",\n", 24),
        ("            raise\n", "def stray():\n            raise\n", 19),
        ("error:\n            log", "error: log", 16),
        ("        try:\n", "", 13),
        ("        finally:", "    finally:", 18),
        ("return first +", "return\nfirst +", 20),
        ("        return None", "\t    return None", 31),
        ("and self.is_open:", "", 29),
        ("return first +", " first +", 20),
    ] {
        let (found_line, error, _) = only_error(old, new);
        assert_eq!(found_line, line, "{new:?}");
        assert_eq!(Diagnostic::certain_edits(&[error]), [], "{new:?}");
    }
}

#[test]
fn the_code_after_an_unclosed_docstring_keeps_its_tree() {
    let (line, error, text) = only_error(r#"Sells things.""""#, "Sells");
    assert_eq!((line, &text[error.range()]), (2, r#""""Sells"#));

    let module = parse(&text).tree();
    let docstrings =
        module.descendants::<FunctionDef>().map(|it| it.docstring().unwrap().to_string());
    assert!(docstrings.map(|it| it[3..7].to_owned()).eq(["Adds", "The "]));
    assert_eq!(module.to_string(), text);
}

#[test]
fn an_unclosed_docstring_hides_no_other_error() {
    let text = PROGRAM.replace(r#"things.""""#, "").replace("self, cart", "self cart");
    let text = text.replace(r#"The names.""""#, "The").replace("return None", "return None +");

    let codes: Vec<_> = parse(&text).diagnostics().iter().map(Diagnostic::code).collect();
    assert_eq!(
        codes,
        ["unterminated-string", "missing-separator", "unterminated-string", "expected-expression"]
    );
}

#[test]
fn errors_on_lines_that_could_be_joined_stay_apart() {
    assert_eq!(parse("a b\n$\n").diagnostics().len(), 2);
}

#[test]
fn typing_a_docstring_reparses_as_it_parses() {
    let start = PROGRAM.find("        prices =").unwrap();
    let mut text = PROGRAM.to_owned();
    let mut current = parse(&text);

    for (index, key) in "        \"\"\"It's\n        done.\"\"\"\n".char_indices() {
        let at = TextRange::empty(((start + index) as u32).into());
        current = current.reparse(at, &key.to_string());
        text.insert(start + index, key);
        assert!(current == parse(&text), "{text}");
    }
}

#[test]
fn the_lines_that_one_error_stands_for_are_all_broken() {
    let parse = parse("if a and\nb.c:\n    d\n");
    assert_eq!((parse.diagnostics().len(), parse.broken_lines().len()), (1, 2));
}

#[test]
fn a_fix_that_could_change_the_meaning_is_not_certain() {
    let old = CheckOptions::new().target("3.11".parse().unwrap());
    for text in [
        "try: a\nexcept ValueError, e: pass\n",
        "while line = f.readline():\n    a\n",
        "def f():\n\tfor x in xs:\n\t\ta(x)\n        return 1\n",
        "class A:\n    def f():\n        a\n def g():\n        b\n",
        "print(\"Name:\nAge:\")\n",
        "print(‘don’t’)\n",
    ] {
        let errors = parse(text).check(&old);
        assert!(!errors.is_empty() && Diagnostic::certain_edits(&errors).is_empty(), "{text}");
    }
}

#[test]
fn the_help_is_the_likeliest_reading() {
    for (text, title) in [
        ("def f():\nx = 1\n", "Indent it to 4 spaces"),
        ("for i in x:\n    a()\n   b()\n", "Indent it to 4 spaces"),
        ("def f():\n\u{a0}\u{a0}a()\n", "Replace with plain spaces"),
    ] {
        let parse = parse(text);
        let titles: Vec<_> =
            parse.diagnostics().iter().map(|it| &it.fix().unwrap().title).collect();
        assert_eq!(titles, [title], "{text}");
    }
    assert_eq!(parse("def f(\n    a, b=1\n:\n    pass\n").diagnostics().len(), 1);
}
