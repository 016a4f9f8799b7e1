//! `tdop check`

use tdop_python::PythonVersion;

use crate::{
    batch,
    config::Config,
    files::{File, Selection},
    input::Input,
    outcome::Outcome,
    output::{self, Stream, count},
    report::{self, Format, SarifLog},
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The version of Python that the code must run on [default: as in pyproject.toml, or the newest]
    #[arg(long, value_name = "3.N")]
    python_version: Option<PythonVersion>,
    /// How to print the errors
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    #[command(flatten)]
    config: Config,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let files = args.config.files(&args.selection)?;
    let work = |file: &File, bytes| Input::with(file, bytes, |input| check(&args, input));

    let tally = if args.format == Format::Sarif {
        let mut log = SarifLog::default();
        let tally = batch::run_into(&files, work, |results| {
            log.add(results);
            Ok(())
        })?;
        output::print(format_args!("{:#}\n", log.finish(tally.status != Status::Trouble)))?;
        tally
    } else {
        batch::run(&files, work)?
    };

    if !matches!(args.format, Format::Json | Format::Sarif) {
        let [files, errors, warnings] = [
            count(tally.files, "file"),
            count(tally.errors, "error"),
            count(tally.warnings, "warning"),
        ];
        tally.summarize(&format!("Checked {files}: {errors}, {warnings}"));
    }
    Ok(tally.status)
}

fn check(args: &Args, input: &Input) -> Result<Outcome> {
    let settings = args.config.settings(&input.file)?.with_python_version(args.python_version);
    let found = settings.check(|options| input.check(options));

    let mut outcome = Outcome::new();
    outcome.stdout = report::render(input, &found, args.format, Stream::Stdout).into_bytes();
    outcome.tally.errors = found.iter().filter(|it| it.is_error()).count();
    outcome.tally.warnings = found.len() - outcome.tally.errors;
    outcome.worsen(Status::negative_if(outcome.tally.errors > 0));
    Ok(outcome)
}
