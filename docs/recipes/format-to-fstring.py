"""Usage: python format-to-fstring.py [--write] PATH..."""

from __future__ import annotations

import re

import tdop
from tdop import ast

# An escape, a doubled brace, a field without a name or a number, or else a brace that is neither.
PIECE = re.compile(
    r"\\N\{[^}]*\}|\\\\|\{\{|\}\}|(?P<field>\{(?:![rsa])?(?::[^{}\\\n]*)?\})|(?P<other>[{}])"
)
# These spell a brace that `format` would read, but an f-string would not.
ESCAPED_BRACE = re.compile(r"\\(x7[bd]|17[35]|u007[bd]|U0000007[bd]|N\{[^}]*BRACKET|[{}])", re.I)


def format_to_fstring(tree: tdop.Tree) -> tdop.Edited:
    """Turns "{} {!r}".format(a, b.c) into f"{a} {b.c!r}"."""
    return tree.rewrite("$STRING.format($$$ARGUMENTS)", fstring)


def fstring(match: tdop.Match) -> str | None:
    string = match["STRING"].unparenthesized
    if not isinstance(string, ast.StringExpr) or string.kind != "str" or len(string.literals) != 1:
        return None

    prefix = string.text[: len(string.text) - len(string.text.lstrip("rRuU"))]
    quoted = string.text[len(prefix) :]
    is_raw = prefix.lower() == "r"
    if ESCAPED_BRACE.search(quoted) or is_raw and "\\N" in quoted:
        return None

    names = [dotted_name(it) for it in match["ARGUMENTS"]]
    pieces = list(PIECE.finditer(quoted))
    fields = [it for it in pieces if it["field"]]
    if (
        any(it["other"] for it in pieces)
        or len(fields) != len(names)
        or not names
        or not all(names)
    ):
        return None

    for field, name in reversed(list(zip(fields, names))):
        quoted = f"{quoted[: field.start() + 1]}{name}{quoted[field.start() + 1 :]}"
    return f"{prefix if is_raw else ''}f{quoted}"


def dotted_name(node: ast.Node | None) -> str | None:
    if isinstance(node, ast.NameExpr):
        return node.text
    if isinstance(node, ast.AttributeExpr) and node.name and (head := dotted_name(node.value)):
        return f"{head}.{node.name.text}"
    return None


if __name__ == "__main__":
    tdop.run(format_to_fstring)
