//! Parse, diagnostics and drop, on one thread.

use std::hint::black_box;

use crate::{
    corpus::bytes,
    timing::{cold, paired},
};

pub fn tdop(text: &str) {
    black_box(tdop_python::parse(text).diagnostics().len());
}

pub fn ruff(text: &str) -> ruff_python_parser::Parsed<ruff_python_ast::Mod> {
    let options = ruff_python_parser::ParseOptions::from(ruff_python_parser::Mode::Module);
    let parsed = ruff_python_parser::parse_unchecked(text, options);
    black_box(parsed.errors().len());
    parsed
}

pub fn tree_sitter() -> tree_sitter::Parser {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_python::LANGUAGE.into()).expect("the versions fit");
    parser
}

/// The seconds that `work` takes for all `texts`, each seen once.
pub fn pass(texts: &[String], mut work: impl FnMut(&str) + Send) -> f64 {
    cold(|| texts.iter().for_each(|text| work(text)))
}

fn beside(name: &str, rounds: usize, texts: &[String], mut peer: impl FnMut(&str) + Send) {
    let result = paired(rounds, || pass(texts, tdop), || pass(texts, &mut peer));
    let [ours, theirs] = [result.ours, result.theirs].map(|seconds| bytes(texts) / seconds / 1e6);
    println!(
        "tdop {ours:.1} MB/s, {name} {theirs:.1} MB/s: {:.2} x its speed (median of {rounds} pairs)",
        result.ratio
    );
}

pub fn beside_ruff(texts: &[String]) {
    beside("Ruff", 21, texts, |text| drop(ruff(text)));
}

pub fn beside_slower_peers(texts: &[String]) {
    let mut parser = tree_sitter();
    beside("tree-sitter", 3, texts, |text| {
        black_box(parser.parse(text, None).map(|tree| tree.root_node().has_error()));
    });
    beside("LibCST", 1, texts, |text| {
        black_box(libcst_native::parse_module(text, None).is_ok());
    });
}

/// Scopes and the compile-stage check, each against the parse that they start from.
pub fn analyses(texts: &[String]) {
    let parses: Vec<_> = texts.iter().map(|text| tdop_python::parse(text)).collect();
    let beside_parsing = |name: &str, work: fn(&tdop_python::Parse)| {
        let result = paired(9, || pass(texts, tdop), || cold(|| parses.iter().for_each(work)));
        println!("{name}: {:.2} x the time of the parse", result.ratio);
    };
    beside_parsing("scopes", |parse| drop(black_box(parse.scopes())));
    beside_parsing("check", |parse| drop(black_box(parse.check(&Default::default()))));
}

/// One file made of many, and the same ten times over.
pub fn scaling(paths: &[String]) -> anyhow::Result<()> {
    let texts = crate::corpus::read(paths)?;
    let valid = texts
        .iter()
        .filter(|text| text.ends_with('\n') && tdop_python::parse(text).diagnostics().is_empty());
    let small: String = valid.step_by(10).map(String::as_str).collect();
    let sizes = [small.clone(), small.repeat(10)];
    let growth = |name: &str, run: &dyn Fn(usize) -> f64| {
        println!("{name}: {:.1} x the time", paired(7, || run(0), || run(1)).ratio)
    };
    println!("from {:.1} MB to ten times that", small.len() as f64 / 1e6);
    growth("parse", &|size| cold(|| tdop(&sizes[size])));
    let parses = sizes.each_ref().map(|text| tdop_python::parse(text));
    growth("scopes", &|size| cold(|| drop(black_box(parses[size].scopes()))));
    let file = tempfile::Builder::new().suffix(".py").tempfile()?;
    let [once, tenfold] = sizes.each_ref().map(|text| {
        std::fs::write(&file, text)?;
        anyhow::Ok(
            crate::memory::per_byte("tdop", &[file.path().display().to_string()])?
                * text.len() as f64,
        )
    });
    println!("memory: {:.1} x", tenfold? / once?);
    Ok(())
}
