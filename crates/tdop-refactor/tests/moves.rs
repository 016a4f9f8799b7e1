//! Moving modules and definitions.

mod support;

use support::projects::case;

/// The new text of the file `path`, if it has one.
fn after_move(text: &str, old: &str, new: &str, path: &str) -> Option<String> {
    let changes = case(text).project.move_name(old, new).unwrap();
    changes.files.into_iter().find(|it| it.path.to_str() == Some(path)).map(|it| it.text)
}

#[test]
fn a_moved_module_is_told_from_its_namesakes() {
    let hidden =
        "# p/__init__.py\nfrom .f import f\n# p/f.py\ndef f(): ...\n# m.py\nfrom p import f";
    assert_eq!(after_move(hidden, "p.f", "p.g", "m.py"), None);
    assert_eq!(after_move(hidden, "p.f", "p.g", "p/__init__.py").unwrap(), "from .g import f");

    let implicit = "# p/__init__.py\nfrom .a import X\na.X\n# p/a.py\nX = 1";
    assert_eq!(
        after_move(implicit, "p.a", "p.b", "p/__init__.py").unwrap(),
        "from .b import X\nb.X"
    );
    assert_eq!(
        after_move("# s/u.py\nX = 1\n# s/r.py\nfrom u import X", "s.u", "s.v", "s/r.py").unwrap(),
        "from v import X"
    );
}

#[test]
fn the_old_module_keeps_only_the_imports_that_are_still_needed() {
    let module = "# a.py\nimport os\n\n\ndef f():\n    return os.sep\n\n";
    assert_eq!(after_move(module, "a.f", "b.f", "a.py").unwrap().trim(), "");
    assert_eq!(
        after_move(&format!("{module}# t.py\npatch('a.os')"), "a.f", "b.f", "a.py").unwrap(),
        "import os\n"
    );
}

#[test]
fn what_a_move_cannot_take_along_is_refused_or_reported() {
    let moved = |text: &str, new| case(text).project.move_name("a.f", new);
    assert!(moved("# a.py\nif TYPE_CHECKING:\n    D = int\ndef f(x: 'D'): ...", "b.f").is_err());
    assert!(moved("# a.py\ndef f(): ...", "typing.f").is_err());

    let warnings = moved("# a.py\nfrom lib import route\n@route\ndef f(): ...\nf.x = 1", "b.f")
        .unwrap()
        .warnings;
    assert_eq!(
        warnings.iter().map(|it| it.diagnostic.code()).collect::<Vec<_>>(),
        ["moved-effect"; 2]
    );
}

#[test]
fn a_use_through_the_module_keeps_its_manner() {
    let after = |user: &str| {
        let text = format!("# p/__init__.py\n# p/a.py\ndef f(): ...\n# p/m.py\n{user}");
        after_move(&text, "p.a.f", "p.b.f", "p/m.py").unwrap()
    };

    assert_eq!(after("from . import a\na.f()\n"), "from . import b\nb.f()\n");
    assert_eq!(after("from p import a\na.f(a)\n"), "from p import a, b\nb.f(a)\n");
    assert_eq!(after("import p.a\np.a.f()\n"), "import p.a\nimport p.b\np.b.f()\n");
    assert_eq!(
        after("def g(b):\n    from p import a\n    a.f()\n"),
        "def g(b):\n    import p.b\n    p.b.f()\n"
    );
}

#[test]
fn a_renamed_module_keeps_its_old_name_only_where_that_is_needed() {
    let after = |users: &str| {
        after_move(
            &format!("# p/a.py\nX = 1\n# m.py\nfrom p import a\n{users}"),
            "p.a",
            "p.b",
            "m.py",
        )
        .unwrap()
    };

    assert_eq!(after("a.X"), "from p import b\nb.X");
    assert_eq!(after("b = a.X"), "from p import b as a\nb = a.X");
    assert_eq!(after("a.X\n# n.py\nfrom m import a"), "from p import b as a\na.X");
}

#[test]
fn a_package_may_export_a_module_without_importing_it() {
    let text =
        "# p/__init__.py\n__all__ = ['a', 'c']\n# p/a.py\nX = 1\n# m.py\nfrom p import *\na.X";
    assert_eq!(after_move(text, "p.a", "p.b", "p/__init__.py").unwrap(), "__all__ = ['b', 'c']");
    assert_eq!(after_move(text, "p.a", "q.a", "p/__init__.py").unwrap(), "__all__ = ['c']");
    assert_eq!(
        after_move(text, "p.a", "q.a", "m.py").unwrap(),
        "import q.a\nfrom p import *\nq.a.X"
    );
}

#[test]
fn an_import_for_type_checkers_stays_one() {
    let text = "# a.py\nif TYPE_CHECKING:\n    from d import D\ndef f(x: 'D'): ...";
    assert_eq!(
        after_move(text, "a.f", "b.f", "b.py").unwrap(),
        "from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    from d import D\n\n\ndef f(x: 'D'): ...\n"
    );
}

#[test]
fn a_cycle_is_refused_with_its_imports() {
    let refusal = |text: &str, old, new| case(text).project.move_name(old, new).unwrap_err();

    let found = refusal("# a.py\ndef g(): f()\ndef f(): g()", "a.f", "b.f");
    assert!(
        found
            .diagnostic
            .message()
            .ends_with("a.py would have `from b import f`, and b.py would have `from a import g`"),
        "{found:?}"
    );

    // Out of its package, it would start that first.
    let package = "# p/__init__.py\nfrom .a import X\n# p/a.py\nfrom .u import X\n# p/u.py\nX = 1";
    assert!(refusal(package, "p.a", "q.a").diagnostic.message().contains("cycle"));
}

#[test]
fn what_tells_of_the_module_is_reported() {
    let changes = case("# a.py\ndef f(): return __name__").project.move_name("a.f", "b.f").unwrap();
    assert_eq!(changes.warnings[0].diagnostic.code(), "moved-file");
    assert!(!changes.files[1].text.contains("import"));
}

#[test]
fn a_comment_in_an_import_stays_with_its_name() {
    let text = "# a.py\ndef f(): ...\ng = 1\n# m.py\nfrom a import (\n    f,  # why\n    g,\n)\n";
    assert_eq!(
        after_move(text, "a.f", "b.f", "m.py").unwrap(),
        "from a import (\n    g,\n)\nfrom b import f  # why\n"
    );
}

#[test]
fn a_relative_import_inside_a_definition_keeps_its_meaning() {
    let text = "# p/c.py\n# p/a.py\ndef f():\n    from .c import K";
    assert_eq!(
        after_move(text, "p.a.f", "q.b.f", "q/b.py").unwrap(),
        "def f():\n    from p.c import K\n"
    );
}

#[test]
fn the_import_of_another_module_stays() {
    let text = "# p/b.py\n# p/plugin.py\n# m.py\nimport p.plugin\nimport p.b\np.b.K";
    assert_eq!(after_move(text, "p.b", "b", "m.py").unwrap(), "import p.plugin\nimport b\nb.K");
}

#[test]
fn a_module_may_become_a_package() {
    let text = "# p/c.py\n# p/a.py\nfrom .c import K\n# m.py\nfrom p.a import K";
    let changes = case(text).project.move_path("p/a.py", "p/a/__init__.py").unwrap();
    assert_eq!(changes.files[0].text, "from ..c import K");

    assert_eq!(after_move(text, "p.a", "p.a.core", "m.py").unwrap(), "from p.a.core import K");
}

#[test]
fn a_module_and_a_global_of_its_package_cannot_share_a_name() {
    let project = case("# p/__init__.py\nconfig = 1\n# p/a.py\ndef f(): ...\n# p/b.py\n").project;
    for (new, words) in [("p.config.f", "would replace this"), ("p.b", "did you mean `p.b.f`")] {
        assert!(project.move_name("p.a.f", new).unwrap_err().diagnostic.message().contains(words));
    }
}

#[test]
fn what_depends_on_the_old_module_is_reported() {
    for (text, old, code) in [
        ("def f(): ...\nregister(f)", "p.a.f", "moved-effect"),
        ("import sys\nsys.path.append('v')\nimport v\ndef f(): v", "p.a.f", "moved-effect"),
        ("class B:\n    def __init_subclass__(c): ...\nclass f(B): ...", "p.a.f", "moved-effect"),
        ("import time\ndef f(): time\n# t.py\npatch('p.a.time')", "p.a.f", "moved-mock"),
        ("\n# t.py\nimport_module(f'p.{n}')", "p.a", "old-name-in-text"),
    ] {
        let changes = case(&format!("# p/a.py\n{text}")).project.move_name(old, "p.b.f").unwrap();
        assert_eq!(
            changes.warnings.iter().map(|it| it.diagnostic.code()).collect::<Vec<_>>(),
            [code],
            "{text}"
        );
    }
}

#[test]
fn a_package_may_use_its_module_without_importing_that_name() {
    let text = "# p/__init__.py\nfrom .a import g\na.f()\n# p/a.py\ndef f(): ...\ng = 1\n";
    let after = after_move(text, "p.a.f", "p.b.f", "p/__init__.py").unwrap();
    assert!(after.contains("b.f()") && !after.contains("a.f()"), "{after}");
}
