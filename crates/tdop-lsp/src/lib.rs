//! A language server for Python. It is not a type checker.
//!
//! The answers come from [`tdop_python::ide`], [`tdop_refactor`] and [`tdop_format`], and
//! [`tdop_server`] speaks the protocol. `tdop lsp` runs it on standard input and output.
//!
//! ```
//! let message = |json: &str| format!("Content-Length: {}\r\n\r\n{json}", json.len());
//! let input = message(r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}"#);
//! let mut output = Vec::new();
//! tdop_lsp::Server::new().run(input.as_bytes(), &mut output)?;
//! assert!(String::from_utf8_lossy(&output).contains(r#""positionEncoding":"utf-16""#));
//! # Ok::<(), std::io::Error>(())
//! ```

mod analysis;
mod cell;
mod project;
mod server;
mod service;
mod settings;

pub use tdop_server::Exit;

pub use crate::server::Server;
