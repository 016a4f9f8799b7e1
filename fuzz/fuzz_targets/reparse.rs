#![no_main]

#[allow(dead_code)]
#[path = "../../crates/tdop-python/tests/support/properties.rs"]
mod properties;

// A text, then edits, each after a byte 0xff: a place, a length, and what to put there.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.split(|&byte| byte == 0xff);
    let mut text = String::from_utf8_lossy(parts.next().unwrap_or_default()).into_owned();
    let mut parse = tdop_python::parse(&text);
    for part in parts {
        if let [place, len, new @ ..] = part {
            let start = text.floor_char_boundary(usize::from(*place) * (text.len() + 1) / 255);
            let range = start..text.ceil_char_boundary(start + usize::from(len % 16));
            parse = properties::any_edit(&parse, &mut text, range, &String::from_utf8_lossy(new));
        }
    }
});
