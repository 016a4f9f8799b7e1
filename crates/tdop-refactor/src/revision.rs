//! A file before and after its edits.

use tdop::{TextEdit, TextRange, TextSize};
use tdop_python::{Parse, layout};

use crate::draft::{Draft, Origins, Splice};

#[derive(Debug, Clone)]
pub(crate) struct Revision {
    pub(crate) old: Parse,
    pub(crate) new: Parse,
    pub(crate) origins: Origins,
    pub(crate) draft: Draft,
}

impl Revision {
    /// `draft` is the whole new text of `old`.
    pub(crate) fn new(old: &Parse, draft: Draft) -> Self {
        Revision {
            old: old.clone(),
            new: tdop_python::parse(draft.text()),
            origins: Origins::new(&draft, old.syntax().text_range().len()),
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
        Self::new(&self.old, self.draft.spliced(splices))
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
