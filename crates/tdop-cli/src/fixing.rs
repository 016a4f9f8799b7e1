//! Applying the certain fixes of a file.

use tdop::{Diagnostic, TextEdit};

use crate::{
    delivery::{Delivery, Edit},
    files::File,
    outcome::Outcome,
    report::{Format, Located},
    status::{Result, Status},
};

/// A line has one error at a time, so a fix may uncover another.
const MOST_ROUNDS: usize = 20;

/// A file that has been read.
pub(crate) trait Fixable: Located + Sized {
    fn contents(&self) -> Result<Vec<u8>>;

    /// The same file after `edits` of its text.
    fn edited(&self, file: &File, edits: &[TextEdit]) -> Result<Self>;
}

/// How `check --fix` hands over its results.
#[derive(Clone, Copy)]
pub(crate) struct Fixing<'d> {
    pub(crate) delivery: &'d Delivery,
    pub(crate) format: Format,
}

impl Fixing<'_> {
    /// Delivers `original` with its fixes, and reports what `check` then still finds.
    pub(crate) fn run<F: Fixable>(
        self,
        file: &File,
        original: &F,
        check: impl Fn(&F) -> Vec<Diagnostic>,
    ) -> Result<Outcome> {
        let mut found = check(original);
        let had_errors = found.iter().any(Diagnostic::is_error);
        let mut fixed: Option<F> = None;
        let mut failure = None;

        for _ in 0..MOST_ROUNDS {
            let edits = Diagnostic::certain_edits(&found);
            let current = fixed.as_ref().unwrap_or(original);
            match (!edits.is_empty()).then(|| current.edited(file, &edits)) {
                Some(Ok(new)) if new.text() != current.text() => found = check(fixed.insert(new)),
                result => {
                    failure = result.and_then(Result::err);
                    break;
                }
            }
        }

        let new = fixed.as_ref().unwrap_or(original);
        let mut outcome = self.report(file, new, &found);
        let bytes = failure.map_or_else(|| new.contents(), Err);
        self.delivery.deliver(
            file,
            original,
            &original.contents()?,
            Edit::new(bytes),
            &mut outcome,
        );

        let is_only_shown = matches!(self.delivery, Delivery::Diff(_)) && !file.is_stdin();
        outcome.worsen(Status::negative_if(had_errors && is_only_shown));
        Ok(outcome)
    }

    /// What is left goes to standard error if the output is a diff or the new text.
    fn report(self, file: &File, new: &dyn Located, found: &[Diagnostic]) -> Outcome {
        let mut outcome = Outcome::of_check(new, found, self.format);
        if matches!(self.delivery, Delivery::Diff(_)) || file.is_stdin() {
            outcome.stdout.clear();
            outcome.warn(new, found);
        }
        outcome
    }
}
