//! Which files a command works on, and how they are read and written.

mod filters;
mod read;
mod repository;
mod walk;
mod write;

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use self::walk::Walker;
pub(crate) use self::{
    filters::{Filters, Patterns},
    read::read,
    repository::diff_root,
    write::{drop_hard_links, replace},
};
use crate::status::Result;

const STDIN: &str = "-";

#[derive(clap::Args)]
#[command(next_help_heading = "Which files")]
pub(crate) struct Selection {
    /// In folders, pass over what matches this pattern, written as in .gitignore
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// In folders, take only the files that match this pattern, such as '*.ipynb'
    #[arg(long, value_name = "GLOB")]
    include: Vec<String>,
    #[command(flatten)]
    pub(crate) stdin: StdinName,
    /// Files, folders, or `-` for standard input [default: the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
}

#[derive(clap::Args, Default)]
pub(crate) struct StdinName {
    /// The path that standard input stands for, in messages and to find its settings
    #[arg(long, value_name = "PATH")]
    stdin_filename: Option<PathBuf>,
}

/// A file to work on.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct File {
    /// For standard input, the path that it stands for.
    pub(crate) path: PathBuf,
    pub(crate) is_stdin: bool,
}

/// What a walk takes when no flag says otherwise.
pub(crate) trait Defaults: Sync {
    /// The extensions of the language's files.
    fn extensions(&self) -> &[&str];

    /// The patterns that the settings have for `folder`.
    fn filters_in(&self, folder: &Path) -> Result<Filters>;
}

impl File {
    /// Its path as it is shown.
    pub(crate) fn name(&self) -> String {
        self.path.strip_prefix(".").unwrap_or(&self.path).display().to_string()
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.path.extension().is_some_and(|it| it == extension)
    }
}

impl StdinName {
    /// The file that a `path` of the command line names.
    pub(crate) fn file(&self, path: &Path) -> File {
        let is_stdin = path.as_os_str() == STDIN;
        let path = self.stdin_filename.as_deref().filter(|_| is_stdin).unwrap_or(path);
        File { path: path.to_owned(), is_stdin }
    }
}

impl Selection {
    /// The files named and those in the folders named, each once. An inner error is about a folder
    /// that cannot be read.
    pub(crate) fn files(&self, defaults: &dyn Defaults) -> Result<Vec<Result<File>>> {
        let here = std::env::current_dir().and_then(|it| it.canonicalize()).unwrap_or_default();
        let patterns =
            |globs: &[String]| (!globs.is_empty()).then(|| Patterns::new(&here, globs)).transpose();
        let flags =
            Filters { exclude: patterns(&self.exclude)?, include: patterns(&self.include)? };
        let walker = Walker { flags, defaults };

        let mut files = Vec::new();
        for path in self.paths() {
            let file = self.stdin.file(path);
            if !file.is_stdin && path.is_dir() {
                files.extend(walker.walk(path)?);
            } else {
                files.push(Ok(file));
            }
        }

        if self.paths.len() > 1 {
            let mut seen = HashSet::new();
            files.retain(|file| file.as_ref().map_or(true, |it| seen.insert(identity(it))));
        }
        Ok(files)
    }

    fn paths(&self) -> Vec<&Path> {
        match &self.paths[..] {
            [] if self.stdin.stdin_filename.is_some() => vec![Path::new(STDIN)],
            [] => vec![Path::new(".")],
            paths => paths.iter().map(PathBuf::as_path).collect(),
        }
    }

    /// The paths, for a message.
    pub(crate) fn describe(&self) -> String {
        let names: Vec<_> = self.paths().iter().map(|it| format!("`{}`", it.display())).collect();
        names.join(", ")
    }

    pub(crate) fn is_one_file(&self) -> bool {
        matches!(self.paths()[..], [only] if !only.is_dir() || only.as_os_str() == STDIN)
    }

    pub(crate) fn is_only_stdin(&self) -> bool {
        self.paths().iter().all(|it| it.as_os_str() == STDIN)
    }
}

fn identity(file: &File) -> File {
    let path = file.path.canonicalize().unwrap_or_else(|_| file.path.clone());
    File { path, is_stdin: file.is_stdin }
}
