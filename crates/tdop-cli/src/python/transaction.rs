//! Changing several files, all or none.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use crate::{
    diff::{self, Look},
    files,
    status::Result,
};

/// The paths are absolute.
pub(super) enum Step {
    Rewrite { path: PathBuf, old: Vec<u8>, new: Vec<u8> },
    Create { path: PathBuf, bytes: Vec<u8> },
    Move { from: PathBuf, to: PathBuf },
}

/// If a step fails, those before it are undone.
pub(super) fn run(steps: &[Step]) -> Result<()> {
    let mut new_folders = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let Err(error) = step.run(&mut new_folders) else { continue };

        let stuck = steps[..index].iter().rev().filter(|it| it.undo().is_err());
        let stuck: Vec<_> = stuck.map(|it| it.path().display().to_string()).collect();
        new_folders.iter().rev().for_each(|it| _ = fs::remove_dir(it));

        let state = match stuck.is_empty() {
            true => "nothing is changed".to_owned(),
            false => format!("these could not be put back: {}", stuck.join(", ")),
        };
        return Err(format!("cannot write {}: {error}; {state}", step.path().display()));
    }
    Ok(())
}

impl Step {
    fn path(&self) -> &Path {
        let (Step::Rewrite { path, .. } | Step::Create { path, .. } | Step::Move { to: path, .. }) =
            self;
        path
    }

    fn run(&self, new_folders: &mut Vec<PathBuf>) -> io::Result<()> {
        let missing: Vec<_> =
            self.path().ancestors().skip(1).take_while(|it| !it.exists()).collect();
        for folder in missing.into_iter().rev() {
            fs::create_dir(folder)?;
            new_folders.push(folder.to_owned());
        }

        match self {
            Step::Rewrite { path, old, new } => files::replace(path, old, new),
            Step::Move { from, to } => fs::rename(from, to),
            Step::Create { path, bytes } => {
                fs::File::create_new(path)?;
                files::replace(path, &[], bytes).inspect_err(|_| _ = fs::remove_file(path))
            }
        }
    }

    fn undo(&self) -> io::Result<()> {
        match self {
            Step::Rewrite { path, old, new } => files::replace(path, new, old),
            Step::Create { path, .. } => fs::remove_file(path),
            Step::Move { from, to } => fs::rename(to, from),
        }
    }
}

/// The diff of `steps`, which names its files from `root`.
pub(super) fn diff(steps: &[Step], root: &Path, look: Look) -> Vec<u8> {
    let mut renames = Vec::new();
    for step in steps {
        if let Step::Move { from, to } = step {
            list_files(from, to, &mut renames);
        }
    }

    let mut bytes = Vec::new();
    for step in steps {
        match step {
            Step::Rewrite { path, old, new } => {
                let rename =
                    renames.iter().position(|(from, _)| from == path).map(|it| renames.remove(it));
                let to = rename.map_or(path.clone(), |(_, to)| to);
                bytes.extend(diff::of_git(Some(path), &to, root, old, new, look));
            }
            Step::Create { path, bytes: new } => {
                bytes.extend(diff::of_git(None, path, root, &[], new, look))
            }
            Step::Move { .. } => {}
        }
    }

    bytes.extend(
        renames.iter().flat_map(|(from, to)| diff::of_git(Some(from), to, root, &[], &[], look)),
    );
    bytes
}

/// The old and the new path of each file in `from`, but for those that Python has compiled.
fn list_files(from: &Path, to: &Path, files: &mut Vec<(PathBuf, PathBuf)>) {
    let Some(entries) = fs::read_dir(from).ok().filter(|_| !from.is_symlink()) else {
        return files.push((from.to_owned(), to.to_owned()));
    };

    let mut names: Vec<_> =
        entries.flatten().map(|it| it.file_name()).filter(|it| it != "__pycache__").collect();
    names.sort();
    names
        .iter()
        .for_each(|name| tdop::with_stack(|| list_files(&from.join(name), &to.join(name), files)));
}
