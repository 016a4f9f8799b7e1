//! Which bindings reach a read.

use std::time::{Duration, Instant};

use tdop_python::{Parse, PythonVersion, TextSize, ast::*, parse, scopes::Occurrence};

/// In `text`, `x1` is binding 1 of `x`, and `x<12?>` is a read that bindings 1 and 2 reach and that
/// may be unbound. The marks are taken out before parsing.
#[track_caller]
fn check(text: &str) {
    check_for(text, PythonVersion::NEWEST);
}

#[track_caller]
fn check_for(text: &str, version: PythonVersion) {
    let mut pieces = text.split('x');
    let mut source = pieces.next().unwrap().to_owned();
    let mut labels = Vec::new();
    let mut reads = Vec::new();
    for mut piece in pieces {
        source.push('x');
        let end = TextSize::of(&source);
        if piece.starts_with(|c: char| c.is_ascii_digit()) {
            labels.push((end, &piece[..1]));
            piece = &piece[1..];
        }
        if let Some((expected, rest)) = piece.strip_prefix('<').and_then(|it| it.split_once('>')) {
            reads.push((end, expected));
            piece = rest;
        }
        source += piece;
    }

    let parse = parse(&source);
    let scopes = parse.scopes_for(version);
    let label = |it: &Occurrence<'_>| labels.iter().find(|(end, _)| *end == it.range().end());
    assert!(!reads.is_empty());
    for (end, expected) in reads {
        let sources = scopes.flow(&parse).sources(scopes.occurrence_at(end).unwrap());
        let mut actual: String = sources.bindings.iter().map(|it| label(it).unwrap().1).collect();
        actual.extend(sources.may_be_unbound.then_some('?'));
        assert_eq!(actual, expected, "after {:?}", &source[..end.into()]);
    }
}

#[test]
fn the_order_within_a_statement() {
    check("x1 = x<?>\nx2<1> += x<1>\nx3, a[x<3>] = x<2>\ndel x<3>\nx<?>");
    check("import a as x1\n@x<1>\ndef x2(a=x<1>): pass\nclass x3(x<2>): a = x<2>\nx<3>");
    check("x: int\nx<?>\nwith x<?> as x1, x<1>: x<1>");
    check("x1 = 0\na and (x2 := x<1>) and x<2>\nx<3> if (x3 := a) else x<3>");
    check("x1 = 0\na or (x2 := 1)\nx<12>");
}

#[test]
fn branches() {
    check("if a: x1 = 1\nelif x<?>: x2 = 2\nx<12?>");
    check("def f(x1):\n if a: x2 = 1\n elif b: return\n elif c: raise E\n else: x3 = 1\n x<23>");
    check(
        "match a:\n case [x1] | (x2, _) if x<12>: pass\n case 1: x<12?>; x3 = 1\n case x4: pass\nx<1234>",
    );
}

#[test]
fn loops() {
    check("for x1 in x<?>:\n x<1>\n x2 = 1\nelse: x<2?>");
    check(
        "x1 = 0\nwhile x<124>:\n x2 = 1\n if a: continue\n x3 = 1\n if a: break\n x4 = 1\nelse: x5 = 1\nx<35>",
    );
    check("while True:\n x1 = 1\n if a: break\nx<1>");
    check("while True:\n for a in b: x1 = 1\n else:\n  x2 = 1\n  if a: break\n x3 = 1\nx<2>");
}

#[test]
fn exceptions() {
    check("try:\n x1 = f()\n x2 = f()\nexcept E: x<12?>; x3 = 1\nelse: x<2>\nx<23>");
    check("try: x1 = f()\nfinally: x<1?>\nx<1>");
    check("x1 = 1\ntry: f()\nexcept E as x2: x<2>\nx<1?>");
    check("while True:\n try: x1 = 1; break\n finally: x2 = 1\nx<2>");
    check("x1 = 0\ntry: f()\nexcept* A: x2 = 1\nexcept* B: x<12>");
    check("with open(a): x1 = f()\nx<1>\nwith suppress(E): x2 = f()\nx<12>");
}

#[test]
fn class_bodies_fall_back_to_the_module() {
    check("x1 = 1\nclass A:\n x2 = x<1>\n x<2>\n [x<1> for a in x<2>]\nx3 = 1");
    check("class A:\n if a: x1 = 1\n x<1?>");
    check("x1 = 1\ndef f(x2):\n class A: x3 = x<1>");
    check("x1 = 1\nclass A:\n def x2(self) -> x<12>: pass\n a: x<12>");
    check("x1 = 1\nclass A:\n class x2: pass\n a: x<2>");
    for version in ["3.12", "3.14"] {
        check_for("x1 = 1\nclass A:\n x2: x<12> = None", version.parse().unwrap());
    }
}

#[test]
fn code_that_runs_later() {
    check("x1 = 1\nf = lambda: x<12>\n(x<12> for a in x<1>)\n[x<1> for a in b]\na: x<12>\nx2 = 1");
    check("def f(): x<1?>\nif a: x1 = 1");
    check("def f():\n global x\n x1 = 1\nx2 = 1\nx<12>");
    check("def f():\n global x\n x<1?>\n x1 = 1\n x<1>");
    check("[x1 := a for a in b if x<1?>]\nx<1?>");
    check("def f(): x<1>\nx1 = 1\nraise SystemExit(f())");
    check("def f[x1](a: x<1>): [x<2> for x2 in x<1>]");
}

#[test]
fn dead_and_broken_code_get_more_sources() {
    check("def f(x1):\n x2 = 1\n return\n x<12>");
    check("x1 = 1\nelse:\n x2 = 1\nx<12>");
}

fn qualified_callees(parse: &Parse) -> Vec<String> {
    let scopes = parse.scopes();
    let callees = parse.tree().descendants::<CallExpr>().filter_map(|it| it.callee());
    callees.map(|it| scopes.qualified_name(&it).unwrap_or_default()).collect()
}

#[test]
fn qualified_names_follow_the_flow() {
    let names = |text| qualified_callees(&parse(text));
    assert_eq!(
        names("from t import now\nclass A:\n a = now()\n def now(): 0\n now()"),
        ["t.now", ""]
    );
    assert_eq!(names("import m\nm = m.load()\nm.load()"), ["m.load", ""]);
    assert_eq!(names("open = open()\nopen()"), ["builtins.open", ""]);
    assert_eq!(names("try: import fast as m\nexcept E: import m\nm.load()"), [""]);
    assert_eq!(names("if a:\n from io import open\n import m\nopen(); m()"), ["", "m"]);
    assert_eq!(names("def f():\n len()\n len = 1"), [""]);
}

#[test]
fn star_imports() {
    let scopes =
        parse("from a.b import *\nfrom .c import *\nfrom .. import *\nfrom d import e").scopes();
    let modules: Vec<_> = scopes.star_imports().map(|(module, _)| module).collect();
    assert_eq!(modules, ["a.b", ".c", ".."]);
}

#[test]
fn big_and_deep_files_take_linear_time() {
    fn is_shareable(_: &(impl Send + Sync + Clone)) {}

    let count = 10_000;
    let many_variables: String =
        (0..count).map(|n| format!("elif a: import m{n}; m{n}()\n")).collect();
    let deep = format!("import m\n{}m(){}", "[a or ".repeat(400), " for a in b]".repeat(400));
    let texts = [
        "if a: import m\nm()\n".repeat(count),
        "while a:\n try: import m\n finally: m()\n".repeat(count),
        format!("if a: pass\n{many_variables}"),
        deep,
    ];

    for text in texts {
        let parse = parse(&text);
        let start = Instant::now();
        assert!(qualified_callees(&parse).iter().all(|it| it.starts_with('m')));
        assert!(start.elapsed() < Duration::from_secs(10), "{}", &text[..30]);
        is_shareable(&parse.scopes());
    }
}
