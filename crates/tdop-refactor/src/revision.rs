//! A file before and after its edits.

mod reparse;

use tdop::{TextEdit, TextRange, TextSize};
use tdop_python::{Parse, layout};

use crate::{
    draft::{Draft, Origins, Splice},
    ranges::Ranges,
};

#[derive(Debug, Clone)]
pub(crate) struct Revision {
    pub(crate) old: Parse,
    pub(crate) new: Parse,
    pub(crate) origins: Origins,
    pub(crate) dropped: Dropped,
    draft: Draft,
}

/// The old code that is meant to go, with its comments and its bindings.
pub(crate) type Dropped = Ranges;

impl Revision {
    /// `draft` is the whole new text of `old`.
    pub(crate) fn new(old: &Parse, draft: Draft, dropped: Dropped) -> Self {
        let origins = Origins::new(&draft, old.syntax().text_range().len());
        Revision {
            old: old.clone(),
            new: reparse::parse_again(old, draft.text(), origins.changes()),
            origins,
            dropped,
            draft,
        }
    }

    pub(crate) fn text(&self) -> &str {
        self.draft.text()
    }

    /// The same with more changes, whose ranges are in the new text.
    pub(crate) fn amended(self, mut splices: Vec<Splice>) -> Self {
        if splices.is_empty() {
            return self;
        }

        Splice::sort(&mut splices);
        let draft = self.draft.spliced(splices);

        // A large file should not be in memory once more than it must.
        drop((self.new, self.draft));
        Self::new(&self.old, draft, self.dropped)
    }

    pub(crate) fn amended_by(self, edits: &[TextEdit]) -> Self {
        self.amended(edits.iter().map(Splice::from).collect())
    }

    /// The same with each continuation line where its bracket now wants it.
    pub(crate) fn realigned(self) -> Self {
        let changed: Vec<TextRange> = self.origins.changes().iter().map(|it| it.new).collect();
        let origin = |offset: TextSize| self.origins.old_offset(offset);

        let edits = layout::realign(&self.old.syntax(), &self.new.syntax(), &changed, origin);
        self.amended_by(&edits)
    }
}
