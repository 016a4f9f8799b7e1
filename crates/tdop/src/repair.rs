//! Finding the one slip behind several errors, by trying edits that might undo it.
//!
//! A parser recovers from what it can see at one place. So a slip that shows later, or on many
//! lines, still costs several errors. Here a language guesses what the slip was. Each guess is
//! tried by a reparse, and the one that leaves the fewest errors is reported in their place.
//!
//! The unrepaired parse is kept, and a reparse starts from that. Which guess wins depends only on
//! its tree and its errors, so a reparse equals a fresh parse as long as the trials' budget lasts.

mod site;
mod undo;

use std::{cell::LazyCell, sync::Arc};

pub use self::site::Site;
use self::site::Trials;
use crate::{
    Diagnostic, EditError, Kind, Parse, Reparse, TextEdit, TextRange, TextSize, parse::Notes, tree,
};

/// So many errors, each so close to the one before, make text dense.
const DENSE_ERRORS: usize = 4;
const DENSE_GAP: TextSize = TextSize::new(100);
/// The errors of one slip are seldom further from it than this.
const ROOM_OF_A_SLIP: TextSize = TextSize::new(4000);

/// What a language adds to [`Reparse`] for [`Parse::repaired`]. Guesses come likeliest first, and
/// need not be good: one that mends nothing only costs a reparse.
pub trait Repair: Reparse {
    /// Insertions without which the rest of the text is misread, such as closing quotes. The tree
    /// is built as if they were there. These are tried first, in all of the text.
    fn missing_delimiters(site: &Site<'_, Self::Kind>) -> Vec<Guess> {
        let _ = site;
        Vec::new()
    }

    /// Any other edits that might mend the errors of `site`. They change only the diagnostics.
    fn guesses(site: &Site<'_, Self::Kind>) -> Vec<Guess>;
}

/// An edit that might undo a slip.
#[derive(Debug, Clone)]
pub struct Guess {
    edit: TextEdit,
    error: Diagnostic,
    may_uncover_errors: bool,
}

/// What a repaired parse was made from.
pub(crate) struct Origin<K> {
    pub(crate) parse: Parse<K>,
    /// If missing delimiters gave another tree: its errors, before those of one slip became one.
    errors_of_reshaped: Option<Vec<Diagnostic>>,
}

/// A text to which the best guesses are applied, one after another.
struct Repairs<'t, K: Kind> {
    current: Parse<K>,
    trials: &'t Trials<K>,
    /// The ranges of each are in the text that those before it have made.
    applied: Vec<TextEdit>,
    /// The error of each, at its place in the original text.
    reported: Vec<Diagnostic>,
}

/// A guess that has been tried.
struct Outcome<K> {
    guess: Guess,
    parse: Parse<K>,
}

/// What to do where errors follow closely on each other.
#[derive(Clone, Copy, PartialEq)]
enum DenseText {
    TryAll,
    /// If no guess at the first explains the others, the text has more wrong with it than slips.
    TryOnce,
}

type Guesser<K> = fn(&Site<'_, K>) -> Vec<Guess>;

impl Guess {
    /// If `edit` is the best guess, `error` stands for all the errors that it mends. A certain fix
    /// of `error` becomes a suggestion if another guess with one does as well.
    pub fn new(edit: TextEdit, error: Diagnostic) -> Self {
        Guess { edit, error, may_uncover_errors: false }
    }

    /// Says that the slip has hidden code, as an unclosed string does. The guess then need not
    /// leave fewer errors than there were, so there must be other evidence for it.
    #[must_use]
    pub fn uncovering(self) -> Self {
        Guess { may_uncover_errors: true, ..self }
    }

    fn is_certain(&self) -> bool {
        self.error.fix().is_some_and(|it| it.is_certain)
    }
}

impl<K: Kind> Parse<K> {
    /// The same text, with one error for each slip that `G` can guess. Valid text is not looked
    /// at, and the time spent on broken text is linear in its length.
    #[must_use]
    pub fn repaired<G: Repair<Kind = K>>(self) -> Self {
        let trials = Trials::new::<G>(&self);
        self.repaired_by::<G>(&trials)
    }

    fn repaired_by<G: Repair<Kind = K>>(self, trials: &Trials<K>) -> Self {
        if self.diagnostics().is_empty() || self.origin.is_some() {
            return self;
        }

        let mut repairs =
            Repairs { current: self.clone(), trials, applied: Vec::new(), reported: Vec::new() };
        repairs.run(G::missing_delimiters, DenseText::TryAll);
        let green =
            repairs.applied.iter().rfold(repairs.current.green.clone(), undo::insertion::<K>);
        let errors_of_reshaped = (!repairs.applied.is_empty()).then(|| repairs.diagnostics());

        repairs.run(G::guesses, DenseText::TryOnce);
        if repairs.applied.is_empty() {
            return self;
        }

        let notes = Notes { diagnostics: repairs.diagnostics(), ..Notes::default() };
        let mut repaired = Parse::new(green, notes);
        repaired.origin = Some(Arc::new(Origin { parse: self, errors_of_reshaped }));
        repaired
    }

    /// The [`diagnostics`](Self::diagnostics) before they were [`repaired`](Self::repaired). Around
    /// each, the tree is a guess.
    pub fn all_errors(&self) -> &[Diagnostic] {
        let Some(origin) = &self.origin else { return self.diagnostics() };
        origin.errors_of_reshaped.as_deref().unwrap_or(origin.parse.diagnostics())
    }

    /// Whether the tree is built as if the text had delimiters that it lacks.
    fn is_reshaped(&self) -> bool {
        self.origin.as_ref().is_some_and(|it| it.errors_of_reshaped.is_some())
    }

    /// As [`try_reparse`](Self::try_reparse), and then [`repaired`](Self::repaired).
    ///
    /// # Errors
    /// As `try_reparse`.
    pub fn try_reparse_repaired<G: Repair<Kind = K>>(
        &self,
        range: TextRange,
        new_text: &str,
    ) -> Result<(Self, TextRange), EditError> {
        let (unrepaired, changed) = self.try_reparse::<G>(range, new_text)?;
        let trials = Trials::new::<G>(&unrepaired).with_margin();
        let mut new = unrepaired.clone().repaired_by::<G>(&trials);

        // What a trial costs differs a little after a reparse, and so would where the trials stop.
        if !trials.may_go_on() {
            let fresh = G::parse(&tree::text(&unrepaired.syntax()));
            new = fresh.sharing_with(&unrepaired, &[]).repaired::<G>();
        }
        if !self.is_reshaped() && !new.is_reshaped() {
            return Ok((new, changed));
        }

        let whole = TextRange::up_to(new.green.text_len());
        Ok((new.sharing_with(self, &[TextEdit::replace(range, new_text)]), whole))
    }
}

impl<K: Kind> Outcome<K> {
    /// Whether no error is left near the edit. Less room will do for a certain fix.
    fn has_cleared_surroundings(&self) -> bool {
        let room = if self.guess.is_certain() { DENSE_GAP } else { ROOM_OF_A_SLIP };
        let edit = self.guess.edit.range().start();

        let errors = self.parse.diagnostics();
        let next = errors.partition_point(|it| it.range().start() < edit - edit.min(room));
        errors
            .get(next)
            .is_none_or(|it| it.range().start().checked_sub(edit).is_some_and(|it| it > room))
    }
}

impl<K: Kind> Repairs<'_, K> {
    fn run(&mut self, guesser: Guesser<K>, dense_text: DenseText) {
        let mut index = 0;

        while index < self.current.diagnostics().len() && self.trials.may_go_on() {
            let trials_before = self.trials.count();
            index = match self.best_guess(index, guesser) {
                Some(outcome) => self.apply(outcome).min(index),
                None => index + 1,
            };

            if dense_text == DenseText::TryOnce && self.trials.count() > trials_before {
                index += dense_run(&self.current.diagnostics()[index..]);
            }
        }
    }

    /// Gives the index of the first error that is left after the edit.
    fn apply(&mut self, Outcome { guess, parse }: Outcome<K>) -> usize {
        let start = guess.edit.range().start();
        self.reported.push(self.in_original(guess.error));
        self.applied.push(guess.edit);

        self.current = parse;
        self.current.diagnostics().partition_point(|it| it.range().start() < start)
    }

    /// The first of the guesses that mend the error at `index` and leave the fewest others.
    fn best_guess(&self, index: usize, guesser: Guesser<K>) -> Option<Outcome<K>> {
        let site = Site::new(&self.current, index, self.trials);
        let count = |parse: &Parse<K>| parse.diagnostics().len();
        let unrelated = LazyCell::new(|| site.unrelated());
        let is_convincing =
            |it: &Outcome<K>| count(&it.parse) <= *unrelated || it.has_cleared_surroundings();
        let mut best: Option<Outcome<K>> = None;

        for mut guess in guesser(&site) {
            // Each such guess must get further than the last, or they could undo each other for ever.
            let is_further = |last| new_range(last).end() < guess.edit.range().start();
            guess.may_uncover_errors &= self.applied.last().is_none_or(is_further);

            // After a convincing guess, all that matters is whether it has a rival.
            let is_rival =
                best.as_ref().is_some_and(|it| it.guess.is_certain() && guess.is_certain());
            if best.as_ref().is_some_and(is_convincing) && !is_rival {
                continue;
            }

            let Some(parse) = site.attempt(&guess.edit).filter(|it| site.is_mended_in(it, &guess))
            else {
                continue;
            };
            match &mut best {
                Some(best) if count(&parse) > count(&best.parse) => {}
                Some(best) if count(&parse) == count(&best.parse) => {
                    if is_rival {
                        best.guess.error.doubt_fix();
                    }
                }
                _ => best = Some(Outcome { guess, parse }),
            }
        }
        best
    }

    /// An error for each guess that was applied, and the errors that are left.
    fn diagnostics(&self) -> Vec<Diagnostic> {
        let left = self.current.diagnostics().iter().map(|it| self.in_original(it.clone()));
        let mut all: Vec<_> = self.reported.iter().cloned().chain(left).collect();

        all.sort_by_key(|it| it.range().start());
        all
    }

    fn in_original(&self, error: Diagnostic) -> Diagnostic {
        self.applied.iter().rfold(error, before_edit)
    }
}

/// `error` as it would be without `edit`. A fix of text that the edit has put in is dropped.
fn before_edit(error: Diagnostic, edit: &TextEdit) -> Diagnostic {
    let new = new_range(edit);
    let depends = |it: &TextEdit| it.range().start() < new.end() && new.start() < it.range().end();
    let is_void = error.fix().is_some_and(|it| it.edits.iter().any(depends));

    let old = |offset| TextEdit::old_offset(std::slice::from_ref(edit), offset);
    let error = if is_void { error.without_fix() } else { error };
    error.map_ranges(|it| TextRange::empty(old(it.start())).cover_offset(old(it.end())))
}

/// Where the text of `edit` is once that is made.
fn new_range(edit: &TextEdit) -> TextRange {
    TextRange::at(edit.range().start(), TextSize::of(edit.text()))
}

/// How many errors at the start of `errors` are in dense text.
fn dense_run(errors: &[Diagnostic]) -> usize {
    let is_close =
        |pair: &&[Diagnostic]| pair[1].range().start() - pair[0].range().start() <= DENSE_GAP;
    let run = 1 + errors.windows(2).take_while(is_close).count();
    if run >= DENSE_ERRORS { run } else { 0 }
}
