//! `search`

use crate::{
    batch,
    files::Selection,
    frontend::Languages,
    output::count,
    report::MatchFormat,
    status::{Result, Status},
};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// How to print the matches
    #[arg(long, value_enum, default_value = "human")]
    format: MatchFormat,
    /// Code with holes: $X for one node, $$$X for a run, $_ for anything
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(args: &Args, languages: &Languages<'_>) -> Result<Status> {
    let files = languages.files(&args.selection)?;
    let job = languages.job(&files, |it| it.search(&args.pattern, args.format))?;
    let tally = batch::run(&files, job)?;

    if args.format == MatchFormat::Human {
        let matches = count(tally.matches, "match");
        tally.summarize(&format!("Found {matches} in {}", tally.affected_files()));
    }
    Ok(tally.status.max(Status::negative_if(tally.matches == 0)))
}
