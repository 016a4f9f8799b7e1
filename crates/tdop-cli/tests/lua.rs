//! The commands on Lua.

mod support;

use support::{folder, tdop, tdop_in, text_of};

#[test]
fn a_lua_file_is_taken_when_named_or_with_lang() {
    let files = folder(&[("a.py", b"a = (\n"), ("b.lua", b"break\n")]);
    let check = |args: &[&str]| {
        tdop_in(files.path(), &[&["check", "--format", "concise"], args].concat(), b"").out
    };
    let names = |out: String| {
        out.lines().map(|it| it.split(':').next().unwrap().to_owned()).collect::<Vec<_>>()
    };

    assert_eq!(names(check(&[])), ["a.py"]);
    assert_eq!(names(check(&["--lang", "lua"])), ["b.lua"]);
    assert_eq!(names(check(&["a.py", "b.lua"])), ["a.py", "b.lua"]);
    assert_eq!(tdop_in(files.path(), &["fmt", "b.lua"], b"").code, 2);
    assert_eq!(tdop_in(files.path(), &["rename", "b.lua:1:1", "a"], b"").code, 2);
}

#[test]
fn search_and_rewrite_take_patterns_in_lua() {
    let text = "n = string.len(a .. b) * 2\n";
    let rewritten = tdop(&["rewrite", "--lang", "lua", "string.len($X)", "#$X", "-"], text);
    assert_eq!(rewritten, (0, "n = #(a .. b) * 2\n".into()));

    let (_, json) = tdop(&["search", "--lang", "lua", "--format", "json", "$A .. $B", "-"], text);
    assert!(json.contains(r#""captures":{"A":"a","B":"b"}"#), "{json}");
    assert_eq!(tdop(&["search", "--lang", "lua", "--qualified", "f()", "-"], text).0, 2);
}

#[test]
fn a_file_need_not_be_utf_8() {
    let files = folder(&[
        ("a.lua", b"\xef\xbb\xbff('\xff\x80') -- \xe9\n"),
        ("b.lua", "f('é')".as_bytes()),
    ]);
    assert_eq!(
        tdop_in(files.path(), &["rewrite", "--write", "f($X)", "g($X)", "a.lua", "b.lua"], b"")
            .code,
        0
    );

    let source = tdop_in(files.path(), &["parse", "--format", "source", "a.lua"], b"");
    assert_eq!((source.code, source.bytes), (0, b"\xef\xbb\xbfg('\xff\x80') -- \xe9\n".to_vec()));
    assert_eq!(text_of(&files, "b.lua"), "g('é')");
}

#[test]
fn parse_prints_a_page_and_a_trace() {
    let (code, page) =
        tdop(&["parse", "--lang", "lua", "--format", "html", "-e", "a = '</script>'"], "");
    assert!(
        code == 0
            && page.to_lowercase().starts_with("<!doctype html>")
            && !page.contains("'</script>'")
    );

    let (_, trace) = tdop(&["parse", "--lang", "lua", "--trace", "-e", "a = 1 + 2"], "");
    assert!(trace.contains("led `+`"), "{trace}");
}
