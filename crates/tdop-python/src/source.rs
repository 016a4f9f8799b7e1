//! Python files as bytes.

mod codec;
mod coding_line;
mod encode;
mod hangul;
mod iso2022;
mod multi_byte;
#[rustfmt::skip]
mod tables;
mod unit;

use tdop::{Diagnostic, TextRange};

pub use self::encode::EncodeError;
use self::{
    codec::{Codec, Mapping},
    unit::{Decoded, InvalidByte},
};
use crate::layout;

/// The text of a file, decoded as Python decodes it, and the way back to the same bytes.
///
/// ```
/// use tdop_python::SourceFile;
///
/// let file = SourceFile::decode(b"# coding: latin-1\nunit = '\xb5m'\n".to_vec());
/// assert!(file.text().ends_with("'µm'\n"));
/// let edited = file.text().replace("unit", "u");
/// assert_eq!(file.encode(&edited)?, b"# coding: latin-1\nu = '\xb5m'\n");
/// # Ok::<(), tdop_python::EncodeError>(())
/// ```
#[derive(Debug, Clone)]
pub struct SourceFile {
    text: String,
    codec: &'static Codec,
    /// The file's bytes, if they are not simply the text in UTF-8.
    bytes: Option<Vec<u8>>,
    error: Option<Diagnostic>,
}

impl SourceFile {
    /// Decodes a file, obeying its coding line. A byte-order mark stays in the text.
    ///
    /// It never fails: bytes that do not decode read as U+FFFD, and cause an
    /// [`error`](Self::error).
    pub fn decode(bytes: Vec<u8>) -> Self {
        let declared = coding_line::codec_of(&bytes);
        let mut file = Self::decode_as(declared.as_ref().unwrap_or(&Codec::UTF_8), bytes);

        if file.text.len() >= u32::MAX as usize {
            let message = "the file is 4 GiB or longer";
            file.error = Some(Diagnostic::error("too-long", TextRange::default(), message));
        } else if let Err(problem) = declared {
            file.error = Some(problem.into_diagnostic(&file.text));
        }
        file
    }

    /// A file of just the first two lines of `text`, which is decoded already. So it has the
    /// [`encoding`](Self::encoding) that `text` declares, and can [`encode`](Self::encode) it.
    pub fn declared_by(text: &str) -> Self {
        let bom = if text.starts_with('\u{feff}') { "\u{feff}" } else { "" };
        let len = layout::split_lines(text).take(2).map(|(line, end)| line.len() + end.len()).sum();

        // As ASCII of the same length, the lines decode in any codec and keep their offsets.
        let ascii =
            text[bom.len()..len].bytes().map(|byte| if byte.is_ascii() { byte } else { b'?' });
        Self::decode(bom.bytes().chain(ascii).collect())
    }

    fn decode_as(codec: &'static Codec, mut bytes: Vec<u8>) -> Self {
        if let Mapping::Utf8 = codec.mapping {
            match String::from_utf8(bytes) {
                Ok(text) => return SourceFile { text, codec, bytes: None, error: None },
                Err(error) => bytes = error.into_bytes(),
            }
        }

        let Decoded { text, first_invalid } = codec.decode(&bytes);
        let error = first_invalid.map(|byte| invalid_byte(codec, &byte));
        SourceFile { text, codec, bytes: Some(bytes), error }
    }

    /// The text, to [`parse`](crate::parse).
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The name of the codec in Python's `encodings` package, such as `utf_8` or `cp1252`.
    pub fn encoding(&self) -> &'static str {
        self.codec.name
    }

    /// Why the file cannot be read as Python: it does not decode, or no tree could hold it. Then
    /// other errors mean little, and the file should not be edited.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.error.as_ref()
    }

    /// Encodes `text`, the file's own or an edited version, in the file's codec.
    ///
    /// The file's own text gives its bytes back exactly, even if they did not decode. Where a codec
    /// has two spellings of a character, the file's is kept.
    ///
    /// # Errors
    /// If the codec has no bytes for a character; if the file spells a character in several ways
    /// and the edit changed how often it occurs, so that which is which cannot be told; or if an
    /// edited `iso2022_jp` file has other escape sequences than Python writes.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, EncodeError> {
        match &self.bytes {
            None => Ok(text.into()),
            Some(bytes) if text == self.text => Ok(bytes.clone()),
            Some(bytes) => encode::encode(self.codec, bytes, text),
        }
    }
}

fn invalid_byte(codec: &Codec, byte: &InvalidByte) -> Diagnostic {
    let advice = "save the file as UTF-8, or name its codec in a line such as `# coding: latin-1`";
    let message = format!("byte {:#04x} is not valid in {}; {advice}", byte.value, codec.name);
    Diagnostic::error("invalid-encoding", byte.range, message)
}
