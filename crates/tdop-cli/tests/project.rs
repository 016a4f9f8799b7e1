//! The commands that see a whole project.

mod support;

use support::{folder, tdop_in, text_of};

const FILES: [(&str, &[u8]); 2] =
    [("p/a.py", b"def old(): ...\n"), ("p/b.py", b"from a import old\nold()\n")];

#[test]
fn references_are_listed_as_search_prints() {
    let ran = tdop_in(folder(&FILES).path(), &["references", "--project", "p", "p/b.py:2:1"], b"");
    assert_eq!(ran.out.replace('\\', "/"), "p/a.py:1:5: old\np/b.py:1:15: old\np/b.py:2:1: old\n");
}

#[test]
fn a_rename_is_a_diff_of_every_file_or_is_written() {
    let files = folder(&FILES);
    let rename = |flags: &[&str]| {
        tdop_in(files.path(), &[&["rename"], flags, &["p/a.py:1:5", "new"]].concat(), b"")
    };

    assert!(rename(&[]).err.contains("--project"));
    assert_eq!(rename(&["--project", "p"]).out.matches("+++ ").count(), 2);

    assert_eq!(rename(&["--project", "p", "--write"]).code, 0);
    assert_eq!(text_of(&files, "p/b.py"), "from a import new\nnew()\n");
}

#[test]
fn if_one_write_fails_the_earlier_ones_are_put_back() {
    let files = folder(&FILES);
    let last = files.path().join("p/b.py");
    let mut permissions = last.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(last, permissions).unwrap();

    let ran =
        tdop_in(files.path(), &["rename", "--project", "p", "--write", "p/a.py:1:5", "new"], b"");
    assert!(ran.code == 2 && ran.err.contains("nothing is changed"), "{}", ran.err);
    assert_eq!(text_of(&files, "p/a.py"), "def old(): ...\n");
}

#[test]
fn qualified_names_and_bases_are_followed_through_other_files() {
    let rules = b"version = 1\n[[rule]]\nid = 'm'\npattern = 'class $C: $$$_'\nloose = true\ninherits = 'lib.Model'";
    let files = folder(&[
        ("p/__init__.py", b"from .a import f as g\n"),
        ("p/a.py", b"import lib\nclass A(lib.Model): ...\ndef f(): f(1)\n"),
        ("p/b.py", b"from .a import A, f as h\nh(2)\nclass B(A): ...\n"),
        ("c.py", b"import p\np.g(3)\ndef f(): f(4)\nclass C: ...\n"),
        ("r.toml", rules),
    ]);
    let count = |args: &[&str]| {
        tdop_in(files.path(), &[&["search", "--format", "json"], args].concat(), b"")
            .out
            .lines()
            .count()
    };

    assert_eq!(count(&["--qualified", "p.a.f($X)"]), 0);
    assert_eq!(count(&["--qualified", "--project", ".", "p.a.f($X)"]), 3);
    assert_eq!(count(&["--qualified", "--project", ".", "p.g($X)"]), 3);
    assert_eq!(
        [count(&["--rules", "r.toml"]), count(&["--rules", "r.toml", "--project", "."])],
        [1, 2]
    );
}

/// Moves by a diff in one copy of `files` and by writing in another, and gives the second.
#[track_caller]
fn moved(files: &[(&str, &[u8])], old: &str, new: &str) -> tempfile::TempDir {
    let [patched, written] = [folder(files), folder(files)];
    let ran = tdop_in(written.path(), &["move", "--project", ".", "--write", old, new], b"");
    assert_eq!(ran.code, 0, "{}", ran.err);

    let mut git = std::process::Command::new("git");
    git.current_dir(patched.path()).arg("apply");
    let applied = support::run(
        git,
        &tdop_in(patched.path(), &["move", "--project", ".", old, new], b"").bytes,
    );
    assert_eq!(applied.code, 0, "{}", applied.err);

    let mut git = std::process::Command::new("git");
    git.args(["diff", "--no-index"]).args([patched.path(), written.path()]);
    assert_eq!(support::run(git, b"").out, "");
    written
}

#[test]
fn a_package_moves_with_its_data_and_its_importers_follow() {
    let files = moved(
        &[
            ("a/__init__.py", b""),
            ("a/base.py", b"X = 1\n"),
            ("a/old/__init__.py", b"from .leaf import X\n"),
            ("a/old/leaf.py", b"from ..base import X\n"),
            ("a/old/data.txt", b"kept\n"),
            ("main.py", b"import a.old.leaf\nfrom a import base, old\nprint(a.old.leaf.X, old.X, 'a.old.X')\n"),
        ],
        "a.old",
        "a.sub.new",
    );

    assert_eq!(text_of(&files, "a/sub/new/data.txt"), "kept\n");
    assert_eq!(text_of(&files, "a/sub/new/leaf.py"), "from ...base import X\n");
    assert_eq!(text_of(&files, "a/sub/__init__.py"), "");
    let main = "import a.sub.new.leaf\nfrom a import base\nfrom a.sub import new\nprint(a.sub.new.leaf.X, new.X, 'a.sub.new.X')\n";
    assert_eq!(text_of(&files, "main.py"), main);
}

#[test]
fn a_function_takes_its_comments_and_imports_to_a_new_module_and_a_new_name() {
    let util = b"import os\nimport re\n\n\n# Why.\ndef f(s):\n    return re.escape(s)\n\n\ndef g():\n    return f(os.sep)\n";
    let files = moved(
        &[("util.py", util), ("main.py", b"from util import f, g\nf(g())\n")],
        "util.f",
        "text.h",
    );

    assert_eq!(
        text_of(&files, "text.py"),
        "import re\n\n\n# Why.\ndef h(s):\n    return re.escape(s)\n"
    );
    assert!(
        text_of(&files, "util.py")
            .ends_with("from text import h\n\n\ndef g():\n    return h(os.sep)\n"),
        "{}",
        text_of(&files, "util.py")
    );
    assert_eq!(text_of(&files, "main.py"), "from util import g\nfrom text import h\nh(g())\n");
}

#[test]
fn a_move_is_refused_for_a_cycle_a_taken_name_or_an_unknown_one() {
    let files = folder(&[
        ("a.py", b"N = 1\ndef f(): return N\nM = f()\ndef g(): ...\n"),
        ("b.py", b"g = 1\n"),
    ]);
    for (old, new, words) in [
        ("a.f", "b.f", "import-cycle"),
        ("a.g", "b.g", "something else"),
        ("a.x", "b.x", "has no"),
        ("a", "b", "exists"),
    ] {
        let ran = tdop_in(files.path(), &["move", "--project", ".", "--write", old, new], b"");
        assert!(ran.code == 1 && ran.err.contains(words), "{}", ran.err);
    }
    assert_eq!(text_of(&files, "b.py"), "g = 1\n");
}

#[test]
fn the_settings_can_name_roots() {
    let files = folder(&[
        ("pyproject.toml", b"[tool.tdop]\nimport-roots = ['lib']"),
        ("lib/a.py", b"X = 1"),
        ("b.py", b"from a import X"),
    ]);
    let count = |flags: &[&str]| {
        tdop_in(files.path(), &[&["references", "lib/a.py:1:1"], flags].concat(), b"")
            .out
            .lines()
            .count()
    };
    assert_eq!([count(&[]), count(&["--isolated"])], [2, 1]);
}

#[test]
fn a_project_may_be_a_package_itself() {
    let files = folder(&[("p/__init__.py", b""), FILES[0], ("p/b.py", b"from p.a import old\n")]);
    tdop_in(files.path(), &["rename", "--project", "p", "--write", "p/a.py:1:5", "new"], b"");
    assert_eq!(text_of(&files, "p/b.py"), "from p.a import new\n");
}

#[test]
fn a_notebook_that_uses_the_name_is_reported() {
    let notebook =
        |code: &str| format!(r#"{{"cells": [{{"cell_type": "code", "source": "{code}"}}]}}"#);
    let user = notebook("%time 1\\nfrom a import old\\nold()");
    let other = notebook("def old(): ...");
    let files =
        folder(&[FILES[0], ("p/user.ipynb", user.as_bytes()), ("p/a.ipynb", other.as_bytes())]);

    for command in [["rename", "p/a.py:1:5", "new"], ["move", "a", "c"]] {
        let ran = tdop_in(files.path(), &[&command[..], &["--project", "p"]].concat(), b"");
        assert_eq!(ran.code, 0, "{}", ran.err);
        assert_eq!(ran.err.matches("warning").count(), 1, "{}", ran.err);
        assert!(ran.err.contains("notebook-left") && ran.err.contains("user.ipynb"));
        assert!(!ran.out.contains("ipynb"));
    }
}
