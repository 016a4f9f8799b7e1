//! `tdop check`

use std::path::PathBuf;

use tdop_python::{CheckOptions, PythonVersion};

use crate::{
    Result, Status,
    batch::{self, Outcome},
    output::{self, Stream, count},
    report::{self, Format},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The version of Python that the code must run on
    #[arg(long, value_name = "3.N", default_value_t)]
    python_version: PythonVersion,
    /// How to print the errors
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    /// Files, folders, or `-` for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let options = CheckOptions::new().target(args.python_version);
    let totals = batch::run(&args.paths, |_, input| {
        let found = match input.source.error() {
            Some(undecodable) => vec![undecodable.clone()],
            None => tdop_python::parse(input.text()).check(&options),
        };
        let errors = found.iter().filter(|it| it.is_error()).count();
        Ok(Outcome {
            status: Status::negative_if(errors > 0),
            stdout: report::render(&input, &found, args.format, Stream::Stdout).into_bytes(),
            counts: [errors, found.len() - errors],
            ..Outcome::default()
        })
    })?;
    if args.format != Format::Json {
        let (files, [errors, warnings]) = (count(totals.files, "file"), totals.counts);
        output::note(format!(
            "Checked {files}: {}, {}.\n",
            count(errors, "error"),
            count(warnings, "warning")
        ));
    }
    Ok(totals.status)
}
