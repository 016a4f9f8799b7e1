//! Leading from places in an edited file to those in the old one, and back.

use tdop::{TextEdit, TextRange, TextSize};

use super::{Draft, NewName, Origin, Span};

/// The origins of a draft of a whole file.
#[derive(Debug, Clone)]
pub(crate) struct Origins {
    spans: Vec<Span>,
    /// The old text that is still there, in its old order. Of several copies the first counts.
    survivors: Vec<Copy>,
    /// Where the successors of replaced code start, in the old order.
    successors: Vec<Copy>,
    changes: Vec<Change>,
}

/// Old text, and where it is now.
#[derive(Debug, Clone, Copy)]
struct Copy {
    old: TextRange,
    new: TextSize,
}

/// What lies between two untouched parts of the file.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Change {
    pub(crate) old: TextRange,
    pub(crate) new: TextRange,
}

impl Span {
    fn as_copy(&self) -> Option<Copy> {
        let (Origin::Untouched(offset) | Origin::Copied(offset)) = self.origin else { return None };
        Some(Copy { old: TextRange::at(offset, self.range.len()), new: self.range.start() })
    }

    fn as_successor(&self) -> Option<Copy> {
        let Origin::Replaces(offset) = self.origin else { return None };
        Some(Copy { old: TextRange::empty(offset), new: self.range.start() })
    }

    fn is_untouched(&self) -> bool {
        matches!(self.origin, Origin::Untouched(_))
    }
}

impl Origins {
    pub(crate) fn new(draft: &Draft, old_len: TextSize) -> Self {
        let mut successors: Vec<_> = draft.spans.iter().filter_map(Span::as_successor).collect();
        successors.sort_by_key(|it| it.old.start());

        let untouched = draft.spans.iter().filter(|it| it.is_untouched()).filter_map(Span::as_copy);
        let whole = Change { old: TextRange::up_to(old_len), new: TextRange::up_to(draft.len()) };

        Origins {
            spans: draft.spans.clone(),
            survivors: survivors(&draft.spans),
            successors,
            changes: whole.around(untouched),
        }
    }

    /// What the edits concerned, in order.
    pub(crate) fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Where the byte at `new` was, if it is not new.
    pub(crate) fn old_offset(&self, new: TextSize) -> Option<TextSize> {
        let copy = self.span_at(new)?.as_copy()?;
        Some(copy.old.start() + (new - copy.new))
    }

    /// Where the byte at `old` is now, unless it is gone.
    pub(crate) fn new_offset(&self, old: TextSize) -> Option<TextSize> {
        let index = self.survivors.partition_point(|it| it.old.end() <= old);
        let copy = self.survivors.get(index).filter(|it| it.old.contains(old))?;
        Some(copy.new + (old - copy.old.start()))
    }

    /// Where the code starts that replaces what started at `old`.
    pub(crate) fn successor(&self, old: TextSize) -> Option<TextSize> {
        let index = self.successors.partition_point(|it| it.old.start() < old);
        self.successors.get(index).filter(|it| it.old.start() == old).map(|it| it.new)
    }

    pub(crate) fn is_untouched(&self, new: TextSize) -> bool {
        self.span_at(new).is_some_and(Span::is_untouched)
    }

    pub(crate) fn name_at(&self, new: TextSize) -> Option<&NewName> {
        match &self.span_at(new)?.origin {
            Origin::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The names that templates have brought, each with its range in the new text.
    pub(crate) fn names(&self) -> impl Iterator<Item = (TextRange, &NewName)> {
        self.spans.iter().filter_map(|span| match &span.origin {
            Origin::Name(name) => Some((span.range, &**name)),
            _ => None,
        })
    }

    /// The place in the old text that accounts best for what is at `new`.
    pub(crate) fn cause(&self, new: TextSize) -> TextRange {
        if let Some(name) = self.name_at(new) {
            return name.cause;
        }
        if let Some(old) = self.old_offset(new) {
            return TextRange::empty(old);
        }

        let index = self.changes.partition_point(|it| it.new.end() <= new);
        let Some(change) = self.changes.get(index).or(self.changes.last()) else {
            return TextRange::empty(new);
        };

        let passed = self.spans.partition_point(|it| it.range.start() <= new);
        let replaced = self.spans[..passed]
            .iter()
            .rev()
            .take_while(|it| it.range.start() >= change.new.start())
            .find_map(Span::as_successor);
        replaced.map_or(TextRange::empty(change.old.start()), |it| it.old)
    }

    /// The edits that turn `old` into `new`, which leave out all that is carried over in order.
    pub(crate) fn edits(&self, old: &str, new: &str) -> Vec<TextEdit> {
        let pieces = self.changes.iter().flat_map(|it| it.around(self.copies_in_order(*it)));
        pieces
            .filter_map(|it| TextEdit::between(it.old.start(), &old[it.old], &new[it.new]))
            .collect()
    }

    fn copies_in_order(&self, change: Change) -> impl Iterator<Item = Copy> {
        let first = self.spans.partition_point(|it| it.range.start() < change.new.start());
        let inside =
            self.spans[first..].iter().take_while(move |it| it.range.end() <= change.new.end());

        let mut rest = change.old;
        inside.filter_map(Span::as_copy).filter(move |copy| {
            let is_in_order = rest.contains_range(copy.old);
            if is_in_order {
                rest = TextRange::new(copy.old.end(), rest.end());
            }
            is_in_order
        })
    }

    fn span_at(&self, new: TextSize) -> Option<&Span> {
        let index = self.spans.partition_point(|it| it.range.end() <= new);
        self.spans.get(index).filter(|it| it.range.contains(new))
    }
}

impl Change {
    /// What is left of it around `copies`, which are in order in both texts.
    fn around(self, copies: impl Iterator<Item = Copy>) -> Vec<Change> {
        let end = Copy { old: TextRange::empty(self.old.end()), new: self.new.end() };
        let mut old_start = self.old.start();
        let mut new_start = self.new.start();

        let mut pieces = Vec::new();
        for copy in copies.chain([end]) {
            let old = TextRange::new(old_start, copy.old.start());
            let new = TextRange::new(new_start, copy.new);
            if !old.is_empty() || !new.is_empty() {
                pieces.push(Change { old, new });
            }

            old_start = copy.old.end();
            new_start = copy.new + copy.old.len();
        }
        pieces
    }
}

fn survivors(spans: &[Span]) -> Vec<Copy> {
    let mut copies: Vec<_> = spans.iter().filter_map(Span::as_copy).collect();
    copies.sort_by_key(|it| it.old.start());

    let mut covered = TextSize::new(0);
    copies.retain_mut(|copy| {
        if copy.old.end() <= covered {
            return false;
        }

        let start = copy.old.start().max(covered);
        copy.new += start - copy.old.start();
        copy.old = TextRange::new(start, copy.old.end());
        covered = copy.old.end();
        true
    });
    copies
}
