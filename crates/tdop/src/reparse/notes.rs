//! What the notes of a parse allow a reparse to do, and carrying them over.

use crate::{
    Diagnostic, TextRange, TextSize,
    parse::{Notes, WHOLE_TEXT},
};

impl Notes {
    /// The ranges that must be parsed in one go.
    fn wholes(&self) -> impl DoubleEndedIterator<Item = TextRange> {
        self.diagnostics.iter().map(Diagnostic::extent).chain(self.indivisible.iter().copied())
    }

    /// Whether parsing may not start or stop at `offset`. It looks at the latest notes first.
    pub(super) fn straddle(&self, offset: TextSize) -> bool {
        self.wholes().rev().any(|range| range.start() < offset && offset < range.end())
    }

    /// Whether no part of the text can be parsed alone.
    pub(super) fn is_one_whole(&self) -> bool {
        self.indivisible.contains(&WHOLE_TEXT)
    }

    /// Whether anything noted is in or beside `range`.
    pub(super) fn touch(&self, range: TextRange) -> bool {
        self.wholes().chain(self.lookaheads.iter().copied()).any(|it| it.intersect(range).is_some())
    }

    /// The first place whose tokens were decided by reading in or beside `range`.
    pub(super) fn first_reader(&self, range: TextRange) -> Option<TextSize> {
        self.lookaheads.iter().filter(|it| it.intersect(range).is_some()).map(|it| it.start()).min()
    }

    /// Whether something before `stop` was decided by reading up to `end`.
    pub(super) fn read_to(&self, stop: TextSize, end: TextSize) -> bool {
        self.lookaheads.iter().any(|it| it.start() < stop && it.end() >= end)
    }

    /// These notes, with those about the range `old` replaced by the notes `inner`, which count
    /// from its start. The range has become `new`.
    pub(super) fn spliced(&self, old: TextRange, new: TextRange, inner: Notes) -> Notes {
        let splice = Splice { old, new };
        let ranges =
            |outer: &[TextRange], inner| splice.apply(outer, inner, |it| *it, |it, map| map(it));
        Notes {
            diagnostics: splice.apply(
                &self.diagnostics,
                inner.diagnostics,
                Diagnostic::range,
                |it, map| it.map_ranges(map),
            ),
            lookaheads: ranges(&self.lookaheads, inner.lookaheads),
            indivisible: ranges(&self.indivisible, inner.indivisible),
        }
    }
}

/// The ranges that must be parsed in one go, sorted and merged for many questions.
pub(super) struct Wholes(Vec<TextRange>);

impl Wholes {
    pub(super) fn of(notes: &Notes) -> Self {
        let mut ranges: Vec<_> = notes.wholes().collect();
        ranges.sort_by_key(|range| range.start());
        ranges.dedup_by(|next, merged| {
            let overlaps = next.start() < merged.end();
            if overlaps {
                *merged = merged.cover(*next);
            }
            overlaps
        });
        Wholes(ranges)
    }

    /// Whether parsing may not start or stop at `offset`.
    pub(super) fn straddle(&self, offset: TextSize) -> bool {
        let earlier = self.0.partition_point(|range| range.start() < offset);
        self.0[..earlier].last().is_some_and(|range| offset < range.end())
    }
}

struct Splice {
    old: TextRange,
    new: TextRange,
}

impl Splice {
    fn apply<T: Clone>(
        &self,
        outer: &[T],
        inner: Vec<T>,
        range: impl Fn(&T) -> TextRange,
        moved: impl Fn(T, &dyn Fn(TextRange) -> TextRange) -> T,
    ) -> Vec<T> {
        let before = outer
            .iter()
            .filter(|it| self.old.start() > 0.into() && precedes(range(it), self.old.start()));
        let inside = inner.into_iter().filter(|it| precedes(range(it), self.new.len()));
        let after = outer.iter().filter(|it| !precedes(range(it), self.old.end()));
        let inside = inside.map(|it| moved(it, &|range| range + self.new.start()));
        let after =
            after.map(|it| moved(it.clone(), &|range| range - self.old.end() + self.new.end()));
        before.cloned().chain(inside).chain(after).collect()
    }
}

/// Whether a note is about the text before `offset`. An empty one is about what it follows.
fn precedes(range: TextRange, offset: TextSize) -> bool {
    range.start() < offset || range == TextRange::empty(offset)
}
