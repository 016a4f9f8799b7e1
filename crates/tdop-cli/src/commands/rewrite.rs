//! `rewrite`

use crate::{
    batch,
    delivery::Delivery,
    files::Selection,
    frontend::Languages,
    output::count,
    status::{Result, Status},
};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// Change the files, and print no diff
    #[arg(long)]
    write: bool,
    /// Code with holes: $X for one node, $$$X for a run, $_ for anything
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// What to put in its place, with the same holes; empty to remove statements
    #[arg(allow_hyphen_values = true)]
    template: String,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(args: &Args, languages: &Languages<'_>) -> Result<Status> {
    let mut files = languages.files(&args.selection)?;
    let delivery = Delivery::new(args.write, &mut files);
    let job = languages.job(&files, |it| it.rewrite(&args.pattern, &args.template, &delivery))?;
    let tally = batch::run(&files, job)?;

    let is_done = args.write || args.selection.is_only_stdin();
    let verb = if is_done { "Rewrote" } else { "Would rewrite" };
    let matches = count(tally.matches, "match");
    tally.summarize(&format!("{verb} {matches} in {}", tally.affected_files()));

    delivery.explain(tally.affected);
    Ok(tally.status.max(Status::negative_if(tally.matches == 0)))
}
