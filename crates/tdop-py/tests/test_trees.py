"""Parsing, nodes, and visitors."""

import ast as stdlib_ast
import sys
import warnings

import pytest

import tdop
from tdop import ast


def first(source, kind):
    return next(tdop.parse(source).root.descendants(kind))


def inputs(repository):
    paths = sorted((repository / "test_data/python").rglob("*.py"))
    assert len(paths) > 50
    return [tdop.parse(it.read_bytes(), path=it) for it in paths]


def test_every_field_of_every_node_can_be_read(repository):
    seen = set()
    for tree in inputs(repository):
        assert "".join(it.text for it in tree.root.tokens()) == tree.text

        for node in tree.root.descendants():
            seen.add(type(node).__name__)
            assert tree.text[node.start : node.end] == node.text
            assert all(it.parent == node for it in node.children)
            for name in dir(node):
                getattr(node, name)

    abstract = {it.__name__ for name in seen for it in getattr(ast, name).__mro__[1:]}
    assert set(ast.__all__) - seen - abstract == {"Name", "Token"}


def test_to_ast_is_that_of_python(repository):
    compared = 0
    for tree in inputs(repository):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                theirs = stdlib_ast.parse(tree.bytes)
        except (SyntaxError, ValueError):
            continue

        has_positions = sys.version_info >= (3, 12) or not any(tree.root.descendants(ast.FString))
        ours, theirs = (
            stdlib_ast.dump(it, include_attributes=has_positions) for it in (tree.to_ast(), theirs)
        )
        assert ours == theirs, tree.path
        compared += 1
    assert compared > 20


def test_to_ast_compiles_and_leads_back():
    source = "def f(a, *, b=0x1%s):\n  return [f'{c!r}\\ud83d\\ude00' for c in a], b" % ("0" * 5000)
    tree = tdop.parse(source)
    module = tree.to_ast()

    names = {}
    exec(compile(module, "<test>", "exec"), names)
    assert names["f"]("x") == (["'x'\ud83d\ude00"], 16**5000)

    back = {
        type(it).__name__: type(tree.node_of(it)).__name__
        for it in stdlib_ast.walk(module)
        if it._fields and not isinstance(it, stdlib_ast.Constant)
    }
    assert back["arguments"] == "ParamList" and back["arg"] == "Param"
    assert back["comprehension"] == "ForClause" and back["FormattedValue"] == "Interpolation"


def test_to_ast_raises_as_python_does():
    with pytest.raises(SyntaxError) as raised:
        tdop.parse("a = 1\nif é\n  b", path="x.py").to_ast()
    assert (raised.value.filename, raised.value.lineno, raised.value.text) == ("x.py", 2, "if é")

    if sys.version_info < (3, 14):
        with pytest.raises(SyntaxError, match="newer Python"):
            tdop.parse("t''").to_ast()


def test_offsets_index_the_str():
    source = "é = '🐍'\n" * 40 + "\ufb01le(1)"
    tree = tdop.parse(source)
    call = next(tree.root.descendants(ast.CallExpr))

    assert (call.start, call.end) == (source.index("\ufb01"), len(source))
    assert (call.line, call.column, call.end_column) == (41, 0, 6)
    assert call.callee.name == "file" and call.callee.name.text == "\ufb01le"
    assert all(tree.node_at(it).start <= it for it in range(len(source) + 1))
    assert tree.reparse(call.end - 2, call.end - 1, "2").text == source.replace("(1)", "(2)")


def test_bytes_keep_their_encoding():
    source = "# coding: latin-1\nunit = 'µ'\n"
    for tree in (tdop.parse(source), tdop.parse(source.encode("latin-1"))):
        assert (tree.text, tree.encoding) == (source, "latin_1")
        assert tree.rename(18, "u").bytes == b"# coding: latin-1\nu = '\xb5'\n"
        with pytest.raises(tdop.Error, match="cannot hold"):
            _ = tree.rename(18, "π").bytes

    broken = tdop.parse(b"a = '\xff'")
    assert broken.bytes == b"a = '\xff'" and broken.diagnostics[0].code == "invalid-encoding"
    with pytest.raises(tdop.Error):
        broken.format()


def test_check_knows_versions():
    tree = tdop.parse("match a:\n  case _: return")
    assert len(tree.check()) == 1
    assert "newer-syntax" in [it.code for it in tree.check(python_version="3.9")]


def test_nodes_compare_and_hash_by_their_place():
    tree = tdop.parse("a + a")
    names = [*tree.root.descendants(ast.NameExpr), *tree.root.descendants(ast.NameExpr)]
    assert len(set(names)) == 2 and names[0] == names[2] != names[1]
    assert names[0] != first("a + a", ast.NameExpr) and names[0] != "a"
    assert tree.root.statements[0] != tree.root.statements[0].value


def test_a_name_knows_its_variable():
    read = list(tdop.parse("a = 1\ndef f(a):\n  a = 2\n  return a").root.descendants(ast.NameExpr))[
        -1
    ]
    assert [it.line for it in read.bindings] == [2, 3]
    assert [it.line for it in read.name.references] == [4]
    assert first("b.c", ast.AttributeExpr).name.bindings == []


def test_a_visitor_gets_the_nearest_method_and_may_skip():
    events = []

    class Recorder(tdop.Visitor):
        def visit_Expr(self, node):
            events.append(node.text)

        def visit_ListExpr(self, node):
            return False

        def leave_CallExpr(self, node):
            events.append(f"/{node.text}")

    Recorder().visit(tdop.parse("f(g(), [h()])\nk"))
    assert events == ["f(g(), [h()])", "f", "g()", "g", "/g()", "/f(g(), [h()])", "k"]


def test_a_method_for_no_class_is_refused():
    with pytest.raises(TypeError, match="did you mean CallExpr"):

        class Wrong(tdop.Visitor):
            def visit_Call(self, node): ...


def test_a_tree_shows_itself_as_html():
    page = tdop.parse('"</iframe>"')._repr_html_()
    assert page.startswith("<iframe sandbox=") and page.count('"') == 6
