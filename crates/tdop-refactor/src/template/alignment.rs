//! Which parts of a template are the pattern's over again.
//!
//! A part of the template has a *twin* in the pattern if the two are much alike, wherever they
//! stand. The children of twins are then paired in order: each has its *slot*, the part whose place
//! it takes, which may be quite another thing. Twins give the layout inside a part, and slots the
//! layout around it.

use std::cmp::Reverse;

use tdop_python::{SyntaxKind::*, SyntaxNode};

use super::{
    likeness::{HOLE_WEIGHT, Likeness, Pair},
    outline::{Form, Outline, PartId},
};
use crate::syntax::{self, COMPREHENSIONS};

/// Beyond this many pairs of parts nothing is aligned, since the time grows with their number.
const MOST_PAIRS: usize = 1 << 18;

#[derive(Debug)]
pub(crate) struct Alignment {
    /// Both by the template's part.
    twins: Vec<Option<PartId>>,
    slots: Vec<Option<PartId>>,
}

impl Alignment {
    /// For a template that stands alone.
    pub(super) fn none(template: &Outline) -> Self {
        let count = template.ids().len();
        Alignment { twins: vec![None; count], slots: vec![None; count] }
    }

    pub(crate) fn new(pattern: &Outline, template: &Outline) -> Self {
        let result = Self::none(template);
        if pattern.ids().len() * template.ids().len() > MOST_PAIRS {
            return result;
        }

        let mut aligner = Aligner {
            pattern,
            template,
            likeness: Likeness::new(pattern, template),
            has_twin: vec![false; pattern.ids().len()],
            result,
        };
        aligner.run();
        aligner.result
    }

    pub(crate) fn twin(&self, part: PartId) -> Option<PartId> {
        self.twins[part.0]
    }

    pub(crate) fn slot(&self, part: PartId) -> Option<PartId> {
        self.slots[part.0]
    }

    /// Whether some part of the template is the twin of this part of the pattern.
    pub(super) fn is_used(&self, pattern_part: PartId) -> bool {
        self.twins.contains(&Some(pattern_part))
    }
}

struct Aligner<'a> {
    pattern: &'a Outline,
    template: &'a Outline,
    likeness: Likeness<'a>,
    /// By the pattern's part.
    has_twin: Vec<bool>,
    result: Alignment,
}

impl Aligner<'_> {
    fn run(&mut self) {
        self.result.slots[PartId::ROOT.0] = Some(PartId::ROOT);

        let all = self
            .template
            .ids()
            .flat_map(|new| self.pattern.ids().map(move |old| Pair { new, old }));
        let mut pairs: Vec<_> =
            all.filter(|&it| self.can_be_twins(it) && self.likeness.shared(it) > 0).collect();
        pairs.sort_by_cached_key(|&pair| self.rank(pair));

        let roots = Pair { new: PartId::ROOT, old: PartId::ROOT };
        for pair in pairs.into_iter().chain([roots]) {
            self.pair_up(pair);
        }
    }

    /// The best pairs come first: those that share most, and then those that differ least.
    fn rank(&self, pair: Pair) -> impl Ord + use<> {
        let shared = Reverse(self.likeness.shared(pair));
        (shared, self.likeness.total(pair), !self.have_same_kind(pair))
    }

    /// Makes twins of `first` if both are free, and so on down through their slots.
    fn pair_up(&mut self, first: Pair) {
        let mut pending = vec![first];
        while let Some(pair) = pending.pop() {
            let is_free = self.result.twins[pair.new.0].is_none() && !self.has_twin[pair.old.0];
            if !is_free || !self.can_be_twins(pair) {
                continue;
            }

            self.result.twins[pair.new.0] = Some(pair.old);
            self.has_twin[pair.old.0] = true;

            for slot in self.slots_of_children(pair) {
                self.result.slots[slot.new.0] = Some(slot.old);
                if !self.has_better_twin(slot) {
                    pending.push(slot);
                }
            }
        }
    }

    /// Whether one of the two is more like some other part.
    fn has_better_twin(&self, pair: Pair) -> bool {
        let for_old = self.template.ids().map(|new| Pair { new, ..pair });
        let for_new = self.pattern.ids().map(|old| Pair { old, ..pair });

        let merit = |pair| (self.likeness.shared(pair), self.are_lists_of_one_length(pair));
        for_old.chain(for_new).any(|it| {
            self.can_be_twins(it) && self.likeness.shared(it) > 0 && merit(it) > merit(pair)
        })
    }

    fn are_lists_of_one_length(&self, pair: Pair) -> bool {
        self.template.is_list(pair.new)
            && self.template[pair.new].children.len() == self.pattern[pair.old].children.len()
    }

    fn slots_of_children(&self, parents: Pair) -> Vec<Pair> {
        let new = &self.template[parents.new].children;
        let old = &self.pattern[parents.old].children;
        let in_step: Vec<_> = new.iter().zip(old).map(|(&new, &old)| Pair { new, old }).collect();

        // Operands that change places leave the line breaks around their operator as they are.
        let is_node = self.template.node(parents.new).is_some();
        if is_node && new.len() == old.len() && in_step.iter().all(|&it| self.slot_score(it) > 0) {
            return in_step;
        }

        let mut slots = best_in_order(new, old, |pair| self.slot_score(pair));

        // Elements and statements can change their order, and their holes tell where they were.
        if self.template.is_list(parents.new) || self.template.is_block(parents.new) {
            let all = new.iter().flat_map(|&new| old.iter().map(move |&old| Pair { new, old }));
            for pair in all.filter(|&it| self.likeness.shared(it) >= HOLE_WEIGHT) {
                self.take_if_better(&mut slots, pair);
            }
        }
        slots
    }

    /// Adds `pair` to `slots`, if it shares more than the pairs that have either of its parts.
    fn take_if_better(&self, slots: &mut Vec<Pair>, pair: Pair) {
        let is_rival = |it: &Pair| it.new == pair.new || it.old == pair.old;
        let shared = self.likeness.shared(pair);

        if slots.iter().filter(|it| is_rival(it)).all(|&it| self.likeness.shared(it) < shared) {
            slots.retain(|it| !is_rival(it));
            slots.push(pair);
        }
    }

    /// How well the template's part takes the place of the pattern's; 0 if it cannot.
    fn slot_score(&self, pair: Pair) -> u32 {
        let shared = 100 * self.likeness.shared(pair);
        let is_symbol =
            |outline: &Outline, id| outline.token(id).is_some_and(|it| it.kind() != NAME);

        if self.template.is_run(pair.new) || self.pattern.is_run(pair.old) {
            shared
        } else if is_symbol(self.template, pair.new) != is_symbol(self.pattern, pair.old) {
            0
        } else {
            shared + 10 * u32::from(self.have_same_kind(pair)) + 1
        }
    }

    fn have_same_kind(&self, pair: Pair) -> bool {
        match (&self.template[pair.new].form, &self.pattern[pair.old].form) {
            (Form::Leaf(new), Form::Leaf(old)) => new.kind() == old.kind(),
            (Form::Node(new), Form::Node(old)) => new.kind() == old.kind(),
            (Form::List(new), Form::List(old)) => new.node.kind() == old.node.kind(),
            (Form::Block(_), Form::Block(_)) => true,
            _ => false,
        }
    }

    fn can_be_twins(&self, pair: Pair) -> bool {
        match (&self.template[pair.new].form, &self.pattern[pair.old].form) {
            // The text of an f-string is written for its quotes, so it is all old or all new.
            (Form::Node(new), Form::Node(old)) if is_string_part(new) => {
                new.kind() == old.kind() && whole_string(new) == whole_string(old)
            }
            (Form::Node(new), Form::Node(old)) => new.kind() == old.kind() || are_related(new, old),
            (Form::List(_), Form::List(_)) | (Form::Block(_), Form::Block(_)) => true,
            _ => false,
        }
    }
}

/// Whether two nodes of different kinds are laid out alike.
fn are_related(a: &SyntaxNode, b: &SyntaxNode) -> bool {
    let families: [fn(&SyntaxNode) -> bool; 3] = [
        |it| matches!(it.kind(), BINARY_EXPR | BOOL_EXPR | COMPARE_EXPR),
        |it| COMPREHENSIONS.contains(it.kind()),
        syntax::is_statement,
    ];
    families.iter().any(|has| has(a) && has(b))
}

fn is_string_part(node: &SyntaxNode) -> bool {
    matches!(node.kind(), STRING_EXPR | F_STRING | INTERPOLATION | FORMAT_SPEC)
}

fn whole_string(part: &SyntaxNode) -> Option<String> {
    Some(part.ancestors().find(|it| it.kind() == STRING_EXPR)?.to_string())
}

/// The pairs, in order on both sides, whose scores have the greatest sum.
fn best_in_order(new: &[PartId], old: &[PartId], score: impl Fn(Pair) -> u32) -> Vec<Pair> {
    let pair = |i: usize, j: usize| Pair { new: new[i], old: old[j] };

    // `best[i][j]` is the greatest sum for `new[i..]` and `old[j..]`.
    let mut best = vec![vec![0; old.len() + 1]; new.len() + 1];
    for i in (0..new.len()).rev() {
        for j in (0..old.len()).rev() {
            let with_pair = best[i + 1][j + 1] + score(pair(i, j));
            best[i][j] = with_pair.max(best[i + 1][j]).max(best[i][j + 1]);
        }
    }

    let mut pairs = Vec::new();
    let mut i = 0;
    let mut j = 0;
    while i < new.len() && j < old.len() {
        let own = score(pair(i, j));
        if own > 0 && best[i][j] == best[i + 1][j + 1] + own {
            pairs.push(pair(i, j));
            i += 1;
            j += 1;
        } else if best[i][j] == best[i + 1][j] {
            i += 1;
        } else {
            j += 1;
        }
    }
    pairs
}
