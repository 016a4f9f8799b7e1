"""What nbformat and IPython say of notebooks. They are imported only when asked."""

from __future__ import annotations

import ast
import importlib
import json
from typing import Any, Callable

Json = dict[str, Any]


def is_valid(text: str) -> bool:
    nbformat = importlib.import_module("nbformat")
    return next(nbformat.validator.iter_validate(json.loads(text)), None) is None


def transform(source: str) -> str:
    module = importlib.import_module("IPython.core.inputtransformer2")
    return str(module.TransformerManager().transform_cell(source))


def compiles(source: str) -> bool | None:
    """None if IPython itself fails on the cell."""
    try:
        flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
        compile(transform(source), "cell", "exec", flags, dont_inherit=True)
    except (SyntaxError, ValueError):
        return False
    except (IndexError, AssertionError, RuntimeError, MemoryError):
        return None
    return True


def code_cells(notebook: Json) -> list[Json]:
    return [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]


def describe(question: Json) -> Json:
    """The code of a notebook, and the notebook as nbformat writes it, if it is valid."""
    text = question["text"].removeprefix("\ufeff")
    try:
        notebook = json.loads(text)
        if notebook["nbformat"] != 4 or not is_valid(text):
            return {}
    except (ValueError, KeyError, TypeError):
        return {}

    nbformat = importlib.import_module("nbformat")
    return {
        "sources": ["".join(cell["source"]) for cell in code_cells(notebook)],
        "written": nbformat.writes(nbformat.reads(text, 4)) + "\n",
    }


def verdicts(question: Json) -> Json:
    return {"verdicts": [compiles(source) for source in question["sources"]]}


def is_magic(node: ast.AST) -> bool:
    return isinstance(node, ast.Call) and ast.unparse(node.func).startswith("get_ipython().")


def line_magics(tree: ast.AST) -> list[str]:
    calls = [ast.unparse(node) for node in ast.walk(tree) if is_magic(node)]
    return sorted(call for call in calls if "run_cell_magic" not in call)


def fault_in_cell(old: str, new: str, keeps_ast: bool) -> str | None:
    if old == new or not compiles(old):
        return None
    if not compiles(new):
        return f"no longer compiles: {new!r}"

    if old.lstrip().startswith("%%"):
        old_magic, _, old_body = old.lstrip().partition("\n")
        new_magic, _, new_body = new.lstrip().partition("\n")
        if old_magic != new_magic:
            return f"the cell magic has changed: {new!r}"
        return fault_in_cell(old_body, new_body, keeps_ast)

    old_tree = ast.parse(transform(old))
    new_tree = ast.parse(transform(new))
    if line_magics(old_tree) != line_magics(new_tree):
        return f"a magic has changed: {new!r}"
    if keeps_ast and ast.dump(old_tree) != ast.dump(new_tree):
        return f"the AST has changed: {new!r}"
    return None


def fault_in_edit(question: Json) -> str | None:
    old_text = question["old"].removeprefix("\ufeff")
    new_text = question["new"].removeprefix("\ufeff")
    if not is_valid(new_text):
        return "the notebook is no longer valid"

    # The old file with the new sources, written by nbformat, must be the new file.
    expected = json.loads(old_text)
    for cell, edited in zip(code_cells(expected), code_cells(json.loads(new_text))):
        old = "".join(cell["source"])
        new = "".join(edited["source"])
        if fault := fault_in_cell(old, new, question["keeps_ast"]):
            return fault
        cell["source"] = new.splitlines(True) if question["is_canonical"] else edited["source"]

    if expected != json.loads(new_text):
        return "more than the sources has changed, or they are not split into lines"
    canonical = json.dumps(expected, indent=1, sort_keys=True, ensure_ascii=False) + "\n"
    if question["is_canonical"] and canonical != new_text:
        return "the bytes are not those that nbformat writes"
    return None


QUESTIONS: dict[str, Callable[[Json], Json]] = {
    "notebook": describe,
    "cells": verdicts,
    "notebook-edit": lambda question: {"fault": fault_in_edit(question)},
}
