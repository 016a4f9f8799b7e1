//! The patterns of `exclude` and `include`.

use std::{path::Path, sync::Arc};

use ignore::{
    Match,
    gitignore::{Gitignore, GitignoreBuilder, Glob},
};

use crate::status::Result;

#[derive(Clone, Default)]
pub(crate) struct Filters {
    pub(crate) exclude: Option<Patterns>,
    pub(crate) include: Option<Patterns>,
}

/// Patterns in the syntax of `.gitignore`.
#[derive(Clone)]
pub(crate) struct Patterns(Arc<Gitignore>);

impl Patterns {
    /// `root` is the absolute folder that they are relative to.
    pub(crate) fn new(root: &Path, globs: &[String]) -> Result<Self> {
        let mut builder = GitignoreBuilder::new(root);
        for glob in globs {
            // In a shell, `./build` and `$PWD/build` are what `.gitignore` calls `/build`.
            let anchored = |start: &str| glob.strip_prefix(start).filter(|it| it.starts_with('/'));
            let line = anchored(".").or_else(|| anchored(root.to_str()?)).unwrap_or(glob);

            globset::Glob::new(line).map_err(|error| error.to_string())?;
            builder.add_line(None, line).map_err(|error| error.to_string())?;
        }

        builder.build().map(|it| Patterns(Arc::new(it))).map_err(|error| error.to_string())
    }

    /// The pattern that takes in the absolute `path` itself.
    fn for_path(&self, path: &Path, is_folder: bool) -> Option<&Glob> {
        match self.0.matched(path, is_folder) {
            Match::Ignore(glob) => Some(glob),
            _ => None,
        }
    }

    /// Whether a pattern takes in `path` or a folder around it, and none leaves it out again.
    pub(super) fn has_path_or_folder(&self, path: &Path, is_folder: bool) -> bool {
        path.starts_with(self.0.path())
            && self.0.matched_path_or_any_parents(path, is_folder).is_ignore()
    }
}

impl Filters {
    /// These, and `other`'s where they have none.
    pub(super) fn or(&self, other: Filters) -> Filters {
        Filters {
            exclude: self.exclude.clone().or(other.exclude),
            include: self.include.clone().or(other.include),
        }
    }

    pub(super) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.exclude.as_ref().is_some_and(|it| it.for_path(path, is_folder).is_some())
    }

    /// A pattern for a folder, or for all that is in one, takes only the files with `extensions`.
    pub(super) fn includes(&self, file: &Path, extensions: &[&str]) -> bool {
        let is_usual =
            file.extension().is_some_and(|it| extensions.iter().any(|usual| it == *usual));
        let Some(include) = &self.include else { return is_usual };

        match include.for_path(file, false) {
            Some(glob) => is_usual || !glob.original().ends_with('*'),
            None => is_usual && include.has_path_or_folder(file, false),
        }
    }
}
