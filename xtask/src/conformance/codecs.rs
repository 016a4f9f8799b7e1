//! Each codec against CPython's: its names, and short sequences in both directions.

use std::{
    collections::{BTreeMap, BTreeSet},
    io::{BufRead, BufReader},
    process::Stdio,
};

use anyhow::{Context, Result, ensure};
use tdop_python::{Diagnostic, SourceFile};

use super::Run;
use crate::python;

/// CPython's answer where it fails.
const FAILURE: &str = "-";

/// A line of `codec_cases.py`.
struct Case<'a> {
    input: &'a str,
    answer: &'a str,
    /// Whether the input has escape sequences that Python would not write.
    is_unusual: bool,
}

pub(super) fn check(run: &mut Run) -> Result<()> {
    for codec in check_names(run)? {
        let header = coding_line(codec);
        each_case(&["decode", codec], |case| {
            let fault = decoding_fault(&header, &case)?;
            run.record_at(format_args!("{codec}, the bytes {}", case.input), fault.as_deref());
            Ok(())
        })?;

        let empty = SourceFile::decode(header.into_bytes());
        each_case(&["encode", codec], |case| {
            let fault = encoding_fault(&empty, &case)?;
            run.record_at(format_args!("{codec}, the text {}", case.input), fault.as_deref());
            Ok(())
        })?;
    }
    Ok(())
}

/// Gives the codecs that tdop reads.
fn check_names(run: &mut Run) -> Result<BTreeSet<&'static str>> {
    let mut answers = BTreeMap::new();
    each_case(&["names"], |case| {
        answers.insert(case.input.to_owned(), case.answer.to_owned());
        Ok(())
    })?;

    let mut supported = BTreeSet::new();
    for (name, answer) in &answers {
        let file = SourceFile::decode(coding_line(name).into_bytes());
        let code = file.error().map(Diagnostic::code);

        let agrees = match code {
            Some("unknown-encoding") => answer == FAILURE,
            Some("unsupported-encoding") => answer != FAILURE,
            Some(_) => false,
            None => answer != FAILURE && answers.get(file.encoding()) == Some(answer),
        };
        let fault = format!("CPython has {answer}, and tdop {}", code.unwrap_or(file.encoding()));
        run.record_at(format_args!("the name {name}"), (!agrees).then_some(&fault));

        supported.extend(code.is_none().then(|| file.encoding()));
    }
    Ok(supported)
}

fn decoding_fault(header: &str, case: &Case<'_>) -> Result<Option<String>> {
    let body = from_hex(case.input)?;
    let bytes = [header.as_bytes(), &body].concat();
    let file = SourceFile::decode(bytes.clone());

    let text = &file.text()[header.len()..];
    let found = file.error().is_none().then_some(text.as_bytes());
    if found != case.expected()?.as_deref() {
        return Ok(Some(format!("CPython reads {}, and tdop {found:02x?}", case.answer)));
    }
    if file.encode(file.text()).ok() != Some(bytes) {
        return Ok(Some("the bytes do not come back".to_owned()));
    }
    if found.is_none() {
        return Ok(None);
    }

    let is_kept = match file.encode(&format!("{header}x{text}")) {
        Ok(edited) => edited == [header.as_bytes(), b"x", &body].concat(),
        Err(_) => case.is_unusual,
    };
    Ok((!is_kept).then(|| "the bytes do not come back after an edit".to_owned()))
}

fn encoding_fault(empty: &SourceFile, case: &Case<'_>) -> Result<Option<String>> {
    let header = empty.text();
    let text = String::from_utf8(from_hex(case.input)?)?;
    let encoded = empty.encode(&format!("{header}{text}")).ok();

    let found = encoded.as_ref().map(|bytes| &bytes[header.len()..]);
    let agrees = found == case.expected()?.as_deref();
    Ok((!agrees).then(|| format!("CPython writes {}, and tdop {found:02x?}", case.answer)))
}

impl Case<'_> {
    fn expected(&self) -> Result<Option<Vec<u8>>> {
        (self.answer != FAILURE).then(|| from_hex(self.answer)).transpose()
    }
}

fn each_case(args: &[&str], mut check: impl FnMut(Case<'_>) -> Result<()>) -> Result<()> {
    let mut command = python::command("codec_cases.py");
    let mut process = command.args(args).stdout(Stdio::piped()).spawn()?;

    for line in BufReader::new(process.stdout.take().context("no pipe")?).lines() {
        let line = line?;
        let mut fields = line.split(' ');
        let input = fields.next().context("a case has no input")?;
        let answer = fields.next().context("a case has no answer")?;
        check(Case { input, answer, is_unusual: fields.next().is_some() })?;
    }

    ensure!(process.wait()?.success(), "{command:?} failed");
    Ok(())
}

fn coding_line(name: &str) -> String {
    format!("# coding: {name}\n")
}

fn from_hex(digits: &str) -> Result<Vec<u8>> {
    let byte = |at: usize| Ok(u8::from_str_radix(&digits[at..at + 2], 16)?);
    (0..digits.len()).step_by(2).map(byte).collect()
}
