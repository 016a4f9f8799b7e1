//! The edits between two texts, so that an editor shows and undoes only what has changed.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};
use tdop::{TextEdit, TextRange, TextSize};
use tdop_python::layout;

/// After it, the edits are still right, but larger.
const PATIENCE: Duration = Duration::from_millis(200);

/// Lines are compared first, and then the words of those that differ.
pub(super) fn between(old: &str, new: &str) -> Vec<TextEdit> {
    let deadline = Instant::now() + PATIENCE;
    let by_lines = compare(&lines(old), &lines(new), 0.into(), deadline);

    let refine = |edit: &TextEdit| {
        compare(&words(&old[edit.range()]), &words(edit.text()), edit.range().start(), deadline)
    };
    by_lines.iter().flat_map(refine).collect()
}

fn compare(old: &[&str], new: &[&str], mut offset: TextSize, deadline: Instant) -> Vec<TextEdit> {
    let mut edits = Vec::new();

    for step in similar::capture_diff_slices_deadline(Algorithm::Myers, old, new, Some(deadline)) {
        let len = old[step.old_range()].iter().map(|&it| TextSize::of(it)).sum();
        if step.tag() != DiffTag::Equal {
            edits.push(TextEdit::replace(
                TextRange::at(offset, len),
                new[step.new_range()].concat(),
            ));
        }
        offset += len;
    }
    edits
}

fn lines(text: &str) -> Vec<&str> {
    let mut start = 0;
    let whole = |(line, ending): (&str, &str)| {
        let end = start + line.len() + ending.len();
        &text[std::mem::replace(&mut start, end)..end]
    };
    layout::split_lines(text).map(whole).collect()
}

/// Names, line endings, and single other characters.
fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();

    while let Some(first) = text.chars().next() {
        let len = match text.find(|c: char| !c.is_alphanumeric() && c != '_') {
            Some(0) if text.starts_with("\r\n") => 2,
            Some(0) => first.len_utf8(),
            end => end.unwrap_or(text.len()),
        };
        let (word, rest) = text.split_at(len);
        words.push(word);
        text = rest;
    }
    words
}
