"""The Python package beside `ast` and LibCST, in one process.

Usage: package_bench.py PATH...
"""

from __future__ import annotations

import ast
import gc
import importlib
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from libcst_codemod import LenToSize, cst
from peak import python_files

import tdop

FILES = 200
Job = Callable[[str], object]
metadata: Any = importlib.import_module("libcst.metadata")


def our_callees(source: str) -> list[object]:
    return [it.callee for it in tdop.parse(source).root.descendants(tdop.ast.CallExpr)]


def their_callees(source: str) -> list[object]:
    return [it.func for it in ast.walk(ast.parse(source)) if isinstance(it, ast.Call)]


def our_names(source: str) -> list[object]:
    calls = tdop.parse(source).root.descendants(tdop.ast.CallExpr)
    return [callee.qualified_name for it in calls if (callee := it.callee)]


def their_names(source: str) -> list[object]:
    wrapper = metadata.MetadataWrapper(cst.parse_module(source), unsafe_skip_copy=True)
    names = wrapper.resolve(metadata.QualifiedNameProvider)
    return [names[it.func]() for it in names if isinstance(it, cst.Call)]


def our_codemod(source: str) -> str:
    tree = tdop.parse(source)
    editor = tree.edit()

    for call in tree.root.descendants(tdop.ast.CallExpr):
        if str(call.callee) == "len" and len(args := call.args) == 1 and is_plain(args[0]):
            editor.replace(call, "$X.size", X=args[0])
    return editor.finish().text


def is_plain(argument: tdop.ast.Arg) -> bool:
    return isinstance(argument, tdop.ast.Expr) and not isinstance(argument, tdop.ast.StarredExpr)


def our_rewrite(source: str) -> str:
    return tdop.parse(source).rewrite("len($X)", "$X.size").text


def their_codemod(source: str) -> object:
    return cst.parse_module(source).visit(LenToSize()).code


def seconds(job: Job, sources: list[str]) -> float:
    gc.collect()
    start = time.perf_counter()
    for source in sources:
        job(source)
    return time.perf_counter() - start


def compare(peer: Job, ours: dict[str, Job], sources: list[str]) -> None:
    """The peer is slow, so it runs once, in parts between which ours run."""
    parts = [sources[index::5] for index in range(5)]
    ratios: dict[str, list[float]] = {name: [] for name in ours}

    for part in parts:
        theirs = seconds(peer, part)
        for name, job in ours.items():
            ratios[name].append(theirs / seconds(job, part))

    for name, values in ratios.items():
        print(f"{name}: {statistics.median(values):.1f} x its speed", flush=True)


def is_usable(source: str) -> bool:
    try:
        ast.parse(source)
        cst.parse_module(source)
    except (SyntaxError, ValueError, cst.ParserSyntaxError):
        return False
    return True


def main(paths: list[Path]) -> None:
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10_000)

    files = list(python_files(paths))
    chosen = files[:: max(len(files) // FILES, 1)]
    sources = list(filter(is_usable, (it.read_text("utf-8", "replace") for it in chosen)))
    print(f"{len(sources)} files, {sum(map(len, sources)) / 1e6:.1f} MB")

    compare(their_callees, {"every callee, beside ast": our_callees}, sources)
    compare(their_names, {"their qualified names, beside LibCST": our_names}, sources)
    codemods: dict[str, Job] = {
        "a codemod with the editor, beside LibCST": our_codemod,
        "the same with a pattern": our_rewrite,
    }
    compare(their_codemod, codemods, sources)


if __name__ == "__main__":
    main([Path(it) for it in sys.argv[1:]])
