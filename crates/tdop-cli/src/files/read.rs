//! Reading a file, unless it is too large.

use std::{
    fs,
    io::{self, Read},
};

use super::File;
use crate::{options::Options, status::Result};

pub(crate) fn read(file: &File) -> Result<Vec<u8>> {
    let limit = Options::current().max_file_size;
    let bytes = match file.is_stdin() {
        true => read_up_to(io::stdin(), 0, limit),
        false => {
            fs::File::open(&file.path).and_then(|it| read_up_to(&it, it.metadata()?.len(), limit))
        }
    };

    bytes.map_err(|error| match file.path.read_link() {
        Ok(target) if error.kind() == io::ErrorKind::NotFound => {
            format!(
                "cannot read {}: it is a link to {}, which does not exist",
                file.name(),
                target.display()
            )
        }
        _ => format!("cannot read {}: {error}", file.name()),
    })
}

/// `size` is what the source is expected to have; a pipe has more.
fn read_up_to(source: impl Read, size: u64, limit: u64) -> io::Result<Vec<u8>> {
    let too_large = || {
        let shown = if limit.is_multiple_of(1 << 20) {
            format!("{} MiB", limit >> 20)
        } else {
            format!("{limit} bytes")
        };
        io::Error::other(format!("it is larger than {shown}; --max-file-size raises that limit"))
    };
    if size > limit {
        return Err(too_large());
    }

    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(size).unwrap_or(usize::MAX))?;
    source.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;

    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}
