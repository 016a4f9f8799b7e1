//! The editor, by example.

use tdop::{AstNode, EditError, TextEdit};
use tdop_python::{SyntaxKind, SyntaxNode, ast::*, parse};
use tdop_refactor::{Code, Editor, Error};

fn edit(
    text: &str,
    work: impl FnOnce(&mut Editor, &Module) -> Result<(), Error>,
) -> Result<String, Error> {
    let old = parse(text);
    let mut editor = Editor::new(&old);
    work(&mut editor, &old.tree())?;
    let edited = editor.finish()?;
    assert!(*edited.parse() == parse(edited.text()));
    assert_eq!(TextEdit::apply_all(text, edited.edits()).unwrap(), edited.text());
    Ok(edited.text().to_owned())
}

/// The outermost statements or elements whose text starts with `x`.
fn marked(module: &Module) -> Vec<SyntaxNode> {
    use SyntaxKind::*;
    let is_marked = |it: &SyntaxNode| {
        it.to_string().starts_with('x')
            && !matches!(it.kind(), MODULE | BLOCK | TUPLE_EXPR | PARAM_LIST)
    };
    module
        .syntax()
        .descendants()
        .filter(|it| is_marked(it) && !it.parent().is_some_and(|it| is_marked(&it)))
        .collect()
}

#[track_caller]
fn each(cases: &[(&str, &str)], work: impl Fn(&mut Editor, &SyntaxNode) -> Result<(), Error>) {
    for (before, after) in cases {
        let result = edit(before, |editor, module| {
            marked(module).iter().try_for_each(|it| work(editor, it))
        });
        assert_eq!(result.as_deref(), Ok(*after), "from {before:?}");
    }
}

#[test]
fn statements_are_removed() {
    let cases = [
        ("a\nx\nb\n", "a\nb\n"),
        ("# plotting\nx\nb  # kept\n", "# plotting\nb  # kept\n"),
        ("a\nx  # why\n", "a\n# why\n"),
        ("a\nx  # noqa\n", "a\n"),
        ("x\n'text'\n", "pass\n'text'\n"),
        ("a; x; b; x;\nx; c\n", "a; b\nc\n"),
        ("if a: x; x\n", "if a: pass\n"),
        ("if a:\n    x\n    x\nb\n", "if a:\n    pass\nb\n"),
        ("if a:\n    b\n\n    x\n\n\nc\n", "if a:\n    b\n\n\nc\n"),
        ("a\n\n\nx\n\n\nb\n", "a\n\n\nb\n"),
        ("\u{feff}x\r\n\r\na\r\nx", "\u{feff}a"),
    ];
    each(&cases, |editor, node| editor.remove(node));
}

#[test]
fn statements_are_inserted() {
    let code = || Code::new("if n:\n    '''\n    s'''");
    let before = [
        ("#!/bin/py\n# about x\nx\n", "#!/bin/py\nif n:\n    '''\n    s'''\n# about x\nx\n"),
        ("if a:\n\tb; x\n", "if a:\n\tb\n\tif n:\n\t\t'''\n    s'''\n\tx\n"),
    ];
    each(&before, |editor, node| editor.insert_before(node, code()?));
    let after = [
        ("x  # why", "x  # why\nn"),
        ("if a: x; b\r\n", "if a: x; n; b\r\n"),
        ("if a:\r\n  x\r\nb", "if a:\r\n  x\r\n  n\r\nb"),
    ];
    each(&after, |editor, node| editor.insert_after(node, Code::new("n")?));
}

#[test]
fn blocks_are_unwrapped() {
    let unwrap = |text| {
        edit(text, |editor, module| editor.unwrap(&module.descendants().next().unwrap())).unwrap()
    };
    assert_eq!(
        unwrap("with a:  # why\n  f(1,\n    '''\n  s''')\n  if b:\n    c\nd\n"),
        "# why\nf(1,\n  '''\n  s''')\nif b:\n  c\nd\n"
    );
    assert_eq!(unwrap("if a: b; c\nelse: d\n"), "b; c\n");
}

#[test]
fn elements_are_removed_with_their_commas() {
    let cases = [
        ("f(x, a, x, b, x)", "f(a, b)"),
        ("f(x,)", "f()"),
        ("t = (a, x); u = x, a; v = x,", "t = (a,); u = a,; v = ()"),
        ("s = {x}; l = lambda x: 0", "s = set(); l = lambda: 0"),
        ("def f(a, x=1, *, b): pass", "def f(a, *, b): pass"),
        ("f(\n    a,\n    x,\n)", "f(\n    a,\n)"),
        ("f(a,\n  x)", "f(a)"),
        (
            "from m import (\n    x,\n    # about b\n    b,\n)",
            "from m import (\n    # about b\n    b,\n)",
        ),
        (
            "from m import (\n    a,  # one\n    x,  # two\n)",
            "from m import (\n    a,  # one\n    # two\n)",
        ),
        ("import x, a\nimport x\ndel x\nb", "import a\nb"),
        ("with x, a as b: pass", "with a as b: pass"),
    ];
    each(&cases, |editor, node| editor.remove(node));
}

#[test]
fn elements_are_inserted_in_the_lists_layout() {
    let after = [
        ("f(x); t = (x,)", "f(x, n); t = (x, n)"),
        ("f(x for a in b)", "f((x for a in b), n)"),
        ("f(\n    x,  # one\n    b\n)", "f(\n    x,  # one\n    n,\n    b\n)"),
        ("f(\n    x  # one\n)", "f(\n    x,  # one\n    n\n)"),
    ];
    each(&after, |editor, node| editor.insert_after(node, Code::new("n")?));
    each(&[("[\n  # about x\n  x,\n]", "[\n  n,\n  # about x\n  x,\n]")], |editor, node| {
        editor.insert_before(node, Code::new("n")?)
    });
    for (before, kind, new, after) in [
        ("f(k=1)", SyntaxKind::CALL_EXPR, "a", "f(a, k=1)"),
        ("f()", SyntaxKind::CALL_EXPR, "k=1", "f(k=1)"),
        ("t = ()", SyntaxKind::TUPLE_EXPR, "a", "t = (a,)"),
        ("class A: pass", SyntaxKind::CLASS_DEF, "B", "class A(B): pass"),
        (
            "def f(**k): pass",
            SyntaxKind::FUNCTION_DEF,
            "a: int = 1",
            "def f(a: int = 1, **k): pass",
        ),
        ("d = {1: 2}", SyntaxKind::DICT_EXPR, "3: 4", "d = {1: 2, 3: 4}"),
    ] {
        let list =
            |module: &Module| module.syntax().descendants().find(|it| it.kind() == kind).unwrap();
        assert_eq!(
            edit(before, |editor, module| editor.append(&list(module), Code::new(new)?)).as_deref(),
            Ok(after)
        );
    }
}

#[test]
fn imports_are_added_once_and_in_their_place() {
    for (before, after) in [
        ("", "from m import b\n"),
        ("#!/bin/py\nf()\n", "#!/bin/py\nfrom m import b\n\nf()\n"),
        ("'doc'\n\nf()\n", "'doc'\n\nfrom m import b\n\nf()\n"),
        (
            "'doc'\nfrom __future__ import annotations\nf()\n",
            "'doc'\nfrom __future__ import annotations\nfrom m import b\nf()\n",
        ),
        ("from m import a\nimport os\n", "from m import a, b\nimport os\n"),
        ("from m import *\n", "from m import *\nfrom m import b\n"),
        ("f()\nfrom m import (b)\n", "f()\nfrom m import (b)\n"),
    ] {
        let twice = |editor: &mut Editor, _: &Module| {
            (0..2).try_for_each(|_| editor.add_import("from m import b"))
        };
        assert_eq!(edit(before, twice).as_deref(), Ok(after));
    }
    let beside_a_comment = edit("import a  # old\n", |editor, _| {
        editor.remove_import("import a").and(editor.add_import("import b"))
    });
    assert_eq!(beside_a_comment.as_deref(), Ok("# old\nimport b\n"));
    let swapped = edit("# plotting\nimport charts\nfrom m import a\n", |editor, _| {
        assert!(
            editor.remove_import("import charts; from m import a")?
                && !editor.remove_import("import os")?
        );
        editor.add_import("from m import b")
    });
    assert_eq!(swapped.as_deref(), Ok("# plotting\nfrom m import b\n"));
}

#[test]
fn conflicts_strangers_and_broken_results_are_errors() {
    let conflict = edit("x = f(a)", |editor, module| {
        editor.remove(&marked(module)[0])?;
        editor.replace(&module.descendants::<CallExpr>().next().unwrap(), Code::new("g")?)
    });
    assert!(matches!(conflict, Err(Error::Edit(EditError::Conflict(..)))));
    let stranger = edit("x", |editor, _| editor.remove(&marked(&parse("x").tree())[0]));
    assert!(matches!(stranger, Err(Error::Edit(EditError::ForeignElement(_)))));
    let broken =
        edit("x", |editor, module| editor.replace(&marked(module)[0], Code::new("return")?));
    assert!(matches!(broken, Err(Error::WouldBreak(_))));
    assert!(matches!(Code::new("a ]+[ b"), Err(Error::InvalidCode(_))));
}

#[test]
fn what_is_not_edited_is_shared() {
    let old = parse("def f():\n    return 'a long enough text not to be cached'\ny = x\n");
    let mut editor = Editor::new(&old);
    editor.replace(&marked(&old.tree())[0], Code::new("z").unwrap()).unwrap();
    let [before, after] =
        [&old, editor.finish().unwrap().parse()].map(|it| it.syntax().first_child().unwrap());
    assert!(std::ptr::eq(before.green(), after.green()));
}

#[test]
fn decorators_and_clauses_are_edited_as_lines() {
    use SyntaxKind::*;
    type Action = fn(&mut Editor, &SyntaxNode, Code) -> Result<(), Error>;
    let replace: Action = |editor, node, code| editor.replace(node, code);
    let before: Action = |editor, node, code| editor.insert_before(node, code);
    let after: Action = |editor, node, code| editor.insert_after(node, code);
    let remove: Action = |editor, node, _| editor.remove(node);

    let text = "class A:\n  @d  # why\n  def f():\n    if a: b\n    elif c:\n      d\n";
    let edited = |action: Action, kind, code| {
        edit(text, |editor, module| {
            let node = module.syntax().descendants().find(|it| it.kind() == kind).unwrap();
            action(editor, &node, Code::new(code)?)
        })
    };

    let cases = [
        (replace, DECORATOR, "@e(1)", "@d", "@e(1)"),
        (replace, DECORATOR, "e", "@d", "@e"),
        (before, DECORATOR, "@e\n@g", "@d", "@e\n  @g\n  @d"),
        (before, FUNCTION_DEF, "@e", "@d", "@e\n  @d"),
        (after, DECORATOR, "@e", "def", "@e\n  def"),
        (replace, ELIF_CLAUSE, "else:\n    e", "elif c:\n      d", "else:\n      e"),
        (before, ELIF_CLAUSE, "elif e: g", "elif", "elif e: g\n    elif"),
        (after, ELIF_CLAUSE, "else:\n    e", "  d\n", "  d\n    else:\n      e\n"),
        (after, IF_STMT, "else: e", "  d\n", "  d\n    else: e\n"),
        (remove, ELIF_CLAUSE, "", "    elif c:\n      d\n", ""),
    ];
    for (action, kind, code, old, new) in cases {
        assert_eq!(edited(action, kind, code), Ok(text.replace(old, new)));
    }

    assert!(edited(replace, ELIF_CLAUSE, "if e: g").is_err());
    assert!(edited(replace, DECORATOR, "e = 1").is_err());
    assert!(edited(before, IF_STMT, "else: e").is_err());
    assert!(edited(after, FUNCTION_DEF, "@e").is_err());
    assert!(Code::new("else: a\nb").is_err());
}

#[test]
fn new_code_that_misses_its_import_gets_a_warning() {
    let warnings = |text: &str| {
        let old = parse(text);
        let mut editor = Editor::new(&old);
        let call = old.tree().descendants::<CallExpr>().next().unwrap();

        editor.replace(&call, Code::new("os.getcwd()").unwrap()).unwrap();
        editor.add_import("import os").unwrap();
        editor.finish().unwrap().warnings()
    };

    assert_eq!(warnings("def f(): g()\ndef h(os): os.sep\n"), []);
    assert!(warnings("def f(os): g()\n")[0].message().contains("already means a variable"));
    assert!(warnings("g()\nimport os\n")[0].message().contains("only further down"));
}
