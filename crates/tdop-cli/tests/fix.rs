//! `check --fix`.

mod support;

use serde_json::{Value, json};
use support::{folder, tdop_in, text_of};

const BROKEN: &[u8] = b"def f(a)\n    b = 1\n\tc = 2\n    return a <> b && 0\n";
const FIXED: &str = "def f(a):\n    b = 1\n    c = 2\n    return a != b and 0\n";

#[test]
fn certain_fixes_are_a_diff_or_are_written() {
    let files = folder(&[("a.py", BROKEN)]);

    let shown = tdop_in(files.path(), &["check", "--fix"], b"");
    assert!(shown.out.contains("+    return a != b and 0\n"), "{}", shown.out);
    assert_eq!((shown.code, text_of(&files, "a.py").as_bytes()), (1, BROKEN));

    let written = tdop_in(files.path(), &["check", "--fix", "--write"], b"");
    assert_eq!((written.code, text_of(&files, "a.py").as_str()), (0, FIXED));
    assert_eq!(tdop_in(files.path(), &["check", "--fix", "-"], BROKEN).out, FIXED);
}

#[test]
fn a_suggestion_is_reported_and_not_applied() {
    let files = folder(&[("a.py", b"f(a b)\nprint 'x'\n")]);

    let ran = tdop_in(files.path(), &["check", "--fix", "--write", "--format", "json"], b"");
    assert_eq!((ran.code, text_of(&files, "a.py").as_str()), (1, "f(a b)\nprint('x')\n"));

    let edit = json!({"line": 1, "column": 4, "end_line": 1, "end_column": 4, "text": ","});
    let error: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(error["fix"], json!({"title": "Insert `,`", "certain": false, "edits": [edit]}));
}

#[test]
fn encodings_and_notebooks_are_kept() {
    let notebook = br#"{"cells": [{"cell_type": "code", "source": "%time 1\nif a\n    b"}]}"#;
    let files =
        folder(&[("a.py", b"# coding: latin-1\r\nif '\xe9'\r\n    b\r\n"), ("n.ipynb", notebook)]);

    assert_eq!(
        tdop_in(files.path(), &["check", "--fix", "--write", "a.py", "n.ipynb"], b"").code,
        0
    );
    let script = std::fs::read(files.path().join("a.py")).unwrap();
    assert_eq!(script, b"# coding: latin-1\r\nif '\xe9':\r\n    b\r\n");
    assert!(text_of(&files, "n.ipynb").contains(r"%time 1\nif a:\n    b"));
}

#[test]
fn flags_that_make_no_sense_are_refused() {
    let files = folder(&[("a.py", BROKEN)]);
    for flags in [&["check", "--write"][..], &["check", "--fix", "--format", "json"]] {
        assert_eq!(tdop_in(files.path(), flags, b"").code, 2);
    }
}
