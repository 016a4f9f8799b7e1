"""Functions that rules inline or remove."""


def double(value: int) -> int:
    return value + value


def first(value: int, ignored: int) -> int:
    return value


def same(value: int) -> int:
    return value


def size(values: list[int]) -> int:
    return len(values)


def noop() -> None:
    pass
