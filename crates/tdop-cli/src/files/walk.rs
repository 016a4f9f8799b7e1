//! Finding the files in a folder.

use std::{
    collections::HashSet,
    ffi::OsString,
    fs::{self, FileType},
    io,
    path::{Path, PathBuf},
};

use rayon::prelude::*;

use super::{Defaults, File, Filters, Origin, repository::Ignores};
use crate::status::Result;

/// Folders of code that is installed, and not the project's own.
const INSTALLED: [&str; 4] = ["site-packages", "dist-packages", "node_modules", "__pypackages__"];
/// What marks a folder as a virtual environment, or as one of conda's.
const ENVIRONMENT_MARKS: [&str; 2] = ["pyvenv.cfg", "conda-meta"];
/// A folder with none of these has the settings of the one around it.
const SETTINGS_MARKS: [&str; 2] = ["pyproject.toml", ".git"];

pub(super) struct Walker<'w> {
    /// The patterns of the command line, which win over those of the settings.
    pub(super) flags: Filters,
    /// Those of the files that are taken unless a pattern says otherwise.
    pub(super) extensions: &'w [&'w str],
    pub(super) defaults: &'w dyn Defaults,
}

/// What decides which entries of a folder are taken.
struct Rules {
    ignores: Ignores,
    filters: Filters,
}

/// A file or a folder, by the path to show and by its absolute one.
#[derive(Clone)]
struct Location {
    shown: PathBuf,
    absolute: PathBuf,
}

struct Entry {
    name: OsString,
    kind: FileType,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Found {
    path: PathBuf,
    is_link: bool,
}

impl Walker<'_> {
    /// The files in `folder`, in the order of their paths, and then what could not be read.
    pub(super) fn walk(&self, folder: &Path) -> Result<Vec<Result<File>>> {
        let start = match folder.canonicalize().and_then(|it| Ok((entries(&it)?, it))) {
            Ok((entries, absolute)) => (Location { shown: folder.to_owned(), absolute }, entries),
            Err(error) => return Ok(vec![Err(unreadable(folder, &error))]),
        };

        let (location, entries) = start;
        let ignores = Ignores::around(&location.absolute);
        let rules = Rules { ignores, filters: self.filters_in(&location.absolute)? };

        let mut found = self.in_folder(&location, &entries, &rules)?;
        found.sort();
        drop_second_names(&mut found);

        Ok(found.into_iter().map(|it| Ok(File { path: it?.path, origin: Origin::Walk })).collect())
    }

    /// Whether a walk would have passed over `path`, or a folder around it, as excluded.
    pub(super) fn excludes(&self, path: &Path) -> Result<bool> {
        let Ok(absolute) = path.canonicalize() else { return Ok(false) };

        let folder = absolute.parent().unwrap_or(&absolute);
        let filters = self.filters_in(folder)?;
        Ok(filters.exclude.is_some_and(|it| it.has_path_or_folder(&absolute, absolute.is_dir())))
    }

    fn filters_in(&self, folder: &Path) -> Result<Filters> {
        Ok(self.flags.or(self.defaults.filters_in(folder)?))
    }

    fn in_folder(
        &self,
        folder: &Location,
        entries: &[Entry],
        outer: &Rules,
    ) -> Result<Vec<Result<Found>>> {
        let ignores = outer.ignores.inside(&folder.absolute, |name| has(entries, name));
        let filters = match SETTINGS_MARKS.iter().any(|name| has(entries, name)) {
            true => self.filters_in(&folder.absolute)?,
            false => outer.filters.clone(),
        };

        let mut found = Vec::new();
        let mut subfolders = Vec::new();
        for entry in entries.iter().filter(|it| !it.is_hidden()) {
            let location = folder.join(&entry.name);
            let is_folder = entry.kind.is_dir();
            let is_wanted = match is_folder {
                true => !INSTALLED.iter().any(|name| entry.name == *name),
                false => {
                    filters.includes(&location.absolute, self.extensions)
                        && entry.is_file(&location)
                }
            };

            if !is_wanted
                || ignores.has(&location.absolute, is_folder)
                || filters.excludes(&location.absolute, is_folder)
            {
                continue;
            }
            match is_folder {
                true => subfolders.push(location),
                false => {
                    found.push(Ok(Found { path: location.shown, is_link: entry.kind.is_symlink() }))
                }
            }
        }

        let rules = Rules { ignores, filters };
        let inner: Vec<_> = subfolders
            .par_iter()
            .map(|it| tdop::with_stack(|| self.in_subfolder(it, &rules)))
            .collect();
        for files in inner {
            found.extend(files?);
        }
        Ok(found)
    }

    fn in_subfolder(&self, folder: &Location, rules: &Rules) -> Result<Vec<Result<Found>>> {
        match entries(&folder.absolute) {
            Ok(entries) if ENVIRONMENT_MARKS.iter().any(|name| has(&entries, name)) => {
                Ok(Vec::new())
            }
            Ok(entries) => self.in_folder(folder, &entries, rules),
            Err(error) => Ok(vec![Err(unreadable(&folder.shown, &error))]),
        }
    }
}

impl Location {
    fn join(&self, name: &OsString) -> Location {
        Location { shown: self.shown.join(name), absolute: self.absolute.join(name) }
    }
}

impl Entry {
    fn is_hidden(&self) -> bool {
        self.name.as_encoded_bytes().starts_with(b".")
    }

    /// Pipes and devices are no files, since reading one may never end. A broken link is one, so
    /// that it is reported.
    fn is_file(&self, location: &Location) -> bool {
        self.kind.is_file()
            || self.kind.is_symlink()
                && location.absolute.metadata().map_or(true, |it| it.is_file())
    }
}

fn entries(folder: &Path) -> io::Result<Vec<Entry>> {
    let entry = |it: fs::DirEntry| Ok(Entry { name: it.file_name(), kind: it.file_type()? });
    fs::read_dir(folder)?.map(|it| entry(it?)).collect()
}

fn has(entries: &[Entry], name: &str) -> bool {
    entries.iter().any(|it| it.name == name)
}

fn unreadable(folder: &Path, error: &io::Error) -> String {
    format!("cannot read {}: {error}", folder.display())
}

/// A link to a file that the walk has found anyway would have it changed twice.
fn drop_second_names(found: &mut Vec<Result<Found>>) {
    if !found.iter().flatten().any(|it| it.is_link) {
        return;
    }

    let real = |it: &Found| it.path.canonicalize().ok();
    let mut seen: HashSet<_> =
        found.iter().flatten().filter(|it| !it.is_link).filter_map(real).collect();

    let is_first = |it: &Found, seen: &mut HashSet<_>| {
        !it.is_link || real(it).is_none_or(|path| seen.insert(path))
    };
    found.retain(|it| it.as_ref().map_or(true, |it| is_first(it, &mut seen)));
}
