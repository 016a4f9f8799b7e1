"""What generated programs use to make their behaviour visible. No rule rewrites these."""

from __future__ import annotations

import sys
import typing
from collections.abc import Coroutine, Iterator
from pathlib import Path

VENDOR = str(Path(__file__).with_name("vendor"))


class Decoy(int):
    """A number that can stand in for any function or module, and gives other results than it."""

    def __call__(self, *arguments: object) -> Decoy:
        return Decoy(self + 100)

    def __getattr__(self, name: str) -> Decoy:
        return Decoy(self + 1000)

    def __iter__(self) -> Iterator[int]:
        return iter([self])


def say(value: int) -> int:
    print("said", value)
    return value


async def later(value: int) -> int:
    return say(value)


def finish(coroutine: Coroutine[None, None, int]) -> object:
    try:
        return coroutine.send(None)
    except StopIteration as stop:
        return stop.value


def drain(generator: Iterator[int]) -> list[int]:
    return list(generator)


def hints(function: object) -> list[str]:
    """The function's type hints, without the names that an edit may change."""
    found = typing.get_type_hints(function).values()
    return [str(typing.get_origin(hint) or hint) + str(typing.get_args(hint)) for hint in found]


def exports() -> list[bool]:
    """Whether each name in the caller's `__all__` exists."""
    namespace = sys._getframe(1).f_globals
    return [name in namespace for name in namespace["__all__"]]
