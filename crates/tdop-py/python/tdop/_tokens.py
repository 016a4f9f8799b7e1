"""The leaves of a tree."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from ._native import Node, Tree

_N = TypeVar("_N", bound="Node")
_T = TypeVar("_T", bound="Token")


class Token(str):
    """A keyword, an operator, a literal, a comment or whitespace.

    It is a `str` that knows its place, so it compares and matches by its text.
    """

    __slots__ = ("_tdop",)
    __module__ = "tdop.ast"
    _tdop: Node

    def __new__(cls: type[_T], text: str, place: Node, /) -> _T:
        token = str.__new__(cls, text)
        token._tdop = place
        return token

    def __reduce__(self) -> str | tuple[Any, ...]:
        return self._tdop.__reduce__()

    def __deepcopy__(self: _T, memo: object) -> _T:
        return self

    @property
    def kind(self) -> str:
        """As `tdop parse` prints it: `COMMENT`, `IF_KW`."""
        return self._tdop._kind()

    @property
    def text(self) -> str:
        """The token as it is written."""
        return self._tdop.text

    @property
    def tree(self) -> Tree:
        return self._tdop.tree

    @property
    def parent(self) -> Node:
        parent = self._tdop.parent
        assert parent is not None
        return parent

    def ancestors(self, *classes: type[_N]) -> Iterator[_N]:
        """The nodes around it that are of any of `classes`, innermost first."""
        return self._tdop.ancestors(*classes)

    @property
    def start(self) -> int:
        return self._tdop.start

    @property
    def end(self) -> int:
        return self._tdop.end

    @property
    def cell(self) -> int | None:
        return self._tdop.cell

    @property
    def line(self) -> int:
        return self._tdop.line

    @property
    def column(self) -> int:
        return self._tdop.column

    @property
    def end_line(self) -> int:
        return self._tdop.end_line

    @property
    def end_column(self) -> int:
        return self._tdop.end_column


class Name(Token):
    """An identifier. As a `str` it is normalised, as Python does: `ﬁle` is `file`."""

    __slots__ = ()
    __module__ = "tdop.ast"

    @property
    def id(self) -> str:
        """The same as a plain `str`."""
        return str(self)

    @property
    def bindings(self) -> list[Name]:
        """Where its variable is given a value. There are none for an attribute or a builtin."""
        return self._tdop._bindings()

    @property
    def references(self) -> list[Name]:
        """Where its variable is used."""
        return self._tdop._references()
