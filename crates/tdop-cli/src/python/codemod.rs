//! A whole command, made of one function that changes a Python file.

use std::{ffi::OsString, num::NonZero, path::Path};

use clap::{CommandFactory, FromArgMatches, Parser};
use tdop::Diagnostic;
use tdop_python::{CheckOptions, PythonVersion};

use super::{
    config::Config,
    frontend::{Flags, PythonFrontend},
    input::{self, Input},
};
use crate::{
    batch, commands,
    delivery::{Delivery, Edit},
    files::Selection,
    frontend::Languages,
    options::Options,
    outcome::Outcome,
    output,
    report::Located,
    status::{Result, Status},
};

const AFTER_HELP: &str = "It prints a diff unless --write is given. The exit status is 0 for \
    success; 1 for syntax errors or a change that was left; 2 for a wrong call, a failure of the \
    codemod, or a file that cannot be read or written.";

#[derive(Parser)]
#[command(after_help = AFTER_HELP, long_about = None)]
struct Arguments {
    /// Change the files, and print no diff
    #[arg(long, conflicts_with = "check")]
    write: bool,
    /// Exit with 1 if a file would change
    #[arg(long)]
    check: bool,
    /// How many files to work on at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<u8>>,
    /// The version of Python that the result must run on [default: as in pyproject.toml]
    #[arg(long, value_name = "3.N")]
    python_version: Option<PythonVersion>,
    #[command(flatten)]
    config: Config,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    options: Options,
}

/// A command that takes paths and options as `tdop rewrite` does, and changes each file by a function.
///
/// ```no_run
/// use tdop_cli::{Codemod, CodemodResult};
///
/// let status = Codemod::new("Adds a last line", std::env::args_os()).map(|codemod| {
///     codemod.run(|file| Ok(CodemodResult::new([file.bytes, b"# end\n"].concat())))
/// });
/// std::process::exit(status.unwrap_or_else(|status| status).into());
/// ```
pub struct Codemod(Arguments);

/// A file for a [`Codemod`]. It decodes, but may have syntax errors.
#[derive(Debug)]
#[non_exhaustive]
pub struct CodemodFile<'f> {
    /// Its path, as the user has given it.
    pub path: &'f Path,
    /// All that is in it.
    pub bytes: &'f [u8],
    /// Whether it is a Jupyter notebook.
    pub is_notebook: bool,
    /// The version of Python that the result must run on, if the user has said.
    pub target: Option<PythonVersion>,
}

/// What a [`Codemod`] has made of a file. The diagnostics are at ranges in the old text.
#[derive(Debug)]
#[non_exhaustive]
pub struct CodemodResult {
    /// All that is to be in the file.
    pub bytes: Vec<u8>,
    /// The changes that were left undone. They make the exit status 1.
    pub skipped: Vec<Diagnostic>,
    /// The places to look at.
    pub warnings: Vec<Diagnostic>,
}

impl CodemodResult {
    /// One without diagnostics.
    pub fn new(bytes: Vec<u8>) -> Self {
        CodemodResult { bytes, skipped: Vec::new(), warnings: Vec::new() }
    }
}

impl Codemod {
    /// Reads `arguments`, of which the first is the program's name. `about` starts the help.
    ///
    /// # Errors
    /// The exit status, once it has printed the help or what is wrong.
    pub fn new(
        about: &str,
        arguments: impl IntoIterator<Item = OsString>,
    ) -> std::result::Result<Self, u8> {
        let matches = Arguments::command().about(about.to_owned()).try_get_matches_from(arguments);

        matches.and_then(|it| Arguments::from_arg_matches(&it)).map(Codemod).map_err(|error| {
            let _ = error.print();
            if error.use_stderr() { Status::Trouble as u8 } else { Status::Success as u8 }
        })
    }

    /// From how many threads [`run`](Self::run) will call its function.
    pub fn jobs(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        self.0.jobs.map_or_else(cores, |it| it.get().into())
    }

    /// Runs the command, and gives its exit status. On Ctrl-C it ends the process.
    ///
    /// An error of `change` is printed with the file's name, and the other files go on. A result
    /// that Python would reject for a new reason is not delivered.
    pub fn run(
        self,
        change: impl Fn(&CodemodFile<'_>) -> std::result::Result<CodemodResult, String> + Sync,
    ) -> u8 {
        commands::run(self.0.options, || {
            let threads =
                rayon::ThreadPoolBuilder::new().num_threads(self.jobs()).stack_size(8 << 20);
            let pool = threads.build().map_err(|error| error.to_string())?;
            pool.install(|| self.0.run(&change))
        })
    }
}

type Change<'c> = &'c (dyn Fn(&CodemodFile<'_>) -> Result<CodemodResult> + Sync);

impl Arguments {
    fn run(&self, change: Change<'_>) -> Result<Status> {
        let python =
            PythonFrontend { flags: Flags::default(), config: &self.config, project: None };
        let mut files =
            Languages::new(vec![Box::new(python)], &self.config).files(&self.selection)?;
        files.iter().flatten().try_for_each(input::refuse_lua)?;

        let delivery = Delivery::new(self.write, &mut files);
        let tally = batch::run(&files, |file, bytes| {
            Input::with(file, bytes, |it| self.change(it, change, &delivery))
        })?;

        let verb =
            if self.write || self.selection.is_only_stdin() { "Changed" } else { "Would change" };
        tally.summarize(&format!("{verb} {}", tally.affected_files()));
        delivery.explain(tally.affected);
        Ok(tally.status.max(Status::negative_if(self.check && tally.affected > 0)))
    }

    fn change(&self, input: &Input, change: Change<'_>, delivery: &Delivery) -> Result<Outcome> {
        let mut outcome = Outcome::new();
        outcome.complain(input, input.errors());
        if input.parse().is_none() {
            return Ok(outcome);
        }

        let target =
            self.config.settings(&input.file)?.with_python_version(self.python_version).target();
        let bytes = input.bytes();
        let file = CodemodFile {
            path: &input.file.path,
            bytes: &bytes,
            is_notebook: input.is_notebook(),
            target,
        };

        match change(&file) {
            Ok(CodemodResult { bytes, skipped, warnings }) => {
                let bytes = verified(input, bytes, target);
                input.deliver(
                    Edit { skipped, warnings, ..Edit::new(bytes) },
                    delivery,
                    &mut outcome,
                );
            }
            Err(why) => {
                let (first, details) = why.split_once('\n').unwrap_or((&why, ""));
                outcome
                    .fail(Status::Trouble, &format!("{} is left as it is: {first}", input.name()));
                outcome
                    .stderr
                    .extend(details.lines().map(|it| format!("{}\n", output::escaped(it))));
                outcome.tally.failed = 1;
                input.deliver(input.unchanged(), delivery, &mut outcome);
            }
        }
        Ok(outcome)
    }
}

/// `new`, unless it has more errors of some kind than `old`.
fn verified(old: &Input, new: Vec<u8>, target: Option<PythonVersion>) -> Result<Vec<u8>> {
    if new == *old.bytes() {
        return Ok(new);
    }

    let options = CheckOptions::new().target(target.unwrap_or_default());
    let mut errors = Vec::new();
    Input::with(&old.file, new.clone(), |it| {
        errors = it.check(&options);
        Ok(Outcome::new())
    })?;

    errors.retain(Diagnostic::is_error);
    if !errors.is_empty() {
        for known in old.check(&options) {
            errors.iter().position(|it| it.code() == known.code()).map(|it| errors.remove(it));
        }
    }
    errors
        .first()
        .map_or(Ok(new), |it| Err(format!("the result would not be valid: {}", it.message())))
}
