//! The queries of an editor.

use tdop_python::{ide, parse};

#[test]
fn outline() {
    fn shown(items: &[ide::Item]) -> String {
        items
            .iter()
            .map(|it| format!("{:?} {}({})", it.kind, it.name, shown(&it.children)))
            .collect::<Vec<_>>()
            .join(" ")
    }
    let text = "a, b.c = 1\nif d:\n  class E:\n    f: int\n    def g(self:\n      h = 1\n      def i(): pass\ntype J = int";
    assert_eq!(
        shown(&ide::outline(&parse(text))),
        "Variable a() Class E(Field f() Method g(Function i())) TypeAlias J()"
    );
}

#[test]
fn folds() {
    let text = "import a\nimport b\n# c\n# d\nif e:\n  f(\n    '''\n  ''',\n  )\n";
    let folds: Vec<_> =
        ide::folds(&parse(text)).iter().map(|it| format!("{:?} {:?}", it.kind, it.range)).collect();
    assert_eq!(
        folds,
        ["Imports 0..17", "Comments 18..25", "Block 31..55", "Brackets 36..51", "String 41..50"]
    );
}

#[test]
fn selection_grows() {
    let text = "x = f(a, 'bc')\n";
    let ranges: Vec<_> =
        ide::selection_ranges(&parse(text), 11.into()).into_iter().map(|it| &text[it]).collect();
    assert_eq!(
        ranges,
        ["bc", "'bc'", "a, 'bc'", "(a, 'bc')", "f(a, 'bc')", "x = f(a, 'bc')", text]
    );
}

#[test]
fn highlights_know_soft_keywords_and_fields() {
    let text = "match match:\n  case _: f'a{len!r:>3}'";
    let parse = parse(text);
    let all: Vec<_> = ide::highlights(&parse, &parse.scopes())
        .iter()
        .map(|it| format!("{} {:?}", &text[it.range], it.kind))
        .collect();
    assert_eq!(all[..4], ["match Keyword", "match Variable", "case Keyword", "_ Keyword"]);
    assert_eq!(all[5..8], ["a String", "{ Interpolation", "len Function"]);
    assert_eq!(all[11], ">3 Interpolation");
}

#[test]
fn regions_fold() {
    let folds = ide::folds(&parse("# region a\nb = 1\n# endregion\n"));
    assert_eq!(format!("{:?} {:?}", folds[0].kind, folds[0].range), "Region 0..28");
}
