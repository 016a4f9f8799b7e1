//! The `tdop` command: arguments, files and printing. The work is done by the libraries.

mod batch;
mod commands;
mod config;
mod delivery;
mod diff;
mod files;
mod input;
mod interrupt;
mod options;
mod outcome;
mod output;
mod report;
mod status;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::{
    options::Options,
    status::{Result, Status},
};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Lossless syntax trees for Python, and tools built on them.
#[derive(Parser)]
#[command(name = "tdop", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Subcommand)]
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
    /// Print the script that completes tdop's commands and options in a shell
    Completions { shell: clap_complete::Shell },
}

const AFTER_HELP: &str = "A path of `-` is standard input. The exit status is 0 for success; 1 for \
    syntax errors, a refusal or no match; 2 for a wrong call or a file that cannot be read or written.";

fn main() -> ExitCode {
    let Arguments { command, options } = Arguments::parse();
    options.install();

    let status = run(command).unwrap_or_else(|message| {
        output::tell(output::trouble(&message));
        Status::Trouble
    });

    interrupt::obey();
    ExitCode::from(status as u8)
}

fn run(command: Command) -> Result<Status> {
    match command {
        Command::Parse(args) => commands::parse::run(args),
        Command::Ast(args) => commands::ast::run(args),
        Command::Check(args) => commands::check::run(args),
        Command::Eval(args) => commands::eval::run(args),
        Command::Search(args) => commands::search::run(args),
        Command::Rewrite(args) => commands::rewrite::run(args),
        Command::Rename(args) => commands::rename::run(args),
        Command::Fmt(args) => commands::fmt::run(args),
        Command::Lsp(args) => commands::lsp::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "tdop", &mut script);
            output::write(|out| out.write_all(&script)).map(|()| Status::Success)
        }
    }
}
