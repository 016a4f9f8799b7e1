//! The `tdop` command, and the same command for a language of your own.
//!
//! [`main`] gives any [`Language`] `parse`, `check`, `search`, `rewrite` and `lsp`. Without the
//! default feature `python`, nothing of Python is compiled.
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     tdop_cli::main::<tdop_lua::Lua>()
//! }
//! ```

mod batch;
mod commands;
mod cursor;
mod delivery;
mod diff;
mod files;
mod fixing;
mod frontend;
mod interrupt;
mod options;
mod outcome;
mod output;
mod plain;
#[cfg(feature = "python")]
mod python;
mod report;
mod rules;
mod standalone;
mod status;

use std::process::ExitCode;

use tdop::Language;

pub use crate::diff::diff;
#[cfg(feature = "python")]
pub use crate::python::{Codemod, CodemodFile, CodemodResult, ProjectFolder};

/// Runs the command for the language `L`, with the arguments of this process.
pub fn main<L: Language>() -> ExitCode {
    ExitCode::from(standalone::run::<L>(std::env::args_os()))
}

/// Runs the `tdop` command with `arguments`, of which the first is its own name, and gives its exit
/// status. It may end the process, so it is for a program that does nothing else.
#[cfg(feature = "python")]
pub fn run_tdop(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> u8 {
    python::run(arguments)
}
