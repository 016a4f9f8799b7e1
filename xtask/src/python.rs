//! The user's CPython: `$PYTHON`, or else `python3`.

use std::{
    io::{BufRead, BufReader, Write},
    path::PathBuf,
    process::{Child, ChildStdout, Command, Stdio},
};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

const NOT_FOUND: &str = "cannot run Python; install it, or set PYTHON";

fn interpreter() -> Command {
    let mut command = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()));
    command.arg("-B");
    command
}

/// A command that runs one of the scripts in `xtask/python`.
pub(crate) fn command(script: &str) -> Command {
    let mut command = interpreter();
    command.arg(crate::root().join("xtask/python").join(script));
    command
}

/// What `expression` prints as.
pub(crate) fn evaluate(expression: &str) -> Result<String> {
    let program = format!("import sys, sysconfig; print({expression})");
    let output = interpreter().args(["-c", &program]).output().context(NOT_FOUND)?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

pub(crate) fn or_standard_library(paths: Vec<PathBuf>) -> Result<Vec<PathBuf>> {
    Ok(if paths.is_empty() {
        vec![evaluate("sysconfig.get_path('stdlib')")?.into()]
    } else {
        paths
    })
}

/// A running `oracle.py`, which answers one line of JSON with another.
pub(crate) struct Oracle {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Oracle {
    pub(crate) fn start() -> Result<Self> {
        let mut process = command("oracle.py")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .context(NOT_FOUND)?;
        let answers = BufReader::new(process.stdout.take().context("no pipe")?);
        Ok(Oracle { process, answers })
    }

    pub(crate) fn ask(&mut self, question: &Value) -> Result<Value> {
        self.process
            .stdin
            .as_mut()
            .context("no pipe")?
            .write_all(format!("{question}\n").as_bytes())?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        serde_json::from_str(&answer).context("the oracle gave no answer")
    }
}

impl Drop for Oracle {
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}
