//! Searching, rewriting, renaming and formatting across cells.

mod support;

use serde_json::Value;
use support::notebook;
use tdop::TextRange;
use tdop_format::FormatOptions;
use tdop_notebook::Changed;
use tdop_refactor::{Pattern, RewriteOptions, Rule, Template};

fn rule(pattern: &str, template: &str) -> Rule {
    Rule::new(Pattern::new(pattern).unwrap(), Template::new(template).unwrap()).unwrap()
}

fn sources(changed: &Changed) -> Vec<String> {
    let json: Value = serde_json::from_slice(&changed.bytes).unwrap();
    let source =
        |cell: &Value| cell["source"].as_array().unwrap().iter().flat_map(Value::as_str).collect();
    json["cells"].as_array().unwrap().iter().map(source).collect()
}

#[track_caller]
fn assert_rewrites(rule: &Rule, old: &[&str], new: &[&str]) -> Changed {
    let changed = notebook(old).rewrite(rule, &RewriteOptions::new());
    assert_eq!(sources(&changed), new, "{:?}", changed.skipped);
    changed
}

#[test]
fn no_match_holds_a_magic_or_crosses_an_edge() {
    let notebook = notebook(&["a\n!ls\nb = %pwd", "c", "%%bash\nd", "%%capture\n%%time\ne\nf"]);
    let found = |pattern| {
        let matches = notebook.search(&Pattern::new(pattern).unwrap()).matches;
        matches.iter().map(|it| &notebook.text()[it.range()]).collect::<Vec<_>>()
    };

    assert_eq!(found("$X"), ["a", "b", "c", "e", "f"]);
    assert_eq!(found("$X\n$Y"), ["e\nf"]);
    assert_eq!(found("c\n$$$REST"), ["c"]);
    assert!(found("$X = $Y").is_empty());
}

#[test]
fn names_resolve_across_cells() {
    let pattern = Pattern::new("os.getcwd()").unwrap().qualified(true);
    let rule = Rule::new(pattern, Template::new("pathlib.Path.cwd()").unwrap()).unwrap();
    assert_rewrites(
        &rule.remove_unused_imports(true),
        &["from os import getcwd as here", "here()"],
        &["from pathlib import Path", "Path.cwd()"],
    );
}

#[test]
fn a_removal_at_an_edge_leaves_no_blank_line() {
    let old = [
        "f()",
        "f()\n\na",
        "a\n\nf()",
        "a\n\nf()\n",
        "if a:\n    f()",
        "f()\n'text'",
        "%%time\nf()\na",
    ];
    let new = ["", "a", "a", "a\n", "if a:\n    pass", "'text'", "%%time\na"];
    assert_rewrites(&rule("f()", ""), &old, &new);
    assert_rewrites(&rule("f()", ""), &["a\r\nf()", "f()\r\nb"], &["a", "b"]);
}

#[test]
fn a_new_import_goes_into_one_cell_below_its_magics() {
    let rule = rule("f()", "m.f()").add_import("import m").unwrap();
    assert_rewrites(&rule, &["%%time\nf()"], &["%%time\nimport m\n\nm.f()"]);
    assert_rewrites(
        &rule,
        &["%%bash\nls", "!pip install m\nf()"],
        &["%%bash\nls", "!pip install m\nimport m\n\nm.f()"],
    );
    assert_rewrites(
        &rule,
        &["%pwd\nimport a", "import z\nf()"],
        &["%pwd\nimport a", "import m\nimport z\nm.f()"],
    );
    assert_rewrites(&rule, &["import a", "f()"], &["import a\nimport m", "m.f()"]);
}

#[test]
fn a_future_import_starts_a_cell() {
    let rule = rule("f()", "g()").add_import("from __future__ import annotations").unwrap();
    assert_rewrites(
        &rule,
        &["%pwd\na", "f()"],
        &["%pwd\na", "from __future__ import annotations\n\ng()"],
    );
}

#[test]
fn a_mention_keeps_an_import() {
    let rule = rule("$M.f()", "0").remove_unused_imports(true);
    assert_rewrites(
        &rule,
        &[
            "import a, b, c, d, time",
            "a.f(), b.f(), c.f(), d.f(), time.f()",
            "%time a.g()\n!echo {b}\nc?",
            "%%sh\necho $d",
        ],
        &["import a, b, c, d", "0, 0, 0, 0, 0", "%time a.g()\n!echo {b}\nc?", "%%sh\necho $d"],
    );
}

#[test]
fn a_template_may_await_and_no_string_is_a_docstring() {
    assert_rewrites(
        &rule("f()", "await f()"),
        &["f();", "def g(): f()"],
        &["await f();", "def g(): f()"],
    );
    assert_rewrites(&rule("'a'", "f('a')"), &["'a'"], &["f('a')"]);
}

#[test]
fn margins_are_kept() {
    let old = ["  a\n  f()\n  b", "  if a:\n      f()"];
    assert_rewrites(
        &rule("f()", "g()\nh()"),
        &old,
        &["  a\n  g()\n  h()\n  b", "  if a:\n      g()\n      h()"],
    );
    assert_rewrites(
        &rule("f()", "m.f()").add_import("import m").unwrap(),
        &["  f()"],
        &["  import m\n\n  m.f()"],
    );
    assert_rewrites(&rule("f()", "g()"), &[">>> if a:\n...     f()"], &[">>> if a:\n...     g()"]);
}

#[test]
fn only_the_broken_statement_is_left() {
    let changed = assert_rewrites(
        &rule("f()", "g()"),
        &["f()\nx = [f(),", "f()"],
        &["g()\nx = [f(),", "g()"],
    );
    assert_eq!((changed.count, changed.skipped.len()), (2, 1));
}

#[test]
fn a_cell_that_would_gain_a_cell_magic_is_left() {
    let changed =
        assert_rewrites(&rule("f()", ""), &["f()\n%%time\na", "f()\nb"], &["f()\n%%time\na", "b"]);
    assert_eq!((changed.count, changed.skipped.len()), (1, 1));
}

#[test]
fn a_rename_warns_of_magics() {
    let notebook = notebook(&["x = !ls \\\n    -l", "%%time\nawait f(x)", "!echo $x xx\nx?"]);
    let changed = notebook.rename(notebook.offset(1, 1, 1).unwrap(), "files").unwrap();

    assert_eq!(
        sources(&changed),
        ["files = !ls \\\n    -l", "%%time\nawait f(files)", "!echo $x xx\nx?"]
    );
    assert_eq!(changed.count, 2);
    assert_eq!(
        changed.warnings.iter().map(|it| it.code()).collect::<Vec<_>>(),
        ["old-name-in-text"; 2]
    );
    assert!(notebook.rename(notebook.offset(3, 2, 1).unwrap(), "y").is_err());
}

#[test]
fn a_magic_does_not_see_a_local_of_another_function() {
    let notebook = notebook(&["def f():\n    x = 1", "!echo $x"]);
    assert_eq!(notebook.rename(notebook.offset(1, 2, 5).unwrap(), "y").unwrap().warnings, []);
}

#[test]
fn formatting_keeps_edges_magics_and_margins() {
    let old = [
        "def f( ):\n  !ls   -l  \\\n x ",
        "f( a );  ",
        "%%time  \ndef g():pass\n\n\n",
        "%%sh\nx=1 ",
        "  x=1\n  y=2",
        ">>> x=1",
    ];
    let new = [
        "def f():\n    !ls   -l  \\\n x ",
        "f(a);",
        "%%time  \ndef g(): pass\n",
        "%%sh\nx=1 ",
        "  x = 1\n  y = 2",
        ">>> x = 1",
    ];

    assert_eq!(sources(&notebook(&old).format(&FormatOptions::new())), new);
    assert_eq!(notebook(&new).format(&FormatOptions::new()).count, 0);
}

#[test]
fn a_range_is_one_of_the_module() {
    let notebook = notebook(&["a=1", "b=1\nc=1"]);
    let range = TextRange::empty(notebook.offset(2, 2, 1).unwrap());
    assert_eq!(
        sources(&notebook.format(&FormatOptions::new().range(range))),
        ["a=1", "b=1\nc = 1"]
    );
}
