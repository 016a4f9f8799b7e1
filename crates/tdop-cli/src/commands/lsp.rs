//! `lsp`

use std::io;

use tdop::Language;
use tdop_server::{Exit, Server};

use crate::status::{Result, Status};

/// What editors pass to any server.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// There is no other transport
    #[arg(long, hide = true)]
    stdio: bool,
    /// The server ends with its input, so it need not watch the editor
    #[arg(long = "clientProcessId", hide = true)]
    client_process_id: Option<String>,
}

pub(crate) fn run<L: Language>() -> Result<Status> {
    status(Server::new().language::<L>().run(io::stdin().lock(), io::stdout().lock()))
}

pub(crate) fn status(exit: io::Result<Exit>) -> Result<Status> {
    let exit = exit.map_err(|error| format!("cannot talk to the editor: {error}"))?;
    Ok(Status::negative_if(exit != Exit::Orderly))
}
