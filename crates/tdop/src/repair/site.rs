//! An error that guesses are made for, and the budget for trying them.

use std::cell::Cell;

use super::Guess;
use crate::{Diagnostic, Kind, Parse, Reparse, SyntaxNode, TextEdit, TextRange, TextSize, tree};

/// All trials together may cost as much as so many parses of the text, and so many bytes more. The
/// smaller allowance counts.
const ALLOWANCES: [Allowance; 2] =
    [Allowance { parses: 64, bytes: 160 << 10 }, Allowance { parses: 12, bytes: 2 << 20 }];
/// What a trial costs beside what it parses, in bytes of parsing: in itself, and for each child of
/// the root and each error, which it copies.
const COST_OF_TRIAL: usize = 1000;
const COST_OF_CHILD: usize = 2;
const COST_OF_ERROR: usize = 32;
/// No slip is taken to explain more errors than this, unless it explains them all.
const MOST_RELATED: usize = 64;
const LONG_LINE: TextSize = TextSize::new(200);

struct Allowance {
    parses: usize,
    bytes: usize,
}

/// An error, and the tree that has it.
pub struct Site<'s, K: Kind> {
    parse: &'s Parse<K>,
    root: SyntaxNode<K>,
    index: usize,
    errors: &'s [Diagnostic],
    trials: &'s Trials<K>,
}

/// It also gives the range that it has parsed.
type Reparser<K> = fn(&Parse<K>, &TextEdit) -> Option<(Parse<K>, TextRange)>;

pub(super) struct Trials<K> {
    reparse: Reparser<K>,
    /// In bytes of parsing.
    budget: Cell<usize>,
    count: Cell<usize>,
}

impl<K: Kind> Trials<K> {
    pub(super) fn new<G: Reparse<Kind = K>>(parse: &Parse<K>) -> Self {
        let len = usize::from(parse.green.text_len());
        let [short, long] =
            ALLOWANCES.map(|it| len.saturating_mul(it.parses).saturating_add(it.bytes));

        Trials {
            reparse: |parse, edit| parse.try_reparse::<G>(edit.range(), edit.text()).ok(),
            count: Cell::new(0),
            budget: Cell::new(short.min(long)),
        }
    }

    /// The same with so little time that trials which finish in it also finish in the whole.
    pub(super) fn with_margin(self) -> Self {
        self.budget.set(self.budget.get() / 8);
        self
    }

    pub(super) fn may_go_on(&self) -> bool {
        self.budget.get() > 0
    }

    pub(super) fn count(&self) -> usize {
        self.count.get()
    }

    fn spend(&self, bytes: usize) {
        self.budget.set(self.budget.get().saturating_sub(bytes));
    }
}

impl<'s, K: Kind> Site<'s, K> {
    pub(super) fn new(parse: &'s Parse<K>, index: usize, trials: &'s Trials<K>) -> Self {
        let root = parse.syntax();
        let later = &parse.diagnostics()[index..];

        let pairs = later.windows(2).take(MOST_RELATED);
        let related = pairs.take_while(|it| may_be_related(&root, &it[0], &it[1])).count();
        let errors = if related == MOST_RELATED { later } else { &later[..=related] };

        trials.spend(COST_OF_TRIAL);
        Site { parse, root, index, errors, trials }
    }

    /// The root of the tree.
    pub fn root(&self) -> &SyntaxNode<K> {
        &self.root
    }

    /// The error that a guess must mend.
    pub fn error(&self) -> &'s Diagnostic {
        &self.errors[0]
    }

    /// That error, and the later ones that are near enough to come from the same slip. If it is
    /// alone, a guess can only give it a better place or a fix.
    pub fn errors(&self) -> &'s [Diagnostic] {
        self.errors
    }

    /// The text in `range`, as far as there is any.
    pub fn text(&self, range: TextRange) -> String {
        let text = tree::text_in(&self.root, range);
        self.trials.spend(text.len() + self.root.green().children().len());
        text
    }

    /// A parse of the text after `edit`, or `None` once the time for trials is used up.
    pub fn attempt(&self, edit: &TextEdit) -> Option<Parse<K>> {
        if !self.trials.may_go_on() {
            return None;
        }

        self.trials.count.set(self.trials.count() + 1);
        let (parse, changed) = (self.trials.reparse)(self.parse, edit)?;
        let copied = COST_OF_CHILD * self.root.green().children().len()
            + COST_OF_ERROR * self.parse.diagnostics().len();
        self.trials.spend(COST_OF_TRIAL + copied + usize::from(changed.len()));
        Some(parse)
    }

    /// The number of errors that no guess at this one is likely to mend.
    pub(super) fn unrelated(&self) -> usize {
        let all = self.parse.diagnostics();
        let earlier = all[..=self.index].windows(2).rev().take(MOST_RELATED);
        let related = earlier.take_while(|it| may_be_related(&self.root, &it[0], &it[1])).count();
        all.len() - self.errors.len() - related
    }

    /// Whether `new`, which `guess` has made, has fewer errors and none from the edit to this one.
    pub(super) fn is_mended_in(&self, new: &Parse<K>, guess: &Guess) -> bool {
        let edits = std::slice::from_ref(&guess.edit);
        let old_start = |it: &Diagnostic| TextEdit::old_offset(edits, it.range().start());
        let start = self.error().range().start();
        if guess.may_uncover_errors {
            return new.diagnostics().iter().all(|it| old_start(it) != start);
        }

        let end = start.max(guess.edit.range().end());
        let up_to_here = new.diagnostics().partition_point(|it| old_start(it) <= end);
        if new.diagnostics().len() >= self.parse.diagnostics().len() || up_to_here > self.index {
            return false;
        }

        // Another error may only have silenced this one, if the edit has joined their lines.
        let shares_line = |other: &Diagnostic| {
            let between =
                TextRange::empty(other.range().start()).cover_offset(guess.edit.range().start());
            between.len() < LONG_LINE
                && !tree::text_in(&new.syntax(), between).contains(['\n', '\r'])
        };
        !new.diagnostics()[up_to_here.saturating_sub(1)..].iter().take(2).any(shares_line)
    }
}

/// Whether at most one other child of the root stands between those that have them.
fn may_be_related<K: Kind>(root: &SyntaxNode<K>, first: &Diagnostic, second: &Diagnostic) -> bool {
    let start = first.range().start();
    if !root.text_range().contains(start) {
        return true;
    }

    let own = root.child_or_token_at_range(TextRange::at(start, TextSize::new(1)));
    let later = std::iter::successors(own, |it| it.next_sibling_or_token()).skip(1);
    let beyond = later.take(MOST_RELATED).filter(|it| it.as_node().is_some()).nth(2);
    beyond.is_none_or(|it| second.range().start() < it.text_range().start())
}
