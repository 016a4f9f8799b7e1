//! A Python formatter that changes only whitespace. It never joins or splits a line, it can format a
//! range, and it leaves broken statements byte for byte. The spacing is that of Black.
//!
//! ```
//! use tdop_format::{FormatOptions, format};
//! use tdop_python::{TextEdit, parse};
//!
//! let text = "def f(a,b = 1):\n  return a ** 2+x[ b+1: ] # why\nbroken = = 1";
//! let edits = format(&parse(text), &FormatOptions::new());
//! assert_eq!(
//!     TextEdit::apply_all(text, &edits)?,
//!     "def f(a, b=1):\n    return a**2 + x[b + 1 :]  # why\nbroken = = 1",
//! );
//! # Ok::<(), tdop_python::tdop::EditError>(())
//! ```

mod blank_lines;
mod formatter;
mod frozen;
mod indentation;
mod spacing;
mod whitespace;

use tdop::{TextEdit, TextRange};
pub use tdop_python;
use tdop_python::Parse;

/// How to [`format()`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FormatOptions {
    indent: String,
    /// `None` for the whole file.
    ranges: Option<Vec<TextRange>>,
    is_stub: bool,
}

impl Default for FormatOptions {
    fn default() -> Self {
        FormatOptions { indent: "    ".to_owned(), ranges: None, is_stub: false }
    }
}

impl FormatOptions {
    /// The defaults: the whole file, with four spaces to a block.
    pub fn new() -> Self {
        Self::default()
    }

    /// Indents each block by `width` spaces, and at least by one.
    #[must_use]
    pub fn indent_width(mut self, width: u8) -> Self {
        self.indent = " ".repeat(width.max(1).into());
        self
    }

    /// Indents each block by a tab.
    #[must_use]
    pub fn indent_with_tabs(mut self) -> Self {
        self.indent = "\t".to_owned();
        self
    }

    /// Changes only the lines that `range` touches. A block is indented anew only if all its
    /// lines are among them.
    #[must_use]
    pub fn range(self, range: TextRange) -> Self {
        self.ranges([range])
    }

    /// As [`range`](Self::range), for the lines that any of `ranges` touches.
    #[must_use]
    pub fn ranges(mut self, ranges: impl IntoIterator<Item = TextRange>) -> Self {
        self.ranges = Some(ranges.into_iter().collect());
        self
    }

    /// Sets whether the file is a `.pyi` stub, in which no blank lines are added.
    #[must_use]
    pub fn stub(mut self, is_stub: bool) -> Self {
        self.is_stub = is_stub;
        self
    }

    /// The options for formatting `part` of the text as a text of its own; `None` if the
    /// [range](Self::range) does not reach it.
    pub fn for_part(&self, part: TextRange) -> Option<Self> {
        let Some(ranges) = &self.ranges else { return Some(self.clone()) };

        let inside: Vec<_> =
            ranges.iter().filter_map(|it| Some(it.intersect(part)? - part.start())).collect();
        (!inside.is_empty()).then(|| self.clone().ranges(inside))
    }
}

/// The smallest edits that format the text of `parse`, in order. There are none if it is formatted.
pub fn format(parse: &Parse, options: &FormatOptions) -> Vec<TextEdit> {
    formatter::run(parse, options)
}
