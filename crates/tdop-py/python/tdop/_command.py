"""Making a whole command of a function."""

from __future__ import annotations

import contextlib
import functools
import inspect
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NoReturn

from . import _codemod
from ._data import Error
from ._native import Command


def run(codemod: _codemod.Codemod, arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs `codemod` on the files that the command line names, and exits.

    It is given each file's tree, and returns an `Editor`, the result of an edit, a tree, or `None`
    for no change. Its docstring starts the `--help`. It runs in a process for each core, so what it
    stores stays there, unless `--jobs 1` is given.
    """
    if not callable(codemod):
        raise TypeError(f"the codemod must be a function, not {type(codemod).__name__}")
    if isinstance(arguments, str):
        raise TypeError("the arguments must be a list of str")

    words = sys.argv[1:] if arguments is None else [os.fspath(it) for it in arguments]
    command = Command(inspect.getdoc(codemod) or "Changes Python files", [sys.argv[0], *words])
    work = functools.partial(_change, codemod)

    # The command writes to the same streams, and workers must not inherit what waits in them.
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()

    with _ending_on_ctrl_c():
        if command.jobs == 1:
            sys.exit(command.run(work))

        # It is slow to import, and most programs never need it.
        from ._workers import in_processes

        with in_processes(work, command.jobs) as shared_work:
            sys.exit(command.run(shared_work))


@contextlib.contextmanager
def _ending_on_ctrl_c() -> Iterator[None]:
    """Python's own handler would wait for the whole run."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    handler = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _change(
    codemod: _codemod.Codemod, source: bytes, path: Path, version: str | None, is_notebook: bool
) -> Any:
    """The new bytes with the notes of the edits, or else a text that says what went wrong."""
    try:
        new = _codemod.apply(codemod, Command.open(source, path, version, is_notebook))
        return (new.bytes, *Command.notes(new))
    except BaseException as failure:
        return _describe(failure)


def _describe(failure: BaseException) -> str:
    """A line, and then the frames of the codemod."""
    if isinstance(failure, Error) and failure.diagnostic:
        return f"line {failure.diagnostic.line}: {failure.diagnostic.message}"

    import traceback

    own_folder = os.path.dirname(__file__)
    frames = traceback.extract_tb(failure.__traceback__)
    theirs = [it for it in frames if os.path.dirname(it.filename) != own_folder]
    lines = [f"{type(failure).__name__}: {failure}\n", *traceback.format_list(theirs[-20:])]
    return "".join(lines).encode(errors="backslashreplace").decode()
