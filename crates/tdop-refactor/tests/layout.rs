//! A rewrite changes only what differs, and comments stay with their code.

mod support;

use support::rule;

#[test]
fn what_pattern_and_template_share_keeps_its_bytes() {
    rule("f('a', 16, $X)", "g('a', 16, $X)")
        .gives("(f)( \"a\" ,0x10, (x + y), )", "(g)( \"a\" ,0x10, (x + y), )");
    rule("f('a')", "f(\"a\")").gives("f('a')", "f(\"a\")");
    rule("while $C:\n    $$$B", "if $C:\n    $$$B").gives(
        "while (a)  :  # why\n\n  # first\n  b;  c\n  # last\n",
        "if (a)  :  # why\n\n  # first\n  b;  c\n  # last\n",
    );
    rule("$X = 1\n$Y = 2", "$X = 1\n$Y = 3")
        .gives("a = 1  # a\n\n# b\nb = 2\n", "a = 1  # a\n\n# b\nb = 3\n");
}

#[test]
fn a_template_that_breaks_its_own_lines_has_its_way() {
    rule("f($A, $B)", "f(\n    $A,\n    $B,\n)")
        .gives("if c:\n    f(a, b)\n", "if c:\n    f(\n        a,\n        b,\n    )\n");
    rule("def $F():\n    $$$B", "def $F():  # new\n    # note\n    log()\n\n    $$$B")
        .gives("def f(): pass\n", "def f():  # new\n    # note\n    log()\n\n    pass\n");
}

#[test]
fn a_chain_keeps_a_link_to_a_line() {
    let chain = "(\n    q\n    .a()  # noqa\n    .b(x)  # why\n    .c()\n)";
    rule("$Q.b($X)", "$Q.d($X)").gives(chain, &chain.replace(".b", ".d"));
    rule("$Q.b($X)", "$Q.b($X).e()").gives(chain, &chain.replace("    .c", "    .e()\n    .c"));
    rule("$Q.a().b($X)", "$Q.b($X)").gives(chain, &chain.replace("    .a()  # noqa\n", ""));
}

#[test]
fn a_new_element_takes_its_lists_layout() {
    rule("f($$$A)", "f($$$A, 0)")
        .gives("f(a,\n  b)", "f(a,\n  b,\n  0)")
        .gives("f(\n    a, b\n)", "f(\n    a, b, 0\n)")
        .gives("f(\r\n\ta,  # one\r\n)", "f(\r\n\ta,  # one\r\n\t0,\r\n)")
        .gives("f(\n    a\n    # end\n)", "f(\n    a,\n    0\n    # end\n)");
    rule("f($$$A)", "f(0, $$$A)")
        .gives("f(  # all\n    # one\n    a,\n)", "f(  # all\n    0,\n    # one\n    a,\n)");
    rule("f($A)", "f(str($A))").gives("f(\n    a,\n)", "f(\n    str(a),\n)");
    rule("f($$$A)", "f([$$$A])").gives("f(\n    a,\n    b,\n)", "f([\n    a,\n    b,\n])");
}

#[test]
fn a_list_keeps_its_layout_in_other_brackets() {
    rule("ok(isa($A, $B))", "ok_isa($A, $B)")
        .gives("ok(isa(a,\n       b))", "ok_isa(a,\n       b)");
    rule("set([$$$A])", "{$$$A}").gives("set([1,\n     2])", "{1,\n 2}");
    rule("g(x=$A, y=$B)", "{'y': $B, 'x': $A}").gives(
        "g(\n    x=1,  # across\n    y=2,  # down\n)",
        "{\n    'y': 2,  # down\n    'x': 1,  # across\n}",
    );
    rule("any([$E for $V in $I])", "any($E for $V in $I)")
        .gives("any([\n    v\n    for v in w\n])", "any(\n    v\n    for v in w\n)");
    rule("set($E for $V in $I)", "{$E for $V in $I}")
        .gives("set(\n    v for v in w\n)", "{\n    v for v in w\n}");
}

#[test]
fn emptied_lists_go() {
    rule("class $C($$$A, object): $$$B", "class $C($$$A): $$$B")
        .gives("class A(object):\n  pass\n", "class A:\n  pass\n");
    rule("from m import $$$A, x", "from m import $$$A\nfrom n import x")
        .gives("from m import x\n", "from n import x\n")
        .gives(
            "from m import (\n    w,\n    x,  # why\n)\n",
            "from m import (\n    w,\n)\nfrom n import x  # why\n",
        );
}

#[test]
fn continuation_lines_follow_their_bracket() {
    rule("f", "function").gives(
        "x = [f(a,\n       b), g(c,\n             d)]",
        "x = [function(a,\n              b), g(c,\n                    d)]",
    );
    rule("same($A, $B)", "assert $A == $B")
        .gives("same(\n    f(\n        a,\n    ),\n    b,\n)", "assert f(\n    a,\n) == b")
        .gives("same(a +\n     b, c)", "assert (a +\n        b == c)");
    rule("$A and $B", "$B and $A").gives("if (a\n    and b): c", "if (b\n    and a): c");
}

#[test]
fn comments_follow_their_code() {
    rule("f($A, $B)", "g($B, $A)").gives("f(a,  # first\n  b)", "g(b,\n  a)  # first");
    rule("len($X)", "$X.size").gives("n = len(  # why\n  a) + 1\n", "n = a.size + 1  # why\n");
    rule("$A + $B", "add($A, $B)")
        .gives("(a +  # one\n b)  # two\n", "(add(a,  # one\n    b))  # two\n");
    rule("a()\nb()", "b()\na()").gives(
        "x\n# on a\na()  # a\n# on b\nb()  # b\n",
        "x\n# on b\nb()  # b\n# on a\na()  # a\n",
    );
    rule("try:\n  $$$B\nfinally:\n  pass", "$$$B").gives(
        "try:  # head\n    # on a\n    a  # a\n    # end\nfinally:\n    pass\n",
        "# head\n# on a\na  # a\n# end\n",
    );
    rule("$X = $V\nreturn $X", "return $V")
        .gives("def f():\n  x = 1\n  # done\n  return x\n", "def f():\n  # done\n  return 1\n");
}

#[test]
fn the_comments_of_a_dropped_branch_go_with_it() {
    rule("if OLD:\n  $$$_\nelse:\n  $$$B", "$$$B")
        .gives("if OLD:  # legacy\n  # slow\n  a  # a\nelse:\n  # quick\n  b\n", "# quick\nb\n");
}

#[test]
fn a_pragma_stays_on_the_line_of_its_code_or_goes_with_it() {
    rule("f($$$A, k=$_)", "f($$$A)")
        .gives("f(\n    a,\n    k=1,  # nosec\n)", "f(\n    a,\n)")
        .gives("f(\n    a,\n    k=1,  # why\n)", "f(\n    a,\n    # why\n)");
    rule("f($$$A, k=$_)", "f($$$A, j=0)")
        .gives("f(\n    k=1,  # noqa\n)", "f(\n    j=0,  # noqa\n)");
    rule("trace()", "")
        .gives("trace()  # noqa: T100\nif a:\n  trace()  # noqa\n", "if a:\n  pass\n");
    rule("f($X)", "g($X)\ndone()")
        .gives("f(a)  # type: ignore\n", "g(a)  # type: ignore\ndone()\n");
    rule("if $C:\n  $$$A\nelse:\n  $$$B", "if not $C:\n  $$$B\nelse:\n  $$$A").gives(
        "if c:  # pragma: no cover\n  a\nelse:\n  b\n",
        "if not c:\n  b\nelse:  # pragma: no cover\n  a\n",
    );
    rule("f($A, $B)", "print($A)\nprint($B)").warns("f(a, b)  # noqa\n", "pragma-moved");
}
