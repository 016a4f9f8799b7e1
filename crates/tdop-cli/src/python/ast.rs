//! `tdop ast`

use super::input::Input;
use crate::{
    files::FileOrText,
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
    let input = Input::script(&args.input.file(), args.input.read()?);
    let parse = tdop_python::parse(input.text());

    let json = match input.undecodable() {
        Some(undecodable) => Err(undecodable.clone()),
        None => parse.display_cpython_ast(),
    };
    match json {
        Ok(json) => output::print(format_args!("{json}\n")).map(|()| Status::Success),
        Err(error) => {
            report::to_stderr(&input, &[error]);
            Ok(Status::Negative)
        }
    }
}
