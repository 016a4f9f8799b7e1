//! `tdop references`

use std::path::PathBuf;

use tdop::Diagnostic;

use super::{config::Config, project::ProjectFolder};
use crate::{
    cursor::Cursor,
    outcome::Outcome,
    output::{self, count},
    report::{Hit, MatchFormat},
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of the project
    #[arg(long, value_name = "DIR", default_value = ".")]
    project: PathBuf,
    /// How to print the uses
    #[arg(long, value_enum, default_value = "human")]
    format: MatchFormat,
    #[command(flatten)]
    config: Config,
    /// A place in the name; lines and characters count from 1
    #[arg(value_name = "FILE:LINE:COLUMN")]
    place: Cursor,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let on_disk = ProjectFolder::with_config(&args.project, &args.config)?;
    let (path, offset) = on_disk.locate(&args.place)?;
    let references = match on_disk.project.references(path, offset) {
        Ok(references) => references,
        Err(finding) => return Ok(on_disk.refuse(&finding)),
    };

    let mut outcome = Outcome::new();
    for in_file in references.chunk_by(|a, b| a.path == b.path) {
        let input = on_disk.file(&in_file[0].path);
        let (certain, unsure): (Vec<_>, Vec<_>) = in_file.iter().partition(|it| it.is_certain);

        let hits = certain
            .iter()
            .map(|it| Hit::new(it.range, args.format, std::iter::empty::<(_, &str)>()));
        outcome.list(input, hits, args.format);

        let message = "this may be a use too, but the class of its object is not known";
        let warnings: Vec<_> = unsure
            .iter()
            .map(|it| Diagnostic::warning("unknown-receiver", it.range, message))
            .collect();
        outcome.warn(input, &warnings);
    }

    output::write(|out| out.write_all(&outcome.stdout))?;
    output::tell(&outcome.stderr);
    if args.format == MatchFormat::Human {
        output::note(format_args!("Found {}.", count(outcome.tally.matches, "use")));
    }
    Ok(Status::Success)
}
