//! Renaming, by example.

use tdop_refactor::{Error, rename};

/// Renames what follows the `^` to `new`. Gives the text and the warnings' codes, or the refusal.
fn renamed(text: &str, new: &str) -> String {
    let offset = text.find('^').unwrap() as u32;
    match rename(&tdop_python::parse(&text.replace('^', "")), offset.into(), new) {
        Ok(it) => it
            .warnings
            .iter()
            .fold(it.edited.text().to_owned(), |text, it| format!("{text} !{}", it.code())),
        Err(Error::Refused(why)) => why.message().to_owned(),
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn every_use_is_renamed_and_no_other() {
    for (before, after) in [
        (
            "def f():\n ^a = 1\n return f'{a:{a}}', lambda: a, lambda a: a, b.a",
            "def f():\n n = 1\n return f'{n:{n}}', lambda: n, lambda a: a, b.a",
        ),
        (
            "def f():\n import ^a\n from m import a\n a",
            "def f():\n import a as n\n from m import a as n\n n",
        ),
        ("from m import n as ^_a", "from m import n"),
        ("_a = 1\ndef f():\n global ^_a", "n = 1\ndef f():\n global n"),
        (
            "def f():\n ^a = 1\n f'{a=} {a = :>3}'",
            "def f():\n n = 1\n f'a={n!r} a = {n:>3}' !old-name-in-text !old-name-in-text",
        ),
    ] {
        assert_eq!(renamed(before, "n"), after);
    }
}

#[test]
fn keywords_follow_their_parameter() {
    for (before, after) in [
        (
            "def f(^a): pass\nf(a=1); g(a=1); m.f(a=1)",
            "def f(n): pass\nf(n=1); g(a=1); m.f(a=1) !other-files !unresolved-call",
        ),
        ("def f(^a, /, **k): pass\nf(1, a=2)", "def f(n, /, **k): pass\nf(1, a=2)"),
        (
            "def f(^a): pass\ng = f\ng(a=1)",
            "def f(n): pass\ng = f\ng(a=1) !other-files !unresolved-call",
        ),
        ("f = lambda a: a\nf(^a=1)", "f = lambda n: n\nf(n=1)"),
        (
            "class A:\n def __init__(self, ^a): pass\nA(a=1)",
            "class A:\n def __init__(self, n): pass\nA(n=1) !other-files",
        ),
        (
            "class A:\n def m(self, ^a): self.m(a=a)",
            "class A:\n def m(self, n): self.m(n=n) !other-files",
        ),
    ] {
        assert_eq!(renamed(before, "n"), after);
    }
}

/// In `text`, each `$` is the name `a` and must become `n`. `other-files` is not counted in `codes`.
#[track_caller]
fn check(text: &str, codes: &[&str]) {
    let answer = renamed(&text.replace('$', "a"), "n").replace(" !other-files", "");
    let warnings: String = codes.iter().map(|code| format!(" !{code}")).collect();
    assert_eq!(answer, text.replace('$', "n").replace('^', "") + &warnings);
}

const IN_TEXT: &str = "old-name-in-text";
const UNRESOLVED: &str = "unresolved-call";

#[test]
fn types_and_exports_in_text_follow() {
    check("class ^$: pass\n__all__ = ['$']\ndef f(b: 'list[$]', c: Literal['a']): 'a'", &[]);
    check("class $: pass\nb: 'x.a | ^$' = 1\nc = []  # type: list[$]", &[]);
    check("__all__ = ['^$']\ndef $(): pass", &[]);
    check("class ^$: pass\ndef f(a):\n # type: ($) -> '$'\n return a", &[]);
}

#[test]
fn what_is_not_updated_is_warned_of() {
    check("^$ = 1\ndef f():\n '>>> a'", &[IN_TEXT]);
    check("^$ = 1\nb: '\\x61'\n# type: a", &[IN_TEXT; 2]);
    check("def f():\n ^$ = 1\n return locals(), vars(b), eval('b'), exec(b, {})", &[IN_TEXT]);
    check("^$ = 1\ndef f(): eval('a + 1')", &[IN_TEXT]);
    check("import typing\n^$ = typing.TypeVar('a')", &[IN_TEXT]);
    check("class ^$: __b = 1\n$._a__b", &[IN_TEXT]);
    check("def f(^$):\n '>>> f(a=1)'", &[IN_TEXT]);
    assert_eq!(renamed("^__all__ = ['b']", "n"), "n = ['b'] !old-name-in-text");
    check("^$ = 1\ndef f():\n '>>> n'", &["new-name-in-text"]);
}

#[test]
fn a_class_body_reads_the_global_until_it_binds_the_name() {
    check("^$ = 1\nclass B:\n a = $\n c = a", &[]);
    check("$ = 1\nclass B:\n a = ^$", &[]);
    check("class ^$: pass\nclass B:\n a: $ = None\n c: '$'", &[]);
    check("class ^$: pass\nclass B:\n def a(self) -> $: pass\n def c(self) -> $: pass", &[]);
    check("^$ = 1\nclass B:\n n = $", &[]);
}

#[test]
fn values_from_outside_the_file() {
    check("from m import *\n^$ = 1\n$ += 1\ndef f(): $", &[]);
    check("from m import *\ndef f():\n global $\n ^$ = 1\n $", &[]);
    check("^$ = 1\nfrom m import *\n$", &["outside-value"]);
    check("import b as ^$\nfrom m import *\n$", &[]);
    check("^$ = $", &["outside-value"]);
    assert_eq!(
        renamed("def f(): id()\ndef ^id(): 0", "_n"),
        "def f(): _n()\ndef _n(): 0 !other-files"
    );
    assert!(renamed("def f(): id()\n^id = f()", "n").contains("!outside-value"));
}

#[test]
fn functions_that_take_the_same_calls_are_renamed_together() {
    let overloads = "from typing import overload\n@overload\ndef f(1$): ...\n@overload\ndef f(b): ...\ndef f(2$=0, b=0): $\ndef g(): f(3$=0)";
    for cursor in ['1', '2', '3'] {
        check(&overloads.replace(cursor, "^").replace(['1', '2', '3'], ""), &[]);
    }
    check(
        "from typing import *\n@overload\ndef f(^$): ...\ndef f(**k): ...\nf(a=1)",
        &[UNRESOLVED],
    );
    check("class C:\n def __new__(cls, $): 0\n def __init__(self, ^$): $\nC($=1)", &[]);
    check("class C:\n def __new__(cls, *b, **c): 0\n def __init__(self, ^$): $\nC($=1)", &[]);
}

#[test]
fn calls_that_surely_arrive() {
    check("def f(^$): 0\nf(**{'$': 1}); f(**dict($=1)); f(**{'b': 1}); f(1, **c); {'a': 1}", &[]);
    check("def f(^$): 0\nf($=1)\ndef f(a): 0\nf(a=1)", &[]);
    check("import functools\n@functools.lru_cache(9)\ndef f(^$): 0\nf($=1)", &[]);
    check(
        "class B:\n def __init_subclass__(cls, ^$): 0\nclass C(B, $=1): 0\nclass D(C, $=1): 0",
        &[],
    );
    check("class B:\n def m(self, ^$): 0\nb = B()\nb.m($=1); B().m($=1); B.m(b, $=1)", &[]);
    check("class B:\n def __call__(self, ^$): 0\nB()($=1)", &[]);
    check(
        "class B:\n def __init__(self, ^$): type(self)($=1)\n @classmethod\n def m(cls): cls($=1)\nclass C(B): 0\nC($=1)",
        &[],
    );
    check(
        "class B:\n def __init__(self, ^$): 0\nclass C(B):\n def __init__(self, a): super().__init__($=a)\nC(a=1)",
        &[],
    );
}

#[test]
fn calls_that_may_arrive_are_warned_of() {
    for text in [
        "def f(^$): 0\ndef g(**k): f(**k)\ng(a=1)",
        "def f(^$): 0\ng = f\ng(**k)",
        "from functools import partial\ndef f(^$): 0\npartial(f, a=1)",
        "from functools import partial\ndef f(b, ^$): 0\ng = partial(f, 1)\ng(a=1)",
        "import m\ndef f(^$): 0\nm.Thread(target=f, kwargs={'a': 1})",
        "def f(^$): 0\nfor g in [f]: g(a=1)",
        "def d(f): return lambda a: f(a)\n@d\ndef g(^$): 0\ng(a=1)",
        "def d(f): return lambda: f(a=1)\n@d\ndef g(^$): 0",
        "import m\n@m.route('/<a>')\ndef g(^$): 0",
        "if b:\n def f(^$): 0\nelse:\n def f(a): 0\nf(a=1)",
        "class B:\n def m(self, ^$): self.m(a=1)\nclass C(B):\n def m(self, a): 0",
        "class B:\n def m(self, ^$): 0\ndef f(b): b.m(a=1)",
        "class B:\n def m(self, ^$): 0\ngetattr(b, 'm')(a=1)",
        "class B:\n def __init__(self, ^$): 0\nclass C(B):\n def __init__(self, **k): super().__init__(**k)",
        "class M(type):\n def __new__(m, *b, ^$): 0\nclass C(metaclass=M, a=1): 0",
        "sorted(b, key=lambda ^$: 0); c(a=1)",
    ] {
        check(text, &[UNRESOLVED]);
    }
}

#[test]
fn other_calls_go_without_a_word() {
    check("import m\ndef f(^$): m.f(a=$, **b)\ndef g(a): 0\ng(a=1); c.d(a=1, **e)", &[]);
    check("def d(f): return lambda *b, **k: f(*b, **k)\n@d\ndef g(^$): 0\ng(1)", &[]);
    check(
        "class B:\n def __init__(self, ^$): c.d(a=1)\nisinstance(e, B)\ndef f(g: B): B(1, **g)",
        &[],
    );
    check("def f(^$): 0\ndef g(**k): 0\nh = [f]; g(**b); '{a}'.format(a=1)", &[]);
    check("class B:\n def m(^$, **k): $.m(**k); c.m(**k)", &[]);
}

#[test]
fn circles_end() {
    check("def f(^$): 0\nwhile b:\n g = h.i\n h = g()\n g(a=1)", &[]);
    check("def f(^$): 0\nwhile b:\n class C(D): 0\n class D(C): 0\nC(a=1)", &[]);
}

#[test]
fn refusals_say_why() {
    for (text, new, why) in [
        ("^a = 1", "class", "not a valid name"),
        ("^len(a)", "n", "is a builtin"),
        ("a.^b", "n", "is an attribute"),
        ("class A:\n ^b = 1", "n", "is an attribute"),
        ("import ^a.b", "n", "dotted import"),
        ("^open = wrap(open)", "n", "means the builtin"),
        ("def f(^a): return len(a)", "len", "would come to mean the renamed"),
        ("def f(^a): return lambda n: a", "n", "is bound here"),
        ("def f(^a, n): pass", "n", "is repeated"),
        ("def f(^a, **k): pass\nf(1, n=2)", "n", "this keyword"),
        ("if b: ^range = xrange\nrange(1)", "n", "means the builtin"),
        ("def ^list(b: list): pass", "n", "means the builtin"),
        ("^__path__ = extend(__path__)", "n", "means the builtin"),
        ("from m import *\n^a += [1]", "n", "may come from `from m import *`"),
        ("^a = 1\nclass B:\n if c: a = 2\n d = a", "n", "may mean the class's attribute"),
        ("^a = 1\nclass B:\n a += 1", "n", "may mean the class's attribute"),
        ("^a = 1\nclass B:\n n = 2\n c = a", "n", "is bound here"),
        ("^a = 1\nclass B:\n n = n", "n", "would come to mean the renamed"),
        ("^a = 1\nb: 'n'", "n", "would come to mean the renamed"),
        ("^a = 1\ndef f(n):\n b: 'a'", "n", "another variable"),
        ("def f(^a, **k): pass\nf(1, **{'n': 2})", "n", "this keyword"),
        ("^a = 1\nclass B:\n def f(self): a", "__n", "another variable"),
        ("match a:\n case ^b: b", "_", "would bind nothing"),
        ("class A:\n def f(self, ^a): self.f(a=1)", "__n", "mangles the parameter"),
        ("a ^= 1", "n", "no name here"),
    ] {
        let answer = renamed(text, new);
        assert!(answer.contains(why), "{text}: {answer}");
    }
}
