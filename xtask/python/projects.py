"""Renames and moves random names in real projects, and runs each project's own tests.

Usage: projects.py TDOP SEED COUNT FOLDER...   (COUNT edits of each kind, shared among the folders)
"""

import ast
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
KINDS = ["top-level", "member", "move"]
OUTCOMES = ["passed", "refused", "failed with a warning", "failed in silence"]
WARNING_WITH_PLACE = re.compile(r"^warning\S*: \S+:\d+:\d+: ", re.MULTILINE)


@dataclass
class Edit:
    kind: str
    arguments: list[str]


def rename(kind: str, path: Path, line: int, text: str, name: str) -> Iterator[Edit]:
    found = re.search(rf"\b{name}\b", text.split("\n")[line - 1])
    if found and not name.startswith("__"):
        place = f"{path}:{line}:{found.start() + 1}"
        yield Edit(kind, ["rename", place, f"{name}_renamed"])


def edits_in(path: Path, text: str) -> Iterator[Edit]:
    module = ".".join(path.with_suffix("").parts).removeprefix("src.").removesuffix(".__init__")
    package = module.split(".")[0]
    if module != package:
        yield Edit("move", ["move", module, f"{package}.moved_module"])

    for node in ast.parse(text).body:
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
            yield from rename("top-level", path, node.lineno, text, node.targets[0].id)
        if not isinstance(node, DEFINITIONS):
            continue

        yield from rename("top-level", path, node.lineno, text, node.name)
        yield Edit("move", ["move", f"{module}.{node.name}", f"{package}.new_home.{node.name}"])
        for member in node.body if isinstance(node, ast.ClassDef) else []:
            if isinstance(member, DEFINITIONS):
                yield from rename("member", path, member.lineno, text, member.name)


def all_edits(project: Path) -> list[Edit]:
    """Those in its packages, but not in their tests."""
    paths = [it for it in sorted(project.rglob("*.py")) if (it.parent / "__init__.py").exists()]
    own = [it.relative_to(project) for it in paths]
    code = [it for it in own if "test" not in str(it)]
    return [edit for it in code for edit in edits_in(it, (project / it).read_text("utf-8"))]


def run_tests(project: Path) -> str:
    """The counts of pytest's last line."""
    command = [sys.executable, "-B", "-m", "pytest", "-q", "--tb=no", "-p", "no:cacheprovider"]
    environment = {**os.environ, "PYTHONPATH": "src"}
    done = subprocess.run(
        command, cwd=project, env=environment, capture_output=True, text=True, timeout=600
    )

    last_line = done.stdout.rstrip().rpartition("\n")[2]
    return " ".join(re.findall(r"\d+ (?:passed|failed|errors?)\b", last_line))


def outcome(tdop: str, project: Path, edit: Edit, expected: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copytree(project, Path(folder) / project.name, symlinks=True))
        command = [tdop, *edit.arguments, "--project", ".", "--write"]
        done = subprocess.run(command, cwd=copy, capture_output=True, text=True, timeout=60)

        if done.returncode == 1:
            return "refused"
        if done.returncode == 0 and run_tests(copy) == expected:
            return "passed"
        has_warned = done.returncode == 0 and WARNING_WITH_PLACE.search(done.stderr)
        return "failed with a warning" if has_warned else "failed in silence"


def choose(
    edits: dict[Path, list[Edit]], count: int, chance: random.Random
) -> dict[Path, list[Edit]]:
    """As many from each project; the larger ones make up for those that have too few."""
    chosen: dict[Path, list[Edit]] = {}
    for project in sorted(edits, key=lambda it: len(edits[it])):
        share = count // (len(edits) - len(chosen))
        chosen[project] = chance.sample(edits[project], min(share, len(edits[project])))
        count -= len(chosen[project])
    return chosen


def summary(tally: Counter[str]) -> str:
    return ", ".join(f"{tally[it]} {it}" for it in OUTCOMES)


def check(tdop: str, chosen: dict[Path, list[Edit]], expected: dict[Path, str]) -> Counter[str]:
    total = Counter[str]()
    for project, edits in chosen.items():
        tally = Counter[str]()
        for edit in edits:
            result = outcome(tdop, project, edit, expected[project])
            tally[result] += 1
            if result != "passed":
                print(f"    {' '.join(edit.arguments)}: {result}", flush=True)

        print(f"  {project.name}: {summary(tally)}", flush=True)
        total += tally
    return total


def main() -> int:
    tdop, seed, count, *folders = sys.argv[1:]
    chance = random.Random(seed)
    edits = {project: all_edits(project) for project in map(Path, folders)}

    expected = {project: run_tests(project) for project in edits}
    for project, counts in expected.items():
        if "passed" not in counts:
            sys.exit(f"no test of {project} passes; is pytest installed?")

    tallies = {}
    for kind in KINDS:
        own = {project: [it for it in edits[project] if it.kind == kind] for project in edits}
        tallies[kind] = check(tdop, choose(own, int(count), chance), expected)
        print(f"{kind}: {summary(tallies[kind])}", flush=True)

    is_silent = any(tally["failed in silence"] for tally in tallies.values())
    top_level = tallies["top-level"]
    return int(is_silent or top_level["passed"] < 0.95 * top_level.total())


if __name__ == "__main__":
    sys.exit(main())
