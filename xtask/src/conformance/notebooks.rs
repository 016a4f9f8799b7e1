//! Notebooks against nbformat and IPython.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use serde_json::{Value, json};
use tdop::Diagnostic;
use tdop_format::FormatOptions;
use tdop_notebook::{Notebook, ReadError};
use tdop_python::CheckOptions;
use tdop_refactor::{Pattern, RewriteOptions, Rule, Template};

use super::{Run, slips::slip};
use crate::files::files_in;

const SLIPS_PER_CELL: usize = 3;

/// What a slip of IPython's kind puts into a cell.
const IPYTHON_SLIPS: [&str; 14] =
    ["%", "!", "?", "??", "\n%", "\n!", "\n/", "\n,", "\n;", "%%", "= !", "= %", "\\\n", "\n>>> "];

#[derive(Default)]
struct Figures {
    notebooks: usize,
    cells: usize,
    damaged_cells: usize,
    edits: usize,
    changed_files: usize,
    skipped_matches: usize,
}

struct Checker<'r> {
    run: &'r mut Run,
    rules: Vec<Rule>,
    figures: Figures,
}

/// One spelling of a notebook.
struct Sample<'s> {
    path: &'s Path,
    text: &'s str,
    /// Whether nbformat wrote it.
    is_canonical: bool,
}

pub(super) fn check(run: &mut Run, paths: &[PathBuf]) -> Result<()> {
    let mut checker = Checker { run, rules: rules()?, figures: Figures::default() };
    for path in files_in(paths, &["ipynb"])? {
        checker.check_file(&path).with_context(|| {
            format!("cannot judge {}; are nbformat and IPython installed?", path.display())
        })?;
    }

    let Figures { notebooks, cells, damaged_cells, edits, changed_files, skipped_matches } =
        checker.figures;
    println!(
        "Notebooks: {notebooks} valid ones in Python, {cells} cells, {damaged_cells} damaged copies"
    );
    println!(
        "Notebooks: {edits} edits in {changed_files} new files, {skipped_matches} matches left"
    );
    Ok(())
}

fn rules() -> Result<Vec<Rule>> {
    let rule = |pattern, template| Rule::new(Pattern::new(pattern)?, Template::new(template)?);
    Ok(vec![
        rule("print($$$A)", "logging.info('é', $$$A)")?.add_import("import logging")?,
        rule("$A.$M()", "")?.remove_unused_imports(true),
        rule("$X = $F($$$A)", "async with lock:\n    $X = await $F($$$A)")?,
    ])
}

impl Checker<'_> {
    fn check_file(&mut self, path: &Path) -> Result<()> {
        let bytes = fs::read(path)?;
        let text = String::from_utf8_lossy(&bytes);
        let answer = self.run.oracle.ask(&json!({"check": "notebook", "text": text}))?;
        let is_other_language = matches!(Notebook::read(&bytes), Err(ReadError::OtherLanguage(_)));
        let Some(written) = answer["written"].as_str().filter(|_| !is_other_language) else {
            return Ok(());
        };

        self.figures.notebooks += 1;
        self.check_edits(&Sample { path, text: written, is_canonical: true })?;
        if text != written {
            self.check_edits(&Sample { path, text: &text, is_canonical: false })?;
        }
        self.check_verdicts(path, serde_json::from_value(answer["sources"].clone())?)
    }

    fn check_edits(&mut self, sample: &Sample<'_>) -> Result<()> {
        let notebook = match Notebook::read(sample.text.as_bytes()) {
            Ok(notebook) => notebook,
            Err(error) => {
                self.run.record_at(sample.path.display(), Some(&error.to_string()));
                return Ok(());
            }
        };
        self.check_round_trip(sample, &notebook)?;

        for rule in self.rules.clone() {
            let changed = notebook.rewrite(&rule, &RewriteOptions::new());
            self.figures.edits += changed.count;
            self.figures.skipped_matches += changed.skipped.len();
            self.judge(sample, &changed.bytes, false)?;
        }

        let options = FormatOptions::new().indent_width(self.run.random.u8(2..=5));
        let formatted = notebook.format(&options);
        self.figures.edits += formatted.count;
        let has_settled = Notebook::read(&formatted.bytes)?.format(&options).count == 0;
        self.run.record_at(
            sample.path.display(),
            (!has_settled).then_some("formatting twice changes more"),
        );
        self.judge(sample, &formatted.bytes, true)
    }

    /// An edit and its reverse must give the old bytes.
    fn check_round_trip(&mut self, sample: &Sample<'_>, notebook: &Notebook) -> Result<()> {
        let rewrite = |notebook: &Notebook, from, to| -> Result<Vec<u8>> {
            let rule = Rule::new(Pattern::new(from)?, Template::new(to)?)?;
            Ok(notebook.rewrite(&rule, &RewriteOptions::new()).bytes)
        };

        let there = Notebook::read(&rewrite(notebook, "$A.plot", "$A.qxyz")?)?;
        let comes_back = rewrite(&there, "$A.qxyz", "$A.plot")? == sample.text.as_bytes();
        self.run.record_at(
            sample.path.display(),
            (!comes_back).then_some("the bytes do not come back"),
        );
        Ok(())
    }

    fn judge(&mut self, sample: &Sample<'_>, new: &[u8], keeps_ast: bool) -> Result<()> {
        if new == sample.text.as_bytes() {
            return Ok(());
        }

        let answer = self.run.oracle.ask(&json!({
            "check": "notebook-edit",
            "old": sample.text,
            "new": str::from_utf8(new)?,
            "is_canonical": sample.is_canonical,
            "keeps_ast": keeps_ast,
        }))?;
        self.figures.changed_files += 1;
        self.run.record_at(sample.path.display(), answer["fault"].as_str());
        Ok(())
    }

    fn check_verdicts(&mut self, path: &Path, mut sources: Vec<String>) -> Result<()> {
        let originals = sources.iter().flat_map(|it| [it; SLIPS_PER_CELL]);
        let damaged: Vec<_> = originals.map(|it| self.damaged(it)).collect();
        self.figures.cells += sources.len();
        self.figures.damaged_cells += damaged.len();
        sources.extend(damaged);

        let cells: Vec<Value> =
            sources.iter().map(|it| json!({"cell_type": "code", "source": it})).collect();
        let notebook = Notebook::read(json!({"cells": cells}).to_string().as_bytes())?;
        let leaks = !notebook.parse().diagnostics().is_empty();
        self.run.record_at(path.display(), leaks.then_some("a damaged cell breaks the module"));

        let found = notebook.check(&CheckOptions::new().target(self.run.version));
        let errors = found.into_iter().filter(Diagnostic::is_error);
        let rejected: Vec<_> = errors.map(|it| notebook.place(it.range().start()).cell).collect();

        let answer = self.run.oracle.ask(&json!({"check": "cells", "sources": sources}))?;
        for (index, source) in sources.iter().enumerate() {
            let Some(is_valid) = answer["verdicts"][index].as_bool() else { continue };
            let is_accepted = rejected.binary_search(&(index as u32 + 1)).is_err();

            let verb = if is_valid { "accepts" } else { "rejects" };
            let fault =
                (is_accepted != is_valid).then(|| format!("only IPython {verb} {source:?}"));
            self.run.record_at(path.display(), fault.as_deref());
        }
        Ok(())
    }

    fn damaged(&mut self, source: &str) -> String {
        let random = &mut self.run.random;
        let (range, mut new) = slip(random, source);
        if random.bool() {
            new = IPYTHON_SLIPS[random.usize(..IPYTHON_SLIPS.len())].to_owned();
        }

        let mut damaged = source.to_owned();
        damaged.replace_range(range, &new);
        damaged
    }
}
