//! Replacing a file whole or not at all, with all that is attached to it.

use std::{
    collections::HashSet,
    fs::{self, File, OpenOptions},
    io::{self, Read, Seek, Write},
    path::Path,
};

use tempfile::NamedTempFile;

/// Keeps the first name of each file, which would otherwise be changed once for every name.
pub(crate) fn drop_hard_links(files: &mut Vec<crate::status::Result<super::File>>) {
    let mut seen = HashSet::new();
    let mut is_first = |file: &super::File| {
        file.is_stdin() || attributes::identity(&file.path).is_none_or(|it| seen.insert(it))
    };
    files.retain(|file| file.as_ref().map_or(true, &mut is_first));
}

/// Gives the file at `path`, which has the bytes `old`, the bytes `new`. Its owner, group,
/// permissions, extended attributes and links all stay.
pub(crate) fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }

    // A rename asks only for the right to change the folder, so the file's own is asked for here.
    let mut file = OpenOptions::new().read(true).write(true).open(&path)?;

    let Some(twin) = attributes::twin_of(&file, &path) else {
        return overwrite(&mut file, &path, old, new);
    };

    twin.as_file().write_all(new)?;
    twin.as_file().set_permissions(metadata.permissions())?;
    twin.as_file().sync_all()?;
    if fs::read(&path)? != old {
        return Err(changed_meanwhile());
    }

    // A file that is mounted by itself cannot be renamed over.
    twin.persist(&path).map(drop).or_else(|_| overwrite(&mut file, &path, old, new))
}

/// Writes into the file itself, with a copy of the old bytes on disk until the new ones are.
fn overwrite(file: &mut File, path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let mut present = Vec::new();
    file.read_to_end(&mut present)?;
    if present != old {
        return Err(changed_meanwhile());
    }

    let backup = temporary_for(path, ".tdop-old")
        .or_else(|_| builder_for(path, ".tdop-old", |it| it.tempfile()))?;
    backup.as_file().write_all(old)?;
    backup.as_file().sync_all()?;

    let Err(error) = fill(file, new) else { return Ok(()) };
    if fill(file, old).is_ok() {
        return Err(error);
    }

    let (_, kept) = backup.keep()?;
    Err(io::Error::other(format!("{error}; its old content is in {}", kept.display())))
}

/// The file is cut only at the end, so that its old content never needs new space.
fn fill(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

fn changed_meanwhile() -> io::Error {
    io::Error::other("it has changed since it was read")
}

/// A new hidden file beside `path`.
fn temporary_for(path: &Path, suffix: &str) -> io::Result<NamedTempFile> {
    builder_for(path, suffix, |it| it.tempfile_in(path.parent().unwrap_or(Path::new("."))))
}

/// The name of a temporary file starts with that of `path`, so that one left by a crash is found.
fn builder_for(
    path: &Path,
    suffix: &str,
    make: impl FnOnce(&tempfile::Builder<'_, '_>) -> io::Result<NamedTempFile>,
) -> io::Result<NamedTempFile> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let prefix = format!(".{}.", &name[..name.floor_char_boundary(100)]);
    make(tempfile::Builder::new().prefix(&prefix).suffix(suffix))
}

#[cfg(unix)]
mod attributes {
    use std::{
        collections::BTreeMap,
        ffi::OsString,
        fs::File,
        io,
        os::unix::fs::{MetadataExt, fchown},
        path::Path,
    };

    use tempfile::NamedTempFile;
    use xattr::FileExt;

    /// The device and the inode of a file that has several names.
    pub(super) fn identity(path: &Path) -> Option<[u64; 2]> {
        path.metadata().ok().filter(|it| it.nlink() > 1).map(|it| [it.dev(), it.ino()])
    }

    /// An empty file that can take the place of `file` with nothing lost, if one can be made.
    pub(super) fn twin_of(file: &File, path: &Path) -> Option<NamedTempFile> {
        let metadata = file.metadata().ok().filter(|it| it.nlink() == 1)?;
        let twin = super::temporary_for(path, ".tdop-new").ok()?;

        fchown(twin.as_file(), Some(metadata.uid()), Some(metadata.gid())).ok()?;
        copy_extended(file, twin.as_file()).ok()?;
        Some(twin)
    }

    /// Access lists are among them, and the twin may have inherited one from its folder.
    fn copy_extended(file: &File, twin: &File) -> io::Result<()> {
        let wanted = extended(file)?;
        let present = extended(twin)?;

        for name in present.keys().filter(|it| !wanted.contains_key(*it)) {
            twin.remove_xattr(name)?;
        }
        for (name, value) in wanted.iter().filter(|(name, value)| present.get(*name) != Some(value))
        {
            twin.set_xattr(name, value)?;
        }
        Ok(())
    }

    fn extended(file: &File) -> io::Result<BTreeMap<OsString, Vec<u8>>> {
        let names = match file.list_xattr() {
            Err(error) if error.kind() == io::ErrorKind::Unsupported => return Ok(BTreeMap::new()),
            names => names?,
        };
        names.map(|name| Ok((name.clone(), file.get_xattr(&name)?.unwrap_or_default()))).collect()
    }
}

#[cfg(not(unix))]
mod attributes {
    use std::{fs::File, path::Path};

    use tempfile::NamedTempFile;

    pub(super) fn identity(_: &Path) -> Option<[u64; 2]> {
        None
    }

    /// Here nothing tells what a rename would lose, so every file is written in place.
    pub(super) fn twin_of(_: &File, _: &Path) -> Option<NamedTempFile> {
        None
    }
}
