//! The command of one language.

use std::{ffi::OsString, path::Path};

use clap::{CommandFactory, FromArgMatches};
use tdop::Language;

use crate::{
    commands::{self, AFTER_HELP, check, lsp, parse, rewrite, search, test_rules},
    files::NoSettings,
    frontend::Languages,
    options::Options,
    plain::Plain,
};

#[derive(clap::Parser)]
#[command(after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Print a file's syntax tree
    Parse(parse::Args),
    /// Report errors
    Check(check::Args),
    /// Find code by its structure
    Search(search::Args),
    /// Replace code by its structure; prints a diff unless --write is given
    Rewrite(rewrite::Args),
    /// Run the examples of rule files
    TestRules(test_rules::Args),
    /// Run the language server on standard input and output
    Lsp(lsp::Args),
    /// Print the script that completes the commands and options in a shell
    Completions { shell: clap_complete::Shell },
}

pub(crate) fn run<L: Language>(arguments: impl Iterator<Item = OsString>) -> u8 {
    let arguments: Vec<_> = arguments.collect();
    let program = arguments.first().and_then(|it| Path::new(it).file_stem()?.to_str());

    let definition = Arguments::command()
        .name(program.unwrap_or(L::NAME).to_owned())
        .about(format!("Parse, check, search and rewrite {} files", L::NAME));
    let matches = definition.clone().get_matches_from(arguments);
    let Arguments { command, options } =
        Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());

    let languages = Languages::new(vec![Box::new(Plain::<L>::new())], &NoSettings);
    commands::run(options, || match command {
        Command::Parse(args) => parse::run(&args, &languages),
        Command::Check(args) => check::run(&args, &languages),
        Command::Search(args) => search::run(args, &languages),
        Command::Rewrite(args) => rewrite::run(args, &languages),
        Command::TestRules(args) => test_rules::run(&args, &languages),
        Command::Lsp(_) => lsp::run::<L>(),
        Command::Completions { shell } => commands::completions(shell, definition),
    })
}
