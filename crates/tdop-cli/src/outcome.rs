//! What a command makes of one file, and what that adds up to.

use std::{cell::LazyCell, ops::AddAssign};

use tdop::Diagnostic;

use crate::{
    output::{self, Stream, count},
    report::{self, Format, Hit, Located, MatchFormat, Places},
    status::Status,
};

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
    pub(crate) tally: Tally,
}

/// What a summary counts.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) status: Status,
    /// The files that were read.
    pub(crate) files: usize,
    /// Those of them that have a match or a change.
    pub(crate) affected: usize,
    pub(crate) unreadable: usize,
    pub(crate) unwritable: usize,
    /// The files on which a codemod has failed.
    pub(crate) failed: usize,
    /// The files that an interruption has left unread.
    pub(crate) skipped: usize,
    pub(crate) matches: usize,
    pub(crate) errors: usize,
    pub(crate) warnings: usize,
}

impl Outcome {
    /// For a file that has been read.
    pub(crate) fn new() -> Self {
        Outcome { tally: Tally { files: 1, ..Tally::default() }, ..Outcome::default() }
    }

    /// For a file in which `check` has `found` these.
    pub(crate) fn of_check(file: &dyn Located, found: &[Diagnostic], format: Format) -> Self {
        let mut outcome = Outcome::new();
        outcome.stdout = report::render(file, found, format, Stream::Stdout).into_bytes();

        outcome.tally.errors = found.iter().filter(|it| it.is_error()).count();
        outcome.tally.warnings = found.len() - outcome.tally.errors;
        outcome.worsen(Status::negative_if(outcome.tally.errors > 0));
        outcome
    }

    pub(crate) fn unreadable(message: &str) -> Self {
        let tally = Tally { status: Status::Trouble, unreadable: 1, ..Tally::default() };
        Outcome { stderr: output::trouble(message), tally, ..Outcome::default() }
    }

    /// Prints the matches of `file`.
    pub(crate) fn list(
        &mut self,
        file: &dyn Located,
        hits: impl Iterator<Item = Hit>,
        format: MatchFormat,
    ) {
        let places = LazyCell::new(|| Places::new(file));
        for hit in hits {
            self.stdout.extend(hit.line(&places, format).bytes());
            self.tally.matches += 1;
            self.tally.affected = 1;
        }
    }

    /// Tells the person about `diagnostics`, each of which makes the outcome negative.
    pub(crate) fn complain(&mut self, file: &dyn Located, diagnostics: &[Diagnostic]) {
        self.warn(file, diagnostics);
        self.worsen(Status::negative_if(!diagnostics.is_empty()));
    }

    /// Tells the person about `diagnostics`, which do not change the status.
    pub(crate) fn warn(&mut self, file: &dyn Located, diagnostics: &[Diagnostic]) {
        self.stderr += &report::render(file, diagnostics, Format::Concise, Stream::Stderr);
    }

    /// Takes the file out of the count, with a note that says why.
    #[cfg(feature = "python")]
    pub(crate) fn pass_over(&mut self, reason: &str) {
        self.tally.files = 0;
        if !crate::options::Options::current().quiet {
            self.stderr += &format!("note: passed over {}\n", output::escaped(reason));
        }
    }

    pub(crate) fn fail(&mut self, status: Status, message: &str) {
        self.stderr += &output::trouble(message);
        self.worsen(status);
    }

    pub(crate) fn worsen(&mut self, status: Status) {
        self.tally.status = self.tally.status.max(status);
    }
}

impl Tally {
    /// Prints `done`, which says what the command did, and then what it could not do.
    pub(crate) fn summarize(&self, done: &str) {
        let failures = [
            (self.unreadable, "could not be read"),
            (self.unwritable, "could not be written"),
            (self.failed, "made the codemod fail"),
            (self.skipped, "not reached before the interruption"),
        ];

        let failures = failures.iter().filter(|(files, _)| *files > 0);
        let failures: String =
            failures.map(|(files, what)| format!("; {} {what}", count(*files, "file"))).collect();
        output::note(format_args!("{done}{failures}."));
    }

    /// `2 of 3 files`.
    pub(crate) fn affected_files(&self) -> String {
        format!("{} of {}", self.affected, count(self.files, "file"))
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.status = self.status.max(other.status);
        self.files += other.files;
        self.affected += other.affected;
        self.unreadable += other.unreadable;
        self.unwritable += other.unwritable;
        self.failed += other.failed;
        self.skipped += other.skipped;
        self.matches += other.matches;
        self.errors += other.errors;
        self.warnings += other.warnings;
    }
}
