"""Testing a codemod."""

from __future__ import annotations

import difflib
import os
import textwrap
from collections.abc import Iterable

from . import _codemod
from ._native import Command

__all__ = ["assert_codemod"]


def assert_codemod(
    codemod: _codemod.Codemod,
    before: str,
    after: str | None = None,
    *,
    warnings: Iterable[str] = (),
    path: str | os.PathLike[str] | None = None,
    python_version: str | None = None,
) -> None:
    """Checks that `codemod`, a function for `tdop.run`, turns `before` into `after`.

    Both are dedented. Without `after`, nothing must change. `warnings` are the codes of all that
    the edits must skip or warn of, in any order.
    """
    __tracebackhide__ = True

    old = Command.open(_dedented(before), path, python_version, False)
    new = _codemod.apply(codemod, old)

    expected = _dedented(before if after is None else after)
    if new.text != expected:
        lines = [it.splitlines(keepends=True) for it in (expected, new.text)]
        diff = difflib.unified_diff(lines[0], lines[1], "expected", "actual")
        shown = "".join(it if it.endswith("\n") else f"{it} (no line ending)\n" for it in diff)
        raise AssertionError(f"the codemod gives other code:\n{shown}")

    notes = [note for kind in Command.notes(new) for note in kind]
    if sorted(code for code, *_ in notes) != sorted(warnings):
        shown = "".join(f"\n  {code}: {message}" for code, _, _, message in notes)
        raise AssertionError(f"the codemod gives other warnings:{shown or ' none'}")


def _dedented(code: str) -> str:
    """Only code that starts on a line of its own is touched, since `dedent` empties blank lines."""
    return textwrap.dedent(code[1:]) if code.startswith("\n") else code
