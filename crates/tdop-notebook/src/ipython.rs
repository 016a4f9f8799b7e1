//! IPython's syntax, and the Python of the same length that stands in for it.
//!
//! A magic becomes an empty tuple, which can have any length and any number of lines. A margin,
//! which is a prompt or the indentation of a whole cell, becomes form feeds, since Python counts
//! indentation from the last of those.

mod logical_line;
mod magics;
mod margins;

use tdop::{TextRange, TextSize};

use self::margins::Lines;
use crate::text::{is_in_word, range};

/// The cell magics that run their body as Python, with the notebook's variables.
const PYTHON_MAGICS: [&str; 5] = ["capture", "debug", "prun", "time", "timeit"];

/// The body under more cell magics than these is opaque.
const MOST_CELL_MAGICS: usize = 8;

/// The source of a cell, with IPython's syntax masked by valid Python of the same byte length and
/// the same lines.
///
/// ```
/// assert_eq!(tdop_notebook::mask_cell("files = !ls\nlen?"), "files = ( )\n(  )");
/// ```
pub fn mask_cell(source: &str) -> String {
    Masked::new(source).text
}

#[derive(Debug)]
pub(crate) struct Masked {
    pub(crate) text: String,
    /// The magics, shell commands and requests for help, in order. An opaque cell is one magic.
    pub(crate) magics: Vec<TextRange>,
    pub(crate) margins: Vec<TextRange>,
    /// Where the Python starts: after any cell magic's line, or at the end of an opaque cell.
    pub(crate) body: TextSize,
}

impl Masked {
    pub(crate) fn new(source: &str) -> Self {
        let mut lines = Lines::new(source);
        let mut magics = Vec::new();
        let mut body = 0;

        while let Some(first) = lines.strip_margins() {
            let Some(name) = cell_magic(first.text) else { break };
            if !PYTHON_MAGICS.contains(&name) || magics.len() == MOST_CELL_MAGICS {
                magics.push(range(first.start, source.trim_end_matches(['\n', '\r']).len()));
                body = source.len();
                break;
            }

            magics.push(range(first.start, first.start + first.text.len()));
            body = lines.pass_first();
        }

        let margins = lines.margins();
        let text = replace(source, &margins, |margin| "\x0c".repeat(margin.len()));
        magics.extend(magics::find(&text, body));

        Masked { text: hide(&text, &magics), magics, margins, body: TextSize::new(body as u32) }
    }

    pub(crate) fn has_cell_magic(&self) -> bool {
        self.body > 0.into()
    }
}

/// `text` with an expression in the place of each of `ranges`, which are in order, and which
/// neither start nor end with a line ending.
pub(crate) fn hide(text: &str, ranges: &[TextRange]) -> String {
    replace(text, ranges, |old| {
        let [_, inside @ .., _] = old.as_bytes() else { return "0".repeat(old.len()) };
        let blank = |&byte: &u8| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { ' ' };
        format!("({})", inside.iter().map(blank).collect::<String>())
    })
}

fn replace(text: &str, ranges: &[TextRange], mask: impl Fn(&str) -> String) -> String {
    let mut masked = String::with_capacity(text.len());
    for &range in ranges {
        masked += &text[masked.len()..range.start().into()];
        masked += &mask(&text[range]);
    }

    masked += &text[masked.len()..];
    masked
}

/// The name of the cell magic that `line` calls. `%%name?` only asks for help.
fn cell_magic(line: &str) -> Option<&str> {
    let call = line.strip_prefix("%%")?;
    let after_name = call.trim_start_matches(is_in_word);
    let is_help = after_name.len() < call.len() && after_name.starts_with('?');

    call.trim_end().split(' ').next().filter(|_| !is_help)
}
