//! Small questions about text.

use tdop::{TextRange, TextSize};

pub(crate) const LINE_ENDINGS: [char; 2] = ['\n', '\r'];

pub(crate) fn range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}

pub(crate) fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The words that `text` has in `within`.
pub(crate) fn words(text: &str, within: TextRange) -> impl Iterator<Item = TextRange> {
    let words = text[within].split(|c| !is_in_word(c)).filter(|it| !it.is_empty());
    words.map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        range(start, start + word.len())
    })
}

/// `within`, without the whitespace at its ends.
pub(crate) fn trimmed(text: &str, within: TextRange) -> TextRange {
    let rest = text[within].trim_ascii_start();
    TextRange::at(within.end() - TextSize::of(rest), TextSize::of(rest.trim_ascii_end()))
}

pub(crate) fn without_line_ending(text: &str) -> &str {
    text.strip_suffix("\r\n").or(text.strip_suffix(LINE_ENDINGS)).unwrap_or(text)
}

pub(crate) fn is_line_start(text: &str, offset: TextSize) -> bool {
    offset == 0.into() || text[..offset.into()].ends_with(LINE_ENDINGS)
}

/// Whether `range` overlaps any of `ranges`, which are in order. If empty, it must be inside one.
pub(crate) fn overlaps(ranges: &[TextRange], range: TextRange) -> bool {
    ranges.binary_search_by(|it| it.ordering(range)).is_ok()
}
