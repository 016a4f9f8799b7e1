//! The `source` of a cell: its text, and how edits of that text are spelled in the file.
//!
//! A list of strings is edited as if it were one string, in which the `", "` between two items
//! stands for no character. So whatever an edit does not reach keeps its spelling.

use std::{cell::OnceCell, ops::Range};

use serde_json::value::RawValue;
use tdop::{TextEdit, TextSize};

use super::reader::{Reader, without_bom};
use crate::ReadError;

#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) text: String,
    /// The whole value, in the file.
    pub(crate) span: Range<usize>,
    line: u32,
    strings: Vec<Item>,
}

/// One JSON string.
#[derive(Debug)]
struct Item {
    /// What is between its quotes, in the file.
    span: Range<usize>,
    line: u32,
    /// Its part of the text.
    text: Range<usize>,
}

impl Source {
    pub(super) fn read<'j>(
        reader: &mut Reader<'j>,
        value: &'j RawValue,
    ) -> Result<Self, ReadError> {
        let span = reader.range(value.get());
        let line = reader.line_at(span.start);
        let is_list = value.get().starts_with('[');
        let values = if is_list { reader.array(value, "`source`")? } else { vec![value] };

        let mut text = String::new();
        let mut strings = Vec::new();
        for value in values {
            let start = text.len();
            text += &reader.string(value, "the source of a cell")?;

            let quoted = reader.range(value.get());
            strings.push(Item {
                span: quoted.start + 1..quoted.end - 1,
                line: reader.line_at(quoted.start),
                text: start..text.len(),
            });
        }
        Ok(Source { text, span, line, strings })
    }

    /// The line of the file that holds the text at `offset`.
    pub(crate) fn file_line(&self, offset: TextSize) -> u32 {
        let started = self.strings.partition_point(|it| it.text.start <= offset.into());
        self.strings[..started].last().map_or(self.line, |it| it.line)
    }

    /// The JSON that takes the place of `span` after `edits`, which are in order.
    pub(crate) fn edited(&self, file: &str, edits: &[TextEdit], escapes: &Escapes<'_>) -> String {
        let is_list = file[self.span.clone()].starts_with('[');
        if is_list && self.is_emptied_by(edits) {
            return "[]".to_owned();
        }

        let separator = if is_list && self.has_a_string_for_each_line() {
            self.separator(file)
        } else {
            String::new()
        };
        let places = self.places(file);
        let mut json = String::new();
        let mut copied = self.span.start;

        for edit in edits {
            let span = self.span_of(edit, &places);
            json += &file[copied..span.start.max(copied)];
            copied = span.end.max(copied);

            let reaches_end = edit.range().end() == TextSize::of(&self.text);
            let mut lines = edit.text().split_inclusive('\n').peekable();
            while let Some(line) = lines.next() {
                escapes.write(line, &mut json);
                if line.ends_with('\n') && (lines.peek().is_some() || !reaches_end) {
                    json += &separator;
                }
            }
        }
        json + &file[copied..self.span.end]
    }

    fn is_emptied_by(&self, edits: &[TextEdit]) -> bool {
        let removed: TextSize = edits.iter().map(|it| it.range().len()).sum();
        removed == TextSize::of(&self.text) && edits.iter().all(|it| it.text().is_empty())
    }

    fn has_a_string_for_each_line(&self) -> bool {
        self.strings.iter().all(|it| self.text[it.text.clone()].lines().nth(1).is_none())
    }

    /// What ends one string of the list and starts the next.
    fn separator(&self, file: &str) -> String {
        if let [first, second, ..] = &self.strings[..] {
            return file[first.span.end..second.span.start].to_owned();
        }

        let inside = &file[self.span.start + 1..self.span.end];
        match &inside[..inside.len() - inside.trim_start().len()] {
            "" if file[..self.span.start].ends_with(' ') => "\", \"".to_owned(),
            space => format!("\",{space}\""),
        }
    }

    /// For each byte of the text, the spelling of its character in the file.
    fn places(&self, file: &str) -> Vec<Range<usize>> {
        let mut places = Vec::with_capacity(self.text.len());
        for item in &self.strings {
            let mut start = item.span.start;
            for c in self.text[item.text.clone()].chars() {
                let len = match file.as_bytes()[start..] {
                    [b'\\', b'u', ..] => r"\u0000".len() * c.len_utf16(),
                    [b'\\', ..] => 2,
                    _ => c.len_utf8(),
                };
                places.extend(std::iter::repeat_n(start..start + len, c.len_utf8()));
                start += len;
            }
        }
        places
    }

    /// What `edit` replaces in the file. The separator after a line ending goes or stays with it.
    fn span_of(&self, edit: &TextEdit, places: &[Range<usize>]) -> Range<usize> {
        let Range { start, end } = Range::<usize>::from(edit.range());
        let first_string = self.strings.first().map_or(self.span.start, |it| it.span.start);
        let after_previous = |at: usize| places[..at].last().map_or(first_string, |it| it.end);
        let before_next = |at: usize| places.get(at).map_or(after_previous(at), |it| it.start);

        let cuts_off_end = end == self.text.len() && edit.text().is_empty();
        let from = if cuts_off_end { after_previous(start) } else { before_next(start) };
        let to =
            if self.text[..end].ends_with('\n') { before_next(end) } else { after_previous(end) };
        from.min(to)..to
    }
}

/// How a file writes the characters outside ASCII.
pub(crate) struct Escapes<'f> {
    file: &'f str,
    habit: OnceCell<Habit>,
}

#[derive(Clone, Copy)]
enum Habit {
    Plain,
    LowerHex,
    UpperHex,
}

impl<'f> Escapes<'f> {
    pub(crate) fn new(file: &'f str) -> Self {
        Escapes { file, habit: OnceCell::new() }
    }

    /// Appends `text` as the inside of a JSON string.
    fn write(&self, text: &str, json: &mut String) {
        let quoted = serde_json::Value::from(text).to_string();

        for c in quoted[1..quoted.len() - 1].chars() {
            let mut buffer = [0; 2];
            let units = c.encode_utf16(&mut buffer).iter();
            match if c.is_ascii() { Habit::Plain } else { self.habit() } {
                Habit::Plain => json.push(c),
                Habit::LowerHex => json.extend(units.map(|unit| format!("\\u{unit:04x}"))),
                Habit::UpperHex => json.extend(units.map(|unit| format!("\\u{unit:04X}"))),
            }
        }
    }

    fn habit(&self) -> Habit {
        *self.habit.get_or_init(|| Habit::of(without_bom(self.file)))
    }
}

impl Habit {
    /// A file that has no such character, plain or escaped, gets them plain as from Jupyter.
    fn of(json: &str) -> Self {
        let mut habit = Habit::Plain;
        if !json.is_ascii() {
            return habit;
        }

        let mut rest = json;
        while let Some((_, escape)) = rest.split_once('\\') {
            rest = &escape[1..];
            if escape.starts_with('u') && &rest[..4] >= "0080" {
                match rest[..4].bytes().find(u8::is_ascii_alphabetic) {
                    Some(b'A'..=b'F') => return Habit::UpperHex,
                    Some(_) => return Habit::LowerHex,
                    None => habit = Habit::LowerHex,
                }
            }
        }
        habit
    }
}
