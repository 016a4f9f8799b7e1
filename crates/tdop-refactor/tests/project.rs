//! References and renames across files.

use tdop_refactor::{Changes, Finding, Project, RenameOptions};

/// Files, each after a line `# path`. `§` marks the cursor.
struct Case {
    project: Project,
    path: String,
    offset: u32,
    files: Vec<(String, String)>,
}

fn case(text: &str) -> Case {
    let mut case =
        Case { project: Project::new(), path: String::new(), offset: 0, files: Vec::new() };
    for file in format!("\n{}", text.trim_start()).split("\n# ").skip(1) {
        let (path, text) = file.split_once('\n').unwrap_or((file, ""));
        if let Some(offset) = text.find('§') {
            case.path = path.to_owned();
            case.offset = offset as u32;
        }
        case.project.insert(path, text.replace('§', ""));
        case.files.push((path.to_owned(), text.replace('§', "")));
    }
    case
}

impl Case {
    fn rename(&self, options: &RenameOptions) -> Result<Changes, Box<Finding>> {
        self.project.rename(&self.path, self.offset.into(), "new", options)
    }
}

/// Each `old` must become `new`, and each `OLD` stands for an `old` that must stay.
#[track_caller]
fn renames(text: &str) -> Vec<&'static str> {
    let before = case(&text.replace("OLD", "old"));
    let changes = before.rename(&RenameOptions::default()).unwrap();

    let expected = case(&text.replace("old", "new").replace("OLD", "old")).files;
    for ((path, old), (_, expected)) in before.files.iter().zip(expected) {
        let change = changes.files.iter().find(|it| it.path.to_str() == Some(path));
        assert_eq!(*change.map_or(old, |it| &it.text), expected, "{path}");
    }
    changes.warnings.iter().map(|it| it.diagnostic.code()).collect()
}

#[track_caller]
fn refuses(text: &str, path: &str, words: &str) {
    let refusal = case(text).rename(&RenameOptions::default()).unwrap_err();
    assert!(
        refusal.path.to_str() == Some(path) && refusal.diagnostic.message().contains(words),
        "{refusal:?}"
    );
}

const QUIET: [&str; 0] = [];

#[test]
fn a_global_is_followed_through_every_kind_of_import() {
    let text = "# src/p/__init__.py\nfrom .m import *\n__all__ = ['old']\n# src/p/m.py\ndef old(): ...\n# src/p/m.pyi\ndef old(): ...\n\
        # src/p/sub/a.py\nfrom ..m import old as alias\nfrom .. import m\nalias(), m.old\n\
        # b.py\nimport p.m, p as q\np.m.§old, q.old\ndef f(p):\n    from p import old\n    return old, p.OLD\n\
        # c.py\nfrom p import *\nold()\n# d.py\ndef OLD(): ...";
    assert_eq!(renames(text), QUIET);
}

#[test]
fn imports_may_form_a_cycle() {
    assert_eq!(
        renames(
            "# a.py\nfrom b import *\n§old = 1\n# b.py\nfrom a import *\nfrom c import *\nold\n# c.py\nfrom b import *"
        ),
        QUIET
    );
}

#[test]
fn a_variable_that_is_more_than_the_import_keeps_its_name() {
    let text =
        "# a.py\n§old = 1\n# b.py\ntry:\n    from a import old\nexcept ImportError:\n    old = 0";
    let changes = case(text).rename(&RenameOptions::default()).unwrap();
    assert!(changes.files[1].text.contains("from a import new as old"), "{changes:?}");
}

#[test]
fn strings_that_name_it_follow() {
    let text = "# a.py\n§old = 1\n# b.py\nimport a\npatch('a.old'), getattr(a, 'old'), 'OLD', 'b.OLD'\n# pyproject.toml\nrun = \"a:old\"";
    assert_eq!(renames(text), QUIET);
}

#[test]
fn one_conflict_refuses_all() {
    refuses("# a.py\n§old = 1\n# b.py\nfrom a import old\nnew = 2", "b.py", "one variable");
    refuses("# a.py\n§old = 1\n# b.py\nfrom a import *\nprint(new)", "b.py", "star import");
    refuses("# p/__init__.py\n§old = 1\n# p/new.py\n", "p/__init__.py", "has a module");
}

#[test]
fn a_broken_file_is_edited_and_reported() {
    assert_eq!(renames("# a.py\n§old = 1\n# b.py\nfrom a import old\nx = (old"), ["broken-file"]);
}

#[test]
fn keywords_follow_a_parameter() {
    let text = "# a.py\nclass A:\n    def __init__(self, old): print(old)\n# b.py\nfrom a import A as Base\nclass B(Base): ...\n\
        class C(B):\n    def __init__(self, OLD): super().__init__(§old=OLD)\nB(old=1), C(OLD=1), dict(OLD=1)";
    assert_eq!(renames(text), QUIET);
    assert_eq!(renames("# a.py\ndef f(§old): ...\n# b.py\nthing.f(OLD=1)"), ["unresolved-call"]);
}

#[test]
fn a_member_takes_its_overrides_along() {
    let text = "# a.py\nclass A:\n    def §old(self): self.old()\nclass Mixin:\n    def old(self): ...\nclass Other:\n    def OLD(self): self.OLD()\n\
        # b.py\nimport a\nclass B(a.Mixin, a.A): ...\n\
        # c.py\nfrom b import B\nclass C(B):\n    def old(self): super().old()\nc = C()\ndef f(x: 'C', y: B | None): x.old, y.old, c.old, C().old";
    assert_eq!(renames(text), QUIET);
}

#[test]
fn fields_and_attributes_are_members() {
    let field = "# a.py\n@dataclass\nclass P:\n    §old: int\n# b.py\nfrom a import P\np = P(old=1)\nreplace(p, old=2)\nmatch p:\n    case P(old=n): ...";
    assert_eq!(renames(field), QUIET);
    assert_eq!(
        renames(
            "# a.py\nclass A:\n    __slots__ = ['old']\n    def f(self): self.§old = getattr(self, 'old')"
        ),
        QUIET
    );
}

#[test]
fn an_unknown_receiver_is_listed_or_taken_on_request() {
    let text = "# a.py\nclass A:\n    def §old(self): ...\ndef f(x): x.OLD()";
    assert_eq!(renames(text), ["unknown-receiver"]);

    let case = case(&text.replace("OLD", "old"));
    let changes = case.rename(&RenameOptions::default().include_unsure(true)).unwrap();
    assert!(changes.files[0].text.ends_with("x.new()"));

    let references = case.project.references(&case.path, case.offset.into()).unwrap();
    assert_eq!(references.iter().map(|it| it.is_certain).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_member_is_refused_if_it_is_taken_or_may_be_an_override() {
    refuses(
        "# a.py\nimport threading\nclass A(threading.Thread):\n    def §run(self): ...",
        "a.py",
        "outside the project",
    );
    refuses(
        "# a.py\nclass A:\n    §old = 1\n# b.py\nfrom a import A\nclass B(A):\n    def f(self): self.new = 1",
        "b.py",
        "become one",
    );
}

#[test]
fn one_file_can_be_replaced() {
    let mut case = case("# a.py\n§old = 1\n# b.py\n");
    let count = |project: &Project| project.references("a.py", 0.into()).unwrap().len();
    assert_eq!(count(&case.project), 1);

    case.project.insert("b.py", "from a import old");
    assert_eq!(count(&case.project), 2);
    assert!(case.project.remove("b.py") && count(&case.project) == 1);
}

#[test]
fn reflection_on_the_module_is_reported() {
    let text = "# a.py\n§old = 1\n# b.py\nimport a\nvars(a), getattr(a, n), a.__dict__, getattr(a, 'x'), vars(n)";
    assert_eq!(renames(text), ["old-name-in-text"; 3]);
}

#[test]
fn a_base_or_a_protocol_may_stand_for_the_class() {
    assert_eq!(
        renames("# a.py\nclass M:\n    def r(self): self.OLD\nclass A(M):\n    §old = 1"),
        ["unknown-receiver"]
    );
    assert_eq!(
        renames(
            "# a.py\nclass P(Protocol):\n    OLD: int\nclass A:\n    §old = 1\ndef f(p: P): p.OLD"
        ),
        ["unknown-receiver"]
    );
    assert_eq!(
        renames("# a.py\n@dataclass\nclass A:\n    §old: int\n    def f(self): type(self)(old=1)"),
        QUIET
    );
    refuses("# a.py\nclass A(TypedDict):\n    §old: int", "a.py", "key of a dictionary");
    refuses(
        "# p/__init__.py\nfrom .a import old\n# p/new.py\n# p/a.py\n§old = 1",
        "p/a.py",
        "has a module",
    );
}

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
    assert!(
        moved("# a.py\nif TYPE_CHECKING:\n    from d import D\ndef f(x: 'D'): ...", "b.f").is_err()
    );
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
fn a_member_that_nothing_uses_may_be_a_hook() {
    assert_eq!(renames("# a.py\nclass Finder:\n    def §old(self): ..."), ["used-elsewhere"]);
}
