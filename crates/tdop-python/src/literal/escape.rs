//! Backslash escapes.

/// No character's name is longer.
const MAX_NAME_LEN: usize = 128;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Escape {
    /// A code point, or in a bytes literal a byte.
    Value(u32),
    /// A backslash before a line end, which stands for nothing.
    Continuation,
    /// A backslash that starts no escape, and stands for itself.
    Unknown,
    /// An error.
    Invalid(&'static str),
}

impl Escape {
    /// Reads the escape at the start of `text`, which is a backslash, and gives its length.
    pub(crate) fn read(text: &str, in_bytes: bool) -> (Escape, usize) {
        let simple = |byte: u8| (Escape::Value(byte.into()), 2);
        match text.as_bytes().get(1).copied().unwrap_or(0) {
            b'\r' if text[2..].starts_with('\n') => (Escape::Continuation, 3),
            b'\r' | b'\n' => (Escape::Continuation, 2),
            byte @ (b'\\' | b'\'' | b'"') => simple(byte),
            b'a' => simple(7),
            b'b' => simple(8),
            b't' => simple(9),
            b'n' => simple(10),
            b'v' => simple(11),
            b'f' => simple(12),
            b'r' => simple(13),
            b'0'..=b'7' => {
                let (value, len) = digits(&text[1..], 8, 3);
                (Escape::Value(value), 1 + len)
            }
            b'x' => hexadecimal(text, 2, r"`\x` needs two hexadecimal digits"),
            b'u' if !in_bytes => hexadecimal(text, 4, r"`\u` needs four hexadecimal digits"),
            b'U' if !in_bytes => hexadecimal(text, 8, r"`\U` needs eight hexadecimal digits"),
            b'N' if !in_bytes => named(text),
            _ => (Escape::Unknown, 1),
        }
    }
}

fn digits(text: &str, radix: u32, most: usize) -> (u32, usize) {
    let digits = text.chars().take(most).map_while(|c| c.to_digit(radix));
    digits.fold((0, 0), |(value, len), digit| (value * radix + digit, len + 1))
}

fn hexadecimal(text: &str, count: usize, too_short: &'static str) -> (Escape, usize) {
    let (value, len) = digits(&text[2..], 16, count);
    let escape = match value {
        _ if len < count => Escape::Invalid(too_short),
        0x11_0000.. => Escape::Invalid("no character has a number above 10FFFF"),
        _ => Escape::Value(value),
    };
    (escape, 2 + len)
}

fn named(text: &str) -> (Escape, usize) {
    let malformed = (Escape::Invalid(r"`\N` needs a character's name in braces"), 2);
    let Some(rest) = text[2..].strip_prefix('{') else { return malformed };
    let in_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b' ' | b'-');
    let (name, after) = rest.split_at(rest.bytes().take(MAX_NAME_LEN).take_while(in_name).count());
    if name.is_empty() || !after.starts_with('}') {
        return malformed;
    }
    let unknown = Escape::Invalid("no character has this name");
    (character(name).map_or(unknown, |c| Escape::Value(c.into())), name.len() + 4)
}

#[cfg(feature = "character-names")]
fn character(name: &str) -> Option<char> {
    // No name starts otherwise, and the crate panics on one that starts with a hyphen.
    let found = name
        .starts_with(|c: char| c.is_ascii_alphabetic())
        .then(|| unicode_names2::character(name))??;
    // The crate ignores spaces and hyphens; Python does not. What differs in more is an alias.
    let official = unicode_names2::name(found).map(|it| it.to_string()).unwrap_or_default();
    let letters = |name: &str| name.replace([' ', '-'], "").to_ascii_uppercase();
    let is_alias =
        letters(&official) != letters(name) && name.trim() == name && !name.contains("  ");
    (is_alias || official.eq_ignore_ascii_case(name)).then_some(found)
}

#[cfg(not(feature = "character-names"))]
fn character(_name: &str) -> Option<char> {
    Some(char::REPLACEMENT_CHARACTER)
}
