//! A set of ranges of a text.

use tdop::TextRange;

/// Ranges in order, none of which touches another.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Ranges(Vec<TextRange>);

impl Ranges {
    pub(crate) fn new(mut ranges: Vec<TextRange>) -> Self {
        ranges.sort_by_key(|range| range.start());
        ranges.dedup_by(|next, kept| {
            let overlaps = next.start() <= kept.end();
            if overlaps {
                *kept = kept.cover(*next);
            }
            overlaps
        });
        Ranges(ranges)
    }

    /// Whether any of them overlaps `range`.
    pub(crate) fn has(&self, range: TextRange) -> bool {
        self.0.binary_search_by(|it| it.ordering(range)).is_ok()
    }
}
