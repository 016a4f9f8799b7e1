//! Timing whole processes.

use std::{
    path::Path,
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};

use crate::timing::seconds;

pub const TDOP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/release/tdop");
pub const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../xtask/python");

pub fn command(folder: &Path, words: &[&str]) -> Command {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).current_dir(folder).stdin(Stdio::null()).stderr(Stdio::null());
    command
}

/// The seconds that a command takes in `folder`. It must exit with `worst_status` or less.
pub fn time(folder: &Path, words: &[&str], worst_status: i32) -> Result<f64> {
    let mut command = command(folder, words);
    let mut status = None;
    let time = seconds(|| status = Some(command.stdout(Stdio::null()).status()));

    let status = status.transpose().with_context(|| format!("cannot run {}", words[0]))?;
    let has_worked = status.and_then(|it| it.code()).is_some_and(|it| it <= worst_status);
    ensure!(has_worked && time > 0.02, "{words:?} did not do its work");
    Ok(time)
}
