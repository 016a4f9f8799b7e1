//! The eight-byte syllables of `euc_kr`: a filler, a consonant, a vowel, and a final consonant or
//! another filler. Python writes so each syllable that has no code of two bytes.

use super::unit::{Character, Unit};

/// The first byte of each letter.
const ROW: u8 = 0xa4;
pub(super) const FILLER: [u8; 2] = [ROW, 0xd4];

// The second bytes, in the order in which Unicode counts the syllables.
const INITIALS: &[u8] =
    b"\xa1\xa2\xa4\xa7\xa8\xa9\xb1\xb2\xb3\xb5\xb6\xb7\xb8\xb9\xba\xbb\xbc\xbd\xbe";
const VOWELS: &[u8] =
    b"\xbf\xc0\xc1\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xca\xcb\xcc\xcd\xce\xcf\xd0\xd1\xd2\xd3";
const FINALS: &[u8] = b"\xd4\xa1\xa2\xa3\xa4\xa5\xa6\xa7\xa9\xaa\xab\xac\xad\xae\xaf\xb0\xb1\xb2\
    \xb4\xb5\xb6\xb7\xb8\xba\xbb\xbc\xbd\xbe";

const FIRST_SYLLABLE: usize = 0xac00;

/// The syllable that `bytes` start with.
pub(super) fn read(bytes: &[u8]) -> Option<Unit<'_>> {
    let sequence = bytes.get(..8)?;
    let &[ROW, initial, ROW, vowel, ROW, last] = sequence.strip_prefix(&FILLER)? else {
        return None;
    };

    let mut index = memchr::memchr(initial, INITIALS)?;
    index = index * VOWELS.len() + memchr::memchr(vowel, VOWELS)?;
    index = index * FINALS.len() + memchr::memchr(last, FINALS)?;

    let syllable = char::from_u32((FIRST_SYLLABLE + index) as u32)?;
    Some(Unit::valid(sequence, Character::new(syllable)))
}

pub(super) fn write(syllable: char) -> Option<Vec<u8>> {
    let index = (syllable as usize).checked_sub(FIRST_SYLLABLE)?;

    let initial = *INITIALS.get(index / FINALS.len() / VOWELS.len())?;
    let vowel = VOWELS[index / FINALS.len() % VOWELS.len()];
    let last = FINALS[index % FINALS.len()];
    Some([FILLER, [ROW, initial], [ROW, vowel], [ROW, last]].concat())
}
