"""Lossless syntax trees and verified edits of Python code.

>>> import tdop
>>> tree = tdop.parse("n = len(a + b)  # cells")
>>> tree.rewrite("len($X)", "$X.size").text
'n = (a + b).size  # cells'
"""

from . import ast, testing
from ._command import run
from ._data import Diagnostic, Error, Reference
from ._native import (
    Changes,
    Edited,
    Editor,
    Match,
    Project,
    Rules,
    Tree,
    parse,
    parse_notebook,
)
from ._native import __version__ as __version__
from ._visitor import Visitor

__all__ = [
    "Changes",
    "Diagnostic",
    "Edited",
    "Editor",
    "Error",
    "Match",
    "Project",
    "Reference",
    "Rules",
    "Tree",
    "Visitor",
    "ast",
    "parse",
    "parse_notebook",
    "run",
    "testing",
]
