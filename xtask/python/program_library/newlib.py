"""The new home of some of `oldlib`."""

from oldlib import clamp, scale

__all__ = ["clamp", "scale"]
