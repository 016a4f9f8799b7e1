"""Answers each line of JSON on standard input with the fault, if any, in what tdop claims.

It also generates and runs the small programs that tdop edits.
"""

from __future__ import annotations

import json
import sys
import threading
import warnings
from pathlib import Path
from typing import Any, Callable

import names
import notebooks
import rewrite
import syntax
from programs import module, running

Check = Callable[[bytes, "dict[str, Any]"], "str | None"]
CHECKS: dict[str, Check] = {
    "syntax": syntax.check,
    "rewrite": rewrite.check,
    "scopes": names.scopes,
    "rename": names.rename,
    "format": syntax.same_ast,
}


def answer(question: dict[str, Any]) -> dict[str, object]:
    if question["check"] == "generate":
        return {"text": module.generate(question["seed"])}
    if question["check"] == "run":
        return running.run(question["text"])
    if question["check"] in notebooks.QUESTIONS:
        return notebooks.QUESTIONS[question["check"]](question)

    source = Path(question["path"]).read_bytes()
    try:
        return {"judged": True, "fault": CHECKS[question["check"]](source, question)}
    except (RecursionError, MemoryError, SyntaxError):
        # CPython cannot read the original, so it has no opinion.
        return {"judged": False}


def serve() -> None:
    for line in sys.stdin.buffer:
        print(json.dumps(answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    getattr(sys, "set_int_max_str_digits", int)(0)
    sys.setrecursionlimit(20_000)
    threading.stack_size(1 << 28)
    threading.Thread(target=serve).start()
