//! Reparsing gives what a fresh parse gives, and does little.

#[allow(dead_code)]
mod support;

use proptest::{collection::vec, prelude::*};
use support::{program, properties, range_of, seeded, slip};
use tdop::EditError;
use tdop_python::{TextRange, TextSize, parse};

const FILE: &str = "class A:\n    'doc'\n    def f(self):\n        first(1)  # note\n        second\n\n    def g(self):\n        return 2\nbroken = = 1\nlast\n";

/// The text that is parsed again when `old` in the file becomes `new`.
fn reparsed(old: &str, new: &str) -> String {
    let range = TextRange::at(TextSize::new(FILE.find(old).unwrap() as u32), TextSize::of(old));
    let (after, changed) = parse(FILE).try_reparse(range, new).unwrap();
    let text = FILE.replacen(old, new, 1);
    assert!(after == parse(&text));
    text[changed].trim().to_owned()
}

#[test]
fn the_smallest_unit_is_parsed_again() {
    assert_eq!(reparsed("A", "Able"), "Able");
    assert_eq!(reparsed("doc", "a doc"), "'a doc'");
    assert_eq!(reparsed("note", "a note"), "# a note");
    assert_eq!(reparsed("(1)", "(1, 2)"), "first(1, 2)  # note");
    assert_eq!(reparsed("(1)", "(1, "), "first(1,   # note");
    assert_eq!(reparsed("return 2", "return 2 +"), "return 2 +");
    assert_eq!(
        reparsed("second\n", "second\n    x = 1\n"),
        "def f(self):\n        first(1)  # note\n        second\n    x = 1"
    );
}

#[test]
fn untouched_subtrees_are_shared() {
    let old = parse(FILE);
    let new = old.reparse(TextRange::empty(7.into()), "(B)");
    let methods = |parse: &tdop_python::Parse| {
        parse
            .syntax()
            .descendants()
            .filter(|it| it.to_string().starts_with("def"))
            .collect::<Vec<_>>()
    };
    assert!(
        methods(&old).iter().zip(methods(&new)).all(|(a, b)| std::ptr::eq(a.green(), b.green()))
    );
}

#[test]
fn closing_a_string_reaches_back_to_the_line_that_looked_past_it() {
    let mut text = "if a\n\n    b\n    '''\nc\nd(\n)\n".to_owned();
    let at = text.len() - 2;
    properties::any_edit(&parse(&text), &mut text, at..at, "'''");
}

#[test]
fn a_bad_range_is_clamped_or_refused() {
    let (old, range) =
        (parse("aé"), |start: u32, end: u32| TextRange::new(start.into(), end.into()));
    assert!(old.reparse(range(7, 9), "b") == parse("aéb"));
    assert!(old.reparse(range(2, 2), "b") == parse("ab"));
    for bad in [range(0, 4), range(2, 3)] {
        assert_eq!(old.try_reparse(bad, "").err(), Some(EditError::InvalidRange(bad)));
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn chains_of_edits(mut text in program(), slips in vec(slip(), 1..12), crlf in prop::bool::weighted(0.2)) {
        if crlf {
            text = text.replace('\n', "\r\n");
        }
        let mut current = parse(&text);
        for slip in &slips {
            let range = range_of(slip, &text);
            current = properties::any_edit(&current, &mut text, range, &slip.2);
        }
    }
}
