//! `rewrite`

use std::{ffi::OsString, path::PathBuf};

use crate::{
    batch,
    delivery::Delivery,
    files::Selection,
    frontend::Languages,
    output::count,
    rules::{Conditions, RuleFile},
    status::{Result, Status},
};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// Change the files, and print no diff
    #[arg(long)]
    write: bool,
    /// Apply the rules in this file, in order; then there is no PATTERN and no TEMPLATE
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,
    /// Code with holes: $X for one node, $$$X for a run, $_ for anything
    #[arg(allow_hyphen_values = true, required_unless_present = "rules")]
    pattern: Option<OsString>,
    /// What to put in its place, with the same holes; empty to remove statements
    #[arg(allow_hyphen_values = true, required_unless_present = "rules")]
    template: Option<OsString>,
    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(mut args: Args, languages: &Languages<'_>) -> Result<Status> {
    if !args.rules.is_empty() {
        args.selection.prepend([args.pattern.take(), args.template.take()].into_iter().flatten());
    }
    let pattern = args.pattern.take().map(super::text_of).transpose()?;
    let template = args.template.take().map(super::text_of).transpose()?.unwrap_or_default();
    let rules = RuleFile::read_all(&args.rules)?;

    let mut files = languages.files(&args.selection)?;
    let delivery = Delivery::new(args.write, &mut files);
    let job = languages.job(&files, |language| match &pattern {
        Some(pattern) => language.rewrite(pattern, &args.conditions, &template, &delivery),
        None => language.apply(&rules, &delivery),
    })?;
    let tally = batch::run(&files, job)?;

    let is_done = args.write || args.selection.is_only_stdin();
    let verb = if is_done { "Rewrote" } else { "Would rewrite" };
    let matches = count(tally.matches, "match");
    tally.summarize(&format!("{verb} {matches} in {}", tally.affected_files()));

    delivery.explain(tally.affected);
    if let Some(pattern) = pattern.filter(|_| tally.matches == 0 && tally.status == Status::Success)
    {
        languages.suggest_other_reading(&files, &pattern);
    }
    Ok(tally.status.max(Status::negative_if(tally.matches == 0)))
}
