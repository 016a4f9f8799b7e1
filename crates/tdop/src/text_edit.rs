//! Changes to a text.

use std::{error::Error, fmt};

use crate::{TextRange, TextSize};

/// Replaces one range of a text.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct TextEdit {
    range: TextRange,
    text: String,
}

impl TextEdit {
    /// Puts `text` in the place of `range`.
    pub fn replace(range: TextRange, text: impl Into<String>) -> Self {
        TextEdit { range, text: text.into() }
    }

    /// Puts `text` at `offset`.
    pub fn insert(offset: TextSize, text: impl Into<String>) -> Self {
        Self::replace(TextRange::empty(offset), text)
    }

    /// Removes `range`.
    pub fn delete(range: TextRange) -> Self {
        Self::replace(range, "")
    }

    /// The smallest edit that turns `old`, which stands at `offset`, into `new`; `None` if they
    /// are equal. It never parts a CR from its LF, since editors cannot address that place.
    pub fn between(offset: TextSize, old: &str, new: &str) -> Option<Self> {
        if old == new {
            return None;
        }
        let can_cut = |text: &str, at: usize| {
            text.is_char_boundary(at)
                && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
        };
        let mut head = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        while !(can_cut(old, head) && can_cut(new, head)) {
            head -= 1;
        }
        let backwards = old[head..].bytes().rev().zip(new[head..].bytes().rev());
        let mut tail = backwards.take_while(|(a, b)| a == b).count();
        while !(can_cut(old, old.len() - tail) && can_cut(new, new.len() - tail)) {
            tail -= 1;
        }
        let range =
            TextRange::new(TextSize::of(&old[..head]), TextSize::of(&old[..old.len() - tail]));
        Some(Self::replace(range + offset, &new[head..new.len() - tail]))
    }

    /// The range that is replaced, in the old text.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What takes its place.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Applies `edits`, whose ranges are all in `text`. Insertions at one offset keep their order.
    ///
    /// # Errors
    /// If two edits overlap, or one lies outside the text or inside a character.
    pub fn apply_all(text: &str, edits: &[TextEdit]) -> Result<String, EditError> {
        let mut sorted: Vec<_> = edits.iter().collect();
        sorted.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
        let mut result = String::with_capacity(text.len());
        let mut previous = TextRange::default();
        for edit in sorted {
            if text.get(std::ops::Range::<usize>::from(edit.range)).is_none() {
                return Err(EditError::InvalidRange(edit.range));
            }
            if edit.range.start() < previous.end() {
                return Err(EditError::Conflict(previous, edit.range));
            }
            result += &text[TextRange::new(previous.end(), edit.range.start())];
            result += &edit.text;
            previous = edit.range;
        }
        Ok(result + &text[usize::from(previous.end())..])
    }

    /// Where `offset` of a new text was before `edits`, which are in order. Within what an edit has
    /// put in, that is the edit's start.
    pub fn old_offset(edits: &[TextEdit], offset: TextSize) -> TextSize {
        let mut old_end = TextSize::new(0);
        let mut new_end = TextSize::new(0);

        for edit in edits {
            let new_start = new_end + edit.range.start().checked_sub(old_end).unwrap_or_default();
            if offset < new_start {
                break;
            }

            new_end = new_start + TextSize::of(edit.text());
            old_end = edit.range.end();
            if offset < new_end {
                return edit.range.start();
            }
        }
        old_end + (offset - new_end)
    }

    pub(crate) fn range_mut(&mut self) -> &mut TextRange {
        &mut self.range
    }
}

/// Why edits could not be applied.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// Two edits claim the same text.
    Conflict(TextRange, TextRange),
    /// The range ends past the text, or starts or ends inside a character.
    InvalidRange(TextRange),
    /// The node or token at this range is not part of the tree being edited.
    ForeignElement(TextRange),
    /// The root of a tree has no siblings, and only a node can take its place.
    Root,
    /// The result would be deeper than [`MAX_DEPTH`](crate::MAX_DEPTH), or 4 GiB long.
    TooLarge,
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Conflict(a, b) => write!(f, "the edits at bytes {a:?} and {b:?} conflict"),
            Self::InvalidRange(range) => {
                write!(f, "bytes {range:?} lie outside the text or inside a character")
            }
            Self::ForeignElement(range) => {
                write!(f, "the element at bytes {range:?} belongs to another tree")
            }
            Self::Root => f.write_str("the root can only be replaced, and only by a node"),
            Self::TooLarge => f.write_str("the result would be too deep or too long"),
        }
    }
}

impl Error for EditError {}

#[cfg(test)]
mod tests {
    use super::*;

    fn range(start: u32, end: u32) -> TextRange {
        TextRange::new(start.into(), end.into())
    }

    #[test]
    fn between_keeps_characters_and_line_ends_whole() {
        let between = |old, new| TextEdit::between(0.into(), old, new);
        assert_eq!(between("a", "a"), None);
        assert_eq!(between("axb", "ayyb"), Some(TextEdit::replace(range(1, 2), "yy")));
        assert_eq!(between("é", "è"), Some(TextEdit::replace(range(0, 2), "è")));
        assert_eq!(between("a\r\n", "a\n"), Some(TextEdit::replace(range(1, 3), "\n")));
    }

    #[test]
    fn apply_all_sorts_and_refuses_overlaps() {
        let edits = [TextEdit::delete(range(2, 3)), TextEdit::insert(0.into(), ">")];
        assert_eq!(TextEdit::apply_all("abc", &edits).unwrap(), ">ab");
        let edits = [TextEdit::delete(range(0, 2)), TextEdit::delete(range(1, 3))];
        assert_eq!(
            TextEdit::apply_all("abc", &edits),
            Err(EditError::Conflict(range(0, 2), range(1, 3)))
        );
        let inside = [TextEdit::delete(range(0, 1))];
        assert_eq!(TextEdit::apply_all("é", &inside), Err(EditError::InvalidRange(range(0, 1))));
    }
}
