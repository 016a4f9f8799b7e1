//! The files to measure on.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, ensure};

/// The UTF-8 `.py` files under `paths`, but for installed packages inside a standard library.
pub fn read(paths: &[String]) -> Result<Vec<String>> {
    read_with_extension(paths, "py")
}

pub fn read_with_extension(paths: &[String], extension: &str) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for path in paths {
        for file in
            files(Path::new(path), extension).with_context(|| format!("cannot read {path}"))?
        {
            texts.extend(String::from_utf8(fs::read(file)?));
        }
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

pub fn files(path: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    if !fs::metadata(path)?.is_dir() {
        let is_wanted = path.extension().is_some_and(|it| it == extension);
        return Ok(Vec::from_iter(is_wanted.then(|| path.to_owned())));
    }

    let mut entries =
        fs::read_dir(path)?.map(|it| Ok(it?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    entries.retain(|it| !it.ends_with("site-packages") && it.exists());

    let inner = entries.iter().map(|it| files(it, extension));
    Ok(inner.collect::<io::Result<Vec<_>>>()?.concat())
}
