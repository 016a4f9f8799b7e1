//! How a language that knows more than its syntax is plugged in.

use serde_json::Value;
use tdop::{
    Diagnostic, TextEdit, TextRange, TextSize,
    ide::{Fold, Highlight},
};

use crate::{
    answers::{Formatting, Renamed, Symbol, Usage},
    document::Document,
    project::Project,
};

/// A language in a [`Server`](crate::Server). It makes an [`Analysis`] of each of its documents.
pub trait Service: Send + 'static {
    /// The `languageId` of its documents.
    fn name(&self) -> &str;

    /// The extensions of its files, without the dot.
    fn extensions(&self) -> &[&str];

    /// Which optional methods its analyses have. The server advertises only these.
    fn features(&self) -> &[Feature] {
        &[]
    }

    /// Checks the client's settings before any [`Analysis::configure`] gets them.
    ///
    /// # Errors
    /// What the user is shown. The earlier settings then stay.
    fn check_settings(&self, _settings: &Value) -> Result<(), String> {
        Ok(())
    }

    /// Analyses a document that has been opened.
    fn open(&self, document: &Document) -> Box<dyn Analysis>;

    /// A project without files, which answers for the documents in the editor's folders. This
    /// should cost nothing; the work belongs in [`Project::refresh`].
    fn project(&self) -> Option<Box<dyn Project>> {
        None
    }
}

/// An optional part of an [`Analysis`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Feature {
    /// [`Analysis::outline`].
    Outline,
    /// [`Analysis::usages`], which gives definitions, references and highlights.
    Usages,
    /// [`Analysis::prepare_rename`] and [`Analysis::rename`].
    Rename,
    /// [`Analysis::format`].
    Format,
    /// It takes the [cells of notebooks](Document::is_cell), each as a document of its own.
    Cells,
}

/// What a language knows of one open document. Offsets that it is given are within the text, on
/// character boundaries.
///
/// [`tdop::ide`] answers `folds`, `selection_ranges` and `highlights` for any language.
pub trait Analysis {
    /// Follows a change: `document` now has `new_text` in the place of what was in `range`.
    fn edit(&mut self, document: &Document, range: TextRange, new_text: &str);

    /// All that is wrong with the document. The server keeps the result until something changes.
    fn diagnostics(&self, document: &Document) -> Vec<Diagnostic>;

    /// What can be folded away.
    fn folds(&self) -> Vec<Fold>;

    /// The ranges that a selection at `offset` grows through, each larger than the last.
    fn selection_ranges(&self, offset: TextSize) -> Vec<TextRange>;

    /// The tokens that have a colour, in order. Those that do not touch `range` may be left out.
    fn highlights(&self, range: TextRange) -> Vec<Highlight>;

    /// Takes the client's `settings`, a JSON object, and reads any from files. It is called after
    /// opening, and whenever either may have changed. Returns whether the diagnostics may differ now.
    ///
    /// # Errors
    /// What is wrong with a file of settings. The user is shown it once.
    fn configure(&mut self, _document: &Document, _settings: &Value) -> Result<bool, String> {
        Ok(false)
    }

    /// The definitions, as a tree.
    fn outline(&self) -> Vec<Symbol> {
        Vec::new()
    }

    /// Every place in the document that names the variable at `offset`, in order.
    fn usages(&self, _offset: TextSize) -> Vec<Usage> {
        Vec::new()
    }

    /// The range of the name at `offset`, if there is one.
    ///
    /// # Errors
    /// Why it cannot be renamed.
    fn prepare_rename(&self, _offset: TextSize) -> Result<Option<TextRange>, String> {
        Ok(None)
    }

    /// Renames the variable at `offset`.
    ///
    /// # Errors
    /// Why it cannot be renamed.
    fn rename(
        &self,
        _document: &Document,
        _offset: TextSize,
        _new_name: &str,
    ) -> Result<Renamed, String> {
        Err("names in this language cannot be renamed".to_owned())
    }

    /// The edits that format the document, in order.
    fn format(&self, _document: &Document, _how: &Formatting) -> Vec<TextEdit> {
        Vec::new()
    }
}
