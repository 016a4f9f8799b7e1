//! Half of a surrogate pair, which a JavaScript string can hold and a Rust string cannot.

const ESCAPE_LEN: usize = r"\u0000".len();

/// Makes each escape of a lone surrogate in `json` one of U+FFFD, which is as long in UTF-16.
pub(super) fn replace_lone(json: &mut [u8]) {
    let mut at = 0;
    while at < json.len() {
        if json[at] != b'\\' {
            at += 1;
            continue;
        }

        at += match (code_unit(json, at), code_unit(json, at + ESCAPE_LEN)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => 2 * ESCAPE_LEN,
            (Some(0xd800..=0xdfff), _) => {
                json[at..at + ESCAPE_LEN].copy_from_slice(br"\ufffd");
                ESCAPE_LEN
            }
            _ => 2,
        };
    }
}

/// The value of the `\u` escape at `at`.
fn code_unit(json: &[u8], at: usize) -> Option<u16> {
    let digits = json.get(at..at + ESCAPE_LEN)?.strip_prefix(br"\u")?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}
