//! The typed tree, on whole and on half-typed code.

use tdop::{NodePtr, tree};
use tdop_python::{CheckOptions, Parse, TextEdit, ast::*, parse};

fn first<N: AstNode<Kind = tdop_python::SyntaxKind>>(text: &str) -> N {
    parse(text).tree().descendants().next().unwrap()
}

fn shown(node: Option<impl ToString>) -> String {
    node.map_or("-".to_owned(), |node| node.to_string())
}

#[test]
fn a_missing_child_is_not_replaced_by_its_neighbour() {
    let it: IfExpr = first("a if else c");
    assert_eq!([it.body(), it.test(), it.orelse()].map(shown), ["a", "-", "c"]);
    let it: SliceExpr = first("x[::c]");
    assert_eq!([it.lower(), it.upper(), it.step()].map(shown), ["-", "-", "c"]);
    let it: ForStmt = first("for in xs: pass");
    assert_eq!([it.target(), it.iterable()].map(shown), ["-", "xs"]);
    let it: AnnAssignStmt = first("a: = 1");
    assert_eq!([it.target(), it.annotation(), it.value()].map(shown), ["a", "-", "1"]);
    let it: AssignStmt = first("a = b = ");
    assert_eq!((it.targets().count(), it.value()), (2, None));
    let it: CompareExpr = first("a < is not c");
    let comparisons: Vec<_> =
        it.comparisons().map(|(op, right)| format!("{op} {}", shown(right))).collect();
    assert_eq!(comparisons, ["< -", "is not c"]);
}

#[test]
fn half_typed_code_gives_typed_nodes() {
    assert_eq!(shown(first::<AttributeExpr>("obj.\nnext").value()), "obj");
    assert_eq!(first::<ArgList>("f(a, \nreturn b").args().count(), 1);
    assert_eq!(shown(first::<ImportFromStmt>("from a import ").module()), "a");
    assert_eq!(shown(first::<FunctionDef>("def f(\n    pass").body()), "pass");
}

#[test]
fn values_are_decoded() {
    let value = |text| first::<LiteralExpr>(text).value().unwrap();
    assert_eq!(value("1_0.5e1j"), LiteralValue::Imaginary(105.0));
    assert!(matches!(value("0b1_1"), LiteralValue::Int(it) if it.to_u64() == Some(3)));
    let long = "123456789".repeat(500);
    assert!(matches!(value(&long), LiteralValue::Int(it) if it.to_string() == long));
    let Some(StringValue::Str(text)) = first::<StringExpr>(r"'\x41\ud800' r'\n'").value() else {
        panic!()
    };
    assert_eq!(text.code_points().collect::<Vec<_>>(), [0x41, 0xd800, 0x5c, 0x6e]);
    assert_eq!(first::<NameExpr>("ﬁle").name().unwrap().id(), "file");
    assert_eq!(shown(first::<ClassDef>("class A:\n  'doc'").docstring()), "'doc'");
    assert_eq!(first::<Module>("f'doc'").docstring(), None);
}

#[test]
fn nodes_are_found_by_offset_and_by_pointer() {
    let (text, other) = ("total = f(a.b)", parse("total = f(a.b)").syntax());
    let root = parse(text).syntax();
    assert_eq!(tree::token_at(&root, 9.into()).unwrap().text(), "f");
    let attribute: AttributeExpr = tree::node_at(&root, 13.into()).unwrap();
    assert_eq!(shown(NodePtr::new(&attribute).resolve(&other)), "a.b");
    assert_eq!(NodePtr::new(&attribute).resolve(&parse("x").syntax()), None);
    assert_eq!(tree::token_at(&root, 99.into()), None);
}

#[test]
fn fixes_give_valid_code() {
    let slips = [
        "if a\n  b",
        "[1 2]",
        "if a = 1: b",
        "print 'a'",
        "a = “b”",
        "a\u{a0}= 1",
        "f(a))",
        r"'\d'",
        "a + not b",
        "a&&b",
    ];
    for text in slips {
        let found = parse(text).check(&CheckOptions::new());
        let fixed = TextEdit::apply_all(text, &found[0].fix().unwrap().edits).unwrap();
        assert_eq!((found.len(), parse(&fixed).check(&CheckOptions::new())), (1, vec![]), "{text}");
    }
}

#[test]
fn a_parse_crosses_threads() {
    let parse: Parse = parse("a");
    assert_eq!(
        std::thread::scope(|it| it.spawn(|| parse.syntax().to_string()).join().unwrap()),
        "a"
    );
}

#[test]
fn a_search_by_kind_finds_what_a_plain_walk_does() {
    let function = "def f(a):\n    return g(h(a)[i()], lambda: j(k))\n";
    let text = format!("{}class C:\n    x = [{}]\n", function.repeat(200), "m(n()), ".repeat(900));
    let module = tdop_python::parse(&text).tree();

    let walked: Vec<_> = module.syntax().descendants().filter_map(CallExpr::cast).collect();
    assert_eq!(module.descendants::<CallExpr>().collect::<Vec<_>>(), walked);
    assert_eq!(
        module.descendants::<tdop_python::SyntaxNode>().count(),
        module.syntax().descendants().count()
    );
}
