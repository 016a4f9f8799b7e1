"""Plain values that tdop gives."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Literal


@dataclass(frozen=True)
class _Location:
    path: Path | None
    start: int
    """An index into the text of the tree."""
    end: int
    cell: int | None
    """In a notebook, its cell, from 1. Then the lines are those of the cell."""
    line: int
    """From 1."""
    column: int
    """From 0, in characters."""
    end_line: int
    end_column: int

    def _place(self) -> str:
        parts = [f"{self.path}" if self.path else "", f"cell {self.cell}" if self.cell else ""]
        return ", ".join([*filter(None, parts), f"line {self.line}"])


@dataclass(frozen=True, repr=False)
class Diagnostic(_Location):
    """An error or a warning, with its place."""

    severity: Literal["error", "warning"]
    code: str
    """A stable name for its kind, such as `missing-colon`."""
    message: str

    def __str__(self) -> str:
        return f"{self._place()}: {self.message}"

    def __repr__(self) -> str:
        return f"<Diagnostic {self.severity}[{self.code}] {self}>"


@dataclass(frozen=True, repr=False)
class Reference(_Location):
    """A place in a project where a name is defined or used."""

    is_certain: bool
    """False for an attribute whose object may be of another class."""

    def __repr__(self) -> str:
        return f"<Reference {self._place()}{'' if self.is_certain else ', not certain'}>"


class Error(ValueError):
    """A pattern or some code that cannot be used, or an edit that is refused."""

    __module__ = "tdop"

    @property
    def diagnostic(self) -> Diagnostic | None:
        """The place and the reason, if it is about a place."""
        return next((it for it in self.args if isinstance(it, Diagnostic)), None)
