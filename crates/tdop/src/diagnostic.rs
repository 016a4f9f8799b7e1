//! Errors and warnings about a text.

use std::fmt;

use crate::{TextEdit, TextRange};

/// How much a [`Diagnostic`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The text is not valid.
    Error,
    /// The text is valid, but probably not what was meant.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        })
    }
}

/// Something wrong with a range of a text.
///
/// Programs should test the [`code`](Self::code), which is stable; messages may be reworded.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    severity: Severity,
    code: &'static str,
    range: TextRange,
    message: String,
    labels: Vec<Label>,
    fix: Option<Box<Fix>>,
}

/// A second place that explains a [`Diagnostic`], such as where a bracket was opened.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub range: TextRange,
    /// What it has to do with the diagnostic.
    pub message: String,
}

/// The change that mends a [`Diagnostic`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Fix {
    /// What the change does, as a menu would offer it.
    pub title: String,
    /// The change.
    pub edits: Vec<TextEdit>,
    /// Whether it is the one reasonable reading, and so can be applied unseen. If not, it is a
    /// suggestion.
    pub is_certain: bool,
}

impl Diagnostic {
    /// An error. `code` is a stable name in kebab case.
    #[cold]
    pub fn error(code: &'static str, range: TextRange, message: impl Into<String>) -> Self {
        let message = message.into();
        Diagnostic { severity: Severity::Error, code, range, message, labels: vec![], fix: None }
    }

    /// A warning.
    pub fn warning(code: &'static str, range: TextRange, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Self::error(code, range, message) }
    }

    /// Adds a [`Label`].
    #[must_use]
    pub fn with_label(mut self, range: TextRange, message: impl Into<String>) -> Self {
        self.labels.push(Label { range, message: message.into() });
        self
    }

    /// Sets the [`Fix`], as a certain one.
    #[must_use]
    pub fn with_fix(
        mut self,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = TextEdit>,
    ) -> Self {
        let edits = edits.into_iter().collect();
        self.fix = Some(Box::new(Fix { title: title.into(), edits, is_certain: true }));
        self
    }

    /// Sets the [`Fix`], as one of several that may be meant.
    #[must_use]
    pub fn with_suggestion(
        self,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = TextEdit>,
    ) -> Self {
        let mut suggested = self.with_fix(title, edits);
        suggested.doubt_fix();
        suggested
    }

    pub(crate) fn without_fix(self) -> Self {
        Diagnostic { fix: None, ..self }
    }

    pub(crate) fn doubt_fix(&mut self) {
        self.fix.iter_mut().for_each(|it| it.is_certain = false);
    }

    /// The edits of all certain fixes, in order, but for a fix that touches an earlier one.
    pub fn certain_edits(diagnostics: &[Diagnostic]) -> Vec<TextEdit> {
        let extent = |fix: &Fix| fix.edits.iter().map(TextEdit::range).reduce(TextRange::cover);
        let certain = diagnostics.iter().filter_map(Diagnostic::fix).filter(|it| it.is_certain);

        let mut fixes: Vec<_> = certain.filter_map(|fix| Some((extent(fix)?, fix))).collect();
        fixes.sort_by_key(|(extent, _)| extent.start());
        fixes.dedup_by(|(next, _), (kept, _)| next.start() <= kept.end());
        fixes.into_iter().flat_map(|(_, fix)| fix.edits.iter().cloned()).collect()
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Whether its severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The stable name of this kind of problem, such as `expected-token`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// Where it is. The range is empty where something is missing.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What is wrong, in plain words.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Other places that explain it.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// The change that mends it, or that may: see [`Fix::is_certain`].
    pub fn fix(&self) -> Option<&Fix> {
        self.fix.as_deref()
    }

    /// The range that covers every place it mentions.
    pub(crate) fn extent(&self) -> TextRange {
        let edits = self.fix.iter().flat_map(|fix| &fix.edits).map(TextEdit::range);
        self.labels.iter().map(|label| label.range).chain(edits).fold(self.range, TextRange::cover)
    }

    pub(crate) fn map_ranges(mut self, map: impl Fn(TextRange) -> TextRange) -> Self {
        let labels = self.labels.iter_mut().map(|label| &mut label.range);
        let edits = self.fix.iter_mut().flat_map(|fix| &mut fix.edits).map(TextEdit::range_mut);
        for range in labels.chain(edits).chain([&mut self.range]) {
            *range = map(*range);
        }
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}] at {:?}: {}", self.severity, self.code, self.range, self.message)
    }
}

impl std::error::Error for Diagnostic {}
