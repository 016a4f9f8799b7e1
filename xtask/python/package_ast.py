"""Holds the Python package's `to_ast()` against `ast.parse`.

Usage: package_ast.py PATH...
"""

from __future__ import annotations

import ast
import sys
import warnings
from pathlib import Path

from peak import python_files

import tdop


def dump(module: ast.AST) -> str:
    """Before 3.12, CPython has no true positions inside an f-string."""
    strings = [it for it in ast.walk(module) if isinstance(it, ast.JoinedStr)]
    for string in strings if sys.version_info < (3, 12) else []:
        for node in (it for value in string.values for it in ast.walk(value)):
            vars(node).update(dict.fromkeys(node._attributes, 0))
    return ast.dump(module, include_attributes=True)


def fault(source: bytes, theirs: ast.AST) -> str | None:
    try:
        ours, expected = dump(tdop.parse(source).to_ast()), dump(theirs)
    except SyntaxError as error:
        return str(error)
    if ours == expected:
        return None

    pairs = enumerate(zip(ours, expected))
    start = max(next((index for index, (a, b) in pairs if a != b), 0) - 60, 0)
    return f"{ours[start : start + 160]!a}, not {expected[start : start + 160]!a}"


def main(paths: list[Path]) -> int:
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10_000)
    cases = faults = 0

    for path in python_files(paths):
        source = path.read_bytes()
        try:
            theirs = ast.parse(source)
        except (SyntaxError, ValueError):
            continue

        cases += 1
        if found := fault(source, theirs):
            faults += 1
            print(f"{path}: {found}")

    print(f"Package: {faults} faults in {cases} cases, on Python {sys.version.split()[0]}")
    return int(faults > 0 or cases == 0)


if __name__ == "__main__":
    sys.exit(main([Path(it) for it in sys.argv[1:]]))
