//! The project's own tasks: `cargo xtask --help`.

mod codecs;
mod codegen;
mod conformance;
mod files;
mod python;

use std::{
    io::Write,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Result, ensure};
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Generate the typed nodes of Python and Lua, and the tutorial's program
    Codegen {
        /// Fail if the code is stale, and change nothing
        #[arg(long)]
        check: bool,
    },
    /// Generate the tables of Python's codecs from $PYTHON
    Codecs,
    /// Run the snapshot tests in test_data
    Corpus {
        /// Extract the inline tests and rewrite the snapshots
        #[arg(long)]
        update: bool,
    },
    /// Hold tdop against $PYTHON, or else python3, and against luac5.4
    Conformance(conformance::Args),
    /// Measure tdop beside its peers; see docs/performance.md
    Bench {
        /// parse, query, peers, stages, memory, scaling, analyses, reparse, keystroke, check, tools,
        /// project, package, lua or peak
        #[arg(default_value = "parse")]
        name: String,
        /// Files and folders [default: the standard library of $PYTHON, or /usr/share/lua]
        paths: Vec<PathBuf>,
        /// Use the system's allocator for all, not mimalloc
        #[arg(long)]
        system_allocator: bool,
    },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Codegen { check } => codegen::run(check),
        Task::Codecs => codecs::run(),
        Task::Corpus { update } => {
            let mut tests = cargo(["test", "--workspace", "--test", "corpus"]);
            run(tests.envs(update.then_some(("UPDATE_EXPECT", "1"))))
        }
        Task::Conformance(args) => conformance::run(args),
        Task::Bench { name, paths, .. } if name == "peak" => peak(paths),
        Task::Bench { name, paths, .. } if name == "package" => {
            run(python::command("package_bench.py").args(python::or_standard_library(paths)?))
        }
        Task::Bench { name, paths, system_allocator } => {
            let paths = match name.as_str() {
                "lua" if paths.is_empty() => vec![files::INSTALLED_LUA.into()],
                _ => python::or_standard_library(paths)?,
            };
            let paths = paths.into_iter().map(std::path::absolute);
            if matches!(name.as_str(), "check" | "keystroke" | "project" | "tools") {
                run(&mut cargo(["build", "--release", "--package", "tdop-cli"]))?;
            }
            let mut bench = cargo(["run", "--release", "--manifest-path", "bench/Cargo.toml"]);
            bench.args(system_allocator.then_some("--no-default-features"));
            run(bench.args(["--", &name]).args(paths.collect::<Result<Vec<_>, _>>()?))
        }
    }
}

/// It has no peers, and memory does not depend on how well the code is optimised.
fn peak(paths: Vec<PathBuf>) -> Result<()> {
    run(python::command("peak.py").arg(quick_tdop()?).args(python::or_standard_library(paths)?))
}

/// Builds the command, and gives its path.
fn quick_tdop() -> Result<PathBuf> {
    run(&mut cargo(["build", "--profile", "quick", "--package", "tdop-cli"]))?;

    // `cargo xtask` builds this program with the same profile.
    Ok(std::env::current_exe()?.with_file_name("tdop"))
}

fn cargo<const N: usize>(args: [&str; N]) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(root()).args(args);
    command
}

fn run(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn write_whole(path: &Path, text: &str) -> Result<()> {
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
    file.write_all(text.as_bytes())?;
    if let Ok(old) = path.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(path)?;
    Ok(())
}
