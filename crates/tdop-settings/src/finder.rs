//! Looking for the `pyproject.toml` that applies to a file.

use std::{
    collections::HashMap,
    fs, io,
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use crate::{Problem, Settings, pyproject::Pyproject};

/// Finds the settings of files, and reads each `pyproject.toml` once.
///
/// The search goes up from the file's folder, and ends at the root of its git repository.
/// `[tool.tdop]` and `requires-python` each come from the nearest file that has them.
#[derive(Debug, Default)]
pub struct Finder {
    known: Mutex<Known>,
}

#[derive(Debug, Default)]
struct Known {
    folders: HashMap<PathBuf, Result<Settings, Problem>>,
    /// The real paths of folders, by the paths that were asked about.
    real: HashMap<PathBuf, PathBuf>,
    warnings: Vec<Problem>,
}

impl Finder {
    /// A finder that has read nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The settings for the file at `path`, which need not exist.
    ///
    /// # Errors
    /// If the `[tool.tdop]` that applies has an unknown key or a bad value, or is not valid TOML.
    pub fn for_file(&self, path: &Path) -> Result<Settings, Problem> {
        self.in_folder(
            path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new(".")),
        )
    }

    /// The settings for the files directly in `folder`.
    ///
    /// # Errors
    /// As [`for_file`](Self::for_file).
    pub fn in_folder(&self, folder: &Path) -> Result<Settings, Problem> {
        let mut known = self.lock();
        if let Some(found) = known.folders.get(folder) {
            return found.clone();
        }

        let real = known.resolved(folder);
        let found = known.find(&real);
        known.folders.insert(folder.to_owned(), found.clone());
        found
    }

    /// What was wrong with the files read since the last call, outside their `[tool.tdop]`. Such a
    /// file, or its `requires-python`, is passed over.
    pub fn take_warnings(&self) -> Vec<Problem> {
        std::mem::take(&mut self.lock().warnings)
    }

    fn lock(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Known {
    /// A folder's parent is usually known, which spares a look at each part of its path.
    fn resolved(&mut self, folder: &Path) -> PathBuf {
        let parent = folder.parent().and_then(|it| self.real.get(it));
        let real = match parent.zip(folder.file_name()) {
            Some((parent, name)) if !folder.is_symlink() => parent.join(name),
            _ => resolved(folder),
        };

        self.real.insert(folder.to_owned(), real.clone());
        real
    }

    /// `folder` is absolute.
    fn find(&mut self, folder: &Path) -> Result<Settings, Problem> {
        let mut unknown = Vec::new();
        let mut found = Ok(Settings::default());
        for folder in folder.ancestors() {
            if let Some(known) = self.folders.get(folder) {
                found = known.clone();
                break;
            }

            unknown.push(folder);
            if folder.join(".git").exists() {
                break;
            }
        }

        for folder in unknown.into_iter().rev() {
            found = self.read(folder, found);
            self.folders.insert(folder.to_owned(), found.clone());
        }
        found
    }

    /// The settings of `folder`, given those of the folder around it.
    fn read(
        &mut self,
        folder: &Path,
        outer: Result<Settings, Problem>,
    ) -> Result<Settings, Problem> {
        let path = folder.join("pyproject.toml");
        let own = match read_file(&path) {
            Ok(None) => return outer,
            Ok(Some(bytes)) => Pyproject::read(&path, &bytes)?,
            Err(error) => {
                let warning = Some(Problem::new(&path, "", 0, format!("cannot read it: {error}")));
                Pyproject { warning, ..Pyproject::default() }
            }
        };
        self.warnings.extend(own.warning);

        let required = own.required.or(outer.as_ref().ok().and_then(|it| it.required));
        let tool = match own.tool {
            Some(tool) => tool,
            None => outer?.tool,
        };
        Ok(Settings { tool, required })
    }
}

/// Only a regular file is read, since a pipe may never end.
fn read_file(path: &Path) -> io::Result<Option<Vec<u8>>> {
    path.is_file().then(|| fs::read(path)).transpose()
}

/// `folder` as an absolute path without links or dots, as far as it exists.
fn resolved(folder: &Path) -> PathBuf {
    let absolute = std::path::absolute(folder).unwrap_or_else(|_| folder.to_owned());
    let existing = absolute.ancestors().find_map(|it| it.canonicalize().ok());
    existing.unwrap_or(absolute)
}
