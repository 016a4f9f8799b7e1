//! Which codec a file declares.

use tdop::{Diagnostic, TextRange, TextSize};

use super::codec::Codec;

const BOM: &[u8] = "\u{feff}".as_bytes();

/// Why the declared codec cannot be used. The file is then read as UTF-8.
pub(super) struct Problem {
    code: &'static str,
    message: String,
    /// The name in the coding line, if that is at fault.
    name: String,
}

impl Problem {
    pub(super) fn into_diagnostic(self, text: &str) -> Diagnostic {
        let line = text.find("coding").filter(|_| !self.name.is_empty());
        let start = line.and_then(|at| Some(at + text[at..].find(&self.name)?)).unwrap_or(0);
        let start = TextSize::try_from(start).unwrap_or_default();
        Diagnostic::error(self.code, TextRange::at(start, TextSize::of(&self.name)), self.message)
    }
}

pub(super) fn codec_of(bytes: &[u8]) -> (&'static Codec, Option<Problem>) {
    let refuse = |code, message, name: &str| {
        (Codec::utf_8(), Some(Problem { code, message, name: name.to_owned() }))
    };
    if let Some(wide) = wide_encoding(bytes) {
        let message = format!("the file is in {wide}, which Python cannot read; save it as UTF-8");
        return refuse("invalid-encoding", message, "");
    }
    let after_bom = bytes.strip_prefix(BOM);
    let Some(name) = declared_name(after_bom.unwrap_or(bytes)) else {
        return (Codec::utf_8(), None);
    };
    // The tokenizer knows these families itself, and allows suffixes such as Emacs's `-unix`.
    let dashed = name.to_ascii_lowercase().replace('_', "-");
    let is = |family: &str| {
        dashed.strip_prefix(family).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    };
    if is("utf-8") {
        return (Codec::utf_8(), None);
    }
    if after_bom.is_some() {
        let message =
            format!("after a UTF-8 byte-order mark the coding line must say `utf-8`, not `{name}`");
        return refuse("invalid-encoding", message, name);
    }
    let is_latin_1 = ["latin-1", "iso-8859-1", "iso-latin-1"].into_iter().any(is);
    match Codec::named(if is_latin_1 { "latin_1" } else { name }) {
        Some(codec) if codec.is_supported() => (codec, None),
        Some(_) => refuse(
            "unsupported-encoding",
            format!("tdop cannot read the codec `{name}`; save the file as UTF-8"),
            name,
        ),
        None => {
            refuse("unknown-encoding", format!("Python has no text codec named `{name}`"), name)
        }
    }
}

fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("UTF-32"),
        [0xff, 0xfe, ..]
        | [0xfe, 0xff, ..]
        | [1..128, 0, 1..128, 0, ..]
        | [0, 1..128, 0, 1..128, ..] => Some("UTF-16"),
        _ => None,
    }
}

/// The name in a comment on line 1, or on line 2 if line 1 has no code.
fn declared_name(mut bytes: &[u8]) -> Option<&str> {
    for _ in 0..2 {
        let end = memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len());
        let (line, rest) = bytes.split_at(end);
        match line.trim_ascii_start() {
            [] => {}
            comment @ [b'#', ..] => {
                let mut after_each =
                    memchr::memmem::find_iter(comment, "coding").map(|at| &comment[at + 6..]);
                if let Some(name) = after_each.find_map(name_after_coding) {
                    return Some(name);
                }
            }
            _ => return None,
        }
        bytes = rest.strip_prefix(b"\r\n").or(rest.get(1..))?;
    }
    None
}

fn name_after_coding(rest: &[u8]) -> Option<&str> {
    let [b':' | b'=', rest @ ..] = rest else { return None };
    let rest = &rest[rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()..];
    let len = rest
        .iter()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(byte))
        .count();
    std::str::from_utf8(&rest[..len]).ok().filter(|name| !name.is_empty())
}
