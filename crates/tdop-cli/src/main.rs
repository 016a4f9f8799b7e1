//! The `tdop` command: arguments, files and printing. The work is done by the libraries.

mod batch;
mod change;
mod commands;
mod diff;
mod excerpt;
mod input;
mod output;
mod report;

use std::process::ExitCode;

use clap::Parser;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Lossless syntax trees for Python, and tools built on them.
#[derive(Parser)]
#[command(name = "tdop", version, after_help = AFTER_HELP)]
enum Command {
    /// Print a file's syntax tree
    Parse(commands::parse::Args),
    /// Print CPython's AST of a file as JSON
    Ast(commands::ast::Args),
    /// Report everything that Python's compile() would reject
    Check(commands::check::Args),
    /// Evaluate an expression of the calculator, exactly
    Eval(commands::eval::Args),
    /// Find code by its structure
    Search(commands::search::Args),
    /// Replace code by its structure; prints a diff unless --write is given
    Rewrite(commands::rewrite::Args),
    /// Rename a variable within a file; prints a diff unless --write is given
    Rename(commands::rename::Args),
    /// Format without joining or splitting lines; prints a diff unless --write is given
    Fmt(commands::fmt::Args),
    /// Run the language server on standard input and output
    Lsp(commands::lsp::Args),
}

const AFTER_HELP: &str = "A path of `-` is standard input. The exit status is 0 for success; 1 for \
    syntax errors, a refusal or no match; 2 for a wrong call or a file that cannot be read or written.";

/// How a command ended. The worst outcome among several files counts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Success = 0,
    /// Syntax errors, a refusal or no match.
    Negative = 1,
    /// A wrong call, or a file that cannot be read or written.
    Trouble = 2,
}

impl Status {
    fn negative_if(condition: bool) -> Self {
        if condition { Status::Negative } else { Status::Success }
    }
}

/// What ends a command with [`Status::Trouble`].
type Result<T> = std::result::Result<T, String>;

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Parse(args) => commands::parse::run(args),
        Command::Ast(args) => commands::ast::run(args),
        Command::Eval(args) => commands::eval::run(args),
        Command::Search(args) => commands::search::run(args),
        Command::Rewrite(args) => commands::rewrite::run(args),
        Command::Rename(args) => commands::rename::run(args),
        Command::Lsp(args) => commands::lsp::run(args),
        Command::Fmt(args) => commands::fmt::run(args),
        Command::Check(args) => commands::check::run(args),
    };
    ExitCode::from(result.unwrap_or_else(|message| {
        output::note(report::trouble(&message));
        Status::Trouble
    }) as u8)
}
