//! A project on disk: reading all of it, and delivering changes to it.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use rayon::prelude::*;
use tdop::TextSize;
use tdop_refactor::{Changes, Finding, Move, Project};

use super::{
    config::Config,
    input::{self, Input},
    transaction::{self, Step},
};
use crate::{
    cursor::Cursor,
    delivery::Delivery,
    diff::Look,
    files::{self, Defaults, File, Origin, Selection},
    interrupt,
    outcome::Outcome,
    output::{self, count},
    report::Located,
    status::{Result, Status},
};

/// The files beside the code that may name its entry points.
const SETTINGS: [&str; 2] = ["pyproject.toml", "setup.cfg"];

/// The [`Project`] in a folder, with the files that `tdop rename --project` would take.
pub struct ProjectFolder {
    pub(super) project: Project,
    /// The real path of the folder from which the project names its files.
    base: PathBuf,
    /// The folder as it was given.
    folder: PathBuf,
    /// Its files, by those names.
    files: HashMap<PathBuf, Input>,
}

/// The code in `folder`, and its files of settings.
pub(super) fn files_in(folder: &Path, config: &Config) -> Result<Vec<Result<File>>> {
    let mut files = Selection::of_folder(folder).files(&["py", "pyi", "ipynb"], config)?;
    files.retain(|it| it.as_ref().map_or(true, |it| !it.path.is_symlink()));

    let settings = SETTINGS.iter().map(|it| folder.join(it)).filter(|it| it.is_file());
    files.extend(settings.map(|path| Ok(File { path, origin: Origin::Walk })));
    Ok(files)
}

impl ProjectFolder {
    /// Reads all its files.
    ///
    /// # Errors
    /// If one cannot be read, since that may use any name; or if the settings are wrong.
    pub fn read(folder: &Path) -> Result<Self> {
        Self::with_config(folder, &Config::default())
    }

    /// The files as they were read.
    pub fn project(&self) -> &Project {
        &self.project
    }

    /// The diff of `changes`, for `git apply` in the folder from which the project names its files.
    ///
    /// # Errors
    /// If a new path is taken, or a file's encoding cannot hold its new text.
    pub fn diff(&self, changes: &Changes) -> Result<Vec<u8>> {
        Ok(transaction::diff(&self.steps(changes)?, &self.base, Look::PLAIN))
    }

    /// Makes all `changes` on disk, or none.
    ///
    /// # Errors
    /// As [`diff`](Self::diff), and if a file cannot be written or has changed since it was read.
    pub fn write(&self, changes: &Changes) -> Result<()> {
        transaction::run(&self.steps(changes)?)
    }

    pub(super) fn with_config(folder: &Path, config: &Config) -> Result<Self> {
        if !folder.is_dir() {
            return Err(format!("the project {} is not a folder", folder.display()));
        }

        let files = files_in(folder, config)?;
        config.prepare(&files)?;

        let read =
            |file: Result<File>| file.and_then(|file| Ok(Input::new(&file, files::read(&file)?)));
        let inputs = files.into_par_iter().map(read).collect::<Result<Vec<_>>>()?;

        // A folder that is a package itself is imported from the one around it.
        let real = folder.canonicalize().map_err(|error| error.to_string())?;
        let base = real.ancestors().find(|it| !it.join("__init__.py").exists()).unwrap_or(&real);
        let mut on_disk = ProjectFolder {
            project: Project::new(),
            base: base.to_owned(),
            folder: folder.to_owned(),
            files: HashMap::new(),
        };

        let settings =
            config.settings(&File { path: folder.join(SETTINGS[0]), origin: Origin::Walk })?;
        for root in settings.import_roots().iter().filter_map(|it| it.strip_prefix(base).ok()) {
            on_disk.project.add_root(root);
        }

        let prefix = real.strip_prefix(base).unwrap_or(&real);
        for input in inputs {
            let path =
                prefix.join(input.file.path.strip_prefix(folder).unwrap_or(&input.file.path));
            on_disk.project.insert(&path, input.code());
            on_disk.files.insert(path, input);
        }
        Ok(on_disk)
    }

    /// The path from the project's folder, and the offset, of `cursor`.
    pub(super) fn locate(&self, cursor: &Cursor) -> Result<(PathBuf, TextSize)> {
        input::refuse_lua(&File { path: cursor.path.clone(), origin: Origin::Named })?;
        files::read(&File { path: cursor.path.clone(), origin: Origin::Named })?;

        let path = self.path_of(&cursor.path).ok_or_else(|| {
            format!(
                "{} is not in the project, or is ignored or excluded there",
                cursor.path.display()
            )
        })?;
        let offset = self.file(&path).offset(cursor)?;
        Ok((path, offset))
    }

    /// The path of one of its files from the project's folder.
    pub(super) fn path_of(&self, file: &Path) -> Option<PathBuf> {
        let path = file.canonicalize().ok()?.strip_prefix(&self.base).ok()?.to_owned();
        self.files.contains_key(&path).then_some(path)
    }

    pub(super) fn file(&self, path: &Path) -> &Input {
        &self.files[path]
    }

    pub(super) fn refuse(&self, finding: &Finding) -> Status {
        self.tell(finding);
        Status::Negative
    }

    fn tell(&self, finding: &Finding) {
        let Some(input) = self.files.get(&finding.path) else {
            let place = if finding.path.as_os_str().is_empty() {
                String::new()
            } else {
                format!("{}: ", finding.path.display())
            };
            return output::tell(output::trouble(&format!(
                "{place}{}",
                finding.diagnostic.message()
            )));
        };

        let mut outcome = Outcome::new();
        outcome.warn(input, std::slice::from_ref(&finding.diagnostic));
        output::tell(outcome.stderr);
    }

    /// Prints the diff of `changes`, or writes them all.
    pub(super) fn deliver(&self, changes: &Changes, write: bool) -> Result<Status> {
        let steps = self.steps(changes)?;
        changes.warnings.iter().for_each(|it| self.tell(it));

        let folder = File { path: self.folder.clone(), origin: Origin::Named };
        let delivery = Delivery::new(write, &mut vec![Ok(folder)]);
        match &delivery {
            Delivery::Write => interrupt::uninterrupted(|| transaction::run(&steps))?,
            Delivery::Diff(root) => output::write(|out| {
                out.write_all(&transaction::diff(&steps, root, Look::of_stdout()))
            })?,
        }

        let verb = if write { "Changed" } else { "Would change" };
        output::note(format_args!(
            "{verb} {}.",
            count(changes.files.len() + changes.moves.len(), "path")
        ));
        delivery.explain(steps.len());
        Ok(Status::Success)
    }

    fn steps(&self, changes: &Changes) -> Result<Vec<Step>> {
        let folder = &self.base;
        let free = |path: &Path| match folder.join(path) {
            taken if taken.symlink_metadata().is_ok() => {
                Err(format!("nothing is changed, since {} exists already", path.display()))
            }
            free => Ok(free),
        };

        let mut steps = Vec::new();
        for change in &changes.files {
            let Some(input) = self.files.get(&change.path) else {
                steps.push(Step::Create {
                    path: free(&change.path)?,
                    bytes: change.text.clone().into_bytes(),
                });
                continue;
            };

            let new = input
                .undecodable()
                .map_or_else(|| input.encode(&change.text), |it| Err(it.message().to_owned()));
            let new = new.map_err(|why| {
                format!("nothing is changed, since {} cannot be: {why}", input.name())
            })?;
            steps.push(Step::Rewrite {
                path: folder.join(&change.path),
                old: input.bytes().into_owned(),
                new,
            });
        }

        for Move { from, to, .. } in &changes.moves {
            steps.push(Step::Move { from: folder.join(from), to: free(to)? });
        }
        Ok(steps)
    }
}
