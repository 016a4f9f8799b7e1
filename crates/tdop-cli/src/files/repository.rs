//! Git repositories: where one starts, and what it ignores.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::File;

/// The ignore files that apply in a folder, innermost first.
#[derive(Clone, Default)]
pub(super) struct Ignores(Option<Arc<Layer>>);

struct Layer {
    rules: Gitignore,
    outer: Ignores,
}

impl Ignores {
    /// Those of the folders around the absolute `folder`, up to the root of its repository.
    pub(super) fn around(folder: &Path) -> Self {
        let root = root_of(folder);
        let outer = folder
            .ancestors()
            .skip(1)
            .take_while(|it| root.is_none_or(|root| it.starts_with(root)));

        let outer: Vec<_> = outer.collect();
        let start = if root.is_some() { Ignores::default() } else { Self::of_user(folder) };
        outer
            .into_iter()
            .rev()
            .fold(start, |ignores, it| ignores.inside(it, |name| it.join(name).exists()))
    }

    /// Those that apply inside `folder`, of which `has` tells whether it has an entry.
    pub(super) fn inside(&self, folder: &Path, has: impl Fn(&str) -> bool) -> Self {
        let mut ignores = self.clone();
        if has(".git") {
            ignores =
                Self::of_user(folder).with_file(folder, &git_folder(folder).join("info/exclude"));
        }

        let own = [".gitignore", ".ignore"].into_iter().filter(|name| has(name));
        own.fold(ignores, |ignores, name| ignores.with_file(folder, &folder.join(name)))
    }

    pub(super) fn has(&self, path: &Path, is_folder: bool) -> bool {
        let layers = std::iter::successors(self.0.as_deref(), |it| it.outer.0.as_deref());
        let mut verdicts = layers.map(|it| it.rules.matched(path, is_folder));
        verdicts.find(|it| !it.is_none()).is_some_and(|it| it.is_ignore())
    }

    /// What git's `core.excludesFile` lists.
    fn of_user(root: &Path) -> Self {
        Ignores::default().with(GitignoreBuilder::new(root).build_global().0)
    }

    /// As in git, a line that is no pattern is passed over.
    fn with_file(self, folder: &Path, path: &Path) -> Self {
        let mut builder = GitignoreBuilder::new(folder);
        if path.is_file() {
            builder.add(path);
        }
        self.with(builder.build().unwrap_or_else(|_| Gitignore::empty()))
    }

    fn with(self, rules: Gitignore) -> Self {
        if rules.is_empty() { self } else { Ignores(Some(Arc::new(Layer { rules, outer: self }))) }
    }
}

/// Where git keeps the data of the repository at `root`. In a linked worktree or a submodule,
/// `.git` is a file that leads there.
fn git_folder(root: &Path) -> PathBuf {
    let dot_git = root.join(".git");
    let pointer = |file: &Path| file.is_file().then(|| std::fs::read_to_string(file).ok())?;

    let Some(link) = pointer(&dot_git) else { return dot_git };
    let own = root.join(link.trim_start_matches("gitdir:").trim());
    pointer(&own.join("commondir")).map_or_else(|| own.clone(), |shared| own.join(shared.trim()))
}

/// Whether `path` is a link in a repository to a file outside it.
pub(crate) fn leaves_repository(path: &Path) -> bool {
    let leaves = || {
        let folder = path.parent()?.canonicalize().ok()?;
        Some(!path.canonicalize().ok()?.starts_with(root_of(&folder)?))
    };
    path.is_symlink() && leaves() == Some(true)
}

/// The root of the repository that the absolute `path` is in.
fn root_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|it| it.join(".git").exists())
}

/// The folder from which a diff names `files`: the current one if they are all in it, or else the
/// root of their repository, or else the nearest folder that holds them and the current one.
pub(crate) fn diff_root<'f>(files: impl Iterator<Item = &'f File>) -> PathBuf {
    let here = super::here();
    let real = files.filter(|it| !it.is_stdin()).filter_map(|it| it.path.canonicalize().ok());

    let paths: Vec<_> = real.collect();
    let holds_all = |folder: &&Path| paths.iter().all(|it| it.starts_with(folder));
    if holds_all(&here.as_path()) {
        return here;
    }

    let repository = paths.first().and_then(|it| root_of(it)).filter(holds_all);
    repository.or(here.ancestors().find(holds_all)).unwrap_or(&here).to_owned()
}
