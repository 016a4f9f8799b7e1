//! How numbers and strings are spelled.

/// An escape sequence in a quoted string.
pub(crate) struct Escape {
    /// Its length, with the backslash.
    pub(crate) len: usize,
    meaning: Meaning,
}

enum Meaning {
    Byte(u8),
    /// Lua allows any value below 2^31, surrogates too.
    CodePoint(u32),
    Nothing,
}

pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

pub(crate) fn is_hexadecimal(number: &[u8]) -> bool {
    matches!(number, [b'0', b'x' | b'X', ..])
}

pub(crate) fn is_number(text: &[u8]) -> bool {
    let (text, radix, marker) = match is_hexadecimal(text) {
        true => (&text[2..], 16, b'p'),
        false => (text, 10, b'e'),
    };
    let whole = digits(text, radix).len();
    let (fraction, rest) = match &text[whole..] {
        [b'.', rest @ ..] => rest.split_at(digits(rest, radix).len()),
        rest => (&[][..], rest),
    };

    let exponent = match rest {
        [] => b"0",
        [letter, ..] if letter.to_ascii_lowercase() != marker => return false,
        [_, b'+' | b'-', exponent @ ..] | [_, exponent @ ..] => exponent,
    };
    whole + fraction.len() > 0 && !exponent.is_empty() && exponent.iter().all(u8::is_ascii_digit)
}

/// The number of equals signs, if `text` starts with an opening long bracket such as `[==[`.
pub(crate) fn long_bracket_level(text: &[u8]) -> Option<usize> {
    let level = text.strip_prefix(b"[")?.iter().position(|&byte| byte != b'=')?;
    (text[1 + level] == b'[').then_some(level)
}

/// The escape sequence at the start of `text`, which is a backslash, if it is valid.
pub(crate) fn escape(text: &[u8]) -> Option<Escape> {
    let rest = &text[1..];
    let byte = |len: usize, value| Some(Escape { len: 1 + len, meaning: Meaning::Byte(value) });
    match *rest.first()? {
        b'a' => byte(1, 0x07),
        b'b' => byte(1, 0x08),
        b'f' => byte(1, 0x0c),
        b'n' => byte(1, b'\n'),
        b'r' => byte(1, b'\r'),
        b't' => byte(1, b'\t'),
        b'v' => byte(1, 0x0b),
        mark @ (b'\\' | b'"' | b'\'') => byte(1, mark),
        b'\n' | b'\r' => byte(line_ending_len(rest), b'\n'),
        b'x' => byte(3, value(rest.get(1..3)?, 16)? as u8),
        b'0'..=b'9' => {
            let decimal = digits(&rest[..rest.len().min(3)], 10);
            byte(decimal.len(), value(decimal, 10)?.try_into().ok()?)
        }
        b'z' => {
            let spaces = rest[1..].iter().take_while(|&&byte| is_space(byte)).count();
            Some(Escape { len: 2 + spaces, meaning: Meaning::Nothing })
        }
        b'u' => {
            let hex = digits(rest.strip_prefix(b"u{")?, 16);
            let code = value(hex, 16).filter(|&code| code < 1 << 31)?;
            let is_closed = !hex.is_empty() && rest.get(2 + hex.len()) == Some(&b'}');
            is_closed.then_some(Escape { len: 4 + hex.len(), meaning: Meaning::CodePoint(code) })
        }
        _ => None,
    }
}

/// The bytes that the string token `text` stands for, if it is valid.
pub(crate) fn string_value(text: &str) -> Option<Vec<u8>> {
    let text = text.as_bytes();
    if let Some(level) = long_bracket_level(text) {
        let closer = [b"]", &text[1..=level], b"]"].concat();
        return Some(long_string_value(text[level + 2..].strip_suffix(&closer[..])?));
    }

    let mut rest = text.get(1..)?.strip_suffix(&text[..1])?;
    let mut value = Vec::with_capacity(rest.len());
    while let Some(at) = memchr::memchr(b'\\', rest) {
        let escape = escape(&rest[at..])?;
        value.extend(&rest[..at]);
        match escape.meaning {
            Meaning::Byte(byte) => value.push(byte),
            Meaning::CodePoint(code) => push_utf8(&mut value, code),
            Meaning::Nothing => {}
        }
        rest = &rest[at + escape.len..];
    }
    value.extend(rest);
    Some(value)
}

/// Each line ending becomes `\n`, and one right after the opening bracket is dropped.
fn long_string_value(inside: &[u8]) -> Vec<u8> {
    let mut rest = &inside[line_ending_len(inside)..];
    let mut value = Vec::with_capacity(rest.len());
    while let Some(at) = memchr::memchr2(b'\n', b'\r', rest) {
        value.extend(&rest[..at]);
        value.push(b'\n');
        rest = &rest[at + line_ending_len(&rest[at..])..];
    }
    value.extend(rest);
    value
}

/// UTF-8 as first defined, with up to six bytes.
fn push_utf8(bytes: &mut Vec<u8>, code: u32) {
    if code < 0x80 {
        return bytes.push(code as u8);
    }

    let continuations = (code.ilog2() - 1) / 5;
    bytes.push(!(0x7f >> continuations) | (code >> (6 * continuations)) as u8);
    bytes.extend((0..continuations).rev().map(|place| 0x80 | (code >> (6 * place)) as u8 & 0x3f));
}

fn line_ending_len(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

/// The digits at the start of `text`.
fn digits(text: &[u8], radix: u32) -> &[u8] {
    &text[..text.iter().take_while(|&&byte| char::from(byte).is_digit(radix)).count()]
}

fn value(digits: &[u8], radix: u32) -> Option<u32> {
    digits.iter().try_fold(0_u32, |sum, &digit| {
        sum.checked_mul(radix)?.checked_add(char::from(digit).to_digit(radix)?)
    })
}
