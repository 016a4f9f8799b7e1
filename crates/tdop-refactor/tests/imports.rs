//! How a rewrite spells names, and which imports it adds and removes.

mod support;

use support::{qualified, rule};
use tdop_refactor::RewriteOptions;

#[test]
fn a_full_name_is_spelled_as_the_file_imports_it() {
    qualified("lib.old", "lib.new")
        .tidy()
        .gives("import lib\nlib.old", "import lib\nlib.new")
        .gives("import lib as l\nl.old", "import lib as l\nl.new")
        .gives("from lib import old, z\nold, z", "from lib import new, z\nnew, z")
        .gives("import lib\nfrom lib import old as o\no, lib", "import lib\nlib.new, lib")
        .gives("from lib import old\nnew = 1\nold", "import lib\nnew = 1\nlib.new")
        .gives("def f():\n  from lib import old\n  old", "def f():\n  from lib import new\n  new")
        .leaves("from lib import old\ndef f(lib, new): old", "cannot be imported");
    qualified("lib.f($A)", "lib.f($A, 1)")
        .gives("from lib import f as g\ng(a)", "from lib import f as g\ng(a, 1)");
    qualified("time.clock()", "time.monotonic()").gives(
        "from time import clock, time\nclock()",
        "from time import clock, monotonic, time\nmonotonic()",
    );
}

#[test]
fn an_import_that_may_not_have_run_is_not_used() {
    qualified("lib.old", "lib.new").gives(
        "from lib import old\nif TYPE_CHECKING:\n  import lib\nold",
        "from lib import new, old\nif TYPE_CHECKING:\n  import lib\nnew",
    );
}

#[test]
fn a_name_that_is_no_module_stays_as_it_is_written() {
    qualified("lib.old", "l.new")
        .is_quiet("import lib as l\nl.old")
        .warns("import lib\nlib.old", "unbound-name");
    qualified("lib.old", "token.kind").warns("import lib\ndef f(token): lib.old", "ambiguous-name");
    qualified("datetime.datetime.utcnow()", "datetime.now()")
        .warns("from datetime import datetime\ndatetime.utcnow()", "ambiguous-name");
}

#[test]
fn a_module_that_is_new_to_the_file_is_mentioned() {
    qualified("urllib.quote($A)", "urllib.parse.quote_plus($A)")
        .warns("import urllib\nurllib.quote(a)", "import-added")
        .is_quiet("import urllib, urllib.parse\nurllib.quote(a)");
}

#[test]
fn a_name_moves_to_another_module() {
    qualified("typing.Sized", "collections.abc.Sized").gives(
        "from typing import Sized\na: Sized",
        "import collections.abc\nfrom typing import Sized\na: collections.abc.Sized",
    );
    qualified("typing.Sized", "collections.abc.Sized")
        .tidy()
        .gives(
            "from typing import Sized\na: Sized\nb: 'Sized'",
            "from collections.abc import Sized\na: Sized\nb: 'Sized'",
        )
        .gives(
            "import typing\na: typing.Sized",
            "import collections.abc\na: collections.abc.Sized",
        );
    qualified("app.a.f", "app.b.f").tidy().gives("import app.a\napp.a.f", "import app.b\napp.b.f");
    qualified("old.f($A)", "f($A)")
        .importing("from new import f")
        .tidy()
        .leaves("from old import f\nf(1), map(f, a)", "already means");
}

#[test]
fn an_added_import_takes_no_name_that_is_in_use() {
    rule("a", "round(b)")
        .importing("from numpy import round")
        .leaves("b = a, round(1)", "already means")
        .leaves("def f(round): a", "already means")
        .leaves("a\nfrom numpy import round", "further down");
    rule("a", "P")
        .importing("from m import P")
        .warns("from star import *\na, P", "name-changed")
        .is_quiet("a, P");
}

#[test]
fn a_new_import_goes_into_its_group_in_order() {
    let adding = |import| rule("a", "b").importing(import);
    let file = |imports: &str, code| format!("{imports}\n\n{code}\n");

    for (import, before, after) in [
        (
            "import io",
            "import abc\nimport os\n\nimport attr",
            "import abc\nimport io\nimport os\n\nimport attr",
        ),
        ("import io", "import os\nimport abc", "import os\nimport abc\nimport io"),
        ("import io", "from . import c", "import io\n\nfrom . import c"),
        (
            "import attr",
            "import os\n\nfrom . import c",
            "import os\n\nimport attr\n\nfrom . import c",
        ),
        ("import attr", "import os\nfrom . import c", "import os\nimport attr\nfrom . import c"),
        (
            "from app import c",
            "import attr\n\nimport app.d",
            "import attr\n\nimport app.d\nfrom app import c",
        ),
        ("from m import B", "from m import MAX, A, a", "from m import MAX, A, B, a"),
        ("from m import c", "from m import d, a", "from m import d, a, c"),
        (
            "from m import c",
            "from m import (\n    a,\n    d,\n)",
            "from m import (\n    a,\n    c,\n    d,\n)",
        ),
    ] {
        adding(import).gives(&file(before, "a"), &file(after, "b"));
    }
}

#[test]
fn a_new_import_goes_below_the_header() {
    rule("a", "io")
        .importing("import io")
        .gives(
            "# SPDX-License-Identifier: MIT\ndef f(): a\n",
            "# SPDX-License-Identifier: MIT\nimport io\n\n\ndef f(): io\n",
        )
        .gives("# What this\n# is for.\nx = a\n", "# What this\n# is for.\nimport io\n\nx = io\n")
        .gives("#!/bin/py\n# About x.\nx = a\n", "#!/bin/py\nimport io\n\n# About x.\nx = io\n")
        .gives("# Copyright\nimport os\na\n", "# Copyright\nimport io\nimport os\nio\n");
}

#[test]
fn a_new_import_goes_below_the_set_up() {
    rule("ssl.old", "socket.new").importing("import socket").tidy().gives(
        "import green\ngreen.patch()\nimport ssl\nssl.old\n",
        "import green\ngreen.patch()\nimport socket\nsocket.new\n",
    );
    rule("a", "lib.b")
        .importing("import lib")
        .gives(
            "import site\nsite.add(p)\nimport other\na\n",
            "import site\nsite.add(p)\nimport lib\nimport other\nlib.b\n",
        )
        .gives("import site\na\nimport other\n", "import site\nimport lib\nlib.b\nimport other\n");
}

#[test]
fn an_import_stays_if_anything_still_needs_it() {
    let case = rule("m.x", "0").tidy();
    case.gives("import m  # type: ignore\nm.x\n", "0\n")
        .gives("import m, m.sub\nm.x\n", "import m.sub\n0\n");

    for rest in [
        "class C:\n  m = m",
        "def f(a: 'm.T'): pass",
        "__all__ = ['m']",
        "def f():\n  '>>> m.y'",
        "a = []  # type: m.T",
        "eval('m.y')",
    ] {
        case.gives(&format!("import m\n{rest}\nm.x\n"), &format!("import m\n{rest}\n0\n"));
    }
}

#[test]
fn an_import_stays_if_it_is_there_for_another_reason() {
    let case = rule("m.x", "0").tidy();
    for import in [
        "try:\n  import m\nexcept ImportError:\n  HAS_M = False",
        "with suppress(ImportError):\n  import m",
        "import m as m",
        "import m  # noqa: F401",
        "from p import (  # noqa\n  m,\n)",
    ] {
        case.gives(&format!("{import}\nm.x\n"), &format!("{import}\n0\n"));
    }

    let in_package = rule("m.x", "0").tidy().with(RewriteOptions::new().package_init(true));
    in_package
        .gives("from . import m\nm.x\n", "from . import m\n0\n")
        .gives("import m\nm.x\n", "0\n");
}

#[test]
fn an_added_import_chooses_the_spelling() {
    let adding = |import| qualified("math.sqrt", "numpy.sqrt").importing(import).tidy();
    adding("import numpy as np").gives("import math\nmath.sqrt", "import numpy as np\nnp.sqrt");
    adding("from numpy import sqrt")
        .gives("import math\nmath.sqrt", "from numpy import sqrt\nsqrt");
}

#[test]
fn a_submodule_that_may_not_be_loaded_is_warned_of() {
    qualified("lib.old", "lib.sub.new")
        .warns("import lib\nlib.old", "ambiguous-name")
        .is_quiet("import lib\nlib.old, lib.sub.x");
}

#[test]
fn a_new_import_takes_over_from_the_old_one() {
    let case = rule("m.x", "n.x").importing("import n").tidy();
    case.gives("if win:\n  import m\n  m.x\n", "if win:\n  import n\n  n.x\n")
        .gives("setup()\nimport m  # noqa: E402\nm.x\n", "setup()\nimport n  # noqa: E402\nn.x\n")
        .gives(
            "from p import (\n  m,  # for x\n  o,\n)\nm.x\n",
            "import n\nfrom p import (\n  o,\n)\nn.x\n",
        )
        .gives("import m  # for x\nimport o\nm.x\n", "import n\nimport o\nn.x\n");
    qualified("io.open", "open").tidy().gives("from io import open\nopen(p)\n", "open(p)\n");
    rule("a", "b")
        .importing("from c import b")
        .gives("from d import *\na\n", "from d import *\nfrom c import b\nb\n");
}
