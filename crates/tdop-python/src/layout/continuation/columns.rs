//! Columns as an editor shows them.

use unicode_width::UnicodeWidthStr;

/// A column, from 0, or the distance between two.
pub(super) type Column = i64;

/// The distance between tab stops.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct TabWidth(Column);

impl TabWidth {
    /// That of Python itself and of terminals.
    pub(super) const EIGHT: Self = TabWidth(8);
    /// That of most editors.
    pub(super) const FOUR: Self = TabWidth(4);

    /// The width of `text` at the start of a line.
    pub(super) fn measure(self, text: &str) -> Column {
        self.advance(0, text)
    }

    /// The column after `text`, which starts at `column` and may have several lines.
    pub(super) fn advance(self, mut column: Column, mut text: &str) -> Column {
        if let Some(line_ending) = text.rfind(['\n', '\r']) {
            column = 0;
            text = &text[line_ending + 1..];
        }

        for (index, part) in text.split('\t').enumerate() {
            if index > 0 {
                column = self.next_stop(column);
            }
            column += if part.is_ascii() { part.len() } else { part.width() } as Column;
        }
        column
    }

    fn next_stop(self, column: Column) -> Column {
        (column / self.0 + 1) * self.0
    }

    /// The indentation that reaches `column`. It starts with as much of `base` as fits, so that
    /// the two line up at any tab width. With `wants_tabs` it goes on with tabs, but never after
    /// a space.
    pub(super) fn indent_to(self, column: Column, base: &str, wants_tabs: bool) -> String {
        let mut indentation = String::new();
        let mut width = 0;

        let more_tabs = std::iter::repeat('\t').take_while(|_| wants_tabs && !base.contains(' '));
        for character in base.chars().chain(more_tabs) {
            let next = if character == '\t' { self.next_stop(width) } else { width + 1 };
            if next > column {
                break;
            }
            indentation.push(character);
            width = next;
        }

        indentation.extend((width..column).map(|_| ' '));
        indentation
    }
}
