//! Writing an edited text in its file's codec, with the file's own spelling of each character.

use std::{borrow::Cow, error::Error, fmt};

use rustc_hash::FxHashMap;

use super::{
    codec::{Codec, Mapping},
    iso2022,
    multi_byte::MultiByte,
    unit::Character,
};

/// Why a text cannot be written in a file's codec.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EncodeError {
    encoding: &'static str,
    cause: Cause,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Cause {
    /// The codec has no bytes for the character.
    Missing(char),
    /// The file spells the character in several ways, and which is which cannot be told.
    Ambiguous(char),
    /// The file's escape sequences are not those that would be written.
    UnusualEscapes,
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let encoding = self.encoding;
        let name = |character: char| format!("{character:?} (U+{:04X})", u32::from(character));

        match self.cause {
            Cause::Missing(character) => {
                write!(f, "the file's encoding, {encoding}, cannot hold {}", name(character))
            }
            Cause::Ambiguous(character) => write!(
                f,
                "the file spells {} in a way that {encoding} cannot keep through this change",
                name(character)
            ),
            Cause::UnusualEscapes => {
                write!(f, "the file has unusual {encoding} escapes, which a change would not keep")
            }
        }
    }
}

impl Error for EncodeError {}

/// The bytes of `text`, an edited version of what `old` decodes to.
pub(super) fn encode(codec: &Codec, old: &[u8], text: &str) -> Result<Vec<u8>, EncodeError> {
    let encoded = match codec.mapping {
        Mapping::Iso2022Jp(euc_jp) => encode_with_shifts(euc_jp, old, text),
        _ => Writer::new(codec, old).write(text),
    };
    encoded.map_err(|cause| EncodeError { encoding: codec.name, cause })
}

/// The bytes depend on a shift state, so they are kept only if the whole file is in the usual form.
fn encode_with_shifts(euc_jp: &MultiByte, old: &[u8], text: &str) -> Result<Vec<u8>, Cause> {
    let old_text: String = iso2022::read(euc_jp, old).map(|unit| unit.text().base).collect();
    if iso2022::write(euc_jp, &old_text).as_deref() != Ok(old) {
        return Err(Cause::UnusualEscapes);
    }
    iso2022::write(euc_jp, text).map_err(Cause::Missing)
}

enum Spelling<'b> {
    One(Cow<'b, [u8]>),
    /// One for each occurrence in the file, and how many have been written.
    InTurn {
        all: Vec<&'b [u8]>,
        written: usize,
    },
}

impl Spelling<'_> {
    /// The bytes for the next occurrence.
    fn next(&mut self) -> Option<&[u8]> {
        match self {
            Spelling::One(bytes) => Some(bytes),
            Spelling::InTurn { all, written } => {
                *written += 1;
                all.get(*written - 1).copied()
            }
        }
    }

    fn is_partly_written(&self) -> bool {
        matches!(self, Spelling::InTurn { all, written } if (1..all.len()).contains(written))
    }
}

struct Writer<'a> {
    codec: &'a Codec,
    /// Of each character met so far, but for ASCII that the file only spells as itself.
    spellings: FxHashMap<Character, Spelling<'a>>,
}

impl<'a> Writer<'a> {
    fn new(codec: &'a Codec, old: &'a [u8]) -> Self {
        let mut spellings = FxHashMap::default();
        for unit in codec.read(old).filter(|unit| !unit.bytes.is_ascii()) {
            spellings.entry(unit.text()).or_insert(Spelling::One(unit.bytes.into()));
        }

        for unit in codec.read(old) {
            if let Some(spelling) = spellings.get_mut(&unit.text())
                && matches!(spelling, Spelling::One(bytes) if **bytes != *unit.bytes)
            {
                *spelling = Spelling::InTurn { all: Vec::new(), written: 0 };
            }
        }

        for unit in codec.read(old) {
            if let Some(Spelling::InTurn { all, .. }) = spellings.get_mut(&unit.text()) {
                all.push(unit.bytes);
            }
        }
        Writer { codec, spellings }
    }

    fn write(mut self, mut text: &str) -> Result<Vec<u8>, Cause> {
        let mut bytes = Vec::with_capacity(text.len());

        while let Some(mut character) = Character::first_in(text) {
            if character.has_accent() && self.spelling(character).is_none() {
                character = Character::new(character.base);
            }
            text = &text[character.len_utf8()..];

            let base = character.base;
            match self.spelling(character) {
                Some(spelling) => bytes.extend(spelling.next().ok_or(Cause::Ambiguous(base))?),
                None if base.is_ascii() => bytes.push(base as u8),
                None => return Err(Cause::Missing(base)),
            }
        }

        let unfinished = self.spellings.iter().filter(|(_, it)| it.is_partly_written());
        match unfinished.map(|(character, _)| character.base).min() {
            Some(character) => Err(Cause::Ambiguous(character)),
            None => Ok(bytes),
        }
    }

    /// The file's spelling, or else Python's. Plain ASCII needs none.
    fn spelling(&mut self, character: Character) -> Option<&mut Spelling<'a>> {
        if !character.base.is_ascii() && !self.spellings.contains_key(&character) {
            let bytes = self.codec.write(character)?;
            self.spellings.insert(character, Spelling::One(bytes.into()));
        }
        self.spellings.get_mut(&character)
    }
}
