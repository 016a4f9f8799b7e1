"""Applying a function that changes a tree."""

from __future__ import annotations

from collections.abc import Callable
from typing import Union

from ._native import Edited, Editor, Tree

Codemod = Callable[[Tree], Union[Edited, Editor, Tree, None]]


def apply(codemod: Codemod, tree: Tree) -> Tree:
    """The tree that `codemod` makes of `tree`."""
    result = codemod(tree)
    if isinstance(result, Editor):
        result = result.finish()
    if isinstance(result, Edited):
        result = result.tree

    if result is not None and not isinstance(result, Tree):
        wrong = type(result).__name__
        raise TypeError(f"a codemod must give an Editor, an Edited, a Tree or None, not {wrong}")
    return result or tree
