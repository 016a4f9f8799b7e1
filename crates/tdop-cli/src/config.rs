//! The settings of each file: those of its `pyproject.toml`, unless a flag says otherwise.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use tdop_settings::{Finder, Globs, Problem, Settings};

use crate::{
    files::{Defaults, File, Filters, Patterns, Selection},
    output,
    status::Result,
};

#[derive(clap::Args)]
pub(crate) struct Config {
    /// Take no settings from pyproject.toml
    #[arg(long)]
    isolated: bool,
    #[arg(skip)]
    finder: Finder,
    /// The patterns of each `[tool.tdop]`, by its folder.
    #[arg(skip)]
    filters: Mutex<HashMap<PathBuf, Filters>>,
}

impl Config {
    /// The files of `selection`. The settings of all of them are read first, so that a mistake
    /// there stops a run before it has changed anything.
    pub(crate) fn files(&self, selection: &Selection) -> Result<Vec<Result<File>>> {
        let files = selection.files(self)?;
        files.iter().flatten().try_for_each(|file| self.settings(file).map(drop))?;

        for problem in self.finder.take_warnings() {
            output::tell(output::warning(
                "bad-pyproject",
                &format!("{}; it is passed over", shown(problem)),
            ));
        }
        if files.is_empty() && !selection.may_be_empty() {
            let message = format!(
                "no Python file found in {}; is it ignored or excluded? Notebooks need --include '*.ipynb'",
                selection.describe()
            );
            output::tell(output::warning("no-files", &message));
        }
        Ok(files)
    }

    pub(crate) fn settings(&self, file: &File) -> Result<Settings> {
        if self.isolated {
            Ok(Settings::default())
        } else {
            self.finder.for_file(&file.path).map_err(shown)
        }
    }
}

impl Defaults for Config {
    fn extensions(&self) -> &[&str] {
        &["py", "pyi"]
    }

    fn filters_in(&self, folder: &Path) -> Result<Filters> {
        let settings = if self.isolated {
            Settings::default()
        } else {
            self.finder.in_folder(folder).map_err(shown)?
        };
        let Some(Globs { root, .. }) = settings.exclude().or(settings.include()) else {
            return Ok(Filters::default());
        };

        let mut known = self.filters.lock().unwrap_or_else(PoisonError::into_inner);
        if !known.contains_key(root) {
            let compile = |globs: Option<&Globs>| {
                globs.map(|it| Patterns::new(root, &it.patterns)).transpose()
            };
            let filters = Filters {
                exclude: compile(settings.exclude())?,
                include: compile(settings.include())?,
            };
            known.insert(root.clone(), filters);
        }
        Ok(known[root].clone())
    }
}

/// `problem`, with its path from the current folder if it is in that.
fn shown(mut problem: Problem) -> String {
    let here = std::env::current_dir().and_then(|it| it.canonicalize()).unwrap_or_default();
    if let Ok(path) = problem.path.strip_prefix(here) {
        problem.path = path.to_owned();
    }
    problem.to_string()
}
