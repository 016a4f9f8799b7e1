//! What is known to break is left, what may behave differently is warned of, and the rest is quiet.

mod support;

use support::{qualified, rule};
use tdop_python::{ast::*, parse};
use tdop_refactor::{Editor, RewriteOptions};

#[test]
fn a_templates_variable_does_not_capture() {
    rule("each($K)", "[$K * i for i in range(3)]")
        .leaves("i = 2\neach(i)", "`i`")
        .is_quiet("i = 2\neach(1), i");
    rule("swap($A, $B)", "t = $A\n$A = $B\n$B = t")
        .leaves("def f(a, t):\n  swap(a, t)", "`t`")
        .leaves("t = 1\ndef f(a, b):\n  print(t)\n  swap(a, b)", "`t`")
        .is_quiet("def f(a, b):\n  swap(a, b)\n  swap(b, a)\n  t = 1\n  return t");
    rule("$A, $B = $B, $A", "t = $A\n$A = $B\n$B = t").leaves("def f(a, t):\n  a, t = t, a", "`t`");
    rule("wrap($X)", "[len for len in $X]").is_quiet("wrap(a), len(a)");
    rule("stop()", "done = True").warns("done = False\nstop()\nprint(done)", "name-changed");
    rule("tick()", "count += 1").is_quiet("count = 0\ntick()\nprint(count)");
}

#[test]
fn a_capture_keeps_its_variables_in_another_scope() {
    rule("for $V in $I:\n  $L.add($E)", "$L.update($E for $V in $I)")
        .leaves("def f(s):\n  for v in s: s.add(v)\n  return v", "`v`")
        .leaves("class C:\n  s = set()\n  k = 1\n  for v in s: s.add(k)", "`k`")
        .is_quiet("def f(s):\n  for v in s: s.add(v)\n  for v in s: print(v)");
    rule("now($X)", "lambda: $X").leaves("def f():\n  now(a := 1)\n  return a", "`a`");
}

#[test]
fn a_binding_that_is_read_is_not_dropped() {
    rule("$X = $V\nreturn $X", "return $V")
        .leaves("def f():\n  g = lambda: x\n  x = g\n  return x", "no value");
    rule("class Old: pass", "").leaves("class Old: pass\nx: 'Old'", "a string names it");
    rule("from io import open", "").warns("from io import open\nopen(p)", "name-changed");
    rule("if PY2:\n  $$$_", "").is_quiet("if PY2:\n  range = xrange\nrange(1)");
}

#[test]
fn a_templates_name_means_what_the_rule_meant() {
    rule("copy($X)", "list($X)")
        .leaves("def f(list): return copy(list)", "not the builtin")
        .leaves("def f():\n  a = copy(b)\n  list = 1", "not the builtin")
        .warns("from compat import list\ncopy(a)", "name-changed")
        .is_quiet("class C:\n  a = copy(b)\n  def list(self): pass");
    rule("load($X)", "json.loads($X)")
        .leaves("import json\ndef f(json): return load(json)", "hides the import")
        .leaves("load(a)\nimport json", "no value yet")
        .warns("load(a), load(b)", "unbound-name")
        .is_quiet("import json\nload(a)");
}

#[test]
fn captured_code_keeps_its_function_and_its_loop() {
    rule("any([$E for $V in $I])", "any($E for $V in $I)")
        .leaves("async def f(): any([await v for v in w])", "`await`")
        .is_quiet("async def f(): any([v for v in await w])");
    rule("now($X)", "lambda: $X")
        .leaves("def f(): now((yield))", "`yield`")
        .leaves("def f(self): now(super().a)", "`super()`");
    rule("while $C:\n  $$$B", "while $C:\n  for _ in 'ab':\n    $$$B")
        .leaves("while a:\n  break", "another loop")
        .is_quiet("while a:\n  for b in c: break");
}

#[test]
fn calls_that_run_otherwise_are_warned_of() {
    rule("twice($A)", "$A + $A")
        .warns("twice(f())", "repeated-call")
        .is_quiet("twice(a.b[c]), twice(lambda: f())");
    rule("pick($C, $A)", "-$A if $C else $A").is_quiet("pick(c, f())");
    rule("first($A, $B)", "$A").warns("first(a, f())", "dropped-call").is_quiet("first(f(), b)");
    rule("first($A, $_)", "$A").is_quiet("first(a, f())");
    rule("either($A, $B)", "$A or $B").warns("either(a, f())", "dropped-call");
    rule("all_of($K)", "[$K for _ in 'ab']").warns("all_of(f())", "repeated-call");
    rule("$A > $B", "$B < $A")
        .warns("f() > g()", "moved-call")
        .warns("q[0] > q.pop()", "moved-call")
        .warns("def f():\n  global n\nn > f()", "moved-call")
        .is_quiet("f() > 1, n > f()");
    rule("if $C:\n  $$$A\nelse:\n  $$$B", "if not $C:\n  $$$B\nelse:\n  $$$A")
        .is_quiet("if f(): g()\nelse: h()");
}

#[test]
fn a_hole_in_a_string_is_warned_of() {
    rule("need($X)", "assert $X, 'no $X'").warns("need(a)", "hole-in-string");
    rule("need($X)", "assert $X, '$XY costs $5'").is_quiet("need(a)");
}

#[test]
fn docstrings_stay_and_none_is_made() {
    rule("def $F():\n  $$$B", "def $F():\n  x = 1\n  $$$B")
        .gives("def f():\n  'doc'\n  y\n", "def f():\n  'doc'\n  x = 1\n  y\n");
    rule("def $F():\n  $$$B", "def $F():\n  'new'\n  $$$B")
        .leaves("def f():\n  'doc'\n", "docstring")
        .is_quiet("def f():\n  y\n");
    rule("'doc'", "str(1)").leaves("class C:\n  'doc'\n", "docstring");
    rule("'doc'", "'text'").gives("'doc'\n", "'text'\n");
    rule("say($X)", "$X")
        .leaves("def f():\n  say('hi')\n", "docstring")
        .is_quiet("def f():\n  a\n  say('hi')\n");
    rule("if 1:\n  $$$B", "$$$B").leaves("if 1:\n  'text'\n", "docstring");
    rule("say()", "").gives("say()\n'text'\n", "pass\n'text'\n");
}

#[test]
fn no_comment_comes_to_apply_to_the_file() {
    rule("setup()", "")
        .leaves("setup()\n# type: ignore\nx = 1\n", "whole file")
        .leaves("setup()\n# coding: cp1252\n", "whole file")
        .gives("setup()  # coding: cp1252\nx = 1\n", "x = 1\n");
}

#[test]
fn the_result_needs_no_newer_python() {
    let on = |version: &str| RewriteOptions::new().target(version.parse().unwrap());

    rule("one($X)", "{$X}")
        .gives("one(a := 1)", "{(a := 1)}")
        .gives("one(a := 1)\ntype T = int", "{a := 1}\ntype T = int");
    rule("one($X)", "{$X}").with(on("3.9")).gives("one(a := 1)", "{a := 1}");
    rule("at($$$X)", "d[$$$X]").gives("at(*a); at(*a, b)", "d[(*a,)]; d[(*a, b)]");
    rule("show($X)", "f'{$X}'").leaves("show('\\n')", "needs Python 3.12");
    rule("show($X)", "f'{$X}'").with(on("3.12")).is_quiet("show('\\n')");
    rule("alias($X)", "type A = $X").with(on("3.11")).warns("alias(int)", "newer-template");
    rule("a", "b").with(on("3.8")).gives("type T = a", "type T = b");
}

#[test]
fn what_only_may_match_is_reported() {
    qualified("os.path.join($A)", "$A")
        .warns("from os.path import *\njoin(a)", "possible-match")
        .warns("from util import *\npath.join(a)", "possible-match")
        .warns("if c:\n  from os import path\nelse:\n  path = None\npath.join(a)", "possible-match")
        .warns("from os.path import join\nfrom util import *\njoin(a)", "ambiguous-name")
        .is_quiet("import os\nfrom util import *\nos.path.join(a)");
}

#[test]
fn an_editor_tells_what_its_edits_did() {
    let old = parse("size = 1\nother = 2\nprint(size)\n");
    let warnings_without = |index| {
        let mut editor = Editor::new(&old);
        editor.remove(&old.tree().descendants::<AssignStmt>().nth(index).unwrap()).unwrap();
        editor.finish().unwrap().warnings()
    };

    assert_eq!(warnings_without(0)[0].code(), "name-changed");
    assert_eq!(warnings_without(1), []);
}

#[test]
fn a_read_is_not_left_to_an_older_binding() {
    rule("$X = $V\nreturn $X", "return $V")
        .leaves("n = 0\ndef f():\n  global n\n  n = n + 1\n  return n", "another value")
        .is_quiet("def f(n):\n  n = n + 1\n  return n");
    rule("for $V in $I:\n  yield $V", "yield from $I")
        .leaves("def f(v):\n  for v in w:\n    yield v\n  yield v", "another value");
    rule("$L = []\nfor $V in $I:\n  $L.append($E)", "$L = [$E for $V in $I]")
        .leaves("r = []\nfor v in w:\n  r.append(len(r))", "no value")
        .leaves("r = 0\nr = []\nfor v in w:\n  r.append(len(r))", "another value");
    rule("$X = $A\n$X = f($X)", "$X = f($A)").is_quiet("x = 0\nx = f(x)\nprint(x)");
}

#[test]
fn a_read_that_moves_in_time_is_noticed() {
    rule("lambda $X: $F($X)", "$F").leaves("k = lambda x: g(x)\ndef g(x): pass", "no value");
    rule("bind($F, $A)", "lambda: $F($A)")
        .warns("for v in w: bind(f, v)", "name-changed")
        .is_quiet("v = 1\nbind(f, v)");
    rule("dict($K=$V)", "{$K: $V}").warns("dict(a=1)", "unbound-name");
}

#[test]
fn a_function_that_starts_or_stops_to_yield_is_warned_of() {
    rule("yield $X", "print($X)").warns("def f():\n  yield 1", "generator-changed");
    rule("emit($X)", "yield $X")
        .warns("def f():\n  emit(1)", "generator-changed")
        .is_quiet("def f():\n  emit(1)\n  yield");
}

#[test]
fn a_templates_super_needs_a_method() {
    rule("super($_, self)", "super()")
        .leaves("class C:\n  def f(self): [super(C, self) for _ in a]", "directly in a method")
        .leaves("def f(self): super(C, self)", "directly in a method")
        .is_quiet("class C:\n  def f(self):\n    for _ in a: super(C, self)");
}

#[test]
fn an_inlined_variable_is_judged_in_its_own_function() {
    let inline = || rule("$X = $V\nreturn $X", "return $V");
    inline().warns("def f():\n    global x\n    x = 1\n    return x\n", "name-changed");

    let others = "def j():\n    global x\n    x = 1\ndef k():\n    x = lambda: x\n    return x\n";
    let pattern = tdop_refactor::Pattern::new("$X = $V\nreturn $X").unwrap();
    let rule =
        tdop_refactor::Rule::new(pattern, tdop_refactor::Template::new("return $V").unwrap())
            .unwrap();
    let result =
        rule.apply(&tdop_python::parse(&format!("def f():\n    x = 1\n    return x\n{others}")));
    assert_eq!(result.edited.text(), format!("def f():\n    return 1\n{others}"));
}
