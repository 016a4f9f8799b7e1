//! Python's codecs, which are not the web's: its `latin-1` is not `windows-1252`, and its
//! `shift_jis` is not `cp932`.

use std::fmt;

use super::{
    iso2022,
    multi_byte::MultiByte,
    unit::{Character, Decoded, Unit},
};

pub(super) struct Codec {
    pub(super) name: &'static str,
    pub(super) aliases: &'static [&'static str],
    pub(super) mapping: Mapping,
}

pub(super) enum Mapping {
    Utf8,
    /// The characters of the bytes from 128 on, with U+FFFD for those that have none.
    SingleByte(&'static str),
    MultiByte(&'static MultiByte),
    /// It holds `euc_jp`, which has the same two-byte characters.
    Iso2022Jp(&'static MultiByte),
    Unsupported,
}

impl Codec {
    pub(super) const UTF_8: &'static Codec =
        &Codec { name: "utf_8", aliases: &[], mapping: Mapping::Utf8 };

    pub(super) fn is_supported(&self) -> bool {
        match self.mapping {
            Mapping::Utf8 | Mapping::SingleByte(_) => true,
            Mapping::MultiByte(_) | Mapping::Iso2022Jp(_) => cfg!(feature = "east-asian"),
            Mapping::Unsupported => false,
        }
    }

    pub(super) fn decode(&self, bytes: &[u8]) -> Decoded {
        match self.mapping {
            Mapping::Iso2022Jp(euc_jp) => iso2022::read(euc_jp, bytes).collect(),
            _ => self.read(bytes).collect(),
        }
    }

    /// Splits `bytes` into characters, for a codec without shift states.
    pub(super) fn read<'b>(&self, mut bytes: &'b [u8]) -> impl Iterator<Item = Unit<'b>> {
        std::iter::from_fn(move || {
            let unit = match *bytes.first()? {
                ascii @ ..0x80 => Unit::valid(&bytes[..1], Character::new(ascii.into())),
                _ => self.read_non_ascii(bytes).unwrap_or(Unit::invalid(bytes)),
            };

            bytes = &bytes[unit.bytes.len()..];
            Some(unit)
        })
    }

    fn read_non_ascii<'b>(&self, bytes: &'b [u8]) -> Option<Unit<'b>> {
        match self.mapping {
            Mapping::Utf8 => {
                let sequence = bytes.get(..bytes[0].leading_ones() as usize)?;
                Some(Unit::valid(sequence, Character::whole(str::from_utf8(sequence).ok()?)?))
            }
            Mapping::SingleByte(high) => {
                let character = Character::new(high.chars().nth(usize::from(bytes[0] - 0x80))?);
                (character != Character::REPLACEMENT).then(|| Unit::valid(&bytes[..1], character))
            }
            Mapping::MultiByte(table) => table.read(bytes),
            Mapping::Iso2022Jp(_) | Mapping::Unsupported => None,
        }
    }

    /// The bytes that Python writes for a character that is not ASCII, if they read back as it.
    pub(super) fn write(&self, character: Character) -> Option<Vec<u8>> {
        match self.mapping {
            Mapping::MultiByte(table) => table.write(character),
            _ if character.has_accent() => None,
            Mapping::Utf8 => Some(character.base.to_string().into_bytes()),
            Mapping::SingleByte(high) if character != Character::REPLACEMENT => {
                let matches = high.chars().zip(0x80..=0xff).filter(|it| it.0 == character.base);
                matches.last().map(|(_, byte)| vec![byte])
            }
            _ => None,
        }
    }
}

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
