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
    repository::{diff_root, leaves_repository},
    write::{drop_hard_links, replace},
};
use crate::status::Result;

const STDIN: &str = "-";

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Which files")]
pub(crate) struct Selection {
    /// In folders, pass over what matches this pattern, written as in .gitignore
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// In folders, take only the files that match this pattern
    #[arg(long, value_name = "GLOB")]
    include: Vec<String>,
    /// Pass over an excluded file even if it is named, as a hook of git needs
    #[arg(long)]
    force_exclude: bool,
    #[command(flatten)]
    pub(crate) stdin: StdinName,
    /// Files, folders, or `-` for standard input [default: the current folder]
    #[arg(value_name = "PATH", value_hint = clap::ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
}

#[derive(clap::Args, Default)]
pub(crate) struct StdinName {
    /// The path that standard input stands for
    #[arg(long, value_name = "PATH")]
    stdin_filename: Option<PathBuf>,
}

/// A file to work on.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct File {
    /// For standard input, the path that it stands for.
    pub(crate) path: PathBuf,
    pub(crate) origin: Origin,
}

/// How a command has come by a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Stdin,
    Named,
    Walk,
}

/// What a walk takes when no flag says otherwise.
pub(crate) trait Defaults: Sync {
    /// The patterns that the settings have for `folder`.
    fn filters_in(&self, _folder: &Path) -> Result<Filters> {
        Ok(Filters::default())
    }

    /// Reads the settings of all `files`, so that a mistake there stops a run before it has changed
    /// anything.
    fn prepare(&self, _files: &[Result<File>]) -> Result<()> {
        Ok(())
    }
}

pub(crate) struct NoSettings;

impl Defaults for NoSettings {}

/// A file, or a text given in its place.
#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(crate) struct FileOrText {
    /// The file, or `-` for standard input
    file: Option<PathBuf>,
    /// Take TEXT in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
}

impl FileOrText {
    pub(crate) fn file(&self) -> File {
        self.file.as_ref().map_or_else(File::of_argument, |path| StdinName::default().file(path))
    }

    pub(crate) fn read(&self) -> Result<Vec<u8>> {
        self.text.as_ref().map_or_else(|| read(&self.file()), |text| Ok(text.clone().into_bytes()))
    }
}

impl File {
    /// What stands for a text on the command line.
    pub(crate) fn of_argument() -> Self {
        File { path: "<text>".into(), origin: Origin::Stdin }
    }

    /// Its path as it is shown.
    pub(crate) fn name(&self) -> String {
        self.path.strip_prefix(".").unwrap_or(&self.path).display().to_string()
    }

    pub(crate) fn is_stdin(&self) -> bool {
        self.origin == Origin::Stdin
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.path.extension().is_some_and(|it| it == extension)
    }
}

impl StdinName {
    /// The file that a `path` of the command line names.
    pub(crate) fn file(&self, path: &Path) -> File {
        if path.as_os_str() != STDIN {
            return File { path: path.to_owned(), origin: Origin::Named };
        }
        File {
            path: self.stdin_filename.as_deref().unwrap_or(path).to_owned(),
            origin: Origin::Stdin,
        }
    }
}

impl Selection {
    /// The files named and those in the folders named, each once. An inner error is about a folder
    /// that cannot be read.
    pub(crate) fn files(
        &self,
        extensions: &[&str],
        defaults: &dyn Defaults,
    ) -> Result<Vec<Result<File>>> {
        if self.stdin.stdin_filename.is_some() && !self.paths().contains(&Path::new(STDIN)) {
            return Err(
                "--stdin-filename names standard input, but `-` is not among the paths".into()
            );
        }

        let here = here();
        let patterns = |values: &[String]| {
            let globs: Vec<_> = values.iter().flat_map(|it| split_at_commas(it)).collect();
            (!globs.is_empty()).then(|| Patterns::new(&here, &globs)).transpose()
        };
        let flags =
            Filters { exclude: patterns(&self.exclude)?, include: patterns(&self.include)? };
        let walker = Walker { flags, extensions, defaults };

        let mut files = Vec::new();
        for path in self.paths() {
            let file = self.stdin.file(path);
            if file.is_stdin() {
                files.push(Ok(file));
            } else if self.force_exclude && walker.excludes(path)? {
                continue;
            } else if path.is_dir() {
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

    #[cfg(feature = "python")]
    pub(crate) fn of_folder(folder: &Path) -> Self {
        Selection { paths: vec![folder.to_owned()], ..Selection::default() }
    }

    /// Takes in arguments that have turned out to be paths.
    pub(crate) fn prepend(&mut self, paths: impl IntoIterator<Item = std::ffi::OsString>) {
        self.paths.splice(..0, paths.into_iter().map(PathBuf::from));
    }

    /// The paths, for a message.
    pub(crate) fn describe(&self) -> String {
        let names: Vec<_> = self.paths().iter().map(|it| format!("`{}`", it.display())).collect();
        names.join(", ")
    }

    /// Whether a run may well be left with no file.
    pub(crate) fn may_be_empty(&self) -> bool {
        self.force_exclude
    }

    #[cfg(feature = "python")]
    pub(crate) fn is_one_file(&self) -> bool {
        matches!(self.paths()[..], [only] if !only.is_dir() || only.as_os_str() == STDIN)
    }

    pub(crate) fn is_only_stdin(&self) -> bool {
        self.paths().iter().all(|it| it.as_os_str() == STDIN)
    }
}

/// The real path of `file`; none for standard input.
fn identity(file: &File) -> Option<PathBuf> {
    let real = || file.path.canonicalize().unwrap_or_else(|_| file.path.clone());
    (!file.is_stdin()).then(real)
}

/// The patterns in `a,b`. A comma in `{a,b}` or `[,]` is part of a pattern.
fn split_at_commas(value: &str) -> Vec<String> {
    let mut depth = 0;
    let is_separator = |c: char| {
        match c {
            '{' | '[' => depth += 1,
            '}' | ']' => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0
    };
    value.split(is_separator).map(str::to_owned).collect()
}

/// The real path of the current folder; empty if it has none.
pub(crate) fn here() -> PathBuf {
    std::env::current_dir().and_then(|it| it.canonicalize()).unwrap_or_default()
}
