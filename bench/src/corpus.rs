//! The files to measure on.

use std::{fs, path::Path};

use anyhow::{Context, Result, ensure};

/// The UTF-8 `.py` files under `paths`, but for installed packages inside a standard library.
pub fn read(paths: &[String]) -> Result<Vec<String>> {
    read_with_extension(paths, "py")
}

pub fn read_with_extension(paths: &[String], extension: &str) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for path in paths {
        collect(Path::new(path), extension, &mut texts)
            .with_context(|| format!("cannot read {path}"))?;
    }
    ensure!(!texts.is_empty(), "no .{extension} file in {paths:?}");
    Ok(texts)
}

/// As [`read`], and says how much it is.
pub fn load(paths: &[String]) -> Result<Vec<String>> {
    let texts = read(paths)?;
    println!("{} files, {:.1} MB", texts.len(), bytes(&texts) / 1e6);
    Ok(texts)
}

pub fn bytes(texts: &[String]) -> f64 {
    texts.iter().map(String::len).sum::<usize>() as f64
}

fn collect(path: &Path, extension: &str, texts: &mut Vec<String>) -> std::io::Result<()> {
    if path.extension().is_some_and(|it| it == extension) && path.is_file() {
        texts.extend(String::from_utf8(fs::read(path)?));
    } else if fs::metadata(path)?.is_dir() {
        let mut entries =
            fs::read_dir(path)?.map(|it| Ok(it?.path())).collect::<std::io::Result<Vec<_>>>()?;
        entries.sort();
        for entry in entries.iter().filter(|it| !it.ends_with("site-packages") && it.exists()) {
            collect(entry, extension, texts)?;
        }
    }
    Ok(())
}
