//! Offsets to lines and columns, and back.

use crate::{TextRange, TextSize};

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, as most editors count.
    Utf16,
    /// Characters.
    Utf32,
}

/// A place in a text. Both numbers count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineCol {
    /// The line.
    pub line: u32,
    /// The column, in some [`ColumnUnit`].
    pub column: u32,
}

/// Converts between offsets and lines and columns. LF, CRLF and CR each end a line.
///
/// Each conversion takes logarithmic time, however long the line. Places outside the text are
/// moved to the nearest end, and places inside a character to its start.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LineIndex {
    /// Each line, without its line end.
    lines: Vec<TextRange>,
    wide: Vec<WideChar>,
}

/// A character of more than one byte.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct WideChar {
    range: TextRange,
    /// The length of the text up to its end, in UTF-16 units and in characters.
    units: [u32; 2],
}

impl LineIndex {
    /// Indexes `text`, or its first 4 GiB.
    pub fn new(text: &str) -> Self {
        let text = &text[..text.floor_char_boundary(u32::MAX as usize)];
        let range =
            |start: usize, end: usize| TextRange::new((start as u32).into(), (end as u32).into());
        let (mut lines, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()) {
            if end >= start {
                lines.push(range(start, end));
                start = end + 1 + usize::from(text[end..].starts_with("\r\n"));
            }
        }
        lines.push(range(start, text.len()));
        let (mut wide, mut units) = (Vec::new(), [0, 0]);
        if !text.is_ascii() {
            for (at, c) in text.char_indices() {
                units = [units[0] + c.len_utf16() as u32, units[1] + 1];
                if !c.is_ascii() {
                    wide.push(WideChar { range: range(at, at + c.len_utf8()), units });
                }
            }
        }
        LineIndex { lines, wide }
    }

    /// Follows an edit: `text` is the indexed text with something else in the place of `replaced`.
    /// Only the edited lines are read. If that is not what `text` is, the index may be wrong.
    pub fn update(&mut self, text: &str, replaced: TextRange) {
        if self.try_update(text, replaced).is_none() {
            *self = LineIndex::new(text);
        }
    }

    fn try_update(&mut self, text: &str, replaced: TextRange) -> Option<()> {
        // From the line before, since the edit may join a CR and an LF.
        let first = self.line(replaced.start()).saturating_sub(1) as usize;
        let last = (self.line(replaced.end()) as usize + 1).min(self.lines.len() - 1);
        let old = self.lines[first].cover(self.lines[last]);

        let after = self.lines.last()?.end() - old.end();
        let new_end = TextSize::try_from(text.len()).ok()?.checked_sub(after)?;
        let part = LineIndex::new(text.get(old.start().into()..new_end.into())?);
        let growth = u32::from(new_end).wrapping_sub(old.end().into());

        self.splice_wide(old, &part, growth);
        for line in &mut self.lines[last + 1..] {
            *line = shifted(*line, growth);
        }
        self.lines.splice(first..=last, part.lines.iter().map(|it| it + old.start()));
        Some(())
    }

    /// Puts the wide characters of `part` in the place of those in `old`.
    fn splice_wide(&mut self, old: TextRange, part: &LineIndex, growth: u32) {
        let lengths = |index: &LineIndex, end| {
            [ColumnUnit::Utf16, ColumnUnit::Utf32].map(|unit| index.units(end, unit))
        };
        let before = lengths(self, old.start());
        let through_old = lengths(self, old.end());
        let inside = lengths(part, shifted(TextRange::empty(old.len()), growth).end());

        let first = self.wide.partition_point(|c| c.range.start() < old.start());
        let end = self.wide.partition_point(|c| c.range.start() < old.end());
        for c in &mut self.wide[end..] {
            c.range = shifted(c.range, growth);
            c.units = [0, 1].map(|i| c.units[i] - through_old[i] + before[i] + inside[i]);
        }

        let new = part.wide.iter().map(|c| WideChar {
            range: c.range + old.start(),
            units: [0, 1].map(|i| before[i] + c.units[i]),
        });
        self.wide.splice(first..end, new);
    }

    /// The number of lines. After a final line end comes one more, which is empty.
    pub fn line_count(&self) -> u32 {
        self.lines.len() as u32
    }

    /// The range of a line, without its line end.
    pub fn line_range(&self, line: u32) -> Option<TextRange> {
        self.lines.get(line as usize).copied()
    }

    /// The line that `offset` is on.
    pub fn line(&self, offset: TextSize) -> u32 {
        self.lines.partition_point(|line| line.start() <= offset) as u32 - 1
    }

    /// The line and column of `offset`.
    pub fn line_col(&self, offset: TextSize, unit: ColumnUnit) -> LineCol {
        let line = self.line(offset);
        let range = self.lines[line as usize];
        let column = self.units(offset.min(range.end()), unit) - self.units(range.start(), unit);
        LineCol { line, column }
    }

    /// The offset of a line and column. A column past the end of its line means that end.
    pub fn offset(&self, place: LineCol, unit: ColumnUnit) -> TextSize {
        let Some(line) = self.line_range(place.line) else {
            return self.lines.last().map_or(0.into(), |last| last.end());
        };
        let wanted = self.units(line.start(), unit).saturating_add(place.column);
        let passed = self.wide.partition_point(|c| c.units_to_end(unit) <= wanted);
        let (bytes, units) = self.after_wide(passed, unit);
        let next_wide = self.wide.get(passed).map_or(line.end(), |c| c.range.start());
        TextSize::new(bytes.saturating_add(wanted - units)).min(next_wide).min(line.end())
    }

    /// The length of the text before `offset`.
    fn units(&self, offset: TextSize, unit: ColumnUnit) -> u32 {
        let passed = self.wide.partition_point(|c| c.range.end() <= offset);
        let offset = self.wide.get(passed).map_or(offset, |c| c.range.start().min(offset));
        let (bytes, units) = self.after_wide(passed, unit);
        units + (u32::from(offset) - bytes)
    }

    /// The length in bytes and in `unit` of the text through the first `count` wide characters.
    fn after_wide(&self, count: usize, unit: ColumnUnit) -> (u32, u32) {
        self.wide[..count].last().map_or((0, 0), |c| (c.range.end().into(), c.units_to_end(unit)))
    }
}

/// `growth` wraps around for a text that has shrunk.
fn shifted(range: TextRange, growth: u32) -> TextRange {
    let shift = |offset: TextSize| TextSize::new(u32::from(offset).wrapping_add(growth));
    TextRange::new(shift(range.start()), shift(range.end()))
}

impl WideChar {
    fn units_to_end(&self, unit: ColumnUnit) -> u32 {
        match unit {
            ColumnUnit::Utf8 => self.range.end().into(),
            ColumnUnit::Utf16 => self.units[0],
            ColumnUnit::Utf32 => self.units[1],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{ColumnUnit::*, *};

    #[test]
    fn every_character_converts_both_ways() {
        let text = "a\r\né🐍b\rc\n\n日";
        let index = LineIndex::new(text);
        assert_eq!(index.line_count(), 5);
        let b = TextSize::new(9);
        let columns = [Utf8, Utf16, Utf32].map(|unit| index.line_col(b, unit).column);
        assert_eq!(columns, [6, 3, 2]);
        for (at, _) in text.char_indices().filter(|&(at, _)| at != 2) {
            for unit in [Utf8, Utf16, Utf32] {
                let offset = TextSize::new(at as u32);
                assert_eq!(index.offset(index.line_col(offset, unit), unit), offset);
            }
        }
    }

    #[test]
    fn an_updated_index_equals_a_new_one() {
        let old = "a\r\né🐍b\rc\n\n日\r\r\n\nd é\n";
        let places: Vec<_> = (0..=old.len()).filter(|&it| old.is_char_boundary(it)).collect();

        for (index, &start) in places.iter().enumerate() {
            for &end in &places[index..] {
                for inserted in ["", "x", "\n", "\r", "🐍\r\né"] {
                    let new = [&old[..start], inserted, &old[end..]].concat();
                    let mut updated = LineIndex::new(old);
                    updated
                        .update(&new, TextRange::new((start as u32).into(), (end as u32).into()));
                    assert_eq!(updated, LineIndex::new(&new), "{new:?}");
                }
            }
        }
    }

    #[test]
    fn odd_places_are_clamped() {
        let index = LineIndex::new("a🐍\r\nb");
        let offset = |line, column| u32::from(index.offset(LineCol { line, column }, Utf16));
        assert_eq!([offset(0, 2), offset(0, u32::MAX), offset(9, 0)], [1, 5, 8]);
        assert_eq!(index.line_col(3.into(), Utf16), LineCol { line: 0, column: 1 });
        assert_eq!(index.line_col(6.into(), Utf16), LineCol { line: 0, column: 3 });
        assert_eq!(index.line_col(99.into(), Utf8), LineCol { line: 1, column: 1 });
    }
}
