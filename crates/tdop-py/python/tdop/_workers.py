"""Running a function in other processes, since threads would take turns at the GIL."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import pickle
import queue
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Any

Work = Callable[..., Any]

# A forked process can run any function, and starts at once. Only Linux's libraries allow it.
_FORKS = sys.platform == "linux"
_CONTEXT: Any = multiprocessing.get_context("fork" if _FORKS else "spawn")


class _Worker:
    def __init__(self, work: Work) -> None:
        self.connection, theirs = _CONTEXT.Pipe()
        self.process = _CONTEXT.Process(target=_serve, args=(work, theirs), daemon=True)
        self.process.start()
        theirs.close()

    def stop(self) -> None:
        with contextlib.suppress(OSError):
            self.connection.send(None)
        self.process.join()
        self.connection.close()


@contextlib.contextmanager
def in_processes(work: Work, count: int) -> Iterator[Work]:
    """`work`, for up to `count` threads at once. If its process dies, it gives a text instead."""
    if not _FORKS and not _can_be_sent(work):
        yield work
        return

    # Forking is safest before there are threads. Otherwise a worker starts when it is needed.
    idle: queue.SimpleQueue[_Worker] = queue.SimpleQueue()
    for _ in range(count if _FORKS else 0):
        idle.put(_Worker(work))

    def call(*arguments: Any) -> Any:
        try:
            worker = idle.get_nowait()
        except queue.Empty:
            worker = _Worker(work)

        try:
            worker.connection.send(arguments)
            result = worker.connection.recv()
        except (EOFError, OSError):
            worker.stop()
            is_interrupted = worker.process.exitcode == -signal.SIGINT
            return (
                "interrupted"
                if is_interrupted
                else f"its process ended ({worker.process.exitcode})"
            )

        idle.put(worker)
        return result

    try:
        yield call
    finally:
        while not idle.empty():
            idle.get().stop()


def _can_be_sent(work: Work) -> bool:
    try:
        pickle.dumps(work)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False
    return True


def _serve(work: Work, connection: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()

    with contextlib.suppress(EOFError, OSError):
        while (arguments := connection.recv()) is not None:
            result = work(*arguments)
            sys.stdout.flush()
            connection.send(result)


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)
