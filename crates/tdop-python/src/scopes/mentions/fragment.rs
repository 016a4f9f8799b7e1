//! Text from inside a string or a comment, which remembers where in the file it came from.

use std::ops::Range;

use tdop::{AstNode, TextRange, TextSize};

use crate::{
    ast::{StringExpr, StringKind},
    literal::{Escape, Quoting},
};

pub(super) struct Fragment {
    pub(super) text: String,
    /// The parts of the text that the file has letter for letter, in order.
    pieces: Vec<Piece>,
    /// The literal or the comment that it all comes from.
    pub(super) source: TextRange,
}

#[derive(Clone, Copy)]
struct Piece {
    start: usize,
    end: usize,
    in_file: TextSize,
}

impl Fragment {
    pub(super) fn new(source: TextRange) -> Self {
        Fragment { text: String::new(), pieces: Vec::new(), source }
    }

    /// The value of a plain string, which is in the file itself or in the text of `outer`.
    pub(super) fn of_string(string: &StringExpr, outer: Option<&Fragment>) -> Option<Self> {
        if string.kind() != StringKind::Str {
            return None;
        }

        let mut value = Fragment::new(outer.map_or(string.range(), |it| it.source));
        for token in string.literals() {
            let quoting = Quoting::read(token.text().as_bytes());
            let (start, body) = quoting.body(token.text());
            let start = usize::from(token.text_range().start()) + start;
            value.push_body(body, start, quoting, outer);
        }
        Some(value)
    }

    fn push_body(&mut self, body: &str, start: usize, quoting: Quoting, outer: Option<&Fragment>) {
        let mut done = 0;
        while done < body.len() {
            let rest = &body[done..];
            let plain = if quoting.raw { None } else { rest.find('\\') }.unwrap_or(rest.len());
            let at = start + done;

            match outer {
                Some(outer) => self.push_part_of(outer, at..at + plain),
                None => self.push_from_file(&rest[..plain], TextSize::new(at as u32)),
            }
            done += plain + self.push_escape(&rest[plain..]);
        }
    }

    /// Decodes the escape that `text` starts with, if it is not empty, and gives its length.
    fn push_escape(&mut self, text: &str) -> usize {
        if text.is_empty() {
            return 0;
        }

        match Escape::read(text, false) {
            (Escape::Value(value), len) => {
                self.text.push(char::from_u32(value).unwrap_or(char::REPLACEMENT_CHARACTER));
                len
            }
            (Escape::Continuation, len) => len,
            _ => {
                self.text.push('\\');
                1
            }
        }
    }

    pub(super) fn push_from_file(&mut self, text: &str, in_file: TextSize) {
        let start = self.text.len();
        self.text += text;
        self.pieces.push(Piece { start, end: self.text.len(), in_file });
    }

    pub(super) fn push_part_of(&mut self, other: &Fragment, part: Range<usize>) {
        let base = self.text.len();
        self.text += &other.text[part.clone()];

        let first = other.pieces.partition_point(|it| it.end <= part.start);
        for piece in other.pieces[first..].iter().take_while(|it| it.start < part.end) {
            let start = piece.start.max(part.start);
            let end = piece.end.min(part.end);
            self.pieces.push(Piece {
                start: base + start - part.start,
                end: base + end - part.start,
                in_file: piece.in_file + TextSize::new((start - piece.start) as u32),
            });
        }
    }

    /// Where the file has `range` of the text; the whole source if it does not spell it plainly.
    pub(super) fn range_in_file(&self, range: TextRange) -> TextRange {
        let wanted = Range::<usize>::from(range);
        let index = self.pieces.partition_point(|it| it.end < wanted.end);

        match self.pieces.get(index).filter(|it| it.start <= wanted.start) {
            Some(piece) => {
                let skipped = TextSize::new((wanted.start - piece.start) as u32);
                TextRange::at(piece.in_file + skipped, range.len())
            }
            None => self.source,
        }
    }
}
