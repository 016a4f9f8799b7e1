//! The result of parsing.

use std::{fmt, marker::PhantomData, sync::Arc};

use rowan::GreenNode;

use crate::{Diagnostic, Kind, SyntaxNode, TextRange, TextSize, repair::Origin};

/// The indivisible range of a text of which no part can be reparsed alone.
pub(crate) const WHOLE_TEXT: TextRange = TextRange::new(TextSize::new(0), TextSize::new(u32::MAX));

/// All that lexing and parsing record beside the tree. It is empty for valid text.
#[derive(Debug, Clone, Default)]
pub(crate) struct Notes {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Ranges that were read to decide what stands at their start.
    pub(crate) lookaheads: Vec<TextRange>,
    /// Ranges inside which parsing can neither start nor stop.
    pub(crate) indivisible: Vec<TextRange>,
}

/// A tree and its diagnostics. It is `Send`, `Sync` and cheap to clone.
///
/// Two parses are equal if their trees and their diagnostics are.
#[derive(Clone)]
pub struct Parse<K> {
    pub(crate) green: GreenNode,
    pub(crate) notes: Arc<Notes>,
    pub(crate) origin: Option<Arc<Origin<K>>>,
    kind: PhantomData<K>,
}

impl<K: Kind> Parse<K> {
    pub(crate) fn new(green: GreenNode, mut notes: Notes) -> Self {
        notes.diagnostics.sort_by_key(|diagnostic| diagnostic.range().start());
        Parse { green, notes: Arc::new(notes), origin: None, kind: PhantomData }
    }

    /// The root of the tree. Its text is the text that was parsed.
    pub fn syntax(&self) -> SyntaxNode<K> {
        SyntaxNode::new_root(self.green.clone())
    }

    /// The errors, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.notes.diagnostics
    }
}

impl<K: Kind> PartialEq for Parse<K> {
    fn eq(&self, other: &Self) -> bool {
        self.diagnostics() == other.diagnostics() && crate::tree::equal(&self.green, &other.green)
    }
}

impl<K: Kind> Eq for Parse<K> {}

/// Prints the tree, then the diagnostics: the form that snapshots have.
impl<K: Kind> fmt::Debug for Parse<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", crate::print::tree(&self.syntax()))?;
        for diagnostic in self.diagnostics() {
            writeln!(f, "{diagnostic}")?;
            for label in diagnostic.labels() {
                writeln!(f, "  label at {:?}: {}", label.range, label.message)?;
            }
            for edit in diagnostic.fix().iter().flat_map(|fix| &fix.edits) {
                writeln!(f, "  fix at {:?}: {:?}", edit.range(), edit.text())?;
            }
        }
        Ok(())
    }
}
