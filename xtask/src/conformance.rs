//! `cargo xtask conformance`: tdop against a real CPython and a real Lua, on real files.

mod codecs;
mod format;
mod lua;
mod names;
mod notebooks;
mod programs;
mod recovery;
mod rewrite;
mod slips;
mod syntax;

use std::{
    fmt::Display,
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use serde_json::Value;
use tdop_python::{Parse, PythonVersion, SourceFile};

use crate::{
    files::files_in,
    python::{self, Oracle},
};

const FAULTS_SHOWN: usize = 15;
const EDITS_OF_EACH_KIND: usize = 200;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Run only these checks
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Check>,
    /// The seed of the random choices
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Files and folders [default: Python's standard library, or /usr/share/lua]
    paths: Vec<PathBuf>,
}

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
enum Check {
    /// The bytes come back, the AST is CPython's, and the verdict is compile()'s
    Syntax,
    /// Each codec has CPython's names, and reads and writes short sequences as it does
    Codecs,
    /// Rewriting gives the AST that a NodeTransformer gives, and keeps comments and other bytes
    Rewrite,
    /// Each name is local, global, free or cell as symtable says; needs Python 3.11 or older
    Scopes,
    /// Renaming random locals leaves the bytecode the same but for the name
    Rename,
    /// Generated programs print the same after rewrites and renames that gave no warning
    Programs,
    /// After each of a million random edits, reparsing gives what a fresh parse gives
    Reparse,
    /// A slip of each of sixteen kinds gives one error near it, and a certain fix gives back the code
    Recovery,
    /// Formatting settles, loses nothing and keeps the AST, on broken files too
    Format,
    /// Files that Black has formatted stay, and come back after scrambling; only when asked for
    Black,
    /// Notebooks keep their bytes and stay valid, and the verdict is IPython's; only when asked for
    Notebooks,
    /// Lua's verdicts are luac5.4's, a slip costs one error, and a million reparses are right; on the given paths only when asked for
    Lua,
    /// The tests of the given projects pass after random renames and moves; only when asked for, and alone
    Projects,
    /// The Python package's to_ast() is ast.parse's; only when asked for, with the package installed
    Package,
}

/// What every check works with.
struct Run {
    files: Vec<PathBuf>,
    oracle: Oracle,
    version: PythonVersion,
    random: fastrand::Rng,
    cases: usize,
    faults: usize,
}

/// A file as tdop reads it.
struct File {
    path: PathBuf,
    bytes: Vec<u8>,
    source: SourceFile,
    parse: Parse,
}

pub(crate) fn run(args: Args) -> Result<()> {
    if args.only.contains(&Check::Projects) {
        ensure!(
            args.only.len() == 1 && !args.paths.is_empty(),
            "`projects` runs alone, on the folders that are given"
        );
        let mut script = python::command("projects.py");
        return crate::run(
            script
                .arg(crate::quick_tdop()?)
                .args([args.seed.to_string(), EDITS_OF_EACH_KIND.to_string()])
                .args(&args.paths),
        );
    }

    let checks_lua =
        args.only.contains(&Check::Lua) || args.only.is_empty() && args.paths.is_empty();
    if args.only != [Check::Lua] {
        check_python(&args)?;
    }
    if checks_lua {
        lua::check(&args.paths, args.seed)?;
    }
    Ok(())
}

fn check_python(args: &Args) -> Result<()> {
    let version = python::evaluate("'%d.%d' % sys.version_info[:2]")?.parse()?;
    let paths = python::or_standard_library(args.paths.clone())?;
    let mut run = Run {
        files: files_in(&paths, &["py", "pyi"])?,
        oracle: Oracle::start()?,
        version,
        random: fastrand::Rng::with_seed(args.seed),
        cases: 0,
        faults: 0,
    };
    let mut passed = true;
    for check in
        Check::value_variants().iter().filter(|it| args.only.is_empty() || args.only.contains(it))
    {
        (run.cases, run.faults) = (0, 0);
        match check {
            Check::Codecs => codecs::check(&mut run)?,
            Check::Rewrite => rewrite::check(&mut run)?,
            Check::Scopes if PythonVersion::new(3, 12) <= Some(version) => {
                println!("Scopes: not run, since from 3.12 on symtable inlines comprehensions");
                continue;
            }
            Check::Scopes => run.each_file(names::scopes)?,
            Check::Rename => names::renames(&mut run)?,
            Check::Programs => programs::check(&mut run, args.seed)?,
            Check::Reparse => slips::reparse(&mut run)?,
            Check::Recovery => {
                let files = run.files.iter().map(|it| Ok(File::read(it)?.source.text().to_owned()));
                passed &= recovery::check(&files.collect::<Result<Vec<_>>>()?, &mut run.random)?;
                continue;
            }
            Check::Format => run.each_file(format::safety)?,
            Check::Black | Check::Notebooks | Check::Package if args.only.is_empty() => continue,
            Check::Package => {
                passed &= python::command("package_ast.py").args(&paths).status()?.success();
                continue;
            }
            Check::Black => format::like_black(&mut run)?,
            Check::Notebooks => notebooks::check(&mut run, &paths)?,
            Check::Lua | Check::Projects => continue,
            Check::Syntax => run.each_file(syntax::check)?,
        }
        println!("{check:?}: {} faults in {} cases, on Python {version}", run.faults, run.cases);
        passed &= run.faults == 0 && run.cases > 0;
    }
    ensure!(passed, "a check found faults, or had no case");
    Ok(())
}

impl Run {
    fn each_file(&mut self, mut check: impl FnMut(&mut Run, &File) -> Result<()>) -> Result<()> {
        self.files.clone().iter().try_for_each(|path| check(self, &File::read(path)?))
    }

    /// Counts a case, and its fault if it has one.
    fn record(&mut self, file: &File, fault: Option<&str>) {
        self.record_at(file.path.display(), fault);
    }

    fn record_at(&mut self, place: impl Display, fault: Option<&str>) {
        self.cases += 1;
        self.faults += usize::from(fault.is_some());
        if let Some(fault) = fault.filter(|_| self.faults <= FAULTS_SHOWN) {
            println!("{place}: {fault}");
        }
    }

    /// Puts a question about `file` to CPython, and records the answer unless it declines.
    fn judge(&mut self, file: &File, mut question: Value) -> Result<()> {
        question["path"] = file.path.to_string_lossy().into();
        let answer = self.oracle.ask(&question)?;
        if answer["judged"] == true {
            self.record(file, answer["fault"].as_str());
        }
        Ok(())
    }
}

impl File {
    fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let source = SourceFile::decode(bytes.clone());
        Ok(File { path: path.to_owned(), bytes, parse: tdop_python::parse(source.text()), source })
    }
}
