//! Telling whether edits have broken anything.

use std::collections::{HashMap, HashSet};

use tdop::{Diagnostic, TextEdit, TextRange, TextSize};
use tdop_python::{CheckOptions, Parse};

/// Leads from places in an edited text back to the old text.
pub(crate) struct OldOffsets {
    /// Each edit's end in the new text, and its range in the old.
    edits: Vec<(TextSize, TextRange)>,
}

impl OldOffsets {
    /// `edits` are in order.
    pub(crate) fn new(edits: &[TextEdit]) -> Self {
        let ends =
            edits.iter().scan((TextSize::new(0), TextSize::new(0)), |(new_end, old_end), edit| {
                *new_end += edit.range().start() - *old_end + TextSize::of(edit.text());
                *old_end = edit.range().end();
                Some((*new_end, edit.range()))
            });
        OldOffsets { edits: ends.collect() }
    }

    /// A place in new text leads to the start of what that replaced.
    pub(crate) fn of(&self, offset: TextSize) -> TextSize {
        let passed = self.edits.partition_point(|&(end, _)| end <= offset);
        let moved = self.edits[..passed]
            .last()
            .map_or(offset, |&(end, range)| range.end() + (offset - end));
        self.edits.get(passed).map_or(moved, |(_, range)| range.start().min(moved))
    }
}

/// The errors of `new` that `old` does not have as many of, moved to their places in `old`.
pub(super) fn new_errors(old: &Parse, new: &Parse, edits: &[TextEdit]) -> Vec<Diagnostic> {
    let errors = |parse: &Parse| {
        parse
            .check(&CheckOptions::new())
            .into_iter()
            .filter(Diagnostic::is_error)
            .collect::<Vec<_>>()
    };
    let found = errors(new);
    if found.is_empty() {
        return found;
    }
    let (known, offsets) = (errors(old), OldOffsets::new(edits));
    let mut surplus: HashMap<_, isize> = HashMap::new();
    found.iter().for_each(|it| *surplus.entry(it.code()).or_default() += 1);
    known.iter().for_each(|it| *surplus.entry(it.code()).or_default() -= 1);
    let places: HashSet<_> = known.iter().map(|it| (it.code(), it.range().start())).collect();
    let moved = found.iter().map(|it| (it, offsets.of(it.range().start())));
    let fresh = moved
        .filter(|(it, place)| surplus[it.code()] > 0 && !places.contains(&(it.code(), *place)));
    fresh
        .map(|(it, place)| Diagnostic::error(it.code(), TextRange::empty(place), it.message()))
        .collect()
}
