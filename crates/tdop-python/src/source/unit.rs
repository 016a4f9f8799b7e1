//! What codecs read and write.

use tdop::{TextRange, TextSize};

/// The text of one byte sequence. Only `big5hkscs` has sequences for a letter with an accent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Character {
    pub(super) base: char,
    accent: Option<char>,
}

impl Character {
    /// What bytes that do not decode read as.
    pub(super) const REPLACEMENT: Self = Self::new(char::REPLACEMENT_CHARACTER);

    pub(super) const fn new(base: char) -> Self {
        Character { base, accent: None }
    }

    /// The start of `text`, with the macron or caron that follows it, if one does.
    pub(super) fn first_in(text: &str) -> Option<Self> {
        let mut chars = text.chars();
        let base = chars.next()?;
        let accent = chars.next().filter(|next| matches!(next, '\u{304}' | '\u{30c}'));
        Some(Character { base, accent })
    }

    /// The character that is all of `text`.
    pub(super) fn whole(text: &str) -> Option<Self> {
        Self::first_in(text).filter(|it| it.len_utf8() == text.len())
    }

    pub(super) fn has_accent(self) -> bool {
        self.accent.is_some()
    }

    pub(super) fn len_utf8(self) -> usize {
        self.base.len_utf8() + self.accent.map_or(0, char::len_utf8)
    }
}

/// The bytes of one character, or one byte that does not decode.
#[derive(Clone, Copy)]
pub(super) struct Unit<'b> {
    pub(super) bytes: &'b [u8],
    pub(super) character: Option<Character>,
}

impl<'b> Unit<'b> {
    pub(super) fn valid(bytes: &'b [u8], character: Character) -> Self {
        Unit { bytes, character: Some(character) }
    }

    /// The first byte of `rest`.
    pub(super) fn invalid(rest: &'b [u8]) -> Self {
        Unit { bytes: &rest[..1], character: None }
    }

    pub(super) fn text(self) -> Character {
        self.character.unwrap_or(Character::REPLACEMENT)
    }
}

/// A decoded file.
pub(super) struct Decoded {
    pub(super) text: String,
    pub(super) first_invalid: Option<InvalidByte>,
}

pub(super) struct InvalidByte {
    pub(super) value: u8,
    /// The range of the U+FFFD that stands for it.
    pub(super) range: TextRange,
}

impl<'b> FromIterator<Unit<'b>> for Decoded {
    fn from_iter<I: IntoIterator<Item = Unit<'b>>>(units: I) -> Self {
        let mut text = String::new();
        let mut first_invalid = None;

        for unit in units {
            let start = text.len();
            let Character { base, accent } = unit.text();
            text.push(base);
            text.extend(accent);

            if unit.character.is_none() && first_invalid.is_none() {
                let offset = |at: usize| TextSize::new(u32::try_from(at).unwrap_or(u32::MAX));
                let range = TextRange::new(offset(start), offset(text.len()));
                first_invalid = Some(InvalidByte { value: unit.bytes[0], range });
            }
        }

        text.shrink_to_fit();
        Decoded { text, first_invalid }
    }
}
