//! Writing CPython's nodes as JSON.

use std::fmt::{self, Debug, Write};

use smol_str::SmolStr;
use tdop::{ColumnUnit, LineIndex, TextRange, TextSize};

use crate::ast::Name;

/// How much is gathered before it is passed on.
const CHUNK_LEN: usize = 1 << 16;

pub(super) struct Json<'w> {
    writer: &'w mut dyn Write,
    /// Once the writer has failed it is given no more.
    status: fmt::Result,
    /// What the writer has not been given yet.
    out: String,
    lines: LineIndex,
    /// CPython does not count a byte-order mark.
    bom_len: u32,
}

/// Anything that a field can hold.
pub(super) trait Value {
    fn write(self, json: &mut Json);
}

impl<'w> Json<'w> {
    pub(super) fn new(text: &str, writer: &'w mut dyn Write) -> Self {
        let bom_len = if text.starts_with('\u{feff}') { 3 } else { 0 };
        Json { writer, status: Ok(()), out: String::new(), lines: LineIndex::new(text), bom_len }
    }

    pub(super) fn finish(mut self) -> fmt::Result {
        self.flush();
        self.status
    }

    fn flush(&mut self) {
        self.status = self.status.and_then(|()| self.writer.write_str(&self.out));
        self.out.clear();
    }

    pub(super) fn raw(&mut self, text: &str) -> &mut Self {
        self.out += text;
        self
    }

    /// Starts a node.
    pub(super) fn open(&mut self, class: &str) -> &mut Self {
        if self.out.len() >= CHUNK_LEN {
            self.flush();
        }
        self.raw(r#"{"_type":""#).raw(class).raw("\"")
    }

    pub(super) fn field(&mut self, name: &str, value: impl Value) -> &mut Self {
        self.raw(",\"").raw(name).raw("\":");
        value.write(self);
        self
    }

    /// Ends a node that has no position.
    pub(super) fn close(&mut self) {
        self.raw("}");
    }

    /// Ends a node with its position.
    pub(super) fn close_at(&mut self, range: TextRange) {
        let (line, column) = self.position(range.start());
        let (end_line, end_column) = self.position(range.end());
        let _ = write!(
            self.out,
            r#","lineno":{line},"col_offset":{column},"end_lineno":{end_line},"end_col_offset":{end_column}}}"#
        );
    }

    fn position(&self, offset: TextSize) -> (u32, u32) {
        let place = self.lines.line_col(offset, ColumnUnit::Utf8);
        (place.line + 1, place.column - if place.line == 0 { self.bom_len } else { 0 })
    }

    /// A string of code points, which may be lone surrogates.
    pub(super) fn string(&mut self, code_points: impl Iterator<Item = u32>) -> &mut Self {
        self.out.push('"');
        for code_point in code_points {
            match char::from_u32(code_point) {
                Some(c @ ('"' | '\\')) => self.out.extend(['\\', c]),
                Some('\n') => self.out += "\\n",
                Some(c) if !c.is_control() => self.out.push(c),
                _ => _ = write!(self.out, "\\u{code_point:04x}"),
            }
        }
        self.raw("\"")
    }
}

/// JSON as it stands.
pub(super) struct Raw(pub(super) &'static str);

/// A node without fields, such as an operator, whose class is the value's `Debug` form.
pub(super) struct Tag<T>(pub(super) T);

/// A value that a closure writes.
pub(super) struct With<F>(pub(super) F);

pub(super) fn with<F: FnOnce(&mut Json)>(write: F) -> With<F> {
    With(write)
}

pub(super) fn list<T: Value>(items: impl IntoIterator<Item = T>) -> impl Value {
    with(|json| {
        json.raw("[");
        for (index, item) in items.into_iter().enumerate() {
            json.raw(if index == 0 { "" } else { "," });
            item.write(json);
        }
        json.raw("]");
    })
}

/// The items of a list that may be absent, such as the parameters of a definition without any.
pub(super) fn list_in<N, I: Iterator<Item: Value>>(
    owner: Option<N>,
    items: impl Fn(&N) -> I,
) -> impl Value {
    list(owner.as_ref().map(items).into_iter().flatten())
}

impl Value for Raw {
    fn write(self, json: &mut Json) {
        json.raw(self.0);
    }
}

impl<T: Debug> Value for Tag<T> {
    fn write(self, json: &mut Json) {
        let _ = write!(json.out, r#"{{"_type":"{:?}"}}"#, self.0);
    }
}

impl<F: FnOnce(&mut Json)> Value for With<F> {
    fn write(self, json: &mut Json) {
        self.0(json);
    }
}

impl<T: Value> Value for Option<T> {
    fn write(self, json: &mut Json) {
        match self {
            Some(value) => value.write(json),
            None => _ = json.raw("null"),
        }
    }
}

impl Value for i64 {
    fn write(self, json: &mut Json) {
        let _ = write!(json.out, "{self}");
    }
}

/// CPython's flags are the numbers 0 and 1.
impl Value for bool {
    fn write(self, json: &mut Json) {
        i64::from(self).write(json);
    }
}

impl Value for &str {
    fn write(self, json: &mut Json) {
        json.string(self.chars().map(u32::from));
    }
}

impl Value for SmolStr {
    fn write(self, json: &mut Json) {
        self.as_str().write(json);
    }
}

impl Value for Name {
    fn write(self, json: &mut Json) {
        self.id().write(json);
    }
}
