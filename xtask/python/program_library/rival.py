"""Has any name that the other modules have, with another meaning."""

from effects import Decoy

__all__ = ["double", "scale", "twice"]

double = Decoy(20)
scale = Decoy(30)
twice = Decoy(40)


def __getattr__(name: str) -> Decoy:
    if name.startswith("__"):
        raise AttributeError(name)
    return Decoy(50)
