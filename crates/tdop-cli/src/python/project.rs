//! A project on disk: reading all of it, and changing all or nothing of it.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use rayon::prelude::*;
use tdop::TextSize;
use tdop_refactor::{Changes, Finding, Project};

use super::{
    config::Config,
    input::{self, Input},
};
use crate::{
    cursor::Cursor,
    delivery::Delivery,
    diff,
    files::{self, Defaults, File, Origin, Selection},
    outcome::Outcome,
    output::{self, count},
    report::Located,
    status::{Result, Status},
};

/// The files beside the code that may name its entry points.
const SETTINGS: [&str; 2] = ["pyproject.toml", "setup.cfg"];

pub(super) struct OnDisk {
    pub(super) project: Project,
    folder: PathBuf,
    /// By their paths from the folder.
    files: HashMap<PathBuf, Input>,
}

/// A file's bytes before and after.
struct Rewrite<'r> {
    file: &'r File,
    old: Vec<u8>,
    new: Vec<u8>,
}

impl OnDisk {
    /// A file that cannot be read stops it, since that may use any name.
    pub(super) fn read(folder: &Path, config: &Config) -> Result<Self> {
        if !folder.is_dir() {
            return Err(format!("the project {} is not a folder", folder.display()));
        }

        let mut files = Selection::of_folder(folder).files(&["py", "pyi"], config)?;
        config.prepare(&files)?;
        files.retain(|it| {
            it.as_ref().map_or(true, |it| !it.has_extension("ipynb") && !it.path.is_symlink())
        });

        let settings = SETTINGS.iter().map(|it| folder.join(it)).filter(|it| it.is_file());
        files.extend(settings.map(|path| Ok(File { path, origin: Origin::Walk })));

        let read = |file: Result<File>| {
            file.and_then(|file| Ok(Input::script(&file, files::read(&file)?)))
        };
        let inputs = files.into_par_iter().map(read).collect::<Result<Vec<_>>>()?;

        let mut on_disk =
            OnDisk { project: Project::new(), folder: folder.to_owned(), files: HashMap::new() };
        for input in inputs {
            let path = input.file.path.strip_prefix(folder).unwrap_or(&input.file.path).to_owned();
            on_disk.project.insert(&path, input.text());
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
        let path = file
            .canonicalize()
            .ok()?
            .strip_prefix(self.folder.canonicalize().ok()?)
            .ok()?
            .to_owned();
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
        let mut outcome = Outcome::new();
        outcome.warn(self.file(&finding.path), std::slice::from_ref(&finding.diagnostic));
        output::tell(outcome.stderr);
    }

    /// Prints the diff of `changes`, or writes them all.
    pub(super) fn deliver(&self, changes: &Changes, write: bool) -> Result<Status> {
        let mut rewrites = Vec::new();
        for change in &changes.files {
            let input = self.file(&change.path);
            let new = input
                .undecodable()
                .map_or_else(|| input.encode(&change.text), |it| Err(it.message().to_owned()));
            let new = new.map_err(|why| {
                format!("nothing is changed, since {} cannot be: {why}", input.name())
            })?;
            rewrites.push(Rewrite { file: &input.file, old: input.bytes().into_owned(), new });
        }
        changes.warnings.iter().for_each(|it| self.tell(it));

        let delivery =
            Delivery::new(write, &mut rewrites.iter().map(|it| Ok(it.file.clone())).collect());
        match &delivery {
            Delivery::Write => write_all(&rewrites)?,
            Delivery::Diff(root) => {
                let mut diffs =
                    rewrites.iter().map(|it| diff::unified(&it.file.path, root, &it.old, &it.new));
                output::write(|out| diffs.try_for_each(|it| out.write_all(&it)))?;
            }
        }

        let verb = if write { "Changed" } else { "Would change" };
        output::note(format_args!("{verb} {}.", count(rewrites.len(), "file")));
        delivery.explain(rewrites.len());
        Ok(Status::Success)
    }
}

/// If one fails, those before it are put back.
fn write_all(rewrites: &[Rewrite<'_>]) -> Result<()> {
    for (index, rewrite) in rewrites.iter().enumerate() {
        let Err(error) = files::replace(&rewrite.file.path, &rewrite.old, &rewrite.new) else {
            continue;
        };

        let is_stuck = |it: &&Rewrite<'_>| files::replace(&it.file.path, &it.new, &it.old).is_err();
        let stuck: Vec<_> =
            rewrites[..index].iter().filter(is_stuck).map(|it| it.file.name()).collect();
        let state = match stuck.is_empty() {
            true => "nothing is changed".to_owned(),
            false => format!("these could not be put back: {}", stuck.join(", ")),
        };
        return Err(format!("cannot write {}: {error}; {state}", rewrite.file.name()));
    }
    Ok(())
}
