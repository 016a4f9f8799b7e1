//! `test-rules`

use std::path::PathBuf;

use crate::{
    frontend::Languages,
    output::{self, Stream, count},
    report::{self, Format},
    rules::RuleFile,
    status::{Result, Status},
};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// The rule files
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub(crate) fn run(args: &Args, languages: &Languages<'_>) -> Result<Status> {
    let mut examples = 0;
    let mut failures = 0;

    for file in RuleFile::read_all(&args.files)? {
        let tested = languages.main().test(&file)?;
        output::print(report::render(&file, &tested.failures, Format::Human, Stream::Stdout))?;

        if tested.examples == 0 {
            output::tell(output::warning(
                "no-examples",
                &format!("{} has no example", report::Located::name(&file)),
            ));
        }
        examples += tested.examples;
        failures += tested.failures.len();
    }

    output::note(format_args!("Ran {}: {failures} failed.", count(examples, "example")));
    Ok(Status::negative_if(failures > 0))
}
