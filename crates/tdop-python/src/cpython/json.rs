//! Writing CPython's nodes as JSON.

use std::fmt::{self, Write};

use super::events::{Event, Span};
use crate::ast::LiteralValue;

/// How much is gathered before it is passed on.
const CHUNK_LEN: usize = 1 << 16;

pub(super) struct Json<'w> {
    writer: &'w mut dyn Write,
    /// Once the writer has failed it is given no more.
    status: fmt::Result,
    /// What the writer has not been given yet.
    out: String,
    /// Whether the last event has ended a value, so that another one needs a comma.
    is_after_value: bool,
}

impl<'w> Json<'w> {
    pub(super) fn new(writer: &'w mut dyn Write) -> Self {
        Json { writer, status: Ok(()), out: String::new(), is_after_value: false }
    }

    pub(super) fn finish(mut self) -> fmt::Result {
        self.flush();
        self.status
    }

    fn flush(&mut self) {
        self.status = self.status.and_then(|()| self.writer.write_str(&self.out));
        self.out.clear();
    }

    pub(super) fn take(&mut self, event: Event<'_>) {
        if self.out.len() >= CHUNK_LEN {
            self.flush();
        }
        if self.is_after_value && !matches!(event, Event::Close(_) | Event::CloseList) {
            self.out.push(',');
        }

        self.is_after_value = !matches!(event, Event::Field(_) | Event::OpenList);
        let _ = write_event(&mut self.out, event);
    }
}

fn write_event(out: &mut String, event: Event<'_>) -> fmt::Result {
    match event {
        Event::Open { class, .. } => out.extend([r#"{"_type":""#, class, "\""]),
        Event::Field(name) => out.extend(["\"", name, "\":"]),
        Event::Close(None) => out.push('}'),
        Event::Close(Some(Span { lineno, col_offset, end_lineno, end_col_offset })) => {
            write!(out, r#","lineno":{lineno},"col_offset":{col_offset}"#)?;
            write!(out, r#","end_lineno":{end_lineno},"end_col_offset":{end_col_offset}}}"#)?;
        }
        Event::OpenList => out.push('['),
        Event::CloseList => out.push(']'),

        Event::Singleton(class) => out.extend([r#"{"_type":""#, class, "\"}"]),
        Event::Absent => out.push_str("null"),
        Event::Number(number) => write!(out, "{number}")?,
        Event::Text(text) => write_string(out, text.chars().map(u32::from))?,
        Event::Literal(value) => write_literal(out, value)?,
        Event::Str(code_points) => {
            out.push_str(r#"{"str":"#);
            write_string(out, code_points.iter().copied())?;
            out.push('}');
        }
        Event::Bytes(bytes) => {
            out.push_str(r#"{"bytes":""#);
            bytes.iter().try_for_each(|byte| write!(out, "{byte:02x}"))?;
            out.push_str("\"}");
        }
    }
    Ok(())
}

fn write_literal(out: &mut String, value: &LiteralValue) -> fmt::Result {
    match value {
        LiteralValue::None => out.write_str("null"),
        LiteralValue::Bool(value) => write!(out, "{value}"),
        LiteralValue::Ellipsis => out.write_str(r#"{"ellipsis":true}"#),
        LiteralValue::Int(value) => write!(out, r#"{{"int":"{value}"}}"#),
        LiteralValue::Float(value) => write!(out, r#"{{"float":"{value:?}"}}"#),
        LiteralValue::Imaginary(value) => write!(out, r#"{{"complex":"{value:?}"}}"#),
    }
}

/// The code points may be lone surrogates.
fn write_string(out: &mut String, code_points: impl Iterator<Item = u32>) -> fmt::Result {
    out.push('"');
    for code_point in code_points {
        match char::from_u32(code_point) {
            Some(c @ ('"' | '\\')) => out.extend(['\\', c]),
            Some('\n') => out.push_str("\\n"),
            Some(c) if !c.is_control() => out.push(c),
            _ => write!(out, "\\u{code_point:04x}")?,
        }
    }
    out.write_char('"')
}
