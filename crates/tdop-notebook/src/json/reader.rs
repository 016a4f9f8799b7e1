//! JSON, one level at a time, with the place of each value.

use std::{collections::BTreeMap, ops::Range};

use serde_json::value::RawValue;

use crate::ReadError;

/// Python's own reader, and so Jupyter, gives up at about this depth.
const MOST_DEPTH: usize = 1000;

type Result<T> = std::result::Result<T, ReadError>;

/// Of two members with one key the last counts, as in Python.
pub(super) type Object<'j> = BTreeMap<String, &'j RawValue>;

pub(super) struct Reader<'j> {
    file: &'j str,
    /// How far lines have been counted, and the line there.
    counted: usize,
    line: u32,
}

impl<'j> Reader<'j> {
    pub(super) fn new(file: &'j str) -> Self {
        Reader { file, counted: 0, line: 1 }
    }

    /// The file's one value, if all of it is valid JSON.
    pub(super) fn root(&self) -> Result<&'j RawValue> {
        let json = without_bom(self.file);
        if let Some(offset) = first_too_deep(json) {
            let message = format!("the JSON is nested more than {MOST_DEPTH} levels deep");
            return Err(ReadError::after(&json[..offset], message));
        }
        serde_json::from_str(json).map_err(|error| self.json_error(json, &error))
    }

    pub(super) fn object(&self, value: &'j RawValue, what: &str) -> Result<Object<'j>> {
        let json = self.expect(value, '{', what, "a JSON object")?;
        serde_json::from_str(json).map_err(|error| self.json_error(json, &error))
    }

    pub(super) fn array(&self, value: &'j RawValue, what: &str) -> Result<Vec<&'j RawValue>> {
        let json = self.expect(value, '[', what, "a list")?;
        serde_json::from_str(json).map_err(|error| self.json_error(json, &error))
    }

    pub(super) fn string(&self, value: &'j RawValue, what: &str) -> Result<String> {
        let json = self.expect(value, '"', what, "a string")?;

        // All else about the string was checked with the root.
        serde_json::from_str(json).map_err(|error| {
            let message = format!("{what} has a lone surrogate, which is no character");
            self.error_at(self.offset_of_error(json, &error), message)
        })
    }

    /// The range in the file of `part`, which is a slice of it.
    pub(super) fn range(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr() - self.file.as_ptr().addr();
        start..start + part.len()
    }

    /// The line of `offset`, which is not before any that was asked for earlier.
    pub(super) fn line_at(&mut self, offset: usize) -> u32 {
        self.line += self.file[self.counted..offset].matches('\n').count() as u32;
        self.counted = offset;
        self.line
    }

    pub(super) fn error(&self, value: &RawValue, message: impl Into<String>) -> ReadError {
        self.error_at(self.range(value.get()).start, message)
    }

    fn expect(&self, value: &'j RawValue, first: char, what: &str, kind: &str) -> Result<&'j str> {
        match value.get() {
            json if json.starts_with(first) => Ok(json),
            _ => Err(self.error(value, format!("{what} must be {kind}"))),
        }
    }

    fn error_at(&self, offset: usize, message: impl Into<String>) -> ReadError {
        ReadError::after(without_bom(&self.file[..offset]), message)
    }

    fn json_error(&self, json: &str, error: &serde_json::Error) -> ReadError {
        let text = error.to_string();
        let reason = text.rsplit_once(" at line ").map_or(&*text, |(reason, _)| reason);
        self.error_at(self.offset_of_error(json, error), format!("invalid JSON: {reason}"))
    }

    /// `error` has a place in `json`, with a column that counts bytes from 1.
    fn offset_of_error(&self, json: &str, error: &serde_json::Error) -> usize {
        let lines_above = json.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines_above.map(str::len).sum::<usize>() + error.column();

        let offset = if error.is_eof() { json.len() } else { offset.saturating_sub(1) };
        self.range(json).start + json.floor_char_boundary(offset)
    }
}

pub(super) fn without_bom(file: &str) -> &str {
    file.strip_prefix('\u{feff}').unwrap_or(file)
}

/// The offset of the first bracket that is nested too deeply. `serde_json` sets no limit on the
/// values that it passes over.
fn first_too_deep(json: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let mut is_in_string = false;

    let mut bytes = json.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => _ = bytes.next(),
            _ if is_in_string => {}
            b'[' | b'{' if depth == MOST_DEPTH => return Some(offset),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}
