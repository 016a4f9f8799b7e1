"""Compares tdop's verdict and its view of the AST with this interpreter's."""

from __future__ import annotations

import ast
import json
import sys
from typing import Any

POSITION = ("lineno", "col_offset", "end_lineno", "end_col_offset")


def check(source: bytes, claim: dict[str, Any]) -> str | None:
    try:
        compile(source, "<file>", "exec", dont_inherit=True)
    except (SyntaxError, ValueError) as error:
        return None if claim["error"] else f"accepted, but CPython says: {error}"
    if claim["error"]:
        return f"valid, but rejected: {claim['error']}"
    return difference(json.loads(claim["ast"]), ast.parse(source), placed=True)


def constant(ours: Any) -> object:
    """The value that tdop's JSON for a constant stands for."""
    if not isinstance(ours, dict):
        return ours
    ((kind, text),) = ours.items()
    readers: dict[str, Any] = {
        "str": str,
        "int": int,
        "float": float,
        "bytes": bytes.fromhex,
        "complex": lambda text: complex(0, float(text)),
        "ellipsis": lambda _: ...,
    }
    return readers[kind](text)


def text_joined(parts: list[ast.expr]) -> list[ast.expr]:
    """Releases differ in how they split the text of an f-string."""
    joined: list[ast.expr] = []
    for part in parts:
        if not (isinstance(part, ast.Constant) and isinstance(part.value, str)):
            joined.append(part)
        elif joined and isinstance(joined[-1], ast.Constant):
            joined[-1] = ast.Constant(f"{joined[-1].value!s}{part.value}")
        elif part.value:
            joined.append(part)
    return joined


def difference(ours: Any, theirs: object, *, placed: bool) -> str | None:
    if isinstance(theirs, list) and isinstance(ours, list) and len(ours) == len(theirs):
        pairs = (difference(a, b, placed=placed) for a, b in zip(ours, theirs))
        return next(filter(None, pairs), None)
    if isinstance(theirs, ast.AST) and isinstance(ours, dict):
        return node_difference(ours, theirs, placed=placed)
    return None if ours == theirs else f"{ours!a:.60} where CPython has {theirs!a:.60}"


def node_difference(ours: dict[str, Any], theirs: ast.AST, *, placed: bool) -> str | None:
    name = type(theirs).__name__
    where = f"line {getattr(theirs, 'lineno', '?')}: {name}"
    if ours["_type"] != name:
        return f"{where} is a {ours['_type']}"
    if placed and any(
        ours[key] != getattr(theirs, key) for key in POSITION if hasattr(theirs, key)
    ):
        return f"{where} is at {[ours[key] for key in POSITION]}"
    for field, value in ast.iter_fields(theirs):
        found = None
        if field == "value" and name in ("Constant", "MatchSingleton"):
            # JSON cannot tell two surrogates that form a pair from the character they encode.
            expected = json.loads(json.dumps(value)) if isinstance(value, str) else value
            same = repr(constant(ours[field])) == repr(expected)
            found = None if same else f"{where} is {ours[field]!a:.60}"
        elif name in ("JoinedStr", "TemplateStr"):
            found = difference(ours[field], text_joined(value), placed=False)
        elif field != "kind":
            # Only since 3.12 do the expressions inside an f-string have true positions.
            in_field = name in ("FormattedValue", "Interpolation") and field == "value"
            exact = placed or in_field and sys.version_info >= (3, 12)
            found = difference(ours[field], value, placed=exact)
        if found:
            return found if found.startswith("line") else f"{where}.{field}: {found}"
    return None


def same_ast(source: bytes, claim: dict[str, Any]) -> str | None:
    """Whether the claim's text means just what the source does."""
    expected = ast.dump(ast.parse(source))
    try:
        same = ast.dump(ast.parse(claim["text"].lstrip("\ufeff"))) == expected
    except SyntaxError as error:
        return f"the result does not parse: {error}"
    return None if same else "the AST has changed"
