"""The examples in the documentation, the recipes, and the stubs."""

import doctest
import re
import runpy
import subprocess
import sys

import pytest

import tdop
from tdop.testing import assert_codemod


@pytest.mark.parametrize("page", ["README.md", "docs/package.md", "docs/libcst.md"])
def test_the_examples_run(page, repository, monkeypatch):
    monkeypatch.chdir(repository)
    text = (repository / page).read_text("utf-8")
    blocks = re.findall(r"^```(python|pycon)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    assert blocks

    names = {"__name__": "example"}
    for language, code in blocks:
        if language == "python":
            exec(compile(code, page, "exec"), names)
            continue

        session = doctest.DocTestParser().get_doctest(code, names, page, page, 0)
        assert not doctest.DocTestRunner().run(session, clear_globs=False).failed
        names = session.globs

    for test in [value for name, value in names.items() if name.startswith("test_")]:
        test()


def test_the_docstring_of_the_package_runs():
    result = doctest.testmod(tdop)
    assert result.attempted and not result.failed


def test_the_stubs_agree_with_the_package(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "tdop"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def recipe(repository, name):
    return runpy.run_path(str(repository / f"docs/recipes/{name}.py"))[name.replace("-", "_")]


def test_format_to_fstring(repository):
    codemod = recipe(repository, "format-to-fstring")
    for before, after in [
        ("u'{{{}}} $A {!r:>4}'.format(a.b, a)", "f'{{{a.b}}} $A {a!r:>4}'"),
        (r"r'\d{}'.format(a)", r"rf'\d{a}'"),
        (r"'\N{EM DASH} {}'.format(a)", r"f'\N{EM DASH} {a}'"),
    ]:
        assert_codemod(codemod, f"lambda a: {before}", f"lambda a: {after}")

    for left in ["'{0}'", "'{} {}'", "'{:{}}'", "b'{}'", "'{}' 'x'", r"'\x7b}'", "'{'", "text"]:
        assert_codemod(codemod, f"{left}.format(a)")
    for arguments in ["a()", "*a", "a=a", "a, b", ""]:
        assert_codemod(codemod, f"'{{}}'.format({arguments})")


def test_model_config(repository):
    codemod = recipe(repository, "model-config")
    model = "class A({}):\n    class Config:\n        orm_mode = 1, 2\n"
    changed = "class A({}):\n    model_config = {}(from_attributes=(1, 2))\n"

    assert_codemod(
        codemod,
        "from pydantic import BaseModel, Field\n" + model.format("BaseModel") * 2,
        "from pydantic import BaseModel, Field, ConfigDict\n"
        + changed.format("BaseModel", "ConfigDict") * 2,
    )
    assert_codemod(
        codemod,
        "import pydantic as p\n" + model.format("p.BaseModel"),
        "import pydantic as p\n" + changed.format("p.BaseModel", "p.ConfigDict"),
    )
    assert_codemod(codemod, "from other import BaseModel\n" + model.format("BaseModel"))
    assert_codemod(
        codemod, "from pydantic import BaseModel\nConfigDict = 1\n" + model.format("BaseModel")
    )
