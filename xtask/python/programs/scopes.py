"""What the generator knows about names, and its source of chance."""

from __future__ import annotations

import random
from dataclasses import dataclass, field
from typing import Literal

# Names of builtins, of modules and their functions, and of the variables in templates.
CONTESTED = [
    *["len", "map", "sum", "str", "format", "list"],
    *["kit", "helpers", "oldlib", "newlib", "clamp", "scale", "times", "double"],
    *["tmp", "tmp", "result", "result", "item", "item", "marker"],
]

# What a name can mean, besides the dotted name that it was imported from.
NUMBER = "<number>"
DECOY = "<decoy>"

Kind = Literal["module", "class", "function", "generator", "coroutine", "expression"]


class Dice(random.Random):
    """Chance, and how much of it goes into traps."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        # A third of the programs are ordinary code, whose edits should go through quietly.
        self.hostility = self.choice([0.0, 0.5, 1.0])
        self.indent = self.choice(["    ", "    ", "  ", "\t"])
        self.names_made = 0

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def trap(self, probability: float) -> bool:
        return self.chance(probability * self.hostility)

    def fresh_name(self, stem: str = "v") -> str:
        self.names_made += 1
        return f"{stem}{self.names_made}"

    def variable_name(self) -> str:
        return self.choice(CONTESTED) if self.trap(0.6) else self.fresh_name()


@dataclass
class Scope:
    """The names bound so far. The model is rough: a program that raises is thrown away."""

    kind: Kind
    parent: Scope | None = None
    names: dict[str, str] = field(default_factory=dict)

    @property
    def depth(self) -> int:
        return self.parent.depth + 1 if self.parent else 0

    @property
    def is_function(self) -> bool:
        return self.kind in ("function", "generator", "coroutine")

    def enclosing(self) -> list[Scope]:
        """The scopes around this one whose names it sees, outermost first."""
        if self.parent is None:
            return []
        return self.parent.enclosing() + ([] if self.parent.kind == "class" else [self.parent])

    def visible(self) -> dict[str, str]:
        scopes = [*self.enclosing(), self]
        return {name: meaning for scope in scopes for name, meaning in scope.names.items()}

    def numbers(self) -> list[str]:
        return [name for name, meaning in self.visible().items() if meaning in (NUMBER, DECOY)]

    def assignable(self) -> list[str]:
        return [name for name, meaning in self.names.items() if meaning == NUMBER]

    def can_call(self, builtin: str) -> bool:
        return self.visible().get(builtin) != NUMBER

    def spellings(self, dotted: str) -> list[str]:
        """The ways to write `dotted` here, and the decoys that look like one."""
        parts = dotted.split(".")
        found = []
        for name, meaning in self.visible().items():
            if f"{dotted}.".startswith(f"{meaning}."):
                found.append(name + dotted[len(meaning) :])
            elif meaning == DECOY and name in parts:
                found.append(".".join(parts[parts.index(name) :]))
        return found

    def with_variable(self, name: str) -> Scope:
        """The scope of a lambda or a comprehension in this one."""
        return Scope("expression", self, {name: NUMBER})
