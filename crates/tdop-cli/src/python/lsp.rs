//! `tdop lsp`

use std::io;

use tdop_lsp::Server;
use tdop_python::PythonVersion;

use crate::{
    commands::lsp,
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The version of Python to check against, unless the editor sets `pythonVersion`
    #[arg(long, value_name = "3.N")]
    python_version: Option<PythonVersion>,
    /// Take no settings from pyproject.toml
    #[arg(long)]
    isolated: bool,
    #[command(flatten)]
    common: lsp::Args,
}

impl Args {
    pub(super) fn server(&self) -> Server {
        let server = Server::new().read_pyproject(!self.isolated);
        self.python_version.into_iter().fold(server, Server::target)
    }
}

pub(super) fn run(server: Server) -> Result<Status> {
    lsp::status(server.run(io::stdin().lock(), io::stdout().lock()))
}
