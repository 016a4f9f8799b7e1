//! `check`

use crate::{
    batch,
    files::{File, Selection},
    frontend::{Job, Languages},
    output::{self, count},
    report::{Format, SarifLog},
    status::{Result, Status},
};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// How to print the errors
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(args: &Args, languages: &Languages<'_>) -> Result<Status> {
    let files = languages.files(&args.selection)?;
    report(&files, languages.job(&files, |it| Ok(it.check(args.format)))?, args.format)
}

/// Runs `work`, which gives diagnostics in `format`, and sums them up.
pub(super) fn report(files: &[Result<File>], work: Job<'_>, format: Format) -> Result<Status> {
    let tally = if format == Format::Sarif {
        let mut log = SarifLog::default();
        let tally = batch::run_into(files, work, |results| {
            log.add(results);
            Ok(())
        })?;
        output::print(format_args!("{:#}\n", log.finish(tally.status != Status::Trouble)))?;
        tally
    } else {
        batch::run(files, work)?
    };

    if !matches!(format, Format::Json | Format::Sarif) {
        let [files, errors, warnings] = [
            count(tally.files, "file"),
            count(tally.errors, "error"),
            count(tally.warnings, "warning"),
        ];
        tally.summarize(&format!("Checked {files}: {errors}, {warnings}"));
    }
    Ok(tally.status)
}
