//! The real binary, on files that the tests set up.

mod support;

use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
};

use expect_test::expect;
use support::{folder, tdop, tdop_in};

#[test]
fn parse_prints_each_format() {
    let json = r##"{"kind":"MODULE","range":[0,2],"children":[{"kind":"COMMENT","range":[0,2],"text":"#\""}]}"##;
    assert_eq!(tdop(&["parse", "--format", "json", "-"], "#\"").1.trim(), json);
    assert_eq!(
        tdop(&["parse", "--lang", "calc", "--format", "sexpr", "-e", "-(1)!"], "").1,
        "(- (! (literal 1)))\n"
    );
    assert!(tdop(&["parse", "--trace", "-e", "a"], "").1.starts_with("expr_bp(4)\n  nud `a`\n"));
    for (text, sexpr) in [
        ("1+2*3", "(+ (literal 1) (* (literal 2) (literal 3)))"),
        ("+1", "(+ (literal 1))"),
        ("foo.bar", "(. (name foo) (name bar))"),
        ("1 if 2 else 3", "(if (literal 1) (literal 2) (literal 3))"),
        ("1 is not None", "(is not (literal 1) (literal None))"),
        ("(1) not in 2", "(not in (literal 1) (literal 2))"),
    ] {
        assert_eq!(
            tdop(&["parse", "--format", "sexpr", "-e", text], ""),
            (0, format!("{sexpr}\n"))
        );
    }
    let broken = b"\xff\xfe(\0\r";
    let ran = tdop_in(Path::new("."), &["parse", "--format", "source", "-"], broken);
    assert_eq!((ran.code, &ran.bytes[..]), (1, &broken[..]));
}

#[test]
fn exit_statuses() {
    assert_eq!(tdop(&["eval", "-2^2"], ""), (0, "-4\n".into()));
    for (args, code) in [
        (&["ast", "-e", "return"][..], 0),
        (&["ast", "-e", "a b"], 1),
        (&["eval", "1/0"], 1),
        (&["search", "f($X)", "-"], 1),
        (&["search", "f(", "-"], 2),
        (&["check", "--python-version", "2.7", "-"], 2),
        (&["rename", "-:9:1", "a"], 2),
        (&["parse", "absent.py"], 2),
    ] {
        assert_eq!(tdop(args, "").0, code, "{args:?}");
    }
}

#[test]
fn check_walks_in_order_and_goes_on_after_an_unreadable_file() {
    let files = folder(&[
        ("b.py", b"break"),
        ("a/z.pyi", b"'\\d'"),
        ("built.py", b"("),
        ("c.txt", b"("),
        (".gitignore", b"built.py"),
    ]);
    let ran =
        tdop_in(files.path(), &["check", "--format", "concise", "absent.py", ".", "b.py"], b"");
    expect![[r#"
        a/z.pyi:1:2: warning[unknown-escape]: `\d` is not an escape; the backslash is kept
        b.py:1:1: error[misplaced-statement]: `break` outside a loop
    "#]]
    .assert_eq(&ran.out.replace("a\\z", "a/z"));
    assert_eq!(ran.code, 2);
    assert!(
        ran.err.contains("absent.py")
            && ran
                .err
                .ends_with("Checked 2 files: 1 error, 1 warning; 1 file could not be read.\n")
    );
}

#[test]
fn check_shows_excerpts_without_raw_control_characters() {
    expect![[r#"
        error[mismatched-bracket]: `]` does not match the open `(`
         --> -:2:7
          |
        1 | x = ('\x1b[2J',
          |     - opened here
        2 |      1]
          |       ^

    "#]]
    .assert_eq(&tdop(&["check", "-"], "x = ('\x1b[2J',\n     1]\n").1);
    let (_, json) = tdop(&["check", "--format", "json", "-"], "\u{feff}é = = 1");
    let error: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!([&error["line"], &error["column"], &error["end_column"]], [1, 5, 6]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let files = folder(&[("a.py", "a = 1\n".repeat(20_000).as_bytes())]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_tdop"));
    let mut child = command
        .current_dir(files.path())
        .args(["parse", "a.py"])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn search_reports_captures() {
    let (code, out) = tdop(&["search", "--format", "json", "f($A, $$$B)", "-"], "x = f(1, 2, k=3)");
    let found: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!(
        (code, &found["column"], found["captures"].to_string()),
        (0, &5.into(), r#"{"A":"1","B":"2, k=3"}"#.into())
    );
}

#[test]
fn a_diff_is_of_the_files_own_bytes() {
    let files = folder(&[("my a.py", b"# coding: latin-1\r\nlen('\xe9')")]);
    let ran = tdop_in(files.path(), &["rewrite", "len($X)", "$X.size", "."], b"");
    let end = b"\n\\ No newline at end of file\n";
    let diff = [
        &b"--- a/my a.py\t\n+++ b/my a.py\t\n@@ -1,2 +1,2 @@\n # coding: latin-1\r\n-len('\xe9')"[..],
        end,
        b"+'\xe9'.size",
        end,
    ];
    assert_eq!((ran.code, ran.bytes), (0, diff.concat()));
    let refused = tdop_in(files.path(), &["rewrite", "--write", "len($X)", "['€']", "."], b"");
    assert!(
        refused.code == 1 && refused.err.contains("latin_1, cannot hold '€'"),
        "{}",
        refused.err
    );
    assert!(fs::read(files.path().join("my a.py")).unwrap().ends_with(b"len('\xe9')"));
}

#[cfg(unix)]
#[test]
fn writing_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let files = folder(&[("real.py", b"a=1")]);
    let (real, link) = (files.path().join("real.py"), files.path().join("link.py"));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o751)).unwrap();
    symlink("real.py", &link).unwrap();
    assert_eq!(tdop_in(files.path(), &["fmt", "--check", "."], b"").out, "real.py\n");
    assert_eq!(tdop_in(files.path(), &["fmt", "--write", "link.py"], b"").code, 0);
    assert!(link.is_symlink() && real.metadata().unwrap().permissions().mode() & 0o777 == 0o751);
    assert_eq!(
        (fs::read(&real).unwrap(), fs::read_dir(files.path()).unwrap().count()),
        (b"a = 1\n".to_vec(), 2)
    );
}

#[test]
fn standard_input_gives_the_new_text() {
    assert_eq!(tdop(&["rewrite", "len($X)", "$X.size", "-"], "len(a)"), (0, "a.size".into()));
    assert_eq!(tdop(&["rewrite", "len($X)", "$X.size", "-"], "b"), (1, "b".into()));
    assert_eq!(
        tdop(&["fmt", "--lines", "2-2", "-"], "a=1\nb=2\nc=3\n"),
        (0, "a=1\nb = 2\nc=3\n".into())
    );
    assert_eq!(tdop(&["fmt", "-"], "a=1\nb= =2\n"), (1, "a = 1\nb= =2\n".into()));
    assert_eq!(tdop(&["fmt", "--check", "-"], "a=1\n").0, 1);
    assert_eq!(tdop(&["rename", "-:1:13", "b"], "lambda é, a: a"), (1, String::new()));
    assert_eq!(tdop(&["rename", "-:1:11", "b"], "lambda é, a: a"), (0, "lambda é, b: b".into()));
}
