//! Whole words in text that is not parsed.

use tdop::{TextRange, TextSize};

/// Where `text` has `word`, not as a part of a longer one.
pub(crate) fn words(text: &str, word: &str) -> impl Iterator<Item = TextRange> {
    let is_whole = move |start: &usize| {
        !text[..*start].ends_with(is_in_word) && !text[start + word.len()..].starts_with(is_in_word)
    };
    let starts = text.match_indices(word).map(|(start, _)| start).filter(is_whole);
    starts.filter_map(move |start| Some(TextRange::at(start.try_into().ok()?, TextSize::of(word))))
}

pub(crate) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
