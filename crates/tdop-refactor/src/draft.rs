//! New text that remembers where its parts come from.
//!
//! Every edit is written as a draft. Its origins then tell which names, comments and lines of the
//! result are those of the old file, which is what lets them be put in place and verified.

mod origins;

use tdop::{TextEdit, TextRange, TextSize};
use tdop_python::SmolStr;

pub(crate) use self::origins::{Change, Origins};

#[derive(Debug, Clone, Default)]
pub(crate) struct Draft {
    text: String,
    /// In order. Text that is in no span is new.
    spans: Vec<Span>,
}

#[derive(Debug, Clone)]
struct Span {
    range: TextRange,
    origin: Origin,
}

#[derive(Debug, Clone)]
enum Origin {
    /// Old text, from this offset on, that no edit concerns.
    Untouched(TextSize),
    /// Old text, from this offset on, that an edit carries over.
    Copied(TextSize),
    /// An empty span before code that takes the place of what started at this old offset.
    Replaces(TextSize),
    Name(Box<NewName>),
}

/// A variable's name that a template brings.
#[derive(Debug, Clone)]
pub(crate) struct NewName {
    pub(crate) meaning: Meaning,
    /// The match that it is written for, in the old text.
    pub(crate) cause: TextRange,
}

/// What the author of a template meant by a name.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// A variable that the template binds for its own use.
    Temporary,
    /// A variable that the template assigns to and never reads, so perhaps one of the file's.
    Assigned,
    /// The import of this full name.
    Import(SmolStr),
    Builtin,
    /// The builtin, or perhaps a variable of the file that hides it.
    LikelyBuiltin,
    /// Whatever the file calls so.
    Variable,
}

/// Puts a draft in the place of a range.
#[derive(Debug, Clone)]
pub(crate) struct Splice {
    pub(crate) range: TextRange,
    pub(crate) text: Draft,
}

impl Draft {
    /// All of a file, before any edit.
    pub(crate) fn untouched(text: &str) -> Self {
        Self::of(text, Origin::Untouched(0.into()))
    }

    /// `text`, which stands at `offset` in the old file.
    pub(crate) fn copied(text: &str, offset: TextSize) -> Self {
        Self::of(text, Origin::Copied(offset))
    }

    pub(crate) fn name(text: &str, name: NewName) -> Self {
        Self::of(text, Origin::Name(Box::new(name)))
    }

    fn of(text: &str, origin: Origin) -> Self {
        let mut draft = Draft::from(text);
        if !text.is_empty() {
            draft.spans.push(Span { range: TextRange::up_to(draft.len()), origin });
        }
        draft
    }

    /// The same text, as the successor of the code that started at `offset` in the old file.
    pub(crate) fn replacing(mut self, offset: TextSize) -> Self {
        let mark = Span { range: TextRange::default(), origin: Origin::Replaces(offset) };
        self.spans.insert(0, mark);
        self
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn has_new_name(&self) -> bool {
        self.spans.iter().any(|it| matches!(it.origin, Origin::Name(_)))
    }

    pub(crate) fn len(&self) -> TextSize {
        TextSize::of(&self.text)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The old offset at which its last byte ended, if that byte is a copy.
    pub(crate) fn old_end(&self) -> Option<TextSize> {
        match self.spans.last()? {
            Span { range, origin: Origin::Copied(offset) } if range.end() == self.len() => {
                Some(offset + range.len())
            }
            _ => None,
        }
    }

    pub(crate) fn push(&mut self, more: impl Into<Draft>) {
        let more = more.into();
        self.append(&more.text, more.spans);
    }

    fn push_slice(&mut self, other: &Draft, range: TextRange) {
        self.append(&other.text[range], other.spans_within(range));
    }

    fn append(&mut self, text: &str, spans: impl IntoIterator<Item = Span>) {
        let offset = self.len();

        self.text += text;
        for span in spans {
            self.push_span(Span { range: span.range + offset, ..span });
        }
    }

    /// As `push`, with a space if two words would otherwise run together.
    pub(crate) fn push_apart(&mut self, more: Draft) {
        let continues = |it: &Span| matches!(it.origin, Origin::Copied(start) if it.range.start() == 0.into() && self.old_end() == Some(start));
        let were_neighbours = more.spans.iter().take(2).any(continues);

        if !were_neighbours && run_together(&self.text, &more.text) {
            self.push(" ");
        }
        self.push(more);
    }

    /// Joins a copy to the one before it, if it continues that in both texts.
    fn push_span(&mut self, span: Span) {
        if let Some(last) = self.spans.last_mut()
            && let Origin::Copied(last_offset) = last.origin
            && let Origin::Copied(offset) = span.origin
            && last.range.end() == span.range.start()
            && last_offset + last.range.len() == offset
        {
            last.range = last.range.cover(span.range);
        } else {
            self.spans.push(span);
        }
    }

    pub(crate) fn between(self, before: impl Into<Draft>, after: impl Into<Draft>) -> Self {
        let mut whole = before.into();
        whole.push(self);
        whole.push(after);
        whole
    }

    pub(crate) fn slice(&self, range: TextRange) -> Draft {
        Draft { text: self.text[range].to_owned(), spans: self.spans_within(range).collect() }
    }

    /// The parts of the spans in `range`, counted from the start of that.
    fn spans_within(&self, range: TextRange) -> impl Iterator<Item = Span> {
        let first = self.spans.partition_point(|it| it.range.end() < range.start());
        self.spans[first..]
            .iter()
            .take_while(move |it| it.range.start() < range.end())
            .filter_map(move |it| it.within(range))
    }

    /// Applies `splices`, which are in order and do not overlap.
    pub(crate) fn spliced(&self, splices: impl IntoIterator<Item = Splice>) -> Draft {
        // The text may be a whole file, which should neither be copied twice nor grow by doubling.
        let splices: Vec<_> = splices.into_iter().collect();
        let added: usize = splices.iter().map(|it| it.text.text.len()).sum();
        let mut result = Draft::from(String::with_capacity(self.text.len() + added));

        let mut done = TextSize::new(0);
        for Splice { range, text } in splices {
            result.push_slice(self, TextRange::new(done, range.start().max(done)));
            result.push(text);
            done = range.end().max(done);
        }

        result.push_slice(self, TextRange::new(done, self.len()));
        result
    }
}

impl Span {
    /// Its part in `range`, counted from the start of that.
    fn within(&self, range: TextRange) -> Option<Span> {
        let common = self.range.intersect(range)?;
        let skipped = common.start() - self.range.start();

        let origin = match &self.origin {
            Origin::Replaces(offset) => Origin::Replaces(*offset),
            _ if common.is_empty() => return None,
            Origin::Untouched(offset) => Origin::Untouched(offset + skipped),
            Origin::Copied(offset) => Origin::Copied(offset + skipped),
            Origin::Name(name) => Origin::Name(name.clone()),
        };
        Some(Span { range: common - range.start(), origin })
    }
}

impl Splice {
    pub(crate) fn new(range: TextRange, text: impl Into<Draft>) -> Self {
        Splice { range, text: text.into() }
    }

    pub(crate) fn insert(offset: TextSize, text: impl Into<Draft>) -> Self {
        Self::new(TextRange::empty(offset), text)
    }

    /// The order in which splices are applied. Insertions at one offset keep their own.
    pub(crate) fn sort(splices: &mut [Splice]) {
        splices.sort_by_key(|it| (it.range.start(), it.range.end()));
    }
}

impl From<&TextEdit> for Splice {
    fn from(edit: &TextEdit) -> Self {
        Splice::new(edit.range(), edit.text())
    }
}

impl From<String> for Draft {
    fn from(text: String) -> Self {
        Draft { text, spans: Vec::new() }
    }
}

impl From<&str> for Draft {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Draft {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

/// Whether the last token of `left` and the first of `right` need a space between them.
pub(crate) fn run_together(left: &str, right: &str) -> bool {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || !c.is_ascii() && c != '\u{feff}';
    let ends_in_float = left.strip_suffix('.').is_some_and(|rest| {
        let digits = rest.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        digits.len() < rest.len() && !digits.ends_with(|c| is_in_word(c) || c == '.')
    });

    right.starts_with(is_in_word) && (left.ends_with(is_in_word) || ends_in_float)
}
