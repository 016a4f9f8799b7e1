//! Standard output and standard error.

use std::{
    fmt::Display,
    io::{self, BufWriter, ErrorKind, Write},
};

use anstream::{AutoStream, ColorChoice};

use crate::Result;

/// Writes a command's result. A reader that has gone away, as `head` does, is no error.
pub(crate) fn write(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match content(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

pub(crate) fn print(text: impl Display) -> Result<()> {
    write(|out| write!(out, "{text}"))
}

/// Tells the person something on standard error, if that can be done.
pub(crate) fn note(text: impl Display) {
    let _ = write!(io::stderr().lock(), "{text}");
}

#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Stdout,
    Stderr,
}

impl Stream {
    /// Only on a terminal, and never under `NO_COLOR`.
    pub(crate) fn has_colour(self) -> bool {
        let choice = match self {
            Stream::Stdout => AutoStream::choice(&io::stdout()),
            Stream::Stderr => AutoStream::choice(&io::stderr()),
        };
        choice != ColorChoice::Never
    }
}

/// `1 file`, `2 files`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    let ending = match number {
        1 => "",
        _ if noun.ends_with("ch") => "es",
        _ => "s",
    };
    format!("{number} {noun}{ending}")
}

/// `text` with anything that could steer a terminal written as an escape.
pub(crate) fn escaped(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match c {
            '\t' => shown.push(c),
            _ if c.is_ascii_control() => shown += &format!("\\x{:02x}", c as u32),
            _ if c.is_control() || reorders => shown.extend(c.escape_unicode()),
            _ => shown.push(c),
        }
    }
    shown
}
