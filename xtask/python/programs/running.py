"""Runs a program in this process, which is much faster than starting another."""

from __future__ import annotations

import contextlib
import io
import sys
from collections.abc import Iterator
from pathlib import Path

LIBRARY = Path(__file__).parent.with_name("program_library")
# A program can tell whether these have been imported before.
IMPORTED_AFRESH = ["kit", "kit.helpers", "oldplugin", "newplugin"]


def run(text: str) -> dict[str, object]:
    """What the program prints, and the exception that ends it, if any."""
    output = io.StringIO()
    error = None

    with fresh_imports(), contextlib.redirect_stdout(output):
        try:
            exec(compile(text, "program", "exec", dont_inherit=True), {"__name__": "program"})
        except Exception as raised:
            error = f"{type(raised).__name__}: {raised}"

    return {"output": output.getvalue(), "error": error}


@contextlib.contextmanager
def fresh_imports() -> Iterator[None]:
    path = sys.path[:]
    sys.path.insert(0, str(LIBRARY))
    try:
        yield
    finally:
        sys.path[:] = path
        for module in IMPORTED_AFRESH:
            sys.modules.pop(module, None)
