//! The real binary, on files in other codecs than UTF-8.

use std::{fs, process::Command};

use tempfile::TempDir;

struct Ran {
    code: i32,
    /// Standard output, then standard error.
    printed: String,
    /// What follows the coding line afterwards.
    body: Vec<u8>,
}

/// Runs `tdop` on a file of a coding line and `body`.
fn tdop(args: &[&str], codec: &str, body: &[u8]) -> Ran {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.py");
    let header = format!("# coding: {codec}\n");
    fs::write(&path, [header.as_bytes(), body].concat()).unwrap();

    let mut command = Command::new(env!("CARGO_BIN_EXE_tdop"));
    let done = command.current_dir(&folder).args(args).arg("a.py").output().unwrap();
    Ran {
        code: done.status.code().unwrap(),
        printed: String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned(),
        body: fs::read(&path).unwrap().split_off(header.len()),
    }
}

fn assignment(string: &[u8]) -> Vec<u8> {
    [b"s = '", string, b"'\n"].concat()
}

#[track_caller]
fn assert_reads(codec: &str, string: &[u8], text: &str) {
    let ran = tdop(&["ast"], codec, &assignment(string));
    assert!(ran.printed.contains(&format!(r#"{{"str":"{text}"}}"#)), "{}", ran.printed);
}

#[track_caller]
fn assert_error(codec: &str, body: &[u8], code: &str) {
    let ran = tdop(&["check"], codec, body);
    assert_eq!(ran.code, 1);
    assert!(ran.printed.contains(code), "{}", ran.printed);
}

#[test]
fn iso2022_jp_has_pythons_table() {
    assert_reads("iso2022_jp", b"\x1b$B!A!B!]!q!r\"L\x1b(B", "\u{301c}‖−¢£¬");
    assert_reads("iso2022_jp", b"\x1b(J\\\x1b$B\x1b$@F|\x1b(B", "¥日");

    assert_error("iso2022_jp", &assignment(b"\x1b$B-!\x1b(B"), "invalid-encoding");
    assert_error("iso2022_jp", &assignment(b"\x1b(I1\x1b(B"), "invalid-encoding");
}

#[test]
fn gb18030_has_no_euro_byte() {
    assert_error("gb18030", &assignment(b"\x80\x30"), "invalid-encoding");
    assert_reads("gb18030", b"\x81\x35\xf4\x37", "\u{1e3f}");
}

#[test]
fn euc_kr_has_syllables_of_eight_bytes() {
    let syllable = b"\xa4\xd4\xa4\xa8\xa4\xc7\xa4\xb1";
    assert_reads("euc_kr", syllable, "똠");
    assert_error("euc_kr", &assignment(&syllable[..6]), "invalid-encoding");

    let ran = tdop(&["rewrite", "--write", "0", "'똠'"], "euc_kr", b"s = 0\n");
    assert_eq!(ran.body, assignment(syllable));
}

#[test]
fn a_codec_that_python_has_is_not_called_unknown() {
    for name in ["idna", "punycode", "undefined", "mbcs", "ansi", "oem"] {
        assert_error(name, b"", "unsupported-encoding");
    }
    for name in ["rot13", "hex", "klingon"] {
        assert_error(name, b"", "unknown-encoding");
    }
}

#[test]
fn an_edit_keeps_the_other_bytes() {
    let strings: [(&str, &[u8]); 4] = [
        ("iso2022_jp", b"\x1b$B!A\x1b(B"),
        ("euc_kr", b"\xa4\xd4\xa4\xa1\xa4\xbf\xa4\xd4\xb0\xa1"),
        ("big5hkscs", b"\x88\x62\x88\x66"),
        ("gb18030", b"\x81\x35\xf4\x37\xa8\xbc"),
    ];
    for (codec, string) in strings {
        let ran = tdop(&["fmt", "--write"], codec, &[b"s='", string, b"'\n"].concat());
        assert_eq!(ran.body, assignment(string), "{codec}: {}", ran.printed);
    }
}

#[test]
fn an_edit_that_would_change_escape_sequences_is_refused() {
    let body = b"s='\x1b$@F|\x1b(B'\n";
    let ran = tdop(&["fmt", "--write"], "iso2022_jp", body);

    assert_eq!(ran.body, body);
    assert!(ran.printed.contains("unusual iso2022_jp escapes"), "{}", ran.printed);
}

#[test]
fn a_stray_byte_in_a_comment_is_an_error() {
    assert_error("utf-8", b"# 5 \xb5m\n", "invalid-encoding");
}
