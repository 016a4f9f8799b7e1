//! Whole processes, on a copy of the files. `ruff`, `ast-grep`, `pyupgrade`, and a `python3` that has
//! LibCST must be on the path: `pip install ruff ast-grep-cli pyupgrade libcst`.

use std::fs;

use anyhow::Result;

use crate::{
    corpus,
    process::{self, SCRIPTS, TDOP},
    timing::paired,
};

const RECIPES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/recipes");

pub fn run(paths: &[String]) -> Result<()> {
    let folder = tempfile::tempdir()?;
    for (index, text) in corpus::load(paths)?.iter().enumerate() {
        fs::write(folder.path().join(format!("{index}.py")), text)?;
    }

    // A standard library has files that are broken on purpose, which a tool may report as 2.
    let time = |words: &[&str]| process::time(folder.path(), &[words, &["."]].concat(), 2);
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

    let recipes = recipes()?;
    let all_recipes: Vec<_> =
        [TDOP, "rewrite"].into_iter().chain(recipes.iter().map(String::as_str)).collect();
    compare("all recipes, beside tdop check", 5, &all_recipes, &check);
    let codemod = format!("{SCRIPTS}/libcst_codemod.py");
    compare("rewrite, beside a LibCST codemod", 1, &rewrite, &["python3", &codemod]);

    // It changes the files, so it comes last.
    let pyupgrade = "ls | xargs -P \"$(nproc)\" -n 100 pyupgrade --py310-plus --exit-zero-even-if-changed; true";
    compare("all recipes, beside pyupgrade", 1, &all_recipes, &["sh", "-c", pyupgrade]);
    Ok(())
}

/// A flag for each rule file.
fn recipes() -> Result<Vec<String>> {
    let paths = fs::read_dir(RECIPES)?.map(|it| Ok(it?.path())).collect::<Result<Vec<_>>>()?;
    let files = paths.iter().filter(|it| it.extension().is_some_and(|it| it == "toml"));

    let mut flags: Vec<_> = files.map(|it| format!("--rules={}", it.display())).collect();
    flags.sort();
    Ok(flags)
}
