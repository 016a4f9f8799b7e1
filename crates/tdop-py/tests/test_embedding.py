"""What a host program can count on."""

import ast as stdlib_ast
import copy
import gc
import pickle
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

import tdop
from tdop import ast

TREE = tdop.parse("f(a)  # why\n")
CALL = next(TREE.root.descendants(ast.CallExpr))
OTHER = tdop.parse(TREE.text).root


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (TypeError, lambda: tdop.parse(None)),
        (TypeError, lambda: ast.CallExpr(callee="f")),
        (TypeError, lambda: TREE.root.descendants(stdlib_ast.Call)),
        (TypeError, lambda: TREE.search(1)),
        (TypeError, lambda: TREE.search("a", where=1)),
        (TypeError, lambda: TREE.rewrite("a")),
        (TypeError, lambda: TREE.rewrite("a", lambda it: 1)),
        (TypeError, lambda: TREE.node_of(stdlib_ast.Pass())),
        (TypeError, lambda: TREE.edit().replace(None, "a")),
        (TypeError, lambda: TREE.edit().replace(CALL, 1)),
        (TypeError, lambda: TREE.edit().remove(CALL.arg_list.l_paren_token)),
        (UnicodeEncodeError, lambda: tdop.parse("'\ud800'")),
        (UnicodeEncodeError, lambda: TREE.reparse(0, 0, "\ud800")),
        (UnicodeEncodeError, lambda: TREE.edit().replace(CALL, "'\ud800'")),
        (IndexError, lambda: TREE.node_at(-1)),
        (IndexError, lambda: TREE.reparse(0, 99, "")),
        (KeyError, lambda: TREE.search("f($A)")[0]["B"]),
        (ValueError, lambda: tdop.parse("", python_version="2.7")),
        (ValueError, lambda: TREE.format(indent_width=0)),
        (ValueError, lambda: ast.Node._restore(TREE, "NAME", 1, 999, True)),
        (tdop.Error, lambda: TREE.reparse(2, 1, "")),
        (tdop.Error, lambda: TREE.search("f(")),
        (tdop.Error, lambda: TREE.rewrite("a", "$B")),
        (tdop.Error, lambda: TREE.rename(CALL.callee, "if")),
        (tdop.Error, lambda: TREE.rename(OTHER, "b")),
        (tdop.Error, lambda: TREE.edit().remove(OTHER)),
        (tdop.Error, lambda: TREE.edit().replace(CALL, "(")),
        (tdop.Error, lambda: TREE.edit().add_import("a = 1")),
        (tdop.Error, lambda: tdop.parse_notebook("{")),
        (tdop.Error, lambda: tdop.Project({}).references(CALL.callee)),
    ],
)
def test_a_wrong_call_raises(error, call):
    with pytest.raises(error):
        call()


def test_objects_pass_between_threads():
    with ThreadPoolExecutor(4) as pool:
        tree = pool.submit(tdop.parse, "import a\n" + "a.f()\n" * 200).result()
        editor = pool.submit(tree.edit).result()

        def rename(call):
            editor.replace(call.callee.name, "g")
            return call.callee.qualified_name

        assert set(pool.map(rename, tree.root.descendants(ast.CallExpr))) == {"a.f"}
        assert pool.submit(editor.finish).result().text.count("a.g()") == 200


def test_a_node_keeps_its_tree_and_then_lets_it_go():
    tree = tdop.parse("f(a)")
    reference = weakref.ref(tree)
    name = tree.rewrite("f($A)", lambda it: None) and tree.search("f($A)")[0]["A"].name
    module = tree.to_ast()

    del tree
    assert name.parent.parent.text == "(a)"
    del name, module
    gc.collect()
    assert reference() is None


def test_objects_can_be_pickled_and_copied():
    tree = tdop.parse(b"# coding: latin-1\nf('\xe9'", path="a.py", python_version="3.9")
    call = next(tree.root.descendants(ast.CallExpr))

    stored = pickle.dumps((tree, call, call.callee.name, tree.diagnostics))
    new_tree, new_call, name, diagnostics = pickle.loads(stored)
    assert (new_tree.bytes, new_tree.path, diagnostics) == (tree.bytes, tree.path, tree.diagnostics)
    assert new_call == next(new_tree.root.descendants(ast.CallExpr)) == name.parent.parent

    module = copy.deepcopy(TREE.to_ast())
    assert TREE.node_of(module.body[0].value) == CALL


def run(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=300)


def test_deep_code_fits_on_a_small_stack():
    done = run("""
import threading, tdop

def work():
    for source in ("a" + ".b" * 2400, "a" + "+1" * 2400, "-" * 9000 + "a", "(" * 9000):
        tree = tdop.parse(source)
        last = list(tree.root.descendants())[-1]
        list(last.ancestors()), tree.root.comments, tree.root.lookup("a")
        tree.check(), tree.format(), tree.rewrite("a", "b").warnings, tree.reparse(0, 0, " ")
        if not tree.diagnostics:
            tree.root.statements[0].value.qualified_name, tree.to_ast()
    print("done")

threading.stack_size(256 << 10)
thread = threading.Thread(target=work)
thread.start()
""")
    assert (done.returncode, done.stdout) == (0, "done\n"), done.stderr


def test_parsing_lets_other_threads_run_and_notices_ctrl_c():
    done = run("""
import os, signal, threading, tdop

source = "f(a, [b, c])\\n" * 4_000_000
# A background job starts with the signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
trees = []
try:
    trees.extend(map(tdop.parse, [source]))
except KeyboardInterrupt:
    print(len(trees))
""")
    assert done.stdout == "0\n", done.stderr
