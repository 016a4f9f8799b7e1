"""Visiting the nodes of some classes."""

from __future__ import annotations

import difflib
import re
from typing import Any, ClassVar

from . import ast
from ._native import Node, Tree

_CLASSES = {
    name: value
    for name, value in vars(ast).items()
    if isinstance(value, type) and issubclass(value, Node)
}
_METHOD = re.compile(r"(?:visit|leave)_([A-Z]\w*)")


class Visitor:
    """Calls `visit_X` before the children of each node of the class `X`, and `leave_X` after them.

    `X` may be abstract, as `Stmt` is; a node gets the method of its nearest class. If `visit_X`
    returns `False`, the children are passed over. A node without a method never reaches Python.
    """

    __module__ = "tdop"
    _tdop_classes: ClassVar[list[type[Node]]] = []

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        cls._tdop_classes = _classes_of(cls)

    def visit(self, node: Node | Tree) -> None:
        """Visits `node` and all that is in it, in the order of the text."""
        root = node.root if isinstance(node, Tree) else node
        if not isinstance(root, Node):
            raise TypeError(f"expected a tree or a node, not {type(node).__name__}")

        classes = type(self)._tdop_classes
        visit = _Methods(self, "visit")
        leave = _Methods(self, "leave")
        unfinished: list[Node] = []
        skipped: Node | None = None

        for current in root.descendants(*classes) if classes else ():
            if skipped is not None and skipped._holds(current):
                continue

            while unfinished and not unfinished[-1]._holds(current):
                _leave(leave, unfinished.pop())

            if leave[type(current)] is not _ignore:
                unfinished.append(current)
            skipped = current if visit[type(current)](current) is False else None

        for done in reversed(unfinished):
            _leave(leave, done)


class _Methods(dict[type, Any]):
    """A visitor's methods with one prefix, by the class of the node."""

    def __init__(self, visitor: Visitor, prefix: str) -> None:
        self.visitor = visitor
        self.prefix = prefix

    def __missing__(self, node_class: type) -> Any:
        names = (f"{self.prefix}_{it.__name__}" for it in node_class.__mro__)
        methods = (getattr(self.visitor, it, None) for it in names)
        self[node_class] = next(filter(None, methods), _ignore)
        return self[node_class]


def _leave(methods: _Methods, node: Node) -> None:
    """In LibCST the result would replace the node, so dropping one would hide a mistake."""
    result = methods[type(node)](node)
    if result is not None and result is not node:
        name = methods[type(node)].__name__
        raise TypeError(f"{name} must return None; to change the node, use tree.edit()")


def _ignore(node: Node) -> None:
    pass


def _classes_of(visitor: type) -> list[type[Node]]:
    """Those that it has methods for. A method for no class would never be called."""
    classes = []
    for found in filter(None, map(_METHOD.fullmatch, dir(visitor))):
        if found[1] not in _CLASSES:
            raise TypeError(f"{visitor.__name__}.{found[0]}: {_unknown_class(found[1])}")
        classes.append(_CLASSES[found[1]])
    return classes


def _unknown_class(name: str) -> str:
    longer = [it for it in (f"{name}Expr", f"{name}Stmt") if it in _CLASSES]
    guesses = longer or difflib.get_close_matches(name, _CLASSES, n=1)
    hint = f"; did you mean {guesses[0]}?" if guesses else ""
    return f"tdop.ast has no class of nodes named {name}{hint}"
