//! Unified diffs that `git apply` takes.

use std::{
    io::Write,
    path::Path,
    time::{Duration, Instant},
};

use similar::{Algorithm, DiffTag};

const CONTEXT_LINES: usize = 3;
/// After this the diff is finished coarsely, since the best one can take quadratic time.
const PATIENCE: Duration = Duration::from_secs(2);

/// The diff is of bytes, so it holds in any encoding; and as in git, only LF ends a line.
pub(crate) fn unified(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let [old, new] =
        [old, new].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let operations = similar::capture_diff_slices_deadline(
        Algorithm::Myers,
        &old,
        &new,
        Some(Instant::now() + PATIENCE),
    );
    let mut out =
        format!("--- {}\n+++ {}\n", header_name("a", path), header_name("b", path)).into_bytes();
    for hunk in similar::group_diff_ops(operations, CONTEXT_LINES) {
        let span = |side: fn(&similar::DiffOp) -> std::ops::Range<usize>, skipped| {
            let ranges = || hunk.iter().filter(|it| it.tag() != skipped).map(side);
            let len: usize = ranges().map(|it| it.len()).sum();
            format!("{},{len}", ranges().next().map_or(0, |it| it.start + 1))
        };
        let _ = writeln!(
            out,
            "@@ -{} +{} @@",
            span(|it| it.old_range(), DiffTag::Insert),
            span(|it| it.new_range(), DiffTag::Delete)
        );
        for (tag, removed, added) in hunk.iter().map(|it| it.as_tag_tuple()) {
            let marked = |mark, lines: &[&[u8]], out: &mut Vec<u8>| {
                lines.iter().for_each(|line| write_line(out, mark, line))
            };
            if tag == DiffTag::Equal {
                marked(b' ', &old[removed], &mut out);
            } else {
                marked(b'-', &old[removed], &mut out);
                marked(b'+', &new[added], &mut out);
            }
        }
    }
    out
}

fn write_line(out: &mut Vec<u8>, mark: u8, line: &[u8]) {
    out.push(mark);
    out.extend(line);
    if !line.ends_with(b"\n") {
        out.extend(b"\n\\ No newline at end of file\n");
    }
}

/// The real file's path from the current folder, quoted as git does.
fn header_name(side: &str, path: &Path) -> String {
    let real = path.canonicalize().unwrap_or(path.to_owned());
    let here = std::env::current_dir().and_then(|it| it.canonicalize()).unwrap_or_default();
    let names = real
        .strip_prefix(here)
        .unwrap_or(&real)
        .components()
        .filter(|it| matches!(it, std::path::Component::Normal(_)));
    let name = names.fold(side.as_bytes().to_vec(), |name, part| {
        [&name, &b"/"[..], part.as_os_str().as_encoded_bytes()].concat()
    });
    let is_plain = |byte: &u8| (b' '..=b'~').contains(byte) && !b"\"\\".contains(byte);
    let escaped: String =
        name.iter()
            .map(|byte| {
                if is_plain(byte) { char::from(*byte).to_string() } else { format!("\\{byte:03o}") }
            })
            .collect();
    match () {
        _ if !name.iter().all(is_plain) => format!("\"{escaped}\""),
        _ if name.contains(&b' ') => escaped + "\t",
        _ => escaped,
    }
}
