"""Imports in every spelling."""

from __future__ import annotations

from .scopes import Dice, Scope

FUNCTIONS = {
    "kit.helpers": ["double", "first", "same", "size", "noop"],
    "oldlib": ["scale", "clamp", "twice"],
    "oldplugin": ["shift"],
}


def import_module(dice: Dice, scope: Scope, module: str) -> list[str]:
    """Lines that import `module` or its functions into `scope`."""
    if scope.kind == "module" and dice.trap(0.15):
        return star(dice, scope, module)
    if dice.trap(0.15):
        return with_fallback(dice, scope, module)
    return [dice.choice([whole, whole, aliased, functions])(dice, scope, module)]


def whole(dice: Dice, scope: Scope, module: str) -> str:
    package, _, name = module.rpartition(".")
    if package and dice.chance(0.5):
        scope.names[name] = module
        return f"from {package} import {name}"

    scope.names[package or name] = package or name
    return f"import {module}"


def aliased(dice: Dice, scope: Scope, module: str) -> str:
    alias = dice.variable_name()
    scope.names[alias] = module
    return f"import {module} as {alias}"


def functions(dice: Dice, scope: Scope, module: str) -> str:
    aliases = []
    for function in FUNCTIONS[module]:
        name = dice.variable_name() if dice.chance(0.2) else function
        scope.names[name] = f"{module}.{function}"
        aliases.append(function if name == function else f"{function} as {name}")

    if dice.chance(0.3):
        lines = "".join(f"{dice.indent}{alias},\n" for alias in aliases)
        return f"from {module} import (\n{lines})"
    return f"from {module} import {', '.join(aliases)}"


def star(dice: Dice, scope: Scope, module: str) -> list[str]:
    scope.names.update({function: f"{module}.{function}" for function in FUNCTIONS[module]})
    overriding = ["from rival import *"] if dice.chance(0.3) else []
    return [f"from {module} import *", *overriding]


def with_fallback(dice: Dice, scope: Scope, module: str) -> list[str]:
    """Either import may be the one that succeeds."""
    sources = dice.choice([("absent", module), ("rival", module), (module, "rival")])

    if dice.chance(0.5):
        name = module.rpartition(".")[2]
        scope.names[name] = module
        tried, fallback = (f"import {source} as {name}" for source in sources)
    else:
        scope.names.update({function: f"{module}.{function}" for function in FUNCTIONS[module]})
        names = ", ".join(FUNCTIONS[module])
        tried, fallback = (f"from {source} import {names}" for source in sources)

    return ["try:", dice.indent + tried, "except ImportError:", dice.indent + fallback]
