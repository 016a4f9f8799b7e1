//! `iso2022_jp`, in which escape sequences choose what the bytes after them mean.

use super::{
    multi_byte::MultiByte,
    unit::{Character, Unit},
};

const ESC: u8 = 0x1b;

/// A character set. It stays chosen past the end of a line.
#[derive(Clone, Copy, PartialEq)]
enum Set {
    Ascii,
    /// ASCII with a yen sign for the backslash and an overline for the tilde.
    Roman,
    /// JIS X 0208, in two bytes.
    Kanji,
}

impl Set {
    fn escape(self) -> &'static [u8] {
        match self {
            Set::Ascii => b"\x1b(B",
            Set::Roman => b"\x1b(J",
            Set::Kanji => b"\x1b$B",
        }
    }
}

struct Reader<'t, 'b> {
    euc_jp: &'t MultiByte,
    rest: &'b [u8],
    set: Set,
    /// An escape sequence of some other standard, such as a terminal's, reads as Latin-1.
    is_in_foreign_escape: bool,
}

/// The characters of `bytes`. Escape sequences belong to none.
pub(super) fn read<'b>(euc_jp: &MultiByte, bytes: &'b [u8]) -> impl Iterator<Item = Unit<'b>> {
    let mut reader = Reader { euc_jp, rest: bytes, set: Set::Ascii, is_in_foreign_escape: false };

    std::iter::from_fn(move || {
        while !reader.is_in_foreign_escape && reader.eat_escape() {}

        let first = *reader.rest.first()?;
        let unit = reader.character(first).unwrap_or(Unit::invalid(reader.rest));
        reader.rest = &reader.rest[unit.bytes.len()..];
        Some(unit)
    })
}

impl<'b> Reader<'_, 'b> {
    fn eat_escape(&mut self) -> bool {
        let [ESC, sequence @ ..] = self.rest else { return false };

        let (set, rest) = match sequence {
            [b'(', b'B', rest @ ..] => (Set::Ascii, rest),
            [b'(', b'J', rest @ ..] => (Set::Roman, rest),
            [b'$', b'@' | b'B', rest @ ..] | [b'$', b'(', b'@' | b'B', rest @ ..] => {
                (Set::Kanji, rest)
            }
            // These choose a second set, to which this codec never shifts.
            [b')', b'B' | b'J', rest @ ..] | [b'$', b')', b'@' | b'B', rest @ ..] => {
                (self.set, rest)
            }
            // The edition of 1990 is announced by `&@`, for which Python takes other bytes too.
            [b'&', b'@', ESC, b'$', b'B', rest @ ..] => (Set::Kanji, rest),
            [first, second, ESC, b'$', b'B', rest @ ..]
                if starts_own_escape(*first) && !ends_escape(*second) =>
            {
                (Set::Kanji, rest)
            }
            _ => return false,
        };

        self.set = set;
        self.rest = rest;
        true
    }

    fn character(&mut self, first: u8) -> Option<Unit<'b>> {
        let character = match (first, self.set) {
            _ if self.is_in_foreign_escape => {
                self.is_in_foreign_escape = !ends_escape(first);
                first.into()
            }
            (ESC, _) => {
                self.is_in_foreign_escape = !starts_own_escape(*self.rest.get(1)?);
                self.is_in_foreign_escape.then_some(first.into())?
            }
            (0x80.., _) => return None,
            (b' '.., Set::Kanji) => return self.kanji(),
            (b'\\', Set::Roman) => '¥',
            (b'~', Set::Roman) => '‾',
            _ => first.into(),
        };
        Some(Unit::valid(&self.rest[..1], Character::new(character)))
    }

    fn kanji(&self) -> Option<Unit<'b>> {
        let &[row, cell @ ..0x80, ..] = self.rest else { return None };

        let character = self.euc_jp.read(&[row | 0x80, cell | 0x80])?.text();
        Some(Unit::valid(&self.rest[..2], character))
    }
}

fn starts_own_escape(byte: u8) -> bool {
    b"()$.&".contains(&byte)
}

fn ends_escape(byte: u8) -> bool {
    matches!(byte, b'@'..=b'Z')
}

/// The bytes that Python writes. The error is a character that would not read back.
pub(super) fn write(euc_jp: &MultiByte, text: &str) -> Result<Vec<u8>, char> {
    let mut bytes = Vec::with_capacity(text.len());
    let mut current = Set::Ascii;
    let mut push = |set: Set, more: &[u8]| {
        if set != current {
            bytes.extend(set.escape());
            current = set;
        }
        bytes.extend(more);
    };

    for character in text.chars() {
        match character {
            '\0'..='\x7f' => push(Set::Ascii, &[character as u8]),
            '¥' => push(Set::Roman, b"\\"),
            '‾' => push(Set::Roman, b"~"),
            _ => match euc_jp.write(Character::new(character)).as_deref() {
                Some(&[row @ 0xa1..=0xfe, cell]) => push(Set::Kanji, &[row & 0x7f, cell & 0x7f]),
                _ => return Err(character),
            },
        }
    }
    push(Set::Ascii, b"");

    // An escape character in the text may change what the bytes after it mean.
    let read_back = || read(euc_jp, &bytes).map(|unit| unit.text().base);
    if text.contains(char::from(ESC)) && !read_back().eq(text.chars()) {
        return Err(ESC.into());
    }
    Ok(bytes)
}
