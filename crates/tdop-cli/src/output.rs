//! Standard output and standard error.

use std::{
    fmt::Display,
    io::{self, BufWriter, ErrorKind, IsTerminal, Write},
};

use anstream::{AutoStream, ColorChoice};
pub(crate) use tdop::carets::escaped;

use crate::{
    options::{Color, Options},
    status::Result,
};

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
pub(crate) fn tell(text: impl Display) {
    let _ = write!(io::stderr().lock(), "{text}");
}

/// As `tell`, for a line that `--quiet` leaves out.
pub(crate) fn note(line: impl Display) {
    if !Options::current().quiet {
        tell(format_args!("{line}\n"));
    }
}

/// The line for a failure of the call or of a whole file.
pub(crate) fn trouble(message: &str) -> String {
    format!("tdop: {}\n", escaped(message))
}

/// The line for a warning.
pub(crate) fn warning(code: &str, message: &str) -> String {
    format!("warning[{code}]: {}\n", escaped(message))
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stream {
    Stdout,
    Stderr,
}

impl Stream {
    pub(crate) fn has_colour(self) -> bool {
        let choice = match (Options::current().color, self) {
            (Color::Always, _) => ColorChoice::Always,
            (Color::Never, _) => ColorChoice::Never,
            (Color::Auto, Stream::Stdout) => AutoStream::choice(&io::stdout()),
            (Color::Auto, Stream::Stderr) => AutoStream::choice(&io::stderr()),
        };
        choice != ColorChoice::Never
    }

    pub(crate) fn is_terminal(self) -> bool {
        match self {
            Stream::Stdout => io::stdout().is_terminal(),
            Stream::Stderr => io::stderr().is_terminal(),
        }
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
