"""A whole program."""

from __future__ import annotations

from .imports import import_module
from .scopes import Dice, Scope
from .statements import Statements


def generate(seed: int) -> str:
    """The program that `seed` stands for. A few raise an exception."""
    dice = Dice(seed)
    scope = Scope("module")
    statements = Statements(dice, scope)

    lines = header(dice) + imports(dice, scope) + statements.variables(dice.randint(2, 3))
    if dice.chance(0.3):
        lines += annotated_function(dice, statements)
    lines += statements.several(dice.randint(2, 4))
    if dice.chance(0.3):
        lines += exports(dice, scope)
    lines += [statements.print_variables(), "print(__doc__)"]

    text = "\n".join(lines) + dice.choice(["\n", "\n", "\n", ""])
    return text.replace("\n", "\r\n") if dice.chance(0.1) else text


def header(dice: Dice) -> list[str]:
    lines = ["#!/usr/bin/env python3", "# A licence."] if dice.chance(0.2) else []
    if dice.trap(0.15):
        return [*lines, "pass", '"no docstring"']

    if dice.chance(0.4):
        lines.append('"""The module."""')
    if dice.chance(0.15):
        lines.append("from __future__ import annotations")
    return lines


def imports(dice: Dice, scope: Scope) -> list[str]:
    lines = ["from effects import VENDOR, Decoy, drain, exports, finish, hints, later, say"]
    for module in dice.sample(["kit.helpers", "oldlib"], 2):
        lines += import_module(dice, scope, module)

    if dice.chance(0.4):
        lines += ["import sys", "", "sys.path.insert(0, VENDOR)", ""]
        lines += import_module(dice, scope, "oldplugin")
    return [*lines, ""]


def annotated_function(dice: Dice, statements: Statements) -> list[str]:
    """Types that are read at run time, some only through a string."""
    spelling, line = dice.choice(
        [
            ("typing.List", "import typing"),
            ("t.List", "import typing as t"),
            ("List", "from typing import List"),
        ]
    )
    name = dice.fresh_name("typed")
    alias = dice.fresh_name("Alias")

    quoted = dice.choice([f'"{spelling}[int]"', f'"{alias}"', f'"{spelling}[{alias}]"', alias])
    header = f"def {name}(values: {spelling}[int]) -> {quoted}:"
    definition = statements.block(header, ["return values"])
    return [line, f"{alias} = float", *definition, f"print(hints({name}))"]


def exports(dice: Dice, scope: Scope) -> list[str]:
    first, second = (dice.choice(list(scope.names)) for _ in range(2))
    extension = dice.choice([f'__all__ += ["{second}"]', f'__all__.append("{second}")'])
    return [f'__all__ = ["{first}"]', extension, "print(exports())"]
