"""Prints the peak resident memory of each command, as a multiple of the size of its file.

The arguments are the `tdop` binary, then the files and folders from which code is taken.
"""

from __future__ import annotations

import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

SIZE = 24_000_000

# Each file starts with a variable to rename, and has a call to rewrite.
COMMANDS = [
    "check FILE",
    *(f"parse --format {name} FILE" for name in ("tree", "sexpr", "json", "dot", "source")),
    "ast FILE",
    "search len($X) FILE",
    "rewrite len($X) $X.size FILE",
    "rename FILE:1:1 renamed_table",
    "fmt FILE",
]


def python_files(paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        found = sorted(path.rglob("*.py")) if path.is_dir() else [path]
        yield from (it for it in found if "site-packages" not in it.relative_to(path).parts)


def code(tdop: str, paths: list[Path]) -> Iterator[bytes]:
    """The files that are valid Python wherever they stand in a longer one."""
    yield b"the_table = len([])\n"

    for path in python_files(paths):
        source = path.read_bytes()
        if source.isascii() and b"__future__" not in source:
            verdict = subprocess.run([tdop, "check", path], capture_output=True)
            if verdict.returncode == 0:
                yield source + b"\n"


def data() -> Iterator[bytes]:
    """One list of rows of numbers."""
    yield b"the_table = [\n"

    numbers = random.Random(0)
    while True:
        row = [numbers.randrange(100_000) for _ in range(12)]
        yield f"    {row},\n".encode()


def write(path: Path, parts: Iterator[bytes], ending: bytes) -> Path:
    with path.open("wb") as file:
        for part in parts:
            file.write(part)
            if file.tell() >= SIZE:
                break
        file.write(ending)
    return path


def peak(tdop: str, command: str, file: Path) -> int:
    """In bytes."""
    arguments = [word.replace("FILE", str(file)) for word in command.split()]
    discard = subprocess.DEVNULL
    process = subprocess.Popen([tdop, *arguments], stdout=discard, stderr=discard)

    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"`tdop {command}` failed on {file.name}")
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def main(tdop: str, paths: list[Path]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        files = [
            write(Path(folder, "code.py"), code(tdop, paths), b""),
            write(Path(folder, "data.py"), data(), b"]\nprint(len(the_table))\n"),
        ]
        sizes = {file: file.stat().st_size for file in files}
        print(" " * 32, *(f"{file.stem}, {size / 1e6:4.1f} MB" for file, size in sizes.items()))

        for command in COMMANDS:
            ratios = (peak(tdop, command, file) / size for file, size in sizes.items())
            print(f"{command:32}", *(f"{ratio:11.1f} x" for ratio in ratios), flush=True)


if __name__ == "__main__":
    main(sys.argv[1], [Path(path) for path in sys.argv[2:]])
