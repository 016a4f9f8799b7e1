//! The commands on notebooks.

mod support;

use serde_json::{Value, json};
use support::{folder, tdop_in, text_of};

/// A notebook with a Markdown cell, and then these code cells.
fn notebook(language: &str, cells: &[&str]) -> String {
    let code = |source: &&str| {
        let lines: Vec<_> = source.split_inclusive('\n').collect();
        json!({"cell_type": "code", "execution_count": null, "metadata": {}, "outputs": [], "source": lines})
    };

    let mut all = vec![json!({"cell_type": "markdown", "metadata": {}, "source": ["len(a)"]})];
    all.extend(cells.iter().map(code));

    let metadata =
        json!({"kernelspec": {"language": language, "name": language, "display_name": language}});
    format!(
        "{:#}\n",
        json!({"cells": all, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4})
    )
}

#[test]
fn errors_are_placed_by_cell_and_line() {
    let text = notebook("python", &["%pip install a\nfiles = !ls\nawait files", "a = 1\nb = (a"]);
    let files = folder(&[("n.ipynb", text.as_bytes()), ("a.py", b"%pip install a\n")]);
    let check = |args: &[&str]| tdop_in(files.path(), &[&["check"], args].concat(), b"").out;

    assert!(
        check(&["--format", "concise", "n.ipynb"])
            .starts_with("n.ipynb:cell 3:2:5: error[unclosed-bracket]")
    );
    assert!(
        check(&["n.ipynb"]).contains("n.ipynb:cell 3:2:5\n  |\n2 | b = (a\n"),
        "{}",
        check(&["n.ipynb"])
    );

    let found: Value =
        serde_json::from_str(&check(&["--format", "json", "--include", "*.ipynb"])).unwrap();
    assert_eq!([&found["cell"], &found["line"]], [3, 2]);
    assert!(
        check(&["--format", "concise"]).starts_with("a.py:1:1: error")
            && !check(&[]).contains("n.ipynb")
    );
}

#[test]
fn edits_reach_across_cells_and_change_only_their_strings() {
    let text =
        notebook("python", &["import numpy as np\na=1", "%matplotlib inline\nnp.product(a);"]);
    let files = folder(&[("n.ipynb", text.as_bytes())]);
    let run = |args: &[&str]| tdop_in(files.path(), args, b"");

    assert_eq!(
        run(&["search", "--qualified", "numpy.product($A)", "n.ipynb"]).out,
        "n.ipynb:cell 3:2:1: np.product(a)\n"
    );
    assert_eq!(
        run(&["rewrite", "--write", "--qualified", "numpy.product", "numpy.prod", "n.ipynb"]).code,
        0
    );
    assert_eq!(run(&["rename", "--write", "n.ipynb:2:2:1", "size"]).code, 0);
    assert_eq!(
        text_of(&files, "n.ipynb"),
        text.replace("product(a)", "prod(size)").replace("a=1", "size=1")
    );

    assert_eq!(run(&["fmt", "--write", "n.ipynb"]).code, 0);
    assert!(text_of(&files, "n.ipynb").contains("\"size = 1\""));
}

#[test]
fn another_kernel_is_passed_over_and_bad_json_is_an_error() {
    let other = notebook("julia", &["f(x) = 2x"]);
    let files = folder(&[("j.ipynb", other.as_bytes()), ("bad.ipynb", b"{\n \"cells\": [,]}")]);

    let ran = tdop_in(files.path(), &["check", "j.ipynb"], b"");
    assert!(ran.code == 0 && ran.err.starts_with("note: passed over j.ipynb"), "{}", ran.err);
    assert_eq!(
        tdop_in(files.path(), &["fmt", "--stdin-filename", "j.ipynb"], other.as_bytes()).out,
        other
    );

    let ran = tdop_in(files.path(), &["check", "--format", "concise", "bad.ipynb"], b"");
    assert!(
        ran.code == 1 && ran.out.starts_with("bad.ipynb:2:12: error[invalid-notebook]"),
        "{}",
        ran.out
    );
}

#[test]
fn a_notebook_on_standard_input_is_not_taken_for_a_dictionary() {
    assert_eq!(support::tdop(&["check", "-"], &notebook("python", &["a = ("])).0, 1);
    assert_eq!(support::tdop(&["check", "-"], "{\"cells\": 1}").0, 0);
}
