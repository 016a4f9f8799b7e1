//! Telling whether edits have broken anything.

use std::collections::HashMap;

use tdop::{Diagnostic, TextEdit, TextRange, TextSize};
use tdop_python::{CheckOptions, Parse};

/// The errors of `new` that `old` does not have as many of, moved to their places in `old`.
pub(super) fn new_errors(old: &Parse, new: &Parse, edits: &[TextEdit]) -> Vec<Diagnostic> {
    let errors =
        |parse: &Parse| parse.check(&CheckOptions::new()).into_iter().filter(Diagnostic::is_error);
    let mut found: Vec<_> = errors(new).collect();
    if found.is_empty() {
        return found;
    }
    // An error that is not new stands where an old one with its code has moved to.
    let mut growth = 0;
    let ends: Vec<_> = edits
        .iter()
        .map(|edit| {
            growth += edit.text().len() as i64 - i64::from(u32::from(edit.range().len()));
            (i64::from(u32::from(edit.range().end())) + growth, edit.range())
        })
        .collect();
    let old_offset = |offset: TextSize| {
        let offset = i64::from(u32::from(offset));
        let passed = ends.partition_point(|&(end, _)| end <= offset);
        let moved = ends[..passed]
            .last()
            .map_or(offset, |(end, range)| offset - end + i64::from(u32::from(range.end())));
        ends.get(passed).map_or(TextSize::new(moved as u32), |(_, range)| {
            range.start().min(TextSize::new(moved as u32))
        })
    };
    let known: Vec<_> = errors(old).collect();
    let count = |all: &[Diagnostic]| {
        all.iter().fold(HashMap::new(), |mut counts: HashMap<_, usize>, it| {
            *counts.entry(it.code()).or_default() += 1;
            counts
        })
    };
    let (before, after) = (count(&known), count(&found));
    let places: std::collections::HashSet<_> =
        known.iter().map(|it| (it.code(), it.range().start())).collect();
    found.retain(|it| {
        after.get(it.code()) > before.get(it.code())
            && !places.contains(&(it.code(), old_offset(it.range().start())))
    });
    let moved = |it: &Diagnostic| {
        Diagnostic::error(it.code(), TextRange::empty(old_offset(it.range().start())), it.message())
    };
    found.iter().map(moved).collect()
}
