"""Patterns, the editor, notebooks and projects."""

import json

import pytest

import tdop
from tdop import ast


def sizes(tree):
    editor = tree.edit()
    for call in tree.root.descendants(ast.CallExpr):
        if call.callee.text == "len":
            editor.replace(call, "$X.size", X=call.args[0])
    return editor.finish()


def test_a_node_that_is_taken_along_has_its_edits():
    assert (
        sizes(tdop.parse("len(len(a) + f(len(len(b))))")).text == "(a.size + f(b.size.size)).size"
    )


def test_a_block_that_is_taken_along_has_its_edits():
    tree = tdop.parse("def f():\n    if a:\n        b()  # why\n        c()\n        d()\n")
    statement = next(tree.root.descendants(ast.IfStmt))
    b, c, d = statement.body.statements

    for body in (statement.body, statement.body.statements, [b, d]):
        editor = tree.edit()
        editor.replace(b.value.callee, "x")
        if body != [b, d]:
            editor.remove(c)
        editor.insert_after(d, "e()")
        editor.replace(statement, "with $A:\n    $$$BODY", A=statement.test, BODY=body)
        assert editor.finish().text == (
            "def f():\n    with a:\n        x()  # why\n        d()\n        e()\n"
        )


def test_a_list_of_nodes_is_reordered():
    tree = tdop.parse("f(a, b=g(1), *c)")
    call = next(tree.root.descendants(ast.CallExpr))

    editor = tree.edit()
    editor.replace(next(call.descendants(ast.LiteralExpr)), "2")
    editor.replace(call, "h($$$A)", A=[call.args[2], "0", call.args[1]])
    assert editor.finish().text == "h(*c, 0, b=g(2))"


def test_an_edit_that_would_be_lost_is_a_conflict():
    tree = tdop.parse("\nf(a)")
    call = next(tree.root.descendants(ast.CallExpr))

    editor = tree.edit()
    editor.replace(call.args[0], "b")
    editor.replace(call, "g()")
    with pytest.raises(tdop.Error) as raised:
        editor.finish()
    assert (raised.value.diagnostic.code, raised.value.diagnostic.line) == ("conflict", 2)


def test_an_edit_is_verified():
    tree = tdop.parse("import os\nos.sep\n")
    editor = tree.edit()
    editor.remove_import("import os")
    assert [(it.code, it.line) for it in editor.finish().warnings] == [("name-changed", 1)]

    editor.insert_after(tree.root.statements[1], "return")
    with pytest.raises(tdop.Error, match="would not be valid"):
        editor.finish()


def test_a_comment_goes_where_a_line_ends():
    tree = tdop.parse("if a:\n    b = '''\n''', \\\n  1  # x\n")
    editor = tree.edit()
    editor.add_comment(tree.root.statements[0], "# if")
    editor.add_comment(next(tree.root.descendants(ast.AssignStmt)).targets[0], "# b")
    assert editor.finish().text == "if a:  # if\n    b = '''\n''', \\\n  1  # x  # b\n"


def test_an_exception_of_a_function_reaches_the_caller():
    def fail(match):
        raise KeyError(match.text)

    tree = tdop.parse("f(1), f(2)")
    with pytest.raises(KeyError, match="f\\(1\\)"):
        tree.search("f($A)", where=fail)
    with pytest.raises(KeyError, match="f\\(1\\)"):
        tree.rewrite("f($A)", fail)


def test_a_bad_template_leaves_its_match():
    edited = tdop.parse("f(1), f(2)").rewrite(
        "f($A)", lambda it: "g(" if it["A"].value == 1 else "$A"
    )
    assert (edited.text, edited.count, len(edited.skipped)) == ("f(1), 2", 1, 1)


def test_rules_lint_and_name_their_mistakes():
    rules = tdop.Rules(
        'version = 1\n[[rule]]\nid = "no-eval"\npattern = "eval($_)"\nmessage = "no"'
    )
    assert [(it.code, it.column) for it in tdop.parse("a = eval(b)").search(rules)] == [
        ("no-eval", 4)
    ]

    with pytest.raises(tdop.Error, match="line 2"):
        tdop.Rules("version = 1\nrule = 3")


def test_a_notebook_is_edited_as_a_tree():
    cells = [{"cell_type": "code", "source": it} for it in ("%time\na = !ls", "print(len(a))")]
    contents = json.dumps({"cells": cells})
    tree = tdop.parse_notebook(contents)

    call = tree.search("len($X)")[0].node
    assert (tree.diagnostics, call.cell, call.line, call.column) == ([], 2, 1, 6)

    expected = contents.replace("len(a)", "a.size").encode()
    assert tree.rewrite("len($X)", "$X.size").bytes == sizes(tree).bytes == expected
    assert b"len(b)" in tree.rename(call.args[0], "b").bytes

    editor = tree.edit()
    editor.add_import("import os")
    assert "import os" in json.loads(editor.finish().bytes)["cells"][0]["source"]

    editor.remove(tree.root.statements[0])
    with pytest.raises(tdop.Error):
        editor.finish()


def test_a_project_is_read_and_written(tmp_path):
    (tmp_path / "a.py").write_text("def f(): ...\n")
    (tmp_path / "b.py").write_text("from a import f as g\ng()\n")
    (tmp_path / "c.py").write_text("from b import g\ng()\n")
    project = tdop.Project.read(tmp_path)

    [match] = project.parse("c.py").search("a.f()", qualified=True)
    assert [str(it.path) for it in project.definitions(match.node.callee)] == ["a.py"]

    changes = project.move("a", "z")
    assert "rename to z.py" in changes.diff
    changes.write()
    assert (tmp_path / "b.py").read_text().startswith("from z import")
    with pytest.raises(OSError):
        changes.write()


def test_several_strings_are_statements_where_a_statement_goes():
    tree = tdop.parse("f(a)\n")
    editor = tree.edit()
    editor.insert_after(tree.root.statements[0], ["b()", "c()"])
    editor.insert_after(tree.root.statements[0].value.args[0], ["b()", "c()"])
    assert editor.finish().text == "f(a, b(), c())\nb()\nc()\n"

    editor = tree.edit()
    editor.replace(tree.root.statements[0], "if x:\n    $$$B", B=["b()", "c()"])
    assert editor.finish().text == "if x:\n    b()\n    c()\n"


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("f'old {a}'", lambda it: it.value.values[0]),
        ("def f(k=1): ...", lambda it: it.args.args[0]),
        ("def f(*args): ...", lambda it: it.args.vararg),
        ("lambda: 1", lambda it: it.value.args),
        ("if a: b\nelif c: d\nelse: e", lambda it: it.orelse[0]),
    ],
)
def test_an_ast_node_is_not_edited_as_other_code(source, part):
    tree = tdop.parse(source)
    with pytest.raises(tdop.Error, match="node_of"):
        tree.edit().replace(part(tree.to_ast().body[0]), "x")


def test_ast_nodes_fill_holes():
    tree = tdop.parse("len(a + b)")
    call = tree.to_ast().body[0].value

    editor = tree.edit()
    editor.replace(call, "$X.size", X=call.args[0])
    assert editor.finish().text == "(a + b).size"


def test_a_result_of_leave_is_a_mistake():
    class Replacer(tdop.Visitor):
        def leave_CallExpr(self, call):
            return "g()"

    with pytest.raises(TypeError, match="leave_CallExpr must return None"):
        Replacer().visit(tdop.parse("f()"))
