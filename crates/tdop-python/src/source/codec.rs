//! Python's codecs, which are not the web's: its `latin-1` is not `windows-1252`, and its
//! `shift_jis` is not `cp932`.

use std::{borrow::Cow, fmt};

use super::{REPLACEMENT, tables::CODECS};

pub(super) struct Codec {
    pub(super) name: &'static str,
    /// Separated by spaces.
    pub(super) aliases: &'static str,
    pub(super) mapping: Mapping,
}

pub(super) enum Mapping {
    Utf8,
    /// The characters of the bytes from 128 on, with U+FFFD for those that have none.
    SingleByte(&'static str),
    /// How a codec differs from its `family` in `encoding_rs`, by big-endian code.
    MultiByte {
        family: Family,
        changed: &'static [(u32, &'static str)],
        absent: &'static [(u32, u32)],
    },
    Iso2022Jp,
    Unsupported,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    ShiftJis,
    EucJp,
    Gbk,
    Gb18030,
    Big5,
    EucKr,
}

/// Some bytes, and their text if they have one.
type Unit<'b> = (&'b [u8], Option<Cow<'b, str>>);

impl Codec {
    pub(super) fn utf_8() -> &'static Codec {
        &Codec { name: "utf_8", aliases: "", mapping: Mapping::Utf8 }
    }

    /// Looks a name up as Python's `encodings` package does.
    pub(super) fn named(name: &str) -> Option<&'static Codec> {
        let words: Vec<_> = name.split(['-', '_']).filter(|word| !word.is_empty()).collect();
        let name = words.join("_").to_ascii_lowercase();
        let undotted = name.replace('.', "_");
        let is_alias = |codec: &&Codec| {
            codec.aliases.split_whitespace().any(|it| it == name || it == undotted)
        };
        CODECS.iter().find(is_alias).or_else(|| CODECS.iter().find(|codec| codec.name == name))
    }

    pub(super) fn is_supported(&self) -> bool {
        match self.mapping {
            Mapping::Utf8 | Mapping::SingleByte(_) => true,
            Mapping::MultiByte { .. } | Mapping::Iso2022Jp => cfg!(feature = "east-asian"),
            Mapping::Unsupported => false,
        }
    }

    /// Splits `bytes` into characters.
    pub(super) fn read<'b>(&'static self, mut bytes: &'b [u8]) -> impl Iterator<Item = Unit<'b>> {
        std::iter::from_fn(move || {
            let unit = (!bytes.is_empty()).then(|| self.first_unit(bytes))?;
            bytes = &bytes[unit.0.len()..];
            Some(unit)
        })
    }

    fn first_unit<'b>(&self, bytes: &'b [u8]) -> Unit<'b> {
        if let Mapping::Iso2022Jp = self.mapping {
            // A shift state never outlasts its line.
            let line = bytes.split_inclusive(|&byte| byte == b'\n').next().unwrap_or(bytes);
            return (line, web::decode(None, line));
        }
        let mut prefixes = (1..=bytes.len().min(4)).map(|len| &bytes[..len]);
        prefixes.find_map(|it| Some((it, Some(self.character(it)?)))).unwrap_or((&bytes[..1], None))
    }

    /// The text of `bytes`, none of whose prefixes is a character.
    fn character<'b>(&self, bytes: &'b [u8]) -> Option<Cow<'b, str>> {
        match (&self.mapping, bytes) {
            (Mapping::Utf8, _) | (_, [..0x80]) => std::str::from_utf8(bytes).ok().map(Cow::from),
            (Mapping::SingleByte(high), &[byte]) => {
                let (at, c) = high.char_indices().nth(usize::from(byte) - 128)?;
                (c != REPLACEMENT).then(|| high[at..at + c.len_utf8()].into())
            }
            (&Mapping::MultiByte { family, changed, absent }, _) => {
                let code = bytes.iter().fold(0, |code, &byte| code << 8 | u32::from(byte));
                if let Ok(index) = changed.binary_search_by_key(&code, |&(code, _)| code) {
                    return Some(changed[index].1.into());
                }
                let run = absent.get(absent.partition_point(|&(_, last)| last < code));
                let fits = match bytes {
                    [_] => true,
                    [lead, _] => web::decode(Some(family), &[*lead]).is_none(),
                    [lead, _, _] => family == Family::EucJp && *lead == 0x8f,
                    _ => family == Family::Gb18030 && bytes[1].is_ascii_digit(),
                };
                (fits && run.is_none_or(|&(first, _)| code < first))
                    .then(|| web::decode(Some(family), bytes))?
            }
            _ => None,
        }
    }

    /// The bytes for a character that is new to a file. There are few, so it searches.
    pub(super) fn write(&self, c: char) -> Option<Vec<u8>> {
        let text = c.to_string();
        let (usual, more) = match self.mapping {
            Mapping::Utf8 => return Some(text.into_bytes()),
            Mapping::MultiByte { family, .. } => {
                (web::encode(Some(family), &text), 0x8000..0x1_0000_u32)
            }
            _ => (None, 0..0),
        };
        let codes = (0x80..0x100).chain(more.clone()).chain(more.map(|code| code | 0x8f_0000));
        let all =
            codes.map(|code| code.to_be_bytes()[code.leading_zeros() as usize / 8..].to_vec());
        usual.into_iter().chain(all).find(|bytes| {
            let (spelling, found) = self.first_unit(bytes);
            spelling.len() == bytes.len() && found.as_deref() == Some(&text)
        })
    }
}

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The error is the first character that would not read back.
pub(super) fn write_iso_2022_jp(text: &str) -> Result<Vec<u8>, char> {
    let exact = |text: &str| {
        web::encode(None, text).filter(|bytes| web::decode(None, bytes).as_deref() == Some(text))
    };
    exact(text).ok_or_else(|| {
        text.chars().find(|c| exact(&c.to_string()).is_none()).unwrap_or(REPLACEMENT)
    })
}

/// The web's codecs. No family means ISO-2022-JP.
#[cfg(feature = "east-asian")]
mod web {
    use super::{Cow, Family};

    fn encoding(family: Option<Family>) -> &'static encoding_rs::Encoding {
        match family {
            Some(Family::ShiftJis) => encoding_rs::SHIFT_JIS,
            Some(Family::EucJp) => encoding_rs::EUC_JP,
            Some(Family::Gbk | Family::Gb18030) => encoding_rs::GB18030,
            Some(Family::Big5) => encoding_rs::BIG5,
            Some(Family::EucKr) => encoding_rs::EUC_KR,
            None => encoding_rs::ISO_2022_JP,
        }
    }

    pub(super) fn decode(family: Option<Family>, bytes: &[u8]) -> Option<Cow<'_, str>> {
        encoding(family).decode_without_bom_handling_and_without_replacement(bytes)
    }

    pub(super) fn encode(family: Option<Family>, text: &str) -> Option<Vec<u8>> {
        let (bytes, _, failed) = encoding(family).encode(text);
        (!failed).then(|| bytes.into_owned())
    }
}

#[cfg(not(feature = "east-asian"))]
mod web {
    use super::{Cow, Family};

    pub(super) fn decode(_: Option<Family>, _: &[u8]) -> Option<Cow<'_, str>> {
        None
    }

    pub(super) fn encode(_: Option<Family>, _: &str) -> Option<Vec<u8>> {
        None
    }
}
