//! A language server for any [`Language`](tdop::Language).
//!
//! A language gets diagnostics with their fixes, incremental changes, folding, selection ranges and
//! semantic tokens:
//!
//! ```no_run
//! fn serve<L: tdop::Language>() -> std::io::Result<tdop_server::Exit> {
//!     tdop_server::Server::new().language::<L>().run(std::io::stdin(), std::io::stdout())
//! }
//! ```
//!
//! One that knows more, such as what its names mean, implements [`Service`] and [`Analysis`]. They
//! speak of byte offsets and plain data, never of the protocol. A [`Project`] follows names across files.

mod answers;
mod capabilities;
mod client;
mod document;
mod file;
mod notebooks;
mod project;
mod protocol;
mod requests;
mod server;
mod service;
mod session;
mod settings;
mod syntax_only;
mod uri;
mod workspace;

pub use crate::{
    answers::{Formatting, Renamed, Symbol, SymbolKind, Usage},
    document::Document,
    project::{Changes, Location, Move, Note, Project},
    server::{Exit, Server},
    service::{Analysis, Feature, Service},
};
