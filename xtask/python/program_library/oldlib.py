"""Functions that rules move to `newlib`, or replace with a sibling."""


def scale(value: int) -> int:
    return value * 10


def clamp(value: int) -> int:
    return min(value, 5)


def twice(value: int) -> int:
    return times(value, 2)


def times(value: int, factor: int) -> int:
    return value * factor
