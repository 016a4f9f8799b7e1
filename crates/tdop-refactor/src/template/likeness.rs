//! How much the parts of a template have in common with those of a pattern.

use std::collections::HashMap;

use super::outline::{Form, Outline, PartId};

pub(super) const HOLE_WEIGHT: u32 = 4;
const WORD_WEIGHT: u32 = 1;

/// A part of the template, and one of the pattern.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) new: PartId,
    pub(super) old: PartId,
}

/// The holes and words in a part, each with its weight.
type Content<'c> = HashMap<&'c str, u32>;

pub(super) struct Likeness<'l> {
    new: Vec<Content<'l>>,
    old: Vec<Content<'l>>,
}

impl<'l> Likeness<'l> {
    pub(super) fn new(pattern: &'l Outline, template: &'l Outline) -> Self {
        Likeness { new: contents(template), old: contents(pattern) }
    }

    /// The weight of what both have.
    pub(super) fn shared(&self, pair: Pair) -> u32 {
        let old = &self.old[pair.old.0];
        let new = self.new[pair.new.0].iter();
        new.filter_map(|(text, weight)| Some(*weight.min(old.get(text)?))).sum()
    }

    /// The weight of all that the two have.
    pub(super) fn total(&self, pair: Pair) -> u32 {
        self.new[pair.new.0].values().chain(self.old[pair.old.0].values()).sum()
    }
}

fn contents(outline: &Outline) -> Vec<Content<'_>> {
    let mut contents = vec![Content::new(); outline.ids().len()];
    for id in outline.ids() {
        // A run among the items of a dictionary has gained stars.
        let text = outline.text(id).trim_start_matches('*');
        let weight = match &outline[id].form {
            Form::Hole(_) => HOLE_WEIGHT,
            Form::Leaf(_) if text.contains(char::is_alphanumeric) => WORD_WEIGHT,
            _ => continue,
        };

        // Of all the lists and blocks around a run, only its own holds its layout.
        let counts_for = |around: &PartId| {
            let is_sequence = outline.is_list(*around) || outline.is_block(*around);
            !outline.is_run(id) || !is_sequence || outline[id].parent == Some(*around)
        };
        for around in std::iter::successors(Some(id), |&it| outline[it].parent).filter(counts_for) {
            *contents[around.0].entry(text).or_default() += weight;
        }
    }
    contents
}
