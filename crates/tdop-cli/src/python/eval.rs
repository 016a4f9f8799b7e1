//! `tdop eval`

use std::path::Path;

use super::input::Input;
use crate::{
    files::{self, File, StdinName},
    output,
    report::{self, Located},
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Print the steps of the Pratt loop before the value
    #[arg(long)]
    trace: bool,
    /// The program, such as 'a = 1/3; a * 2^-2', or `-` for standard input
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    text: String,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let input = if args.text == "-" {
        let file = StdinName::default().file(Path::new("-"));
        Input::script(&file, files::read(&file)?)
    } else {
        Input::script(&File::of_argument(), args.text.into_bytes())
    };
    if args.trace {
        output::print(tdop_calc::trace(input.text()))?;
    }
    let parse = tdop_calc::parse(input.text());
    match tdop_calc::eval(&parse) {
        Ok(Some(value)) => output::print(format_args!("{value}\n"))?,
        Ok(None) => {}
        Err(error) => {
            report::to_stderr(
                &input,
                if parse.diagnostics().is_empty() {
                    std::slice::from_ref(&error)
                } else {
                    parse.diagnostics()
                },
            );
            return Ok(Status::Negative);
        }
    }
    Ok(Status::Success)
}
