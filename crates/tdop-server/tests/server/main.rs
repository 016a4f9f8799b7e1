//! The server, through the protocol.

mod languages;
mod support;
