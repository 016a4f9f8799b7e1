//! Resident memory with all trees held, each parser in a process of its own. Linux only.

use std::{hint::black_box, process::Command};

use anyhow::{Context, Result};

use crate::{corpus, parse};

pub fn compare(paths: &[String]) -> Result<()> {
    let (ours, theirs) = (per_byte("tdop", paths)?, per_byte("ruff", paths)?);
    println!(
        "bytes held for each byte of source: tdop {ours:.2}, Ruff {theirs:.2}: {:.2} x its memory",
        ours / theirs
    );
    Ok(())
}

pub fn per_byte(parser: &str, paths: &[String]) -> Result<f64> {
    let output =
        Command::new(std::env::current_exe()?).args(["hold", parser]).args(paths).output()?;
    String::from_utf8(output.stdout)?
        .trim()
        .parse()
        .with_context(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

/// Prints how much holding all trees adds, for each byte of source.
pub fn hold(args: &[String]) -> Result<()> {
    let (parser, paths) = args.split_first().context("no parser is named")?;
    let texts = corpus::read(paths)?;
    let added = match parser.as_str() {
        "tdop" => growth(&texts, tdop_python::parse)?,
        _ => growth(&texts, parse::ruff)?,
    };
    println!("{}", added / corpus::bytes(&texts));
    Ok(())
}

fn growth<T>(texts: &[String], parse: impl Fn(&str) -> T) -> Result<f64> {
    let before = resident_bytes()?;
    let trees: Vec<_> = texts.iter().map(|text| parse(text)).collect();
    let after = resident_bytes()?;
    black_box(trees);
    Ok(after - before)
}

fn resident_bytes() -> Result<f64> {
    let status =
        std::fs::read_to_string("/proc/self/status").context("this benchmark needs Linux")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).context("no VmRSS")?;
    Ok(line.trim_end_matches("kB").trim().parse::<f64>()? * 1024.0)
}
