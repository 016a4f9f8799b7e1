//! The server, through the protocol.

mod changes;
mod diagnostics;
mod languages;
mod reading_ahead;
mod support;
mod tokens;
