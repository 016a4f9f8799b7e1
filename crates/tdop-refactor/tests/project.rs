//! References and renames across files.

mod support;

use support::projects::{Case, case};
use tdop_refactor::{Changes, Finding, Project, RenameOptions};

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
    let text = "# a.py\n§old = 1\n# b.py\nimport a\npatch('a.old'), getattr(a, 'old'), 'an OLD', 'b.OLD'\n# pyproject.toml\nrun = \"a:old\"";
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
        ["unknown-receiver"; 2]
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

#[test]
fn a_member_that_nothing_uses_may_be_a_hook() {
    assert_eq!(renames("# a.py\nclass Finder:\n    def §old(self): ..."), ["used-elsewhere"]);
}

#[test]
fn a_member_may_have_a_base_from_the_library_that_lacks_it() {
    assert_eq!(renames("# a.py\nclass A(dict):\n    def §old(self): self.old()"), QUIET);
    refuses("# a.py\nclass A(dict):\n    def §get(self): ...", "a.py", "outside the project");
    refuses("# a.py\nfrom lib import View\nclass A(View):\n    §template = 1", "a.py", "outside");

    let field = "# a.py\nfrom lib import Model\nclass A(Model):\n    §old: int\nA().old";
    assert_eq!(renames(field), ["used-elsewhere"]);
}

#[test]
fn a_member_that_may_be_looked_up_by_name_is_reported() {
    let class = "# a.py\nclass A:\n    def §old(self): self.old()\n";
    for code in [
        "    def f(self, n): getattr(self, 'o' + n), getattr(self, 'x' + n)",
        "methodcaller('OLD')",
        "'{0.OLD}', 'the OLD one'",
    ] {
        assert_eq!(renames(&format!("{class}{code}")), ["old-name-in-text"], "{code}");
    }

    let hook = case("# a.py\nclass A:\n    def §flush(self): self.flush()");
    let warnings = hook.rename(&RenameOptions::default()).unwrap().warnings;
    assert_eq!(warnings[0].diagnostic.code(), "used-elsewhere");
}

#[test]
fn a_private_member_belongs_to_the_class_around_it() {
    let text = "# a.py\nclass A:\n    def __x(self, o): o.§__x\nclass B(A):\n    def __x(self): self.__x\nA()._A__x";
    let changes = case(text).rename(&RenameOptions::default()).unwrap();

    assert!(
        changes.files[0]
            .text
            .contains("def new(self, o): o.new\nclass B(A):\n    def __x(self): self.__x")
    );
    assert_eq!(changes.warnings.len(), 1);
}

#[test]
fn heirs_are_found_through_aliases_and_long_headers() {
    let text = "# a.py\nclass A:\n    def §old(self): ...\n# b.py\nfrom a import A as Z\n\
        # c.py\nfrom b import Z\nclass C(  # (see):\n    Z,\n):\n    def old(self): ...\nC().old";
    assert_eq!(renames(text), QUIET);
}

#[test]
fn a_keyword_of_partial_follows() {
    let text =
        "# a.py\ndef f(§old): ...\n# b.py\nimport a, functools\nfunctools.partial(a.f, old=1)";
    assert_eq!(renames(text), QUIET);
}

#[test]
fn a_rename_may_start_in_a_string() {
    assert_eq!(renames("# a.py\n__all__ = ['§old']\nold = 1\n# b.py\nfrom a import old"), QUIET);
}

#[test]
fn a_module_is_renamed_from_any_use() {
    let text = "# p/old.py\nX = 1\n# a.py\nfrom p.§old import X\n# b.py\nfrom p import old\nold.X";
    let case = case(text);
    assert_eq!(case.project.references(&case.path, case.offset.into()).unwrap().len(), 3);

    let changes = case.rename(&RenameOptions::default()).unwrap();
    assert_eq!(changes.files[1].text, "from p import new\nnew.X");
    assert_eq!(changes.moves[0].to.to_str(), Some("p/new.py"));
}

#[test]
fn the_fields_of_a_format_string_follow() {
    let global = "# a.py\n§old = 1\n('{old!r} {{OLD}}' '{x.OLD}').format(**globals())";
    assert_eq!(renames(global), QUIET);
    assert_eq!(renames("# a.py\ndef f(§old): '%(old)s %%(OLD)s' % locals()"), QUIET);
    assert_eq!(renames("# a.py\n§old = 1\ntext.format(**globals())"), ["old-name-in-text"]);
}

#[test]
fn a_name_that_is_used_as_a_value_is_reported() {
    let class = "# a.py\nclass Base:\n    def kind(self): return type(self).__name__\nclass §old(Base): ...";
    assert_eq!(renames(class), ["name-as-value"]);

    assert_eq!(renames("# a.py\nclass §old: 'An OLD.'\nx = '<OLD 1>'"), ["old-name-in-text"]);
    assert_eq!(
        renames("# a.py\ndef §old(): ...\nx = 'OLD', 'OLD() takes', 'an OLD'"),
        ["old-name-in-text"; 2]
    );
}

#[test]
fn a_parameter_is_renamed_in_the_overrides_too() {
    let text = "# a.py\nclass A:\n    def f(self, §old): self.f(old=1)\n\
        # b.py\nfrom a import A\nclass B(A):\n    def f(self, old): super().f(old=old)\nB().f(old=2)";
    assert_eq!(renames(text), QUIET);

    let call = "# a.py\nclass A:\n    def __call__(self, §old): ...\n# b.py\nimport a\nx = a.A()\nx(old=1)";
    assert_eq!(renames(call), QUIET);
}

#[test]
fn a_keyword_that_may_arrive_through_a_value_is_reported() {
    for user in ["from a import g\ng(OLD=1)", "import a\na.table[0](OLD=1)", "import a\na.f(**k)"] {
        let text = format!("# a.py\ndef f(§old): ...\ng = f\ntable = [f]\n# b.py\n{user}");
        assert_eq!(renames(&text), ["unresolved-call"], "{user}");
    }

    let field = "# a.py\n@dataclass\nclass A:\n    §old: int\nB = A\nA(**k).old, B(OLD=1)";
    assert_eq!(renames(field), ["unresolved-call", "unknown-receiver"]);
}

#[test]
fn what_may_implement_a_protocol_is_reported() {
    let text =
        "# a.py\nclass P(Protocol):\n    def §old(self): ...\nclass A:\n    def OLD(self): ...";
    assert_eq!(renames(text), ["unknown-receiver"]);
}

#[test]
fn a_caught_exception_has_its_class() {
    let text = "# a.py\nclass E(Exception):\n    §old = 1\ntry: ...\nexcept E as e: e.old";
    assert_eq!(renames(text), QUIET);
}
