//! Renaming Django's `cached_property`. The path is a folder with the package `django`, as
//! `pip install --target FOLDER django` makes, and `python3` must have rope.

use std::{fs, path::Path};

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::{
    corpus,
    process::{self, SCRIPTS, TDOP},
    timing::paired,
};

const FILE: &str = "django/utils/functional.py";
const NEW_NAME: &str = "lazy_attribute";

/// It prints the peak resident memory of its one child.
const PEAK: &str = "import resource, subprocess, sys; \
    subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True); \
    print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";

pub fn run(paths: &[String]) -> Result<()> {
    let source = Path::new(paths.first().context("no folder is given")?);
    let text = fs::read_to_string(source.join(FILE)).context("that folder has no Django")?;
    let offset =
        text.find("class cached_property").context("that is another Django")? + "class ".len();

    let place = format!("{FILE}:{}:7", text[..offset].lines().count());
    let ours = [TDOP, "rename", "--project", ".", &place, NEW_NAME];
    let script = format!("{SCRIPTS}/rope_rename.py");
    let characters = text[..offset].chars().count().to_string();
    let theirs = ["python3", &script, FILE, &characters, NEW_NAME];

    let once = copies(source, 1)?;
    let tenfold = copies(source, 10)?;
    let time = |folder: &TempDir, words: &[&str]| {
        process::time(folder.path(), words, 0).unwrap_or_else(|error| panic!("{error:#}"))
    };

    let result = paired(3, || time(&once, &ours), || time(&once, &theirs));
    println!(
        "{} files in {:.2} s, rope {} in {:.2} s: {:.0} x its speed",
        files_changed(&once, &ours)?,
        result.ours,
        files_changed(&once, &theirs)?,
        result.theirs,
        result.ratio
    );

    println!(
        "ten times the project, {} files: {:.1} x the time, {:.1} x the memory",
        files_changed(&tenfold, &ours)?,
        paired(7, || time(&once, &ours), || time(&tenfold, &ours)).ratio,
        peak(&tenfold, &ours)? / peak(&once, &ours)?
    );
    Ok(())
}

/// Django, and further packages that are copies of it and so import from it.
fn copies(source: &Path, count: usize) -> Result<TempDir> {
    let folder = tempfile::tempdir()?;
    let package = source.join("django");

    for path in corpus::files(&package, "py")? {
        for index in 0..count {
            let name = if index == 0 { "django".to_owned() } else { format!("copy{index}") };
            let copy = folder.path().join(name).join(path.strip_prefix(&package)?);
            fs::create_dir_all(copy.parent().context("no folder")?)?;
            fs::copy(&path, copy)?;
        }
    }
    Ok(folder)
}

fn output(folder: &TempDir, words: &[&str]) -> Result<String> {
    Ok(String::from_utf8(process::command(folder.path(), words).output()?.stdout)?)
}

fn files_changed(folder: &TempDir, words: &[&str]) -> Result<usize> {
    Ok(output(folder, words)?.lines().filter(|it| it.starts_with("+++ ")).count())
}

fn peak(folder: &TempDir, words: &[&str]) -> Result<f64> {
    Ok(output(folder, &[&["python3", "-c", PEAK], words].concat())?.trim().parse()?)
}
