//! What the commands print for CI, for the shell and for `git apply`.

mod support;

use std::process::Command;

use serde_json::{Value, json};
use support::{BINARY, folder, tdop, tdop_in};

#[test]
fn annotations_for_github_are_escaped() {
    let (code, out) =
        tdop(&["check", "--format", "github", "--stdin-filename", "a,b:100%\n.py"], "x = (\n");
    let properties = "title=tdop (unclosed-bracket),file=a%2Cb%3A100%25%0A.py,line=1,col=5,endLine=1,endColumn=6";

    assert_eq!(code, 1);
    assert_eq!(
        out,
        format!("::error {properties}::a,b:100%25%0A.py:1:5: this `(` is never closed\n")
    );
}

#[test]
fn a_sarif_log_has_every_result() {
    let files = folder(&[("a b#.py", "é = {\n".as_bytes()), ("c.py", b"'\\d'\n")]);
    let ran = tdop_in(files.path(), &["check", "--format", "sarif"], b"");
    let run = &serde_json::from_str::<Value>(&ran.out).unwrap()["runs"][0];

    let place = json!({
        "artifactLocation": {"uri": "a%20b%23.py"},
        "region": {"startLine": 1, "startColumn": 5, "endLine": 1, "endColumn": 6},
    });
    assert_eq!(run["results"][0]["locations"][0]["physicalLocation"], place);
    assert_eq!(run["results"][0]["message"]["text"], "this `{{` is never closed");
    assert_eq!(run["results"][1]["level"], "warning");
    assert_eq!(
        run["tool"]["driver"]["rules"],
        json!([{"id": "unclosed-bracket"}, {"id": "unknown-escape"}])
    );

    let (code, clean) = tdop(&["check", "--format", "sarif", "-"], "");
    assert_eq!(
        (code, &serde_json::from_str::<Value>(&clean).unwrap()["runs"][0]["results"]),
        (0, &json!([]))
    );
}

#[test]
fn quiet_leaves_out_only_the_summary() {
    let files = folder(&[("a.py", b"a = (\n")]);
    let ran = tdop_in(files.path(), &["check", "--quiet"], b"");
    assert!(ran.out.contains("never closed") && ran.err.is_empty());
}

#[test]
fn colour_can_be_asked_for() {
    let files = folder(&[("a.py", b"a=1\n"), ("b.py", b"(")]);
    for command in ["check", "fmt"] {
        let has_colour =
            |when| tdop_in(files.path(), &[command, "--color", when], b"").out.contains('\x1b');
        assert_eq!(["always", "auto", "never"].map(has_colour), [true, false, false]);
    }
}

#[test]
fn a_diff_names_outside_files_from_the_root_of_the_repository() {
    let files = folder(&[(".git/HEAD", b""), ("src/a.py", b"a=1\n"), ("src/sub/b.py", b"b=1\n")]);
    let headers = |args: &[&str]| {
        let out = tdop_in(&files.path().join("src/sub"), args, b"").out;
        out.lines().filter_map(|line| line.strip_prefix("--- ")).collect::<Vec<_>>().join(" ")
    };

    assert_eq!(headers(&["fmt", "b.py"]), "a/b.py");
    assert_eq!(headers(&["fmt", "../a.py", "b.py"]), "a/src/a.py a/src/sub/b.py");
}

#[cfg(target_os = "linux")]
#[test]
fn on_a_terminal_a_diff_shows_control_characters_escaped() {
    let files = folder(&[("a.py", b"a='\x1b]0;title\x07'\n")]);
    assert!(tdop_in(files.path(), &["fmt"], b"").out.contains("'\x1b]0;title\x07'"));

    let mut on_terminal = Command::new("script");
    on_terminal
        .args(["-qec", &format!("'{BINARY}' fmt --color never"), "/dev/null"])
        .current_dir(files.path());
    let Ok(done) = on_terminal.output() else {
        return eprintln!("skipped: this test needs `script`");
    };
    assert!(String::from_utf8_lossy(&done.stdout).contains(r"+a = '\x1b]0;title\x07'"));
}

#[test]
fn several_ranges_of_lines_are_formatted() {
    let ran = tdop(
        &["fmt", "--lines", "4", "--lines", "1-2", "--lines", "2", "-"],
        "a=1\nb=2\nc=3\nd=4\n",
    );
    assert_eq!(ran, (0, "a = 1\nb = 2\nc=3\nd = 4\n".into()));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(tdop(&["completions", shell], "").1.contains("remove-unused-imports"), "{shell}");
    }
}
