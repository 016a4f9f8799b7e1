//! What names mean.

use tdop_python::{TextSize, ast::*, parse};

/// In `text`, the digits after an `x` number its variables. They are taken out before parsing.
#[track_caller]
fn check(text: &str) {
    let (mut source, mut expected) = (String::new(), Vec::new());
    for c in text.chars() {
        match c.to_digit(10).filter(|_| source.ends_with(['x', 'ｘ'])) {
            Some(variable) => expected.push((TextSize::of(&source), variable as usize)),
            None => source.push(c),
        }
    }
    let (scopes, mut seen) = (parse(&source).scopes(), Vec::new());
    let actual = expected.iter().map(|&(offset, _)| {
        let variable = scopes.occurrence_at(offset).unwrap().variable();
        if !seen.contains(&variable) {
            seen.push(variable);
        }
        (offset, seen.iter().position(|it| *it == variable).unwrap())
    });
    assert_eq!(actual.collect::<Vec<_>>(), expected);
}

#[test]
fn functions_and_declarations() {
    check(
        "x0 = 1\n@x0\ndef f(x1=x0) -> x0:\n  def g():\n    nonlocal x1\n    x1 = 2\n  def h():\n    global x0\n    return lambda: x0",
    );
}

#[test]
fn inner_functions_skip_a_class_body() {
    check(
        "def f(x0):\n  class A(x0):\n    x1 = 1\n    def m(self, a: x1 = x1): return x0\n    y = [x0 for _ in x1]",
    );
}

#[test]
fn comprehensions() {
    check("def f():\n  [x0 for x0 in x1]\n  [[(x1 := a) for a in b] for b in c]\n  f'{x1:{x1}}'");
}

#[test]
fn every_kind_of_binding_makes_a_local() {
    for binding in [
        "del x1",
        "x1 += 1",
        "x1: int",
        "for (a, *x1) in b: pass",
        "with a as [x1]: pass",
        "import x1.a",
        "from a import b as x1",
        "try: pass\n except E as x1: pass",
        "match a:\n  case {1: [*x1]}: pass",
        "class x1: pass",
        "type x1 = int",
    ] {
        check(&format!("x0\ndef f():\n {binding}\n x1"));
    }
}

#[test]
fn type_parameters() {
    check("x0\nclass A[x1: x1](B[x1]):\n  def f[x2](a: x2 = x1): x2\ntype C[x3] = x3");
}

#[test]
fn names_are_mangled_and_normalised() {
    check("__x0 = _A__x1 = x2 = ｘ2\nclass _A:\n  def f(self): __x1");
}

#[test]
fn broken_code_has_scopes() {
    check("x0 = 1\ndef f(x1\n  print x1\n  g(x1,\nx0");
}

#[test]
fn a_method_gets_its_class_whatever_the_class_body_means_by_the_name() {
    let scopes = parse("class A:\n  __class__ = 1\n  def f(self): __class__").scopes();
    let variables: Vec<_> = scopes
        .occurrences()
        .map(|it| it.variable())
        .filter(|it| it.name() == "__class__")
        .collect();
    assert_ne!(variables[0], variables[1]);
}

#[test]
fn visible_names() {
    let text = "import a\nclass B:\n  c = 1\n  def d(a, e):\n    return f";
    let scopes = parse(text).scopes();
    let visible = scopes.visible_at(TextSize::of(text));
    assert_eq!(visible.iter().map(|it| it.name()).collect::<Vec<_>>(), ["a", "e", "B"]);
}

#[test]
fn qualified_names() {
    let parse =
        parse("import a.b, c.d as e\nfrom ..f import g as h, i\ni = 1\n(a.b.x, e.x, h, i, len, j)");
    let names = parse.tree().descendants::<TupleExpr>().next().unwrap().elements();
    let qualified: Vec<_> =
        names.map(|it| parse.scopes().qualified_name(&it).unwrap_or_default()).collect();
    assert_eq!(qualified, ["a.b.x", "c.d.x", "..f.g", "", "builtins.len", ""]);
}
