//! Unified diffs that `git apply` takes.

use std::{
    ops::Range,
    path::{Component, Path},
    time::{Duration, Instant},
};

use anstyle::{AnsiColor, Style};
use similar::{Algorithm, DiffOp, DiffTag};

use crate::output::{Stream, escaped};

const CONTEXT_LINES: usize = 3;
/// After this the diff is finished coarsely, since the best one can take quadratic time.
const PATIENCE: Duration = Duration::from_secs(2);

const HEADER: Style = Style::new().bold();
const HUNK: Style = AnsiColor::Cyan.on_default();
const REMOVED: Style = AnsiColor::Red.on_default();
const ADDED: Style = AnsiColor::Green.on_default();

/// How a diff is shown.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    has_colour: bool,
    /// A person reads it, whose terminal a file's control characters must not steer.
    escapes: bool,
}

impl Look {
    pub(crate) const PLAIN: Look = Look { has_colour: false, escapes: false };

    pub(crate) fn of_stdout() -> Self {
        Look { has_colour: Stream::Stdout.has_colour(), escapes: Stream::Stdout.is_terminal() }
    }
}

/// The diff of the file at `path`, as the commands print it for `git apply`; nothing if `old` and
/// `new` are the same.
pub fn diff(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    if old == new {
        Vec::new()
    } else {
        unified(path, &crate::files::here(), old, new, Look::PLAIN)
    }
}

/// The diff of the file at `path`, which it names from the folder `root`.
///
/// It is of bytes, so it holds in any encoding; and as in git, only LF ends a line.
pub(crate) fn unified(path: &Path, root: &Path, old: &[u8], new: &[u8], look: Look) -> Vec<u8> {
    let mut out = Writer { bytes: Vec::new(), look };
    out.line(HEADER, "--- ", header_name("a", path, root).as_bytes());
    out.line(HEADER, "+++ ", header_name("b", path, root).as_bytes());
    write_hunks(&mut out, old, new);
    out.bytes
}

/// As `unified`, with git's header, for a file that may be new or get the new path `to`.
#[cfg(feature = "python")]
pub(crate) fn of_git(
    from: Option<&Path>,
    to: &Path,
    root: &Path,
    old: &[u8],
    new: &[u8],
    look: Look,
) -> Vec<u8> {
    let name = |side, path| header_name(side, path, root).trim_end_matches('\t').to_owned();
    let bare = |path| name("a", path).replacen("a/", "", 1);

    let mut out = Writer { bytes: Vec::new(), look };
    out.line(
        HEADER,
        "diff --git ",
        format!("{} {}", name("a", from.unwrap_or(to)), name("b", to)).as_bytes(),
    );
    match from {
        None => out.line(HEADER, "new file mode ", b"100644"),
        Some(from) if from != to => {
            out.line(HEADER, "rename from ", bare(from).as_bytes());
            out.line(HEADER, "rename to ", bare(to).as_bytes());
        }
        Some(_) => {}
    }

    if old != new {
        out.line(
            HEADER,
            "--- ",
            from.map_or("/dev/null".to_owned(), |it| header_name("a", it, root)).as_bytes(),
        );
        out.line(HEADER, "+++ ", header_name("b", to, root).as_bytes());
        write_hunks(&mut out, old, new);
    }
    out.bytes
}

fn write_hunks(out: &mut Writer, old: &[u8], new: &[u8]) {
    let [old, new] =
        [old, new].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let deadline = Some(Instant::now() + PATIENCE);
    let operations = similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, deadline);

    for hunk in similar::group_diff_ops(operations, CONTEXT_LINES) {
        let old_span =
            span(hunk.iter().filter(|it| it.tag() != DiffTag::Insert).map(DiffOp::old_range));
        let new_span =
            span(hunk.iter().filter(|it| it.tag() != DiffTag::Delete).map(DiffOp::new_range));
        out.line(HUNK, "@@ ", format!("-{old_span} +{new_span} @@").as_bytes());

        for (tag, removed, added) in hunk.iter().map(DiffOp::as_tag_tuple) {
            if tag == DiffTag::Equal {
                out.file_lines(Style::new(), " ", &old[removed]);
            } else {
                out.file_lines(REMOVED, "-", &old[removed]);
                out.file_lines(ADDED, "+", &new[added]);
            }
        }
    }
}

/// The first line of one side of a hunk, and the number of its lines.
fn span(ranges: impl Iterator<Item = Range<usize>> + Clone) -> String {
    let first = ranges.clone().next().map_or(0, |it| it.start + 1);
    format!("{first},{}", ranges.map(|it| it.len()).sum::<usize>())
}

struct Writer {
    bytes: Vec<u8>,
    look: Look,
}

impl Writer {
    fn file_lines(&mut self, style: Style, mark: &str, lines: &[&[u8]]) {
        for line in lines {
            self.line(style, mark, line.strip_suffix(b"\n").unwrap_or(line));
            if !line.ends_with(b"\n") {
                self.line(Style::new(), "\\ ", b"No newline at end of file");
            }
        }
    }

    fn line(&mut self, style: Style, mark: &str, text: &[u8]) {
        let style = if self.look.has_colour { style } else { Style::new() };
        self.bytes.extend(format!("{style}{mark}").bytes());

        if self.look.escapes {
            for chunk in text.strip_suffix(b"\r").unwrap_or(text).utf8_chunks() {
                self.bytes.extend(escaped(chunk.valid()).bytes());
                self.bytes.extend(chunk.invalid().escape_ascii());
            }
        } else {
            self.bytes.extend(text);
        }
        self.bytes.extend(format!("{style:#}\n").bytes());
    }
}

/// The real file's path from `root`, quoted as git does.
fn header_name(side: &str, path: &Path, root: &Path) -> String {
    let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let parts = real.strip_prefix(root).unwrap_or(&real).components();

    let mut name = side.as_bytes().to_vec();
    for part in parts.filter(|it| matches!(it, Component::Normal(_))) {
        name.push(b'/');
        name.extend(part.as_os_str().as_encoded_bytes());
    }

    let is_plain = |byte: &u8| (b' '..=b'~').contains(byte) && !b"\"\\".contains(byte);
    let spell = |byte: &u8| {
        if is_plain(byte) { char::from(*byte).to_string() } else { format!("\\{byte:03o}") }
    };
    let spelled: String = name.iter().map(spell).collect();

    if !name.iter().all(is_plain) {
        format!("\"{spelled}\"")
    } else if name.contains(&b' ') {
        spelled + "\t"
    } else {
        spelled
    }
}
