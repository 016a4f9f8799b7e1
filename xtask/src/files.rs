//! Finding the files of a corpus.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};

/// Where Debian installs its Lua libraries.
pub(crate) const INSTALLED_LUA: &str = "/usr/share/lua";

pub(crate) fn files_in(paths: &[PathBuf], extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        collect(path, extensions, &mut files)
            .with_context(|| format!("cannot read {}", path.display()))?;
    }
    files.sort();
    Ok(files)
}

fn collect(path: &Path, extensions: &[&str], files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    if !path.is_dir() {
        files.push(path.to_owned());
        return Ok(());
    }
    for entry in fs::read_dir(path)? {
        let path = entry?.path();
        let is_wanted = extensions.iter().any(|it| path.extension() == Some(it.as_ref()));
        if is_wanted || path.is_dir() && !path.ends_with("site-packages") {
            collect(&path, extensions, files)?;
        }
    }
    Ok(())
}
