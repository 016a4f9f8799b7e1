//! Python files as bytes.

mod codec;
mod coding_line;
#[rustfmt::skip]
mod tables;

use std::{borrow::Cow, collections::HashMap, error::Error, fmt};

use codec::{Codec, Mapping};
use tdop::{Diagnostic, TextRange, TextSize};

const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;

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
        let (codec, problem) = coding_line::codec_of(&bytes);
        let mut file = SourceFile { text: String::new(), codec, bytes: None, error: None };
        let bytes = match codec.mapping {
            Mapping::Utf8 => String::from_utf8(bytes).map_err(|error| error.into_bytes()),
            _ => Err(bytes),
        };
        match bytes {
            Ok(text) => file.text = text,
            Err(bytes) => {
                file.read(&bytes);
                file.bytes = Some(bytes);
            }
        }
        if file.text.len() >= u32::MAX as usize {
            file.error = Some(Diagnostic::error(
                "too-long",
                TextRange::default(),
                "the file is 4 GiB or longer",
            ));
        } else if let Some(problem) = problem {
            file.error = Some(problem.into_diagnostic(&file.text));
        }
        file
    }

    fn read(&mut self, bytes: &[u8]) {
        for (spelling, text) in self.codec.read(bytes) {
            if text.is_none() && self.error.is_none() {
                let (byte, name) = (spelling[0], self.encoding());
                let advice = "save the file as UTF-8, or name its codec in a line such as `# coding: latin-1`";
                let message = format!("byte {byte:#04x} is not valid in {name}; {advice}");
                let start = TextSize::try_from(self.text.len()).unwrap_or_default();
                let range = TextRange::new(
                    start,
                    start.checked_add(TextSize::of(REPLACEMENT)).unwrap_or(start),
                );
                self.error = Some(Diagnostic::error("invalid-encoding", range, message));
            }
            self.text += text.as_deref().unwrap_or("\u{fffd}");
        }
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
    /// If the codec has no bytes for a character; or if the file spells a character in several
    /// ways and the edit changed how often it occurs, so that which is which cannot be told.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, EncodeError> {
        let Some(bytes) = &self.bytes else { return Ok(text.into()) };
        if text == self.text {
            return Ok(bytes.clone());
        }
        let fail =
            |character, ambiguous| EncodeError { character, encoding: self.encoding(), ambiguous };
        if matches!(self.codec.mapping, Mapping::Iso2022Jp) {
            // Its bytes depend on a shift state, so the whole file must be in the usual form.
            let first = self.text.chars().find(|c| !c.is_ascii()).unwrap_or(REPLACEMENT);
            if codec::write_iso_2022_jp(&self.text).ok().as_ref() != Some(bytes) {
                return Err(fail(first, true));
            }
            return codec::write_iso_2022_jp(text).map_err(|c| fail(c, false));
        }
        let mut spellings = self.spellings(bytes);
        let mut encoded = Vec::with_capacity(text.len());
        for c in text.chars() {
            if c.is_ascii() && !spellings.contains_key(&c) {
                encoded.push(c as u8);
                continue;
            }
            let spelling = match spellings.get_mut(&c) {
                Some(Spelling::One(bytes)) => &**bytes,
                Some(Spelling::InTurn(all)) => all.pop().ok_or(fail(c, true))?,
                None => {
                    let bytes = self.codec.write(c).ok_or(fail(c, false))?;
                    encoded.extend(&bytes);
                    spellings.insert(c, Spelling::One(bytes.into()));
                    continue;
                }
            };
            encoded.extend(spelling);
        }
        let left_over = spellings.iter().find(|(c, it)| {
            matches!(it, Spelling::InTurn(all) if !all.is_empty()) && text.contains(**c)
        });
        left_over.map_or(Ok(encoded), |(&c, _)| Err(fail(c, true)))
    }

    /// How the file spells each character that is not plain ASCII.
    fn spellings<'b>(&self, bytes: &'b [u8]) -> HashMap<char, Spelling<'b>> {
        let mut all: HashMap<char, Vec<&[u8]>> = HashMap::new();
        for (spelling, text) in self.codec.read(bytes).filter(|(spelling, _)| !spelling.is_ascii())
        {
            let mut chars = text.as_deref().unwrap_or("\u{fffd}").chars();
            if let (Some(c), None) = (chars.next(), chars.next()) {
                all.entry(c).or_default().push(spelling);
            }
        }
        // An ASCII character with a second spelling: each occurrence must keep its own.
        for (&c, found) in all.iter_mut().filter(|(c, _)| c.is_ascii()) {
            let occurrences = self
                .codec
                .read(bytes)
                .filter(|(_, text)| text.as_deref() == Some(c.encode_utf8(&mut [0; 4])));
            *found = occurrences.map(|(spelling, _)| spelling).collect();
        }
        let spelling = |mut found: Vec<&'b [u8]>| {
            found.reverse();
            if found.iter().all(|it| *it == found[0]) {
                Spelling::One(found[0].into())
            } else {
                Spelling::InTurn(found)
            }
        };
        all.into_iter().map(|(c, found)| (c, spelling(found))).collect()
    }
}

enum Spelling<'b> {
    One(Cow<'b, [u8]>),
    /// One for each occurrence, the last first.
    InTurn(Vec<&'b [u8]>),
}

/// Why a text cannot be written in a file's codec.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EncodeError {
    character: char,
    encoding: &'static str,
    ambiguous: bool,
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let EncodeError { character, encoding, ambiguous } = *self;
        let name = format!("{character:?} (U+{:04X})", character as u32);
        match ambiguous {
            true => write!(
                f,
                "the file spells {name} in a way that {encoding} cannot keep through this change"
            ),
            false => write!(f, "the file's encoding, {encoding}, cannot hold {name}"),
        }
    }
}

impl Error for EncodeError {}
