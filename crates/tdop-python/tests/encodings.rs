//! Files as they are saved.

use tdop_python::SourceFile;

fn file(codec: &str, body: &[u8]) -> SourceFile {
    SourceFile::decode([format!("# -*- coding: {codec} -*-\n").as_bytes(), body].concat())
}

fn body(file: &SourceFile) -> &str {
    assert_eq!(file.error(), None);
    file.text().split_once('\n').unwrap().1
}

#[test]
fn codecs_are_pythons_and_not_the_webs() {
    assert_eq!(body(&file("latin-1", b"\x80")), "\u{80}");
    assert_eq!(body(&file("Windows-1252", b"\x80")), "€");
    assert_eq!(body(&file("cp437", b"\x80")), "Ç");
    assert_eq!(body(&file("iso-latin-1-unix", b"\xe9")), "é");
    assert!(file("cp1252", b"\x81").error().is_some());
    assert!(file("ascii", b"\xe9").error().is_some());
}

#[cfg(feature = "east-asian")]
#[test]
fn east_asian_codecs() {
    assert_eq!(body(&file("shift_jis", b"\x81\x60\x95\x5c")), "\u{301c}表");
    assert_eq!(body(&file("cp932", b"\x81\x60")), "\u{ff5e}");
    assert_eq!(body(&file("euc-kr", b"\xc7\xd1")), "한");
    assert_eq!(body(&file("gb18030", b"\xd6\xd0\x94\x39\xfc\x36")), "中😀");
    assert_eq!(body(&file("iso-2022-jp", b"\x1b$BF|\x1b(B")), "日");
    assert!(file("gb2312", b"\x81\x40").error().is_some());
}

#[cfg(feature = "east-asian")]
#[test]
fn each_of_two_spellings_is_kept_or_the_edit_is_refused() {
    let both = file("cp932", b"a = '\x81\xe0\x87\x90'");
    assert_eq!(body(&both), "a = '≒≒'");
    assert!(
        both.encode(&both.text().replace("a =", "b ="))
            .unwrap()
            .ends_with(b"b = '\x81\xe0\x87\x90'")
    );
    assert!(both.encode(&both.text().replace("≒≒", "≒")).is_err());
    let rare = file("cp932", b"\x87\x90");
    assert!(
        rare.encode(&format!("{}≒日", rare.text())).unwrap().ends_with(b"\x87\x90\x87\x90\x93\xfa")
    );
}

#[test]
fn a_character_that_the_codec_lacks_is_named() {
    let error = file("latin-1", b"").encode("€").unwrap_err();
    assert_eq!(error.to_string(), "the file's encoding, latin_1, cannot hold '€' (U+20AC)");
}

#[test]
fn the_coding_line_is_the_first_or_follows_a_comment() {
    let encoding = |bytes: &[u8]| SourceFile::decode(bytes.to_vec()).encoding();
    assert_eq!(encoding(b"#!/bin/sh\r# vim: fileencoding=koi8-r\r"), "koi8_r");
    assert_eq!(encoding(b"x = 1\n# coding: koi8-r\n"), "utf_8");
    assert_eq!(encoding(b"\n\n# coding: koi8-r\n"), "utf_8");
}

#[test]
fn what_does_not_decode_names_its_cause_and_keeps_its_bytes() {
    let cases: [(&[u8], _, _); 5] = [
        (b"a\n# \xb5m\n", "byte 0xb5 is not valid in utf_8", 4),
        (b"\xff\xfea\0\n\0", "the file is in UTF-16", 0),
        (b"\n# coding: klingon\n", "no text codec named `klingon`", 11),
        (b"# coding: utf-7\n", "cannot read the codec `utf-7`", 10),
        (b"\xef\xbb\xbf# coding: latin-1\n", "must say `utf-8`", 13),
    ];
    for (bytes, cause, offset) in cases {
        let file = SourceFile::decode(bytes.to_vec());
        let error = file.error().unwrap();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(u32::from(error.range().start()), offset, "{error}");
        assert_eq!(file.encode(file.text()).unwrap(), bytes);
    }
}
