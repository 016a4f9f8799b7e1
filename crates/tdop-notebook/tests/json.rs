//! Reading the file, and keeping its bytes.

use tdop_notebook::{Notebook, ReadError};
use tdop_refactor::{Pattern, RewriteOptions, Rule, Template};

fn file(source: &str) -> String {
    format!(
        "\u{feff}{{\"cells\":[{{\"source\":{source},\r\n\"cell_type\":\"code\"}}],\"z\":1.0e0}}"
    )
}

#[track_caller]
fn assert_writes(template: &str, old: &str, new: &str) {
    let rule = Rule::new(Pattern::new("f()").unwrap(), Template::new(template).unwrap()).unwrap();
    let changed =
        Notebook::read(file(old).as_bytes()).unwrap().rewrite(&rule, &RewriteOptions::new());
    assert_eq!(String::from_utf8(changed.bytes).unwrap(), file(new));
}

#[test]
fn only_what_changed_is_written() {
    assert_writes("g()", r#""'\u00E9\/\ud83d\udc0d'\nf()""#, r#""'\u00E9\/\ud83d\udc0d'\ng()""#);
    assert_writes("g()", r#"["a", "" ,"\nf", "()\nb"]"#, r#"["a", "" ,"\ng", "()\nb"]"#);
    assert_writes("f().x", r#"["f()","\nb"]"#, r#"["f().x","\nb"]"#);
}

#[test]
fn new_lines_follow_the_list() {
    assert_writes("g\nh", "[\r\n\t\"f()\"\r\n]", "[\r\n\t\"g\\n\",\r\n\t\"h\"\r\n]");
    assert_writes("g\nh", r#"["a\r\n", "f()"]"#, r#"["a\r\n", "g\r\n", "h"]"#);
    assert_writes("g\nh", r#"["a\nf()"]"#, r#"["a\ng\nh"]"#);
    assert_writes("g\nh", r#""f()""#, r#""g\nh""#);
}

#[test]
fn a_removed_line_takes_its_string_along() {
    assert_writes("", r#"["a\n","f()\n","b"]"#, r#"["a\n","b"]"#);
    assert_writes("", r#"["a\n","f()\n"]"#, r#"["a\n"]"#);
    assert_writes("", r#"["a\n","f()"]"#, r#"["a"]"#);
    assert_writes("", r#"[ "f()" ]"#, "[]");
}

#[test]
fn new_characters_are_escaped_as_the_old_are() {
    assert_writes("'é🐍'", r#""f() # \u00e8""#, r#""'\u00e9\ud83d\udc0d' # \u00e8""#);
    assert_writes("'é'", r#""f() # \u00E8""#, r#""'\u00E9' # \u00E8""#);
    assert_writes("'é'", r#""f() # \\u00e8 \u001b""#, r#""'é' # \\u00e8 \u001b""#);
}

#[test]
fn places_count_all_cells_and_characters() {
    let json = r#"{"cells": [{"cell_type": "markdown", "source": []},
        {"cell_type": "code", "source": [
            "a\n",
            "é = b"]}]}"#;
    let notebook = Notebook::read(json.as_bytes()).unwrap();
    let offset = notebook.offset(2, 2, 5).unwrap();
    let place = notebook.place(offset);

    assert!(notebook.text()[offset.into()..].starts_with('b'));
    assert_eq!([place.cell, place.line, place.column, place.file_line], [2, 2, 5, 4]);
    for (cell, line, column) in [(1, 1, 1), (2, 3, 1), (2, 2, 7), (2, 0, 1), (3, 1, 1)] {
        assert_eq!(notebook.offset(cell, line, column), None);
    }
}

#[test]
fn what_is_no_notebook_has_a_place() {
    let deep = "[".repeat(100_000);
    let cases: [(&[u8], &str); 10] = [
        (b"", "EOF while parsing a value, at line 1, column 1"),
        ("{\n\"é\": ?}".as_bytes(), "expected value, at line 2, column 6"),
        (b" []", "must be a JSON object, at line 1, column 2"),
        (b"{}", "no `cells`, at line 1, column 1"),
        (br#"{"nbformat": 3}"#, "converts it, at line 1, column 14"),
        (br#"{"cells": [{"cell_type": "code"}]}"#, "no `source`, at line 1, column 12"),
        (
            br#"{"cells": [{"cell_type": "code", "source": "\udc00"}]}"#,
            "is no character, at line 1, column 50",
        ),
        (b"\xff\xfe{\0}\0", "UTF-16 or UTF-32, at line 1, column 1"),
        (b"{\n\"\xe9\"", "this byte is not, at line 2, column 2"),
        (deep.as_bytes(), "levels deep, at line 1, column 1001"),
    ];

    for (bytes, end) in cases {
        let message = Notebook::read(bytes).unwrap_err().to_string();
        assert!(message.ends_with(end), "{message}");
    }
}

#[test]
fn the_kernel_tells_the_language() {
    let read = |metadata| {
        Notebook::read(format!(r#"{{"cells": [], "metadata": {metadata}}}"#).as_bytes()).err()
    };
    let other = |name: &str| Some(ReadError::OtherLanguage(name.to_owned()));

    assert_eq!(read(r#"{"kernelspec": {"language": "R"}}"#), other("R"));
    assert_eq!(read(r#"{"language_info": {"name": "julia"}}"#), other("julia"));
    assert_eq!(read(r#"{"kernelspec": {"name": "julia-1.9"}}"#), other("julia-1.9"));
    assert_eq!(read(r#"{"kernelspec": {"language": "Python"}}"#), None);
    assert_eq!(read("null"), None);
}

#[test]
fn a_notebook_can_be_shared_between_threads() {
    let notebook = Notebook::read(file("\"a\"").as_bytes()).unwrap();
    let copy = std::thread::scope(|scope| scope.spawn(|| notebook.clone()).join().unwrap());
    assert_eq!(copy.text(), "# %%\na\n# %%\n");
}
