"""The benchmark's rule, `len($X)` to `$X.size`, as a LibCST codemod that prints diffs."""

from __future__ import annotations

import difflib
import importlib
import sys
from multiprocessing import Pool
from pathlib import Path
from typing import Any

# Imported by name, since only the benchmark needs it installed.
cst: Any = importlib.import_module("libcst")


class LenToSize(cst.CSTTransformer):  # type: ignore[misc]
    def leave_Call(self, _original: Any, call: Any) -> Any:
        is_len = isinstance(call.func, cst.Name) and call.func.value == "len"
        if not is_len or len(call.args) != 1 or call.args[0].keyword or call.args[0].star:
            return call
        value = call.args[0].value
        if not isinstance(value, (cst.Name, cst.Attribute, cst.Call, cst.Subscript)):
            value = value.with_changes(lpar=[cst.LeftParen()], rpar=[cst.RightParen()])
        return cst.Attribute(value, cst.Name("size"), lpar=call.lpar, rpar=call.rpar)


def diff(path: Path) -> str:
    old = path.read_text(encoding="utf-8")
    try:
        # The same shortcut that the other tools take.
        new = cst.parse_module(old).visit(LenToSize()).code if "len" in old else old
    except (cst.ParserSyntaxError, cst.CSTValidationError, RecursionError):
        return ""
    return "".join(difflib.unified_diff(old.splitlines(True), new.splitlines(True)))


if __name__ == "__main__":
    with Pool() as pool:
        sys.stdout.writelines(pool.imap(diff, sorted(Path(sys.argv[1]).rglob("*.py")), 8))
