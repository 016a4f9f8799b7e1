//! The Chinese, Japanese and Korean codecs without shift states. Each is stored as its differences
//! from the nearest of the web's codecs, whose tables `encoding_rs` has.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{
    hangul,
    unit::{Character, Unit},
};

/// A byte sequence as a big-endian number.
type Code = u32;

/// Each list is in order.
pub(super) struct MultiByte {
    pub(super) family: Family,
    /// The codes that Python reads otherwise than the web does.
    pub(super) changed: &'static [(Code, &'static str)],
    /// The first and last of each run of codes that only the web has.
    pub(super) absent: &'static [(Code, Code)],
    /// The codes that Python reads, but whose characters it writes in another way.
    pub(super) read_only: &'static [Code],
    /// The code to write for each character. Few edits need it, so it is filled late.
    pub(super) codes: OnceLock<FxHashMap<Character, Code>>,
}

/// The shape of a codec's sequences, and the web's codec that it is nearest to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    ShiftJis,
    EucJp,
    Gbk,
    Gb18030,
    Big5,
    EucKr,
    Cp949,
}

/// In `gb18030`, the places among the four-byte sequences of U+FFFF and of U+10000.
const LAST_BASIC_INDEX: u32 = 39_419;
const FIRST_SUPPLEMENTARY_INDEX: u32 = 189_000;

impl MultiByte {
    /// The character that `bytes` start with, which is not ASCII.
    pub(super) fn read<'b>(&self, bytes: &'b [u8]) -> Option<Unit<'b>> {
        let len = match (self.family, bytes) {
            (Family::EucKr, _) if bytes.starts_with(&hangul::FILLER) => return hangul::read(bytes),
            (Family::ShiftJis, [0x80 | 0xa0..=0xdf | 0xfd..=0xff, ..]) => 1,
            (Family::EucJp, [0x8f, ..]) => 3,
            (Family::Gb18030, [_, b'0'..=b'9', ..]) => 4,
            _ => 2,
        };

        let sequence = bytes.get(..len)?;
        Some(Unit::valid(sequence, self.character(sequence)?))
    }

    fn character(&self, sequence: &[u8]) -> Option<Character> {
        let code = sequence.iter().fold(0, |code, &byte| code << 8 | Code::from(byte));
        if let Ok(index) = self.changed.binary_search_by_key(&code, |&(code, _)| code) {
            return Character::whole(self.changed[index].1);
        }
        if self.is_absent(code) {
            return None;
        }
        read_as_the_web(self.family, sequence)
    }

    fn is_absent(&self, code: Code) -> bool {
        let run = self.absent.partition_point(|&(_, last)| last < code);
        self.absent.get(run).is_some_and(|&(first, _)| first <= code)
    }

    pub(super) fn write(&self, character: Character) -> Option<Vec<u8>> {
        if let Some(&code) = self.codes.get_or_init(|| self.invert()).get(&character) {
            return Some(bytes_of(code));
        }

        match self.family {
            _ if character.has_accent() => None,
            Family::EucKr => hangul::write(character.base),
            Family::Gb18030 => {
                let index = u32::from(character.base).checked_sub(0x1_0000)?;
                Some(bytes_of(four_byte_code(FIRST_SUPPLEMENTARY_INDEX + index)))
            }
            _ => None,
        }
    }

    fn invert(&self) -> FxHashMap<Character, Code> {
        let mut codes: Vec<Code> = (0x80..=0xff).chain(0x8000..=0xffff).collect();
        match self.family {
            Family::EucJp => codes.extend(0x8f_a1a1..=0x8f_fefe),
            Family::Gb18030 => codes.extend((0..=LAST_BASIC_INDEX).map(four_byte_code)),
            _ => {}
        }
        codes.retain(|code| self.read_only.binary_search(code).is_err());

        let entry = |code| {
            let bytes = bytes_of(code);
            let unit = self.read(&bytes).filter(|unit| unit.bytes == bytes)?;
            Some((unit.text(), code))
        };
        codes.into_iter().filter_map(entry).collect()
    }
}

fn bytes_of(code: Code) -> Vec<u8> {
    code.to_be_bytes()[code.leading_zeros() as usize / 8..].to_vec()
}

/// The sequences count in digits of base 126 and base 10 in turn.
fn four_byte_code(index: u32) -> Code {
    let digits = [index / 12_600, index / 1260 % 10, index / 10 % 126, index % 10];
    0x8130_8130 + digits.into_iter().fold(0, |code, digit| code << 8 | digit)
}

#[cfg(feature = "east-asian")]
fn read_as_the_web(family: Family, sequence: &[u8]) -> Option<Character> {
    let encoding = match family {
        Family::ShiftJis => encoding_rs::SHIFT_JIS,
        Family::EucJp => encoding_rs::EUC_JP,
        Family::Gbk | Family::Gb18030 => encoding_rs::GB18030,
        Family::Big5 => encoding_rs::BIG5,
        Family::EucKr | Family::Cp949 => encoding_rs::EUC_KR,
    };
    Character::whole(&encoding.decode_without_bom_handling_and_without_replacement(sequence)?)
}

#[cfg(not(feature = "east-asian"))]
fn read_as_the_web(_: Family, _: &[u8]) -> Option<Character> {
    None
}
