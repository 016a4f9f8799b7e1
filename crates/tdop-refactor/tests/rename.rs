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

#[test]
fn what_is_not_updated_is_warned_of() {
    let text = "class ^A: pass\n__all__ = ['A']\ndef f(b: 'list[A]'): 'A'";
    assert!(renamed(text, "N").ends_with("'A' !other-files !old-name-in-text !old-name-in-text"));
    assert!(renamed("def f():\n ^a = 1\n return locals()", "n").ends_with("!old-name-in-text"));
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
        ("^a = 1\nclass B:\n a = a", "n", "may mean the class's attribute"),
        ("^a = 1\nclass B:\n def f(self): a", "__n", "another variable"),
        ("match a:\n case ^b: b", "_", "would bind nothing"),
        ("class A:\n def f(self, ^a): self.f(a=1)", "__n", "mangles the parameter"),
        ("a ^= 1", "n", "no name here"),
    ] {
        let answer = renamed(text, new);
        assert!(answer.contains(why), "{text}: {answer}");
    }
}
