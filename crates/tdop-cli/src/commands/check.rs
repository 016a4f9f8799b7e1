//! `check`

use crate::{
    batch,
    delivery::Delivery,
    files::{File, Selection},
    fixing::Fixing,
    frontend::{Job, Languages},
    outcome::Tally,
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
    /// Print the certain fixes as a diff
    #[arg(long)]
    fix: bool,
    /// With --fix: change the files, and report what is left
    #[arg(long, requires = "fix")]
    write: bool,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(args: &Args, languages: &Languages<'_>) -> Result<Status> {
    let files = languages.files(&args.selection)?;
    if args.fix {
        return fix(args, files, languages);
    }
    report(&files, languages.job(&files, |it| Ok(it.check(args.format)))?, args.format)
}

fn fix(args: &Args, mut files: Vec<Result<File>>, languages: &Languages<'_>) -> Result<Status> {
    let prints_code = !args.write || files.iter().flatten().any(File::is_stdin);
    if prints_code && !matches!(args.format, Format::Human | Format::Concise) {
        return Err("with --fix the output is code; this --format needs --write and files".into());
    }

    let delivery = Delivery::new(args.write, &mut files);
    let fixing = Fixing { delivery: &delivery, format: args.format };
    let tally = collect(&files, languages.job(&files, |it| Ok(it.fix(fixing)))?, args.format)?;

    let is_done = args.write || args.selection.is_only_stdin();
    let verb = if is_done { "Fixed" } else { "Would fix" };
    tally.summarize(&format!("{verb} {}; left: {}", tally.affected_files(), problems(&tally)));

    delivery.explain(tally.affected);
    Ok(tally.status)
}

/// Runs `work`, which gives diagnostics in `format`, and sums them up.
pub(super) fn report(files: &[Result<File>], work: Job<'_>, format: Format) -> Result<Status> {
    let tally = collect(files, work, format)?;

    if !matches!(format, Format::Json | Format::Sarif) {
        tally.summarize(&format!("Checked {}: {}", count(tally.files, "file"), problems(&tally)));
    }
    Ok(tally.status)
}

fn collect(files: &[Result<File>], work: Job<'_>, format: Format) -> Result<Tally> {
    if format != Format::Sarif {
        return batch::run(files, work);
    }

    let mut log = SarifLog::default();
    let tally = batch::run_into(files, work, |results| {
        log.add(results);
        Ok(())
    })?;
    output::print(format_args!("{:#}\n", log.finish(tally.status != Status::Trouble)))?;
    Ok(tally)
}

fn problems(tally: &Tally) -> String {
    format!("{}, {}", count(tally.errors, "error"), count(tally.warnings, "warning"))
}
