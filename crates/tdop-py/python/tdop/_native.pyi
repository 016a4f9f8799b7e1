import builtins
import os
from ast import AST, Module
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar, final, overload

from typing_extensions import Self, TypeAlias, disjoint_base

from . import ast
from ._data import Diagnostic, Reference
from ._tokens import Name, Token

__all__ = [
    "Changes",
    "Command",
    "Edited",
    "Editor",
    "Field",
    "Match",
    "Node",
    "Project",
    "Rules",
    "Tree",
    "__version__",
    "main",
    "parse",
    "parse_notebook",
]

_N = TypeVar("_N", bound=Node)
_Path: TypeAlias = str | os.PathLike[str]
_Part: TypeAlias = Literal["argument", "decorator", "entry", "except", "import", "parameter"]
_Code: TypeAlias = str | Node | Sequence[str | Node]
_Note: TypeAlias = tuple[str, int, int, str]

__version__: str

def parse(
    source: str | bytes, *, path: _Path | None = None, python_version: str | None = None
) -> Tree:
    """Parses Python source. It never raises on bad code; see `Tree.diagnostics`.

    Bytes are decoded as Python decodes a file. `path` names the file in diffs and messages, and
    tells whether it is a stub or a package's `__init__`. `python_version`, such as `"3.9"`, is the
    Python that `check` and `rewrite` hold the code against.
    """

def parse_notebook(
    source: str | bytes, *, path: _Path | None = None, python_version: str | None = None
) -> Tree:
    """Parses the code cells of a Jupyter notebook as one module, from the contents of its file.

    The tree's `text` is the cells, and its `bytes` are the whole file. It raises `Error` if that is
    no notebook of Python.
    """

@final
class Tree:
    """A parsed file. It never changes: an edit gives a new tree."""

    @property
    def text(self) -> str:
        """The source. All offsets are indices into it."""
    @property
    def bytes(self) -> builtins.bytes:
        """The file, in its own encoding."""
    @property
    def encoding(self) -> str:
        """The name of that codec, such as `utf_8`."""
    @property
    def path(self) -> Path | None: ...
    @property
    def root(self) -> ast.Module: ...
    @property
    def diagnostics(self) -> list[Diagnostic]:
        """The syntax errors."""
    def check(self, *, python_version: str | None = None) -> list[Diagnostic]:
        """All that `compile()` would reject or warn of."""
    def node_at(self, offset: int) -> Node:
        """The innermost node at `offset`."""
    def reparse(self, start: int, end: int, text: str) -> Tree:
        """The tree with `text` in the place of `start:end`. Only what that touches is parsed."""
    @overload
    def search(self, pattern: Rules) -> list[Diagnostic]:
        """The message of each rule at each of its matches."""
    @overload
    def search(
        self,
        pattern: str,
        *,
        where: Callable[[Match], object] | None = None,
        qualified: bool = False,
        loose: bool = False,
        any_order: bool = False,
        part: _Part | None = None,
    ) -> list[Match]:
        """The matches of code with holes: `$X` for one node, `$$$X` for any number, `$_` for any.

        `where` is a further condition. With `qualified`, dotted names match by what they mean
        through imports. With `loose`, the code may have decorators, `else` and the like that the
        pattern lacks. With `any_order`, keywords match in any order.
        """
    @overload
    def rewrite(self, pattern: Rules, template: None = None) -> Edited:
        """Applies the rules in order."""
    @overload
    def rewrite(
        self,
        pattern: str,
        template: str | Callable[[Match], str | None],
        *,
        where: Callable[[Match], object] | None = None,
        qualified: bool = False,
        loose: bool = False,
        any_order: bool = False,
        part: _Part | None = None,
        add_import: str | None = None,
        remove_unused_imports: bool = False,
    ) -> Edited:
        """Replaces each match with `template`, which may have the pattern's holes.

        A function gives the template for one match, or `None` to leave it. A match whose new code
        would break the program is left too, and is among the result's `skipped`.
        """
    def rename(self, name: Name | ast.NameExpr | int, new_name: str) -> Edited:
        """Renames a variable, given by one of its names or an offset, within this file."""
    def format(self, *, indent_width: int = 4) -> Edited:
        """Formats the spacing. It never joins or splits a line."""
    def edit(self) -> Editor:
        """A new editor for the nodes of this tree."""
    def to_ast(self) -> Module:
        """What `ast.parse` gives. As that does, it raises `SyntaxError`."""
    def node_of(self, ast_node: AST) -> Node | Token:
        """The node here that a node of `to_ast` stands for."""
    def _repr_html_(self) -> str: ...

@disjoint_base
class Node:
    """A node of a tree. Two are equal if they are the same place in the same tree."""

    def __new__(cls, bare: object = None, /, *_arguments: object, **_keywords: object) -> Self: ...
    @property
    def tree(self) -> Tree: ...
    @property
    def text(self) -> str:
        """Its source: `tree.text[start:end]`. `str(node)` is the same."""
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def cell(self) -> int | None:
        """In a notebook, its cell, from 1. Then the lines are those of the cell."""
    @property
    def line(self) -> int:
        """From 1."""
    @property
    def column(self) -> int:
        """From 0, in characters."""
    @property
    def end_line(self) -> int: ...
    @property
    def end_column(self) -> int: ...
    @property
    def parent(self) -> Node | None: ...
    @property
    def children(self) -> list[Node]: ...
    @property
    def leading_comments(self) -> list[Token]:
        """The comments on lines of their own just before it."""
    @property
    def trailing_comments(self) -> list[Token]:
        """The comment, if any, that ends the line after it."""
    @property
    def comments(self) -> list[Token]:
        """Its leading comments, those inside it, and its trailing one."""
    @overload
    def descendants(self) -> Iterator[Node]: ...
    @overload
    def descendants(self, *classes: type[_N]) -> Iterator[_N]:
        """The nodes in it that are of any of `classes`, itself included, in the text's order."""
    @overload
    def ancestors(self) -> Iterator[Node]: ...
    @overload
    def ancestors(self, *classes: type[_N]) -> Iterator[_N]:
        """The nodes around it that are of any of `classes`, innermost first."""
    def tokens(self) -> Iterator[Token]:
        """Its tokens, whitespace and comments included. Joined, they are its text."""
    def lookup(self, name: str) -> list[Name]:
        """The bindings of the variable that `name` would mean where this node starts."""
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __copy__(self) -> Self: ...
    def __deepcopy__(self, _memo: object) -> Self: ...
    def _bindings(self) -> list[Name]: ...
    def _references(self) -> list[Name]: ...
    def _kind(self) -> str: ...
    def _holds(self, other: Node) -> bool: ...

@final
class Match:
    """A place where a pattern has matched."""

    @property
    def node(self) -> Node:
        """The expression, or the first statement."""
    @property
    def nodes(self) -> list[Node]:
        """The expression, or all the statements."""
    @property
    def text(self) -> str: ...
    def __getitem__(self, name: str, /) -> Any:
        """What a hole has matched: a node or a `Name` for `$X`, and a list for `$$$X`."""

@final
class Rules:
    """The rules of a rule file, from its text. A mistake in it raises `Error`."""

    def __new__(cls, text: str) -> Self: ...
    @staticmethod
    def read(path: _Path) -> Rules: ...
    def __getnewargs__(self) -> tuple[str]: ...

@final
class Edited:
    """The result of an edit. Its diagnostics are at places in the old text."""

    @property
    def tree(self) -> Tree: ...
    @property
    def text(self) -> str: ...
    @property
    def bytes(self) -> builtins.bytes: ...
    @property
    def changed(self) -> bool: ...
    @property
    def count(self) -> int:
        """How many matches were rewritten, or how many edits were made."""
    @property
    def diff(self) -> str:
        """A unified diff; empty if nothing has changed."""
    @property
    def warnings(self) -> list[Diagnostic]:
        """What may behave differently now."""
    @property
    def skipped(self) -> list[Diagnostic]:
        """The matches that were left as they are, each with the reason."""

@final
class Editor:
    """Edits of one tree, made together by `finish`. It takes care of parentheses, commas and
    indentation, and keeps comments.

    Code is a `str`, a node, or a list of those. With keywords, the `str` is a template and they
    fill its holes: `editor.replace(call, "$X.size", X=call.args[0])`. A node that is taken along
    from inside what is replaced has the edits that are made inside it.

    What is edited is a node of the tree, or one that `to_ast` has given.
    """

    def replace(self, old: Node | Token | AST, code: _Code, /, **holes: _Code) -> None:
        """Replaces a node, or gives a name or a comment another text."""
    def remove(self, old: Node | Token | AST, /) -> None:
        """Removes a statement, a decorator, an element of a list, or a comment."""
    def insert_before(self, anchor: Node | AST, code: _Code, /, **holes: _Code) -> None:
        """Puts statements before a statement and its comments, or elements before an element."""
    def insert_after(self, anchor: Node | AST, code: _Code, /, **holes: _Code) -> None:
        """Puts statements after a statement, or elements after an element."""
    def append(self, container: Node | AST, code: _Code, /, **holes: _Code) -> None:
        """Adds statements to a block, arguments to a call, parameters, or any other elements."""
    def add_comment(self, node: Node | AST, comment: str, /) -> None:
        """Puts a comment at the end of the node's last line, or of a statement's header."""
    def add_import(self, statement: str, /) -> None:
        """Adds an import such as `from a import b`, unless the module has it."""
    def remove_import(self, statement: str, /) -> None:
        """Removes what `statement` imports from the module's top-level imports."""
    def finish(self) -> Edited:
        """Makes the edits. It raises `Error` if two conflict, or the result would not compile."""

@final
class Project:
    """Python files that import each other: their texts, by their paths. It never changes."""

    def __new__(cls, files: Mapping[str, str] | Mapping[Path, str]) -> Self: ...
    @staticmethod
    def read(folder: _Path) -> Project:
        """The files that `tdop rename --project` would take from `folder`."""
    @property
    def paths(self) -> list[Path]: ...
    def parse(self, path: _Path) -> Tree:
        """One of its files. A qualified pattern there sees through re-exports."""
    def definitions(self, name: Name | ast.NameExpr) -> list[Reference]:
        """Where a name of a tree from `parse` gets its value, through any imports."""
    def references(self, name: Name | ast.NameExpr) -> list[Reference]:
        """Every place that means it."""
    def rename(
        self, name: Name | ast.NameExpr, new_name: str, *, include_unsure: bool = False
    ) -> Changes:
        """Renames it in every file. `include_unsure` takes attributes of unknown objects too."""
    def move(self, old: str, new: str) -> Changes:
        """Moves a module, a package, or a top-level function or class, by its dotted name."""

@final
class Changes:
    """What a refactoring makes of a project."""

    @property
    def files(self) -> dict[Path, str]:
        """The new text of each file that changes, by its old path."""
    @property
    def moves(self) -> dict[Path, Path]:
        """The new path of each file or folder that then moves."""
    @property
    def warnings(self) -> list[Diagnostic]: ...
    @property
    def diff(self) -> str:
        """For `git apply`. It has the moves only if the project was read from a folder."""
    def write(self) -> None:
        """Makes all the changes in the project's folder, or none and raises `OSError`."""

@final
class Field:
    def __new__(cls, name: str) -> Self: ...
    def __call__(self, node: Node) -> Any: ...

@final
class Command:
    def __new__(cls, about: str, arguments: Sequence[str]) -> Self: ...
    @property
    def jobs(self) -> int: ...
    def run(self, work: Callable[..., Any]) -> int: ...
    @staticmethod
    def open(
        source: str | bytes, path: _Path | None, version: str | None, is_notebook: bool
    ) -> Tree: ...
    @staticmethod
    def notes(tree: Tree) -> tuple[list[_Note], list[_Note]]: ...

def main(arguments: Sequence[str]) -> int: ...
