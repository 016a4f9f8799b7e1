"""Expressions whose value is a number."""

from __future__ import annotations

from dataclasses import dataclass, replace

from .scopes import Dice, Scope

ONE_ARGUMENT = [
    *["kit.helpers.double", "kit.helpers.same"],
    *["oldlib.scale", "oldlib.clamp", "oldlib.twice", "oldplugin.shift"],
]


@dataclass(frozen=True)
class Expressions:
    """Writes expressions for one place in a program."""

    dice: Dice
    scope: Scope
    # How much deeper they may nest.
    room: int = 2
    # Before Python 3.12, a field has no line breaks or comments.
    in_f_string: bool = False

    def any(self) -> str:
        """An expression that can be an argument."""
        if self.room == 0:
            return self.atom()

        forms = [self.library_call] * 4 + [self.builtin_call, self.mapped, self.summed]
        forms += [self.plain, self.comparison, self.conditional, self.called_lambda]
        return self.dice.choice(forms)()

    def part(self) -> str:
        """What a rule may capture. In ordinary code it has no effects."""
        if self.dice.trap(0.25):
            return self.effect()
        if self.dice.trap(0.3):
            return replace(self, room=max(self.room - 1, 0)).any()
        return self.plain()

    def operand(self) -> str:
        part = self.part()
        return part if part.isalnum() else f"({part})"

    def atom(self) -> str:
        names = self.scope.numbers()
        if names and self.dice.chance(0.8):
            # The last are the innermost.
            return self.dice.choice(names[-3:] if self.dice.chance(0.5) else names)
        return str(self.dice.randrange(10))

    def plain(self) -> str:
        if self.dice.chance(0.5):
            return self.atom()
        return f"{self.atom()} {self.dice.choice(['+', '-', 'or', '|'])} {self.atom()}"

    def effect(self) -> str:
        forms = [f"say({self.atom()})"] * 2
        if self.scope.kind == "generator":
            forms += [f"((yield {self.atom()}) or 1)"] * 2
        if self.scope.kind == "coroutine":
            forms += [f"await later({self.atom()})"] * 2

        targets = self.scope.assignable()
        if targets and self.scope.kind != "expression":
            forms.append(f"({self.dice.choice(targets)} := {self.atom()} + 1)")
        return self.dice.choice(forms)

    def bracketed(self, opener: str, elements: list[str], closer: str) -> str:
        """The elements in one of several layouts."""
        if self.in_f_string or self.dice.chance(0.75):
            return opener + ", ".join(elements) + closer

        line_break = f"\n{self.dice.indent}"
        layouts = [
            line_break + "".join(f"{it},{line_break}" for it in elements).rstrip() + "\n",
            f"  # why{line_break}" + f",  # what{line_break}".join(elements),
            f"{line_break}# note{line_break}" + " , ".join(elements) + "  # noqa\n",
            " " + ",\n ".join(elements) + " ",
        ]
        return opener + self.dice.choice(layouts) + closer

    def call(self, callee: str, *arguments: str) -> str:
        return self.bracketed(f"{callee}(", list(arguments), ")")

    def items(self) -> str:
        """A list that is not empty."""
        return self.bracketed("[", [self.atom() for _ in range(self.dice.randint(1, 3))], "]")

    def library_call(self) -> str:
        function = self.dice.choice([*ONE_ARGUMENT, "kit.helpers.first", "kit.helpers.size"])
        spellings = self.scope.spellings(function)
        if not spellings:
            return self.comparison()

        callee = self.dice.choice(spellings)
        if function.endswith("size"):
            return self.call(callee, self.items())
        if function.endswith("first"):
            return self.call(callee, self.part(), self.part())
        return self.call(callee, self.part())

    def builtin_call(self) -> str:
        if not self.scope.can_call("len") or not self.scope.can_call("str"):
            return self.plain()
        if self.dice.chance(0.3):
            return self.call("len", self.items())

        value = f'{{"key": {self.atom()}}}["key"]' if self.dice.trap(0.3) else self.part()
        return f"int({self.call('str', value)})"

    def mapped(self) -> str:
        if not self.scope.can_call("map"):
            return self.plain()

        name = self.dice.variable_name()
        body = self.inside(name).part()
        # In a lambda this binds a local; in a comprehension it would not.
        if self.scope.assignable() and self.dice.trap(0.2):
            body = f"({self.dice.choice(self.scope.assignable())} := {name} + 1)"
        return f"max({self.call('map', f'lambda {name}: {body}', self.items())})"

    def summed(self) -> str:
        if not self.scope.can_call("sum"):
            return self.plain()

        name = self.dice.variable_name()
        return self.call("sum", f"[{self.inside(name).part()} for {name} in {self.items()}]")

    def called_lambda(self) -> str:
        name = self.dice.variable_name()
        body = self.inside(name).part()
        if self.dice.chance(0.5):
            return f"(lambda {name}={self.atom()}: {body})()"

        keyword = f"{name}=" if self.dice.trap(0.3) else ""
        return self.call(f"(lambda {name}: {body})", keyword + self.atom())

    def comparison(self) -> str:
        return f"int({self.condition()})"

    def condition(self) -> str:
        return f"{self.operand()} < {self.operand()}"

    def conditional(self) -> str:
        return f"{self.operand()} if {self.operand()} else {self.operand()}"

    def f_string(self) -> str:
        field = replace(self, in_f_string=True).any()
        label = self.dice.choice(["", "", f" {{{self.atom()}=}}", f" {{1:>{{{self.atom()} & 3}}}}"])
        return f"f'{{({field})}}{label}'"

    def inside(self, variable: str) -> Expressions:
        return replace(self, scope=self.scope.with_variable(variable), room=max(self.room - 1, 0))
