"""The benchmark's rule, `len($X)` to `$X.size`, as a LibCST codemod."""

from __future__ import annotations

import importlib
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
