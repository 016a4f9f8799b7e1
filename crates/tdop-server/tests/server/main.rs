//! The server, through the protocol.

mod languages;
mod reading_ahead;
mod support;
