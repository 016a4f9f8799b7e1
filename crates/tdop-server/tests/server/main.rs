//! The server, through the protocol.

mod changes;
mod languages;
mod reading_ahead;
mod support;
