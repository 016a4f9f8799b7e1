//! The commands that every language has.

pub(crate) mod check;
pub(crate) mod lsp;
pub(crate) mod parse;
pub(crate) mod rewrite;
pub(crate) mod search;
pub(crate) mod test_rules;

use crate::{
    interrupt,
    options::Options,
    output,
    status::{Result, Status},
};

pub(crate) const AFTER_HELP: &str = "A path of `-` is standard input. The exit status is 0 for \
    success; 1 for syntax errors, a refusal or no match; 2 for a wrong call or a file that cannot \
    be read or written.";

/// Runs a command under `options`, and gives the exit status.
pub(crate) fn run(options: Options, command: impl FnOnce() -> Result<Status>) -> u8 {
    options.install();

    let status = command().unwrap_or_else(|message| {
        output::tell(output::trouble(&message));
        Status::Trouble
    });

    interrupt::obey();
    status as u8
}

/// Prints the script that completes `command` in `shell`.
pub(crate) fn completions(
    shell: clap_complete::Shell,
    mut command: clap::Command,
) -> Result<Status> {
    let name = command.get_name().to_owned();

    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, name, &mut script);
    output::write(|out| out.write_all(&script)).map(|()| Status::Success)
}

/// A pattern or a template of the command line.
fn text_of(argument: std::ffi::OsString) -> Result<String> {
    argument.into_string().map_err(|it| format!("`{}` is not UTF-8", it.display()))
}
