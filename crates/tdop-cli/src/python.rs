//! The `tdop` command: Python, with Lua and the calculator beside it.

mod ast;
mod codemod;
mod config;
mod eval;
mod fmt;
mod frontend;
mod input;
mod lsp;
mod moving;
mod project;
mod references;
mod rename;
mod transaction;

use std::{ffi::OsString, path::PathBuf};

use clap::{CommandFactory, Parser};
use tdop_python::PythonVersion;

pub use self::{
    codemod::{Codemod, CodemodFile, CodemodResult},
    project::ProjectFolder,
};
use self::{
    config::Config,
    frontend::{Flags, Manner, PythonFrontend},
};
use crate::{
    commands::{self, AFTER_HELP, check, parse, rewrite, search, test_rules},
    frontend::{Frontend, Languages},
    options::Options,
    plain::Plain,
    status::{Result, Status},
};

/// Lossless syntax trees for Python and Lua, and tools built on them.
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
    Parse {
        #[command(flatten)]
        lang: Lang,
        #[command(flatten)]
        args: parse::Args,
    },
    /// Print CPython's AST of a file as JSON
    Ast(ast::Args),
    /// Report everything that Python's compile(), or Lua's compiler, would reject
    Check {
        /// The version of Python that the code must run on [default: as in pyproject.toml, or the newest]
        #[arg(long, value_name = "3.N")]
        python_version: Option<PythonVersion>,
        #[command(flatten)]
        setup: Setup,
        #[command(flatten)]
        args: check::Args,
    },
    /// Evaluate an expression of the calculator, exactly
    Eval(eval::Args),
    /// Find code by its structure
    Search {
        #[command(flatten)]
        manner: Manner,
        #[command(flatten)]
        project: InProject,
        #[command(flatten)]
        setup: Setup,
        #[command(flatten)]
        args: search::Args,
    },
    /// Replace code by its structure; prints a diff unless --write is given
    Rewrite {
        #[command(flatten)]
        flags: Flags,
        #[command(flatten)]
        project: InProject,
        #[command(flatten)]
        setup: Setup,
        #[command(flatten)]
        args: rewrite::Args,
    },
    /// Run the examples of rule files
    TestRules {
        #[command(flatten)]
        lang: Lang,
        #[command(flatten)]
        args: test_rules::Args,
    },
    /// List the uses of a name in a project
    References(references::Args),
    /// Rename a variable within a file, or any name in a project; prints a diff unless --write is given
    Rename(rename::Args),
    /// Move a module, a function or a class, and make its importers follow; prints a diff unless --write is given
    Move(moving::Args),
    /// Format without joining or splitting lines; prints a diff unless --write is given
    Fmt(fmt::Args),
    /// Run the language server on standard input and output
    Lsp {
        #[command(flatten)]
        lang: Lang,
        #[command(flatten)]
        args: lsp::Args,
    },
    /// Print the script that completes tdop's commands and options in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(clap::Args, Default)]
struct Lang {
    /// The language of the files [default: Lua for a .lua file that is named, or else Python]
    #[arg(long, value_enum)]
    lang: Option<Choice>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Choice {
    Python,
    Lua,
    /// The calculator of `tdop eval`
    Calc,
}

#[derive(clap::Args, Default)]
struct Setup {
    #[command(flatten)]
    lang: Lang,
    #[command(flatten)]
    config: Config,
    #[arg(skip)]
    project: Option<ProjectFolder>,
}

#[derive(clap::Args)]
struct InProject {
    /// Follow qualified names through the relative imports and re-exports of the files in this folder
    #[arg(long, value_name = "DIR")]
    project: Option<PathBuf>,
}

impl InProject {
    fn read(&self, config: &Config) -> Result<Option<ProjectFolder>> {
        self.project.as_ref().map(|folder| ProjectFolder::with_config(folder, config)).transpose()
    }
}

pub(crate) fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let Arguments { command, options } = Arguments::parse_from(arguments);
    commands::run(options, || dispatch(command))
}

fn dispatch(command: Command) -> Result<Status> {
    match command {
        Command::Parse { lang, args } => {
            parse::run(&args, &Setup { lang, ..Setup::default() }.languages(Flags::default()))
        }
        Command::Check { python_version, mut setup, args } => {
            check::run(&args, &setup.languages(Flags { python_version, ..Flags::default() }))
        }
        Command::Search { manner, project, mut setup, args } => {
            setup.project = project.read(&setup.config)?;
            search::run(args, &setup.languages(Flags { manner, ..Flags::default() }))
        }
        Command::Rewrite { flags, project, mut setup, args } => {
            setup.project = project.read(&setup.config)?;
            rewrite::run(args, &setup.languages(flags))
        }
        Command::TestRules { lang, args } => {
            test_rules::run(&args, &Setup { lang, ..Setup::default() }.languages(Flags::default()))
        }
        Command::Ast(args) => ast::run(args),
        Command::Eval(args) => eval::run(args),
        Command::References(args) => references::run(args),
        Command::Rename(args) => rename::run(args),
        Command::Move(args) => moving::run(args),
        Command::Fmt(args) => fmt::run(args),
        Command::Lsp { lang, args } => match lang.lang {
            Some(Choice::Lua) => commands::lsp::run::<tdop_lua::Lua>(),
            Some(Choice::Calc) => commands::lsp::run::<tdop_calc::Calc>(),
            Some(Choice::Python) => lsp::run(args.server()),
            None => lsp::run(args.server().language::<tdop_lua::Lua>()),
        },
        Command::Completions { shell } => commands::completions(shell, Arguments::command()),
    }
}

impl Setup {
    fn languages(&mut self, flags: Flags) -> Languages<'_> {
        self.config.is_for_other_language = self.lang.lang.is_some_and(|it| it != Choice::Python);

        let foreign_flag = flags.only_for_python();
        let python = Box::new(PythonFrontend {
            flags,
            config: &self.config,
            project: self.project.as_ref(),
        });
        let lua = Box::new(Plain::<tdop_lua::Lua> { foreign_flag, ..Plain::new() });
        let calc = Plain::<tdop_calc::Calc> { foreign_flag, sexpr: tdop_calc::sexpr };

        let all: Vec<Box<dyn Frontend>> = match self.lang.lang {
            None => vec![python, lua],
            Some(Choice::Python) => vec![python],
            Some(Choice::Lua) => vec![lua],
            Some(Choice::Calc) => vec![Box::new(calc)],
        };
        Languages::new(all, &self.config)
    }
}
