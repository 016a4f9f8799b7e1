//! `tdop rewrite`

use std::path::{Path, PathBuf};

use tdop_python::PythonVersion;
use tdop_refactor::{RewriteOptions, Rule, Template};

use crate::{
    Result, Status,
    batch::{self, Outcome},
    change,
    output::{self, count},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Change the files, and print no diff
    #[arg(long)]
    write: bool,
    /// Add this import to each file that changes, such as 'from pathlib import Path'
    #[arg(long, value_name = "STATEMENT")]
    add_import: Vec<String>,
    /// Remove the imports that the change leaves unused
    #[arg(long)]
    remove_unused_imports: bool,
    /// The version of Python that the result must run on [default: the oldest that each file ran on]
    #[arg(long, value_name = "3.N")]
    python_version: Option<PythonVersion>,
    #[command(flatten)]
    pattern: super::search::PatternArgs,
    /// What to put in its place, with the same holes; empty to remove statements
    #[arg(allow_hyphen_values = true)]
    template: String,
    /// Files, folders, or `-` for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let pattern = args.pattern.compile()?;
    let template =
        Template::new(&args.template).map_err(|error| format!("bad template: {error}"))?;
    let rule = Rule::new(pattern, template)
        .and_then(|rule| args.add_import.iter().try_fold(rule, |rule, it| rule.add_import(it)));
    let rule =
        rule.map_err(|error| error.to_string())?.remove_unused_imports(args.remove_unused_imports);
    let totals = batch::run(&args.paths, |path, input| {
        let mut outcome = Outcome::default();
        outcome.complain(&input, input.errors(&[]));
        let is_candidate = input.source.error().is_none() && rule.pattern().may_match(input.text());
        let rewritten = is_candidate.then(|| {
            let parse = tdop_python::parse(input.text());
            let rewritten = rule.apply_with(&parse, &options_for(path, args.python_version));
            outcome.complain(&input, &[parse.diagnostics(), &rewritten.skipped].concat());
            outcome.warn(&input, &rewritten.warnings);
            rewritten
        });
        let (text, count) =
            rewritten.as_ref().map_or((input.text(), 0), |it| (it.edited.text(), it.count));
        if change::deliver(path, &input, text, args.write, &mut outcome)? {
            outcome.counts = [count, 1];
        }
        Ok(outcome)
    })?;
    let [matches, files] = totals.counts;
    let verb = if args.write || args.paths.iter().all(|it| crate::input::is_stdin(it)) {
        "Rewrote"
    } else {
        "Would rewrite"
    };
    output::note(format!(
        "{verb} {} in {files} of {}.\n",
        count(matches, "match"),
        count(totals.files, "file")
    ));
    Ok(totals.status.max(Status::negative_if(matches == 0)))
}

fn options_for(path: &Path, target: Option<PythonVersion>) -> RewriteOptions {
    let is_package_init = path.file_stem().is_some_and(|it| it == "__init__");
    let options = RewriteOptions::new().package_init(is_package_init);
    target.into_iter().fold(options, RewriteOptions::target)
}
