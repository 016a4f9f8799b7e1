//! `tdop ast`

use crate::{
    input::FileOrText,
    output,
    report::{self, Located},
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: FileOrText,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let input = args.input.read()?;
    let json = match input.undecodable() {
        Some(undecodable) => Err(undecodable.clone()),
        None => tdop_python::parse(input.text()).cpython_ast(),
    };
    match json {
        Ok(json) => output::print(json + "\n").map(|()| Status::Success),
        Err(error) => {
            report::to_stderr(&input, &[error]);
            Ok(Status::Negative)
        }
    }
}
