"""Statements. Each method gives lines, in which a line may have continuation lines."""

from __future__ import annotations

from .expressions import Expressions
from .imports import import_module
from .scopes import CONTESTED, DECOY, NUMBER, Dice, Kind, Scope

DEEPEST_SCOPE = 2


class Statements:
    """Writes the statements of one scope. What it defines it calls at once, and prints."""

    def __init__(self, dice: Dice, scope: Scope) -> None:
        self.dice = dice
        self.scope = scope
        self.expressions = Expressions(dice, scope)

    def several(self, count: int) -> list[str]:
        forms = [self.simple, self.simple, self.branches, self.appending_loop, self.swap]
        if self.scope.depth < DEEPEST_SCOPE:
            forms += [self.function, self.function, self.class_definition]
        if not self.scope.is_function and self.dice.trap(1):
            forms.append(self.rebinding)

        return [line for _ in range(count) for line in self.dice.choice(forms)()]

    def variables(self, count: int) -> list[str]:
        """Binds some variables. They read nothing, since what they shadow is out of reach."""
        lines = []
        for _ in range(count):
            name = self.dice.variable_name()
            is_decoy = self.dice.trap(0.3)
            self.scope.names[name] = DECOY if is_decoy else NUMBER

            value = self.dice.randrange(10)
            lines.append(f"{name} = Decoy({value})" if is_decoy else f"{name} = {value}")
        return lines

    def print_variables(self) -> str:
        return f"print({', '.join(self.scope.numbers())})"

    def block(self, header: str, body: list[str]) -> list[str]:
        if len(body) == 1 and self.dice.chance(0.2):
            return [f"{header} {body[0]}"]

        indent = self.dice.indent
        return [header, *(indent + line.replace("\n", "\n" + indent) for line in body)]

    def simple(self) -> list[str]:
        line = self.one_simple()
        if self.dice.chance(0.1):
            line += f"; {self.one_simple()}"
        return [line + self.dice.choice(["", "", "", "", "  # remark", "  # type: ignore"])]

    def one_simple(self) -> str:
        targets = self.scope.assignable()
        if targets and self.dice.chance(0.3):
            operator = self.dice.choice(["=", "+=", "= \\\n" + self.dice.indent])
            return f"{self.dice.choice(targets)} {operator} {self.expressions.any()}"

        if self.dice.chance(0.1):
            return self.noop()
        if self.dice.chance(0.2):
            return f"print({self.expressions.f_string()})"
        return self.expressions.call("print", self.expressions.any())

    def noop(self) -> str:
        calls = [f"{callee}()" for callee in self.scope.spellings("kit.helpers.noop")]
        return self.dice.choice([*calls, *calls, "pass"])

    def branches(self) -> list[str]:
        condition = self.dice.choice([self.expressions.condition, self.expressions.part])()
        return self.block(f"if {condition}:", self.simple()) + self.block("else:", self.simple())

    def appending_loop(self) -> list[str]:
        found = self.dice.fresh_name("found")
        reuses = self.scope.assignable() and self.dice.trap(0.3)
        name = self.dice.choice(self.scope.assignable()) if reuses else self.dice.fresh_name()
        header = f"for {name} in {self.expressions.items()}:"

        self.scope.names[name] = NUMBER
        body = [self.expressions.call(f"{found}.append", self.expressions.part())]
        if not reuses and not self.dice.trap(0.3):
            del self.scope.names[name]

        return [f"{found} = []", *self.block(header, body), f"print({found})"]

    def swap(self) -> list[str]:
        if len(self.scope.assignable()) < 2:
            return self.simple()

        left, right = self.dice.sample(self.scope.assignable(), 2)
        return [f"{left}, {right} = {right}, {left}"]

    def rebinding(self) -> list[str]:
        """In a class or a module, a name means one thing above its binding and another below."""
        name = self.dice.choice([*self.scope.visible(), *CONTESTED])
        meaning = self.scope.visible().get(name)

        if meaning is None or self.dice.chance(0.3):
            self.scope.names[name] = DECOY
            return [f"{name} = Decoy(3)"]
        if self.dice.chance(0.4):
            return self.block("if not print:", [f"{name} = 0"])

        self.scope.names[name] = meaning
        return [f"{name} = {name}"]

    def opening(self) -> list[str]:
        """A docstring, a string that just fails to be one, or neither."""
        if self.dice.trap(0.25):
            return [self.noop(), '"no docstring"']
        return ['"""A docstring."""'] if self.dice.chance(0.15) or self.dice.trap(0.3) else []

    def function(self) -> list[str]:
        name = self.dice.fresh_name("function")
        kind: Kind = self.dice.choice(["function", "function", "generator", "coroutine"])
        parameters = self.parameters()

        lines = self.definition(kind, name, parameters, [])
        call = self.expressions.call(name, *self.arguments(parameters))
        runner = {"generator": "drain", "coroutine": "finish"}.get(kind, "")
        return [*lines, f"print({runner}({call}), {name}.__doc__)"]

    def parameters(self) -> list[str]:
        names = [self.dice.variable_name() for _ in range(self.dice.randint(1, 2))]
        return list(dict.fromkeys(names))

    def arguments(self, parameters: list[str]) -> list[str]:
        values = [self.expressions.atom() for _ in parameters]
        if self.dice.trap(0.15):
            values[-1] = f'**{{"{parameters[-1]}": {values[-1]}}}'
        elif self.dice.chance(0.3):
            values[-1] = f"{parameters[-1]}={values[-1]}"
        return values

    def definition(
        self, kind: Kind, name: str, parameters: list[str], receiver: list[str]
    ) -> list[str]:
        inner = Statements(self.dice, Scope(kind, self.scope, dict.fromkeys(parameters, NUMBER)))
        keyword = "async def" if kind == "coroutine" else "def"
        header = f"{keyword} {name}({', '.join(receiver + parameters)}):"
        return self.block(header, inner.function_body(returns=name != "__init__"))

    def function_body(self, *, returns: bool) -> list[str]:
        bindings = self.outer_declaration() + self.variables(self.dice.randint(0, 2))
        if self.dice.chance(0.15):
            module = self.dice.choice(["kit.helpers", "oldlib"])
            bindings += import_module(self.dice, self.scope, module)

        body = self.opening() + bindings + self.several(self.dice.randint(1, 2))
        body.append(self.print_variables())
        if self.scope.kind == "generator":
            body.append(f"yield {self.expressions.any()}")
        elif returns:
            body.append(f"return {self.expressions.any()}")
        return body

    def outer_declaration(self) -> list[str]:
        """Perhaps a `global` or a `nonlocal`."""
        outer = self.dice.choice(self.scope.enclosing())
        names = [name for name in outer.assignable() if name not in self.scope.names]
        if not names or self.dice.chance(0.6):
            return []

        name = self.dice.choice(names)
        self.scope.names[name] = NUMBER
        return [f"{'nonlocal' if outer.is_function else 'global'} {name}", f"{name} += 1"]

    def class_definition(self) -> list[str]:
        name = self.dice.fresh_name("Class")
        inner = Statements(self.dice, Scope("class", self.scope))
        body = inner.opening() + inner.variables(self.dice.randint(1, 2))
        attribute = self.dice.choice(list(inner.scope.names))
        body += [*inner.several(self.dice.randint(1, 2)), inner.print_variables()]
        uses = [f"print({name}.__doc__, {name}.{attribute})"]

        if self.dice.chance(0.6):
            method = self.dice.choice(["__init__", "method"])
            parameters = self.parameters()
            body += inner.definition("function", method, parameters, ["self"])

            callee = name if method == "__init__" else f"{name}().method"
            uses.append(self.expressions.call(callee, *self.arguments(parameters)))

        return self.block(f"class {name}:", body) + uses
