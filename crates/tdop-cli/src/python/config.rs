//! The settings of each file: those of its `pyproject.toml`, unless a flag says otherwise.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use tdop_settings::{Finder, Globs, Problem, Settings};

use crate::{
    files::{Defaults, File, Filters, Patterns},
    output,
    status::Result,
};

#[derive(clap::Args, Default)]
pub(crate) struct Config {
    /// Take no settings from pyproject.toml
    #[arg(long)]
    isolated: bool,
    /// Then `include` does not count, since it lists Python's files.
    #[arg(skip)]
    pub(super) is_for_other_language: bool,
    #[arg(skip)]
    finder: Finder,
    /// The patterns of each `[tool.tdop]`, by its folder.
    #[arg(skip)]
    filters: Mutex<HashMap<PathBuf, Filters>>,
}

impl Config {
    pub(super) fn isolated() -> Self {
        Config { isolated: true, ..Config::default() }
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
    fn prepare(&self, files: &[Result<File>]) -> Result<()> {
        files.iter().flatten().try_for_each(|file| self.settings(file).map(drop))?;

        for problem in self.finder.take_warnings() {
            let message = format!("{}; it is passed over", shown(problem));
            output::tell(output::warning("bad-pyproject", &message));
        }
        Ok(())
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
                include: compile(settings.include().filter(|_| !self.is_for_other_language))?,
            };
            known.insert(root.clone(), filters);
        }
        Ok(known[root].clone())
    }
}

/// `problem`, with its path from the current folder if it is in that.
fn shown(mut problem: Problem) -> String {
    let here = crate::files::here();
    if let Ok(path) = problem.path.strip_prefix(here) {
        problem.path = path.to_owned();
    }
    problem.to_string()
}
