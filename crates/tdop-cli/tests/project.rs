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
