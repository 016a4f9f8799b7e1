//! The text of a file in a language that says nothing of encodings.

use tdop::TextEdit;

use crate::{files::File, fixing::Fixable, report::Located, status::Result};

const BOM: &str = "\u{feff}";

/// A file that is not UTF-8 is read as Latin-1, in which any bytes are text and come back.
pub(crate) struct PlainText {
    name: String,
    text: String,
    is_latin_1: bool,
}

impl PlainText {
    pub(crate) fn decode(file: &File, bytes: Vec<u8>) -> Self {
        let name = file.name();
        match String::from_utf8(bytes) {
            Ok(text) => PlainText { name, text, is_latin_1: false },
            Err(error) => {
                PlainText { name, text: from_latin_1(error.as_bytes()), is_latin_1: true }
            }
        }
    }

    /// `text` in the encoding of this file.
    pub(crate) fn encode(&self, text: &str) -> Result<Vec<u8>> {
        if !self.is_latin_1 {
            return Ok(text.into());
        }

        let rest = text.strip_prefix(BOM).unwrap_or(text);
        let bom = text[..text.len() - rest.len()].bytes().map(Ok);
        let byte = |c: char| {
            u8::try_from(c).map_err(|_| format!("it is not UTF-8, and Latin-1 cannot hold {c:?}"))
        };
        bom.chain(rest.chars().map(byte)).collect()
    }
}

impl Fixable for PlainText {
    fn contents(&self) -> Result<Vec<u8>> {
        self.encode(&self.text)
    }

    fn edited(&self, file: &File, edits: &[TextEdit]) -> Result<Self> {
        let text = TextEdit::apply_all(&self.text, edits).map_err(|error| error.to_string())?;
        Ok(PlainText::decode(file, self.encode(&text)?))
    }
}

impl Located for PlainText {
    fn name(&self) -> &str {
        &self.name
    }

    fn text(&self) -> &str {
        &self.text
    }
}

fn from_latin_1(bytes: &[u8]) -> String {
    let rest = bytes.strip_prefix(BOM.as_bytes()).unwrap_or(bytes);
    let bom = if rest.len() < bytes.len() { BOM } else { "" };
    bom.chars().chain(rest.iter().copied().map(char::from)).collect()
}
