"""Compares scopes with `symtable`, and a renamed file's bytecode with the original's."""

from __future__ import annotations

import _symtable  # type: ignore[import-not-found]
import dis
import symtable
from types import CodeType
from typing import Any

ENDING = "000renamed"
STORAGE = {
    _symtable.LOCAL: "Local",
    _symtable.CELL: "Cell",
    _symtable.FREE: "Free",
    _symtable.GLOBAL_EXPLICIT: "Global",
    _symtable.GLOBAL_IMPLICIT: "Global",
}


def described(table: Any) -> tuple[Any, ...]:
    """A scope's symbols and its inner scopes, in an order that does not depend on the walk."""
    symbols = {
        name: STORAGE[flags >> _symtable.SCOPE_OFF & _symtable.SCOPE_MASK]
        for name, flags in table.symbols.items()
        if not name.startswith(".")
    }
    return sorted(symbols.items()), sorted(map(described, table.children))


def first_difference(ours: Any, theirs: Any) -> str | None:
    if ours[0] != theirs[0]:
        return f"only tdop or only CPython has {sorted(set(ours[0]) ^ set(theirs[0]))}"
    if len(ours[1]) != len(theirs[1]):
        return f"{len(ours[1])} inner scopes where CPython has {len(theirs[1])}"
    unmatched = [[it for it in a[1] if it not in b[1]] for a, b in [(ours, theirs), (theirs, ours)]]
    return next(filter(None, map(first_difference, *unmatched)), None)


def scopes(source: bytes, claim: dict[str, Any]) -> str | None:
    table: Any = symtable.symtable(source, "<file>", "exec")  # type: ignore[arg-type]
    theirs = described(table._table)
    children: list[list[Any]] = [[] for _ in claim["scopes"]]
    for index, scope in reversed(list(enumerate(claim["scopes"]))):
        symbols = scope["symbols"]
        ours = sorted(symbols.items()), sorted(children[index])
        # The annotation scopes of `from __future__ import annotations` are not in symtable.
        if scope["parent"] is not None and scope["kind"] != "Annotation":
            children[scope["parent"]].append(ours)
    # In the module, local and global are the same thing.
    missing = {name for name, _ in theirs[0]} - {name for name, _ in ours[0]}
    return (
        f"the module lacks {missing}"
        if missing
        else first_difference(([], ours[1]), ([], theirs[1]))
    )


def plain(value: object) -> object:
    """A constant, a name or some code, without positions and with the old name."""
    if isinstance(value, CodeType):
        instructions = [
            (it.opname, plain(it.argval))
            for it in dis.get_instructions(value)
            if it.opcode not in dis.hasjrel and it.opname not in ("NOP", "EXTENDED_ARG")
        ]
        counts = value.co_argcount, value.co_kwonlyargcount, value.co_flags
        return (
            instructions,
            counts,
            plain((value.co_varnames, value.co_cellvars, value.co_freevars)),
        )
    if isinstance(value, tuple):
        return tuple(map(plain, value))
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    return repr(value).replace(ENDING, "")


def rename(source: bytes, claim: dict[str, Any]) -> str | None:
    old = compile(source, "<file>", "exec", dont_inherit=True)
    try:
        new = compile(claim["text"].lstrip("\ufeff"), "<file>", "exec", dont_inherit=True)
    except SyntaxError as error:
        return f"{claim['name']}: the result does not compile: {error}"
    if claim["name"] not in claim["text"]:
        return f"{claim['name']}: nothing was renamed"
    return None if plain(old) == plain(new) else f"{claim['name']}: the bytecode differs"
