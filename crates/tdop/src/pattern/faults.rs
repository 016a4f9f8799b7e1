//! Which replacements are to blame for a result that is not read as it was meant.

use std::collections::{HashMap, HashSet};

use super::placing::{Placed, Replacement};
use crate::{Diagnostic, Language, Parse};

/// A replacement that is not read as it was meant.
pub(super) struct Fault {
    pub(super) index: usize,
    pub(super) reason: String,
}

/// The replacements that are misread, or else those nearest to each new error, in order.
pub(super) fn faults<L: Language>(
    replacements: &[Replacement<L::Kind>],
    placed: &Placed,
    parse: &Parse<L::Kind>,
    old_errors: &[Diagnostic],
) -> Vec<Fault> {
    let mut blamed = HashMap::new();
    for error in new_errors(errors::<L>(parse), old_errors, placed) {
        let range = error.range();
        let before = placed.spots.partition_point(|it| {
            it.code.start() <= range.start() || it.code.start() < range.end()
        });
        let reason = || format!("the result would not be valid: {}", error.message());
        blamed.entry(before.saturating_sub(1)).or_insert_with(reason);
    }

    let root = parse.syntax();
    let indices = 0..replacements.len();
    let mut faulty: Vec<_> = indices
        .clone()
        .filter(|&it| !placed.is_read_right::<L>(it, &replacements[it], &root))
        .collect();
    faulty.sort_by_cached_key(|&it| placed.is_a_node(it, &root));

    // An error may be what makes the others seem misread.
    if faulty.iter().any(|it| blamed.contains_key(it)) {
        faulty.retain(|it| blamed.contains_key(it));
    } else if faulty.is_empty() {
        faulty.extend(indices.filter(|it| blamed.contains_key(it)));
    }

    let misread = || {
        "the result would run into the code beside it, or be read otherwise than it is meant"
            .to_owned()
    };
    faulty
        .into_iter()
        .map(|index| Fault { index, reason: blamed.remove(&index).unwrap_or_else(misread) })
        .collect()
}

pub(super) fn errors<L: Language>(parse: &Parse<L::Kind>) -> Vec<Diagnostic> {
    L::check(parse).into_iter().filter(Diagnostic::is_error).collect()
}

/// Those of `errors` that the old text did not have. An old one may have moved with its capture,
/// so only a code that has become more frequent counts.
fn new_errors(mut errors: Vec<Diagnostic>, old: &[Diagnostic], placed: &Placed) -> Vec<Diagnostic> {
    let mut surplus = HashMap::<_, isize>::new();
    errors.iter().for_each(|it| *surplus.entry(it.code()).or_default() += 1);
    old.iter().for_each(|it| *surplus.entry(it.code()).or_default() -= 1);

    let known: HashSet<_> =
        old.iter().map(|it| (it.code(), placed.new_start(it.range().start()))).collect();
    errors.retain(|it| surplus[it.code()] > 0 && !known.contains(&(it.code(), it.range().start())));
    errors
}
