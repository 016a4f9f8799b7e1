//! Whole words in text that is not parsed.

use memchr::memmem;
use tdop::{TextRange, TextSize};

/// Where `text` has `word`, not as a part of a longer one.
pub(crate) fn words(text: &str, word: &str) -> impl Iterator<Item = TextRange> {
    let is_whole = move |start: &usize| {
        !text[..*start].ends_with(is_in_word) && !text[start + word.len()..].starts_with(is_in_word)
    };

    let whole = starts(text, word).filter(is_whole);
    whole.filter_map(move |start| Some(TextRange::at(start.try_into().ok()?, TextSize::of(word))))
}

pub(crate) fn has_word(text: &str, word: &str) -> bool {
    words(text, word).next().is_some()
}

/// As `match_indices`, but many times as fast.
pub(crate) fn starts(text: &str, part: &str) -> impl Iterator<Item = usize> {
    memmem::find_iter(text.as_bytes(), part).filter(|_| !part.is_empty())
}

pub(crate) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
