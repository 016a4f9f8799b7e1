//! `tdop lsp`

use std::io;

use tdop_lsp::{Exit, Server};
use tdop_python::PythonVersion;

use crate::{Result, Status};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The version of Python to check against, unless the editor sets `pythonVersion`
    #[arg(long, value_name = "3.N", default_value_t)]
    python_version: PythonVersion,
    /// Accepted for editors that pass it; there is no other transport
    #[arg(long, hide = true)]
    stdio: bool,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let exit =
        Server::new().target(args.python_version).run(io::stdin().lock(), io::stdout().lock());
    Ok(Status::negative_if(
        exit.map_err(|error| format!("cannot talk to the editor: {error}"))? != Exit::Orderly,
    ))
}
