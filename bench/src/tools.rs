//! Whole processes, on a copy of the files. The peers must be on the path:
//! `pip install ruff ast-grep-cli pyupgrade`.

use std::fs;

use anyhow::Result;
use tempfile::TempDir;

use crate::{
    corpus,
    process::{self, TDOP},
    timing::paired,
};

const RECIPES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/recipes");

const CHECK: [&str; 4] = [TDOP, "check", "--format", "concise"];
const REWRITE: [&str; 4] = [TDOP, "rewrite", "len($X)", "$X.size"];

/// The files, in a folder of their own.
pub struct Copy(TempDir);

impl Copy {
    pub fn of(paths: &[String]) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        for (index, text) in corpus::load(paths)?.iter().enumerate() {
            fs::write(folder.path().join(format!("{index}.py")), text)?;
        }
        Ok(Copy(folder))
    }

    pub fn check(&self) {
        // E902 only reports files that cannot be read; syntax errors are always reported.
        let ruff = "ruff check --no-cache --isolated --select E902 --target-version py314 \
                    --output-format concise";
        self.compare("check, beside ruff check", 21, &CHECK, &words(ruff));

        let pinned = |cores| [&["taskset", "--cpu-list", cores][..], &CHECK].concat();
        self.compare("check on two cores, beside one", 11, &pinned("0,1"), &pinned("0"));
    }

    pub fn edit(&self) -> Result<()> {
        let ruff = |flag| [&words("ruff format --no-cache --isolated")[..], &[flag]].concat();
        self.compare("fmt, beside ruff format", 5, &[TDOP, "fmt", "--check"], &ruff("--check"));
        self.compare("fmt with diffs, beside ruff format", 5, &[TDOP, "fmt"], &ruff("--diff"));

        let ast_grep = words("ast-grep run --lang python --pattern len($X) --rewrite $X.size");
        self.compare("rewrite, beside ast-grep", 5, &REWRITE, &ast_grep);

        let flags = recipes()?;
        let recipes: Vec<_> =
            [TDOP, "rewrite"].into_iter().chain(flags.iter().map(String::as_str)).collect();
        self.compare("all recipes, beside tdop check", 5, &recipes, &CHECK);

        // It changes the files, so it comes last.
        let pyupgrade = "ls | xargs -P \"$(nproc)\" -n 100 pyupgrade --py310-plus \
                         --exit-zero-even-if-changed; true";
        self.compare("all recipes, beside pyupgrade", 1, &recipes, &["sh", "-c", pyupgrade]);
        Ok(())
    }

    fn compare(&self, what: &str, rounds: usize, ours: &[&str], theirs: &[&str]) {
        // A standard library has files that are broken on purpose, which a tool may report as 2.
        let time = |words: &[&str]| {
            process::time(self.0.path(), &[words, &["."]].concat(), 2)
                .unwrap_or_else(|error| panic!("{error:#}"))
        };

        let result = paired(rounds, || time(ours), || time(theirs));
        println!(
            "{what}: {:.2} s against {:.2} s: {:.2} x its speed",
            result.ours, result.theirs, result.ratio
        );
    }
}

fn words(command: &str) -> Vec<&str> {
    command.split_whitespace().collect()
}

/// A flag for each rule file.
fn recipes() -> Result<Vec<String>> {
    let paths = fs::read_dir(RECIPES)?.map(|it| Ok(it?.path())).collect::<Result<Vec<_>>>()?;
    let files = paths.iter().filter(|it| it.extension().is_some_and(|it| it == "toml"));

    let mut flags: Vec<_> = files.map(|it| format!("--rules={}", it.display())).collect();
    flags.sort();
    Ok(flags)
}
