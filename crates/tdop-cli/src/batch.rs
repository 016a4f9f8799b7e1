//! Running a command over many files, in parallel and with the output in a stable order.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
    sync::Mutex,
    time::{Duration, Instant},
};

use ignore::{WalkBuilder, WalkState};
use indicatif::{ProgressBar, ProgressDrawTarget};
use rayon::prelude::*;

use crate::{Result, Status, input::Input, output, report};

/// A run that has taken this long gets a progress bar, if standard error is a terminal.
const PROGRESS_DELAY: Duration = Duration::from_millis(400);

/// What a command made of one file, or of all.
#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) status: Status,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
    /// Two things that the command counts for its summary, such as errors and warnings.
    pub(crate) counts: [usize; 2],
}

impl Outcome {
    /// Tells the person about `diagnostics`, each of which makes the outcome negative.
    pub(crate) fn complain(&mut self, input: &Input, diagnostics: &[tdop::Diagnostic]) {
        self.warn(input, diagnostics);
        self.status = self.status.max(Status::negative_if(!diagnostics.is_empty()));
    }

    /// Tells the person about `diagnostics`, which do not change the status.
    pub(crate) fn warn(&mut self, input: &Input, diagnostics: &[tdop::Diagnostic]) {
        self.stderr +=
            &report::render(input, diagnostics, report::Format::Concise, output::Stream::Stderr);
    }
}

pub(crate) struct Totals {
    pub(crate) status: Status,
    /// The files that were read.
    pub(crate) files: usize,
    pub(crate) counts: [usize; 2],
}

/// Runs `work` on each Python file in `paths`, and prints what it gives. A file that cannot be
/// read is reported and does not stop the others.
pub(crate) fn run(
    paths: &[PathBuf],
    work: impl Fn(&Path, Input) -> Result<Outcome> + Sync,
) -> Result<Totals> {
    let files = python_files(paths);
    let (began, bar) = (Instant::now(), ProgressBar::hidden());
    bar.set_length(files.len() as u64);
    let shown = std::sync::Once::new();
    let process = |file: &Result<PathBuf>| {
        let outcome = file.clone().and_then(|path| work(&path, Input::read(&path)?));
        if files.len() > 1 && began.elapsed() > PROGRESS_DELAY {
            shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(1);
        outcome
    };
    let outcomes: Vec<_> = match &files[..] {
        [only] => vec![process(only)],
        _ => files.par_iter().with_max_len(4).map(process).collect(),
    };
    bar.finish_and_clear();
    let mut totals = Totals { status: Status::Success, files: 0, counts: [0; 2] };
    for outcome in outcomes {
        totals.files += usize::from(outcome.is_ok());
        let outcome = outcome.unwrap_or_else(|message| Outcome {
            status: Status::Trouble,
            stderr: report::trouble(&message),
            ..Outcome::default()
        });
        if !outcome.stdout.is_empty() {
            output::write(|out| out.write_all(&outcome.stdout))?;
        }
        output::note(outcome.stderr);
        totals.status = totals.status.max(outcome.status);
        totals.counts = [0, 1].map(|index| totals.counts[index] + outcome.counts[index]);
    }
    Ok(totals)
}

/// The files named, and the `.py` and `.pyi` files in the folders named, each once.
fn python_files(paths: &[PathBuf]) -> Vec<Result<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() && !crate::input::is_stdin(path) {
            files.extend(walk(path))
        } else {
            files.push(Ok(path.clone()))
        }
    }
    if paths.len() > 1 {
        let mut seen = HashSet::new();
        files.retain(|file| {
            file.as_ref()
                .map_or(true, |path| seen.insert(path.canonicalize().unwrap_or(path.clone())))
        });
    }
    files
}

fn walk(folder: &Path) -> Vec<Result<PathBuf>> {
    let found = Mutex::new(Vec::new());
    WalkBuilder::new(folder).require_git(false).build_parallel().run(|| {
        Box::new(|entry| {
            let file = match entry {
                Ok(entry) if is_python(&entry) => Ok(entry.into_path()),
                Ok(_) => return WalkState::Continue,
                Err(error) => Err(format!("cannot read {error}")),
            };
            found.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).push(file);
            WalkState::Continue
        })
    });
    let mut found = found.into_inner().unwrap_or_else(|poisoned| poisoned.into_inner());
    found.sort();
    // A link to a file that the walk found anyway would have it changed twice.
    let is_link = |file: &Result<PathBuf>| file.as_ref().is_ok_and(|path| path.is_symlink());
    if found.iter().any(is_link) {
        let real = |file: &Result<PathBuf>| file.as_ref().ok()?.canonicalize().ok();
        let mut seen: HashSet<_> =
            found.iter().filter(|file| !is_link(file)).filter_map(real).collect();
        found.retain(|file| !is_link(file) || real(file).is_none_or(|path| seen.insert(path)));
    }
    found
}

/// Pipes and devices are passed over, since reading one may never end.
fn is_python(entry: &ignore::DirEntry) -> bool {
    let is_file = |kind: std::fs::FileType| {
        kind.is_file()
            || kind.is_symlink() && entry.path().metadata().map_or(true, |it| it.is_file())
    };
    entry.path().extension().is_some_and(|it| it == "py" || it == "pyi")
        && entry.file_type().is_some_and(is_file)
}
