//! Files that are long enough to be parsed, and parsed again, in other ways than short ones.

use tdop_python::parse;
use tdop_refactor::{Pattern, Rule, Template};

fn check_rewrite(text: &str) {
    let pattern = Pattern::new("len($X)").unwrap();
    let rule = Rule::new(pattern, Template::new("$X.size").unwrap()).unwrap();
    let edited = rule.apply(&parse(text)).edited;

    assert!(edited.text() == text.replace("len(a)", "a.size"));
    assert!(*edited.parse() == parse(edited.text()));
}

#[test]
fn changes_in_many_statements() {
    let function = format!("def f(a):\n    '{}'\n    return len(a)\n", "x".repeat(1500));
    check_rewrite(&function.repeat(1600));
}

#[test]
fn changes_in_one_table() {
    let row = format!("    (len(a), '{}'),\n", "x".repeat(8000));
    check_rewrite(&format!("table = [\n{}]\n", row.repeat(300)));
}
