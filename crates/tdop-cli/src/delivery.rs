//! Delivering a changed file: as a diff, as text, or to the disk.

use std::path::PathBuf;

use tdop::Diagnostic;

use crate::{
    diff::{self, Look},
    files::{self, File, Origin},
    interrupt,
    outcome::Outcome,
    output,
    report::Located,
    status::{Result, Status},
};

pub(crate) enum Delivery {
    Write,
    /// With the folder from which the diff names its files.
    Diff(PathBuf),
}

/// What an edit has made of a file.
pub(crate) struct Edit {
    /// The error says why the file cannot have its new text.
    pub(crate) bytes: Result<Vec<u8>>,
    pub(crate) count: usize,
    pub(crate) skipped: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Edit {
    pub(crate) fn new(bytes: Result<Vec<u8>>) -> Self {
        Edit { bytes, count: 0, skipped: Vec::new(), warnings: Vec::new() }
    }
}

impl Delivery {
    /// It takes out of `files` the links out of a repository that a walk has found, and for
    /// writing all but one name of each file.
    pub(crate) fn new(write: bool, files: &mut Vec<Result<File>>) -> Self {
        let is_foreign =
            |it: &File| it.origin == Origin::Walk && files::leaves_repository(&it.path);
        for link in files.extract_if(.., |it| it.as_ref().is_ok_and(is_foreign)).flatten() {
            let message =
                format!("{} leads out of the repository; name it to change it", link.name());
            output::tell(output::warning("outside-link", &message));
        }

        if !write {
            return Delivery::Diff(files::diff_root(files.iter().flatten()));
        }

        files::drop_hard_links(files);

        // Standard input may never end, so a run that reads it must stay easy to stop.
        if !files.iter().flatten().any(|it| it.is_stdin()) {
            interrupt::defer();
        }
        Delivery::Write
    }

    /// Reports what `edit` has to say of `file`, whose text is in `located` and whose bytes are
    /// `old`, and delivers it.
    pub(crate) fn deliver(
        &self,
        file: &File,
        located: &dyn Located,
        old: &[u8],
        edit: Edit,
        outcome: &mut Outcome,
    ) {
        outcome.complain(located, &edit.skipped);
        outcome.warn(located, &edit.warnings);

        let new = edit.bytes.unwrap_or_else(|why| {
            outcome.fail(Status::Negative, &format!("{} is left as it is: {why}", file.name()));
            old.to_vec()
        });
        if self.send(file, old, &new, outcome) {
            outcome.tally.matches = edit.count;
        }
    }

    /// Gives `outcome` the new text of standard input, or the diff of a file; or writes the file.
    /// It says whether a change was delivered.
    fn send(&self, file: &File, old: &[u8], new: &[u8], outcome: &mut Outcome) -> bool {
        match self {
            _ if file.is_stdin() => outcome.stdout = new.to_vec(),
            _ if old == new => {}
            Delivery::Diff(root) => {
                outcome.stdout = diff::unified(&file.path, root, old, new, Look::of_stdout())
            }
            Delivery::Write => {
                if let Err(error) =
                    interrupt::uninterrupted(|| files::replace(&file.path, old, new))
                {
                    outcome
                        .fail(Status::Trouble, &format!("cannot write {}: {error}", file.name()));
                    outcome.tally.unwritable = 1;
                    return false;
                }
            }
        }

        outcome.tally.affected = usize::from(old != new);
        old != new
    }

    /// Says where a diff applies, if that is not the current folder.
    pub(crate) fn explain(&self, changed_files: usize) {
        let here = files::here();
        if let Delivery::Diff(root) = self
            && *root != here
            && changed_files > 0
        {
            output::note(format_args!(
                "The diff applies in {}.",
                output::escaped(&root.to_string_lossy())
            ));
        }
    }
}
