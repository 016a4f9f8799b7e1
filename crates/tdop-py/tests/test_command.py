"""`tdop.run`, the helper for tests, and the `tdop` command."""

import signal
import subprocess
import sys
import time

import pytest

import tdop

SCRIPT = '''
import os, tdop

def change(tree):
    """Uses .size."""
    if "raises" in tree.text:
        raise KeyError("oops")
    if "dies" in tree.text:
        os._exit(3)
    if "breaks" in tree.text:
        return tdop.parse("(")
    if "hangs" in tree.text:
        open("started", "w").close()
        while True:
            pass
    return tree.rewrite("len($X)", "$X.size").tree.rewrite("twice($X)", "$X + $X")

if __name__ == "__main__":
    tdop.run(change)
'''


@pytest.fixture
def command(tmp_path):
    (tmp_path / "code").mkdir()
    (tmp_path / "script.py").write_text(SCRIPT)

    def start(files, *arguments):
        for name, text in files.items():
            (tmp_path / "code" / name).write_text(text)
        words = [sys.executable, "script.py", *arguments]
        return subprocess.Popen(words, cwd=tmp_path, stdout=-1, stderr=-1, text=True)

    return start


def finish(process):
    out, err = process.communicate(timeout=60)
    return process.returncode, out, err


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_it_prints_a_diff_or_writes(command, tmp_path, jobs):
    files = {"a.py": "len(a)\n", "b.py": "len(b)\n", ".gitignore": "b.py\n"}
    status, out, _ = finish(command(files, "--jobs", jobs, "code"))
    assert (status, out) == (
        0,
        "--- a/code/a.py\n+++ b/code/a.py\n@@ -1,1 +1,1 @@\n-len(a)\n+a.size\n",
    )

    assert finish(command({}, "--jobs", jobs, "--check", "code"))[0] == 1
    assert finish(command({}, "--jobs", jobs, "--write", "code"))[0] == 0
    assert (tmp_path / "code/a.py").read_text() == "a.size\n"


def test_a_failure_names_its_file_and_the_others_go_on(command, tmp_path):
    files = {"a.py": "raises", "b.py": "dies", "c.py": "dies", "d.py": "breaks", "e.py": "len(e)"}
    status, _, err = finish(command(files, "--jobs", "2", "--write", "code"))

    assert status == 2
    assert "a.py is left as it is: KeyError: 'oops'" in err and "in change" in err
    assert "c.py is left as it is: its process ended (3)" in err
    assert "d.py is left as it is: the result would not be valid" in err
    assert [(tmp_path / "code" / it).read_text() for it in ("d.py", "e.py")] == ["breaks", "e.size"]


def test_what_a_later_step_says_is_at_its_place_in_the_file(command):
    _, _, err = finish(command({"a.py": "len(\n  a\n)\ntwice(f())\n"}, "code"))
    assert "a.py:4:" in err


def test_the_help_is_the_docstring(command):
    status, out, _ = finish(command({}, "--help"))
    assert status == 0 and out.startswith("Uses .size.") and "script.py" in out
    assert finish(command({}, "--nonsense"))[0] == 2


@pytest.mark.parametrize("arguments", [["--jobs", "1"], ["--jobs", "2", "--write"]])
def test_ctrl_c_stops_it(command, tmp_path, arguments):
    process = command({"a.py": "hangs"}, *arguments, "code")
    while not (tmp_path / "started").exists() and process.poll() is None:
        time.sleep(0.02)

    process.send_signal(signal.SIGINT)
    assert finish(process)[0] == -signal.SIGINT


def test_the_helper_notices_other_code_and_other_warnings():
    def double(tree):
        return tree.rewrite("twice($X)", "$X * 2")

    tdop.testing.assert_codemod(double, "\n    twice(a)\n    ", "\n    a * 2\n    ")
    with pytest.raises(AssertionError, match=r"\+a \* 2"):
        tdop.testing.assert_codemod(double, "twice(a)")
    with pytest.raises(AssertionError, match="other warnings: none"):
        tdop.testing.assert_codemod(double, "twice(a)", "a * 2", warnings=["some"])


def test_the_package_has_the_command():
    words = [sys.executable, "-m", "tdop", "check", "--format", "concise", "-"]
    done = subprocess.run(words, input="if a\n  b\n", capture_output=True, text=True)
    assert done.returncode == 1 and "missing-colon" in done.stdout
