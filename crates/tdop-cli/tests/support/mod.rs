//! Running the real binary on files that a test sets up.

#![allow(dead_code, reason = "each test file uses its own part")]

pub(crate) mod client;

use std::{
    fs,
    io::Write,
    path::Path,
    process::{Command, Stdio},
};

use tempfile::TempDir;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_tdop");

pub(crate) struct Ran {
    pub(crate) code: i32,
    pub(crate) bytes: Vec<u8>,
    pub(crate) out: String,
    pub(crate) err: String,
}

pub(crate) fn run(mut command: Command, input: &[u8]) -> Ran {
    command
        .env_remove("CLICOLOR_FORCE")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(input);

    let done = child.wait_with_output().unwrap();
    let [out, err] =
        [&done.stdout, &done.stderr].map(|it| String::from_utf8_lossy(it).into_owned());
    Ran { code: done.status.code().unwrap(), bytes: done.stdout, out, err }
}

pub(crate) fn tdop_in(folder: &Path, args: &[&str], input: &[u8]) -> Ran {
    let mut command = Command::new(BINARY);
    command.current_dir(folder).args(args);
    run(command, input)
}

/// The exit status and the output, for a command that reads only `input`.
pub(crate) fn tdop(args: &[&str], input: &str) -> (i32, String) {
    let ran = tdop_in(Path::new("."), args, input.as_bytes());
    (ran.code, ran.out)
}

pub(crate) fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

pub(crate) fn text_of(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}
