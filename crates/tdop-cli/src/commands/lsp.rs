//! `tdop lsp`

use std::io;

use tdop_lsp::{Exit, Server};
use tdop_python::PythonVersion;

use crate::status::{Result, Status};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The version of Python to check against, unless the editor sets `pythonVersion`
    #[arg(long, value_name = "3.N")]
    python_version: Option<PythonVersion>,
    /// Take no settings from pyproject.toml
    #[arg(long)]
    isolated: bool,
    /// Accepted for editors that pass it; there is no other transport
    #[arg(long, hide = true)]
    stdio: bool,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let server = Server::new().read_pyproject(!args.isolated);
    let server = args.python_version.into_iter().fold(server, Server::target);

    let exit = server.run(io::stdin().lock(), io::stdout().lock());
    let exit = exit.map_err(|error| format!("cannot talk to the editor: {error}"))?;
    Ok(Status::negative_if(exit != Exit::Orderly))
}
