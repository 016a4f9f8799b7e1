//! Lua against `luac5.4 -p`, on real files and on damaged copies.

use std::{
    fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};
use tdop::testing::Kit;
use tdop_lua::Lua;

use crate::files::files_in;

const EDITS: usize = 1_000_000;
const SLIPS: usize = 10_000;
const ONE_ERROR_PERCENT: f64 = 93.0;
const ONE_ERROR_PERCENT_FOR_KEYWORDS: f64 = 80.0;

const INSTALL: &str = "the Lua check needs Debian's compiler and libraries: \
    apt-get install lua5.4 luarocks lua-penlight lua-check lua-busted lua-ldoc lua-http";

pub(super) fn check(paths: &[PathBuf], seed: u64) -> Result<()> {
    luac_accepts("").context(INSTALL)?;
    let texts = match paths {
        [] => read(&[crate::files::INSTALLED_LUA.into()]).context(INSTALL)?,
        paths => read(paths)?,
    };

    let report = Kit::<Lua>::new(texts)
        .seed(seed)
        .edits(EDITS)
        .slips(SLIPS)
        .reference(|text| luac_accepts(text).expect("luac ran a moment ago"))
        .measure();
    println!("{report}");

    ensure!(report.faults.is_empty(), "the Lua check found faults");
    ensure!(
        report.slips.percent() >= ONE_ERROR_PERCENT
            && report.lost_keywords.percent() >= ONE_ERROR_PERCENT_FOR_KEYWORDS,
        "one error is due for {ONE_ERROR_PERCENT}% of slips, \
        and for {ONE_ERROR_PERCENT_FOR_KEYWORDS}% of lost keywords"
    );
    Ok(())
}

/// The distinct texts of the Lua files under `paths`. Debian links each file for several versions.
fn read(paths: &[PathBuf]) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for path in files_in(paths, &["lua"])?.iter().filter(|path| path.exists()) {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        texts.push(String::from_utf8(bytes).unwrap_or_else(|error| latin_1(error.as_bytes())));
    }
    ensure!(!texts.is_empty(), "no Lua file in {paths:?}");

    texts.sort();
    texts.dedup();
    Ok(texts)
}

fn latin_1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

fn luac_accepts(text: &str) -> Result<bool> {
    let mut command = Command::new("luac5.4");
    let mut luac = command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::null()).spawn()?;

    // It stops reading at the first error, so writing may fail.
    let _ = luac.stdin.take().context("luac has no input")?.write_all(text.as_bytes());
    Ok(luac.wait()?.success())
}
