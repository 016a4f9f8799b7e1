//! Which codec a file declares.

use tdop::{Diagnostic, TextRange, TextSize};

use super::{codec::Codec, tables::CODECS};

const BOM: &[u8] = "\u{feff}".as_bytes();
const LATIN_1_FAMILIES: [&str; 3] = ["latin-1", "iso-8859-1", "iso-latin-1"];

/// Why the declared codec cannot be used. The file is then read as UTF-8.
pub(super) struct Problem {
    code: &'static str,
    message: String,
    /// The name in the coding line, if that is at fault.
    name: String,
}

impl Problem {
    fn new(code: &'static str, message: String, name: &str) -> Self {
        Problem { code, message, name: name.to_owned() }
    }

    pub(super) fn into_diagnostic(self, text: &str) -> Diagnostic {
        let range = self.range_of_name(text).unwrap_or_default();
        Diagnostic::error(self.code, range, self.message)
    }

    fn range_of_name(&self, text: &str) -> Option<TextRange> {
        let keyword_end = text.find("coding").filter(|_| !self.name.is_empty())? + "coding".len();
        let start = keyword_end + text[keyword_end..].find(&self.name)?;
        Some(TextRange::at(TextSize::try_from(start).ok()?, TextSize::of(&self.name)))
    }
}

pub(super) fn codec_of(bytes: &[u8]) -> Result<&'static Codec, Problem> {
    if let Some(wide) = wide_encoding(bytes) {
        let message = format!("the file is in {wide}, which Python cannot read; save it as UTF-8");
        return Err(Problem::new("invalid-encoding", message, ""));
    }

    let after_bom = bytes.strip_prefix(BOM);
    let name = declared_name(after_bom.unwrap_or(bytes));
    let Some(name) = name.filter(|name| !is_in_family(name, "utf-8")) else {
        return Ok(Codec::UTF_8);
    };
    if after_bom.is_some() {
        let message =
            format!("after a UTF-8 byte-order mark the coding line must say `utf-8`, not `{name}`");
        return Err(Problem::new("invalid-encoding", message, name));
    }

    let is_latin_1 = LATIN_1_FAMILIES.iter().any(|family| is_in_family(name, family));
    match look_up(if is_latin_1 { "latin_1" } else { name }) {
        Some(codec) if codec.is_supported() => Ok(codec),
        Some(_) => {
            let message = format!("tdop cannot read the codec `{name}`; save the file as UTF-8");
            Err(Problem::new("unsupported-encoding", message, name))
        }
        None => {
            let message = format!("Python has no text codec named `{name}`");
            Err(Problem::new("unknown-encoding", message, name))
        }
    }
}

/// Python's tokenizer knows a few names itself, and allows them suffixes such as Emacs's `-unix`.
fn is_in_family(name: &str, family: &str) -> bool {
    let normalize = |byte: u8| if byte == b'_' { b'-' } else { byte.to_ascii_lowercase() };
    let mut dashed = name.bytes().map(normalize);

    dashed.by_ref().take(family.len()).eq(family.bytes())
        && matches!(dashed.next(), None | Some(b'-'))
}

/// Looks a name up as Python's `encodings` package does.
fn look_up(name: &str) -> Option<&'static Codec> {
    let words: Vec<_> = name.split(['-', '_']).filter(|word| !word.is_empty()).collect();
    let name = words.join("_").to_ascii_lowercase();

    let with_alias = |alias: &str| CODECS.iter().find(|codec| codec.aliases.contains(&alias));
    match with_alias(&name) {
        None if name.contains('.') => with_alias(&name.replace('.', "_")),
        None => CODECS.iter().find(|codec| codec.name == name),
        found => found,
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
    let indent = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();

    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
    let name = rest[indent..].split(|byte| !is_in_name(byte)).next()?;
    str::from_utf8(name).ok().filter(|name| !name.is_empty())
}
