//! Delivering a changed file: as a diff, as text, or to the disk.

use std::path::PathBuf;

use crate::{
    diff,
    files::{self, File, Origin},
    interrupt,
    outcome::Outcome,
    output,
    status::{Result, Status},
};

pub(crate) enum Delivery {
    Write,
    /// With the folder from which the diff names its files.
    Diff(PathBuf),
}

/// A file's bytes before and after.
pub(crate) struct Change<'c> {
    pub(crate) file: &'c File,
    pub(crate) old: &'c [u8],
    pub(crate) new: &'c [u8],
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

    /// Gives `outcome` the new text of standard input, or the diff of a file; or writes the file.
    /// It says whether a change was delivered.
    pub(crate) fn deliver(&self, change: &Change<'_>, outcome: &mut Outcome) -> bool {
        let Change { file, old, new } = *change;
        match self {
            _ if file.is_stdin() => outcome.stdout = new.to_vec(),
            _ if old == new => {}
            Delivery::Diff(root) => outcome.stdout = diff::unified(&file.path, root, old, new),
            Delivery::Write => {
                if let Err(error) = files::replace(&file.path, old, new) {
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
        let here = std::env::current_dir().and_then(|it| it.canonicalize()).unwrap_or_default();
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
