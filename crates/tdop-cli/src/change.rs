//! Delivering a changed file: as a diff, as text, or to the disk.

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use crate::{
    Result, Status,
    batch::Outcome,
    diff,
    input::{Input, is_stdin},
    report,
};

/// Gives `outcome` the new text of standard input, or the diff of a file; or with `write`,
/// replaces the file. It says whether there was a change to deliver.
pub(crate) fn deliver(
    path: &Path,
    input: &Input,
    new_text: &str,
    write: bool,
    outcome: &mut Outcome,
) -> Result<bool> {
    let is_changed = new_text != input.text();
    if !is_changed && !is_stdin(path) {
        return Ok(false);
    }
    let old = input.source.encode(input.text()).map_err(|error| error.to_string())?;
    let new = input.source.encode(new_text).map_err(|error| error.to_string()).and_then(|new| {
        // Moving a comment can make a coding line of it, or unmake one.
        let reads_back = tdop_python::SourceFile::decode(new.clone()).text() == new_text;
        if reads_back {
            Ok(new)
        } else {
            Err("the change would give the file another encoding".to_owned())
        }
    });
    match new {
        Ok(new) if is_stdin(path) => outcome.stdout = new,
        Ok(new) if write => replace(path, &old, &new)
            .map_err(|error| format!("cannot write {}: {error}", input.name))?,
        Ok(new) => outcome.stdout = diff::unified(path, &old, &new),
        Err(why) => {
            outcome.stderr += &report::trouble(&format!("{} is left as it is: {why}", input.name));
            outcome.status = outcome.status.max(Status::Negative);
            outcome.stdout = if is_stdin(path) { old } else { Vec::new() };
            return Ok(false);
        }
    }
    Ok(is_changed)
}

/// Replaces a file whole or not at all. A symbolic link stays one, and points to the new content.
fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let metadata = path.metadata()?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or not a regular file"));
    }
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
    file.write_all(new)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away; for anyone else it becomes their own, as in an editor.
        let _ = fchown(file.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    }
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_data()?;
    if fs::read(&path)? != old {
        return Err(io::Error::other("it has changed since it was read"));
    }
    file.persist(&path).map(drop).map_err(|error| error.error)
}
