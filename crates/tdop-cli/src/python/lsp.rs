//! `tdop lsp`

use std::{
    io,
    path::{Path, PathBuf},
};

use tdop_lsp::Server;
use tdop_python::PythonVersion;

use super::{config::Config, project};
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
        let server = match self.isolated {
            true => server.project_files(|folder| paths_in(folder, &Config::isolated())),
            false => server.project_files(|folder| paths_in(folder, &Config::default())),
        };
        self.python_version.into_iter().fold(server, Server::target)
    }
}

/// Settings that are being edited must not take the project away.
fn paths_in(folder: &Path, config: &Config) -> Vec<PathBuf> {
    let files = project::files_in(folder, config)
        .or_else(|_| project::files_in(folder, &Config::isolated()));
    let files = files.into_iter().flatten().flatten();
    files.filter(|it| !it.has_extension("ipynb")).map(|it| it.path).collect()
}

pub(super) fn run(server: Server) -> Result<Status> {
    lsp::status(server.run(io::stdin().lock(), io::stdout().lock()))
}
