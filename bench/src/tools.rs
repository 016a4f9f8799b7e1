//! Whole processes, on a copy of the files. `ruff`, `ast-grep`, and a `python3` that has LibCST
//! must be on the path: `pip install ruff ast-grep-cli libcst`.

use std::{
    fs,
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};

use crate::{
    corpus,
    timing::{paired, seconds},
};

const TDOP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/release/tdop");
const CODEMOD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../xtask/python/libcst_codemod.py");

pub fn run(paths: &[String]) -> Result<()> {
    let folder = tempfile::tempdir()?;
    for (index, text) in corpus::load(paths)?.iter().enumerate() {
        fs::write(folder.path().join(format!("{index}.py")), text)?;
    }
    let time = |words: &[&str]| -> Result<f64> {
        let mut command = Command::new(words[0]);
        command
            .args(&words[1..])
            .arg(".")
            .current_dir(&folder)
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let mut status = None;
        let time = seconds(|| status = Some(command.status()));
        // A standard library has files that are broken on purpose, which a tool may report as 2.
        let code = status
            .transpose()
            .with_context(|| format!("cannot run {}", words[0]))?
            .and_then(|it| it.code());
        ensure!(matches!(code, Some(0..=2)) && time > 0.02, "{words:?} did not do its work");
        Ok(time)
    };
    let compare = |what: &str, rounds, ours: &[&str], theirs: &[&str]| {
        let run = |words| time(words).unwrap_or_else(|error| panic!("{error:#}"));
        let result = paired(rounds, || run(ours), || run(theirs));
        println!(
            "{what}: {:.2} s against {:.2} s: {:.2} x its speed",
            result.ours, result.theirs, result.ratio
        );
    };
    let (check, rewrite) =
        ([TDOP, "check", "--format", "concise"], [TDOP, "rewrite", "len($X)", "$X.size"]);
    // E902 only reports files that cannot be read; syntax errors are always reported.
    let ruff_check = [
        "ruff",
        "check",
        "--no-cache",
        "--isolated",
        "--select",
        "E902",
        "--target-version",
        "py314",
        "--output-format",
        "concise",
    ];
    compare("check, beside ruff check", 11, &check, &ruff_check);
    let pinned = |cores| [&["taskset", "--cpu-list", cores][..], &check].concat();
    compare("check on two cores, beside one", 11, &pinned("0,1"), &pinned("0"));
    compare(
        "fmt, beside ruff format",
        5,
        &[TDOP, "fmt", "--check"],
        &["ruff", "format", "--no-cache", "--isolated", "--check"],
    );
    compare(
        "fmt with diffs, beside ruff format",
        5,
        &[TDOP, "fmt"],
        &["ruff", "format", "--no-cache", "--isolated", "--diff"],
    );
    compare(
        "rewrite, beside ast-grep",
        5,
        &rewrite,
        &["ast-grep", "run", "--lang", "python", "--pattern", "len($X)", "--rewrite", "$X.size"],
    );
    compare("rewrite, beside a LibCST codemod", 1, &rewrite, &["python3", CODEMOD]);
    Ok(())
}
