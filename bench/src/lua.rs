//! Lua's parse, diagnostics and drop, on one thread.

use std::hint::black_box;

use anyhow::Result;

use crate::{corpus, parse::pass, timing::paired};

const ROUNDS: usize = 11;

pub fn beside_tree_sitter(paths: &[String]) -> Result<()> {
    // Debian links each file for several versions of Lua.
    let mut texts = corpus::read_with_extension(paths, "lua")?;
    texts.sort();
    texts.dedup();
    let megabytes = corpus::bytes(&texts) / 1e6;
    println!("{} files, {megabytes:.1} MB", texts.len());

    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into())?;
    let ours = |text: &str| _ = black_box(tdop_lua::parse(text).diagnostics().len());
    let mut theirs = |text: &str| {
        black_box(parser.parse(text, None).map(|tree| tree.root_node().has_error()));
    };

    let result = paired(ROUNDS, || pass(&texts, ours), || pass(&texts, &mut theirs));
    println!(
        "tdop {:.1} MB/s, tree-sitter {:.1} MB/s: {:.2} x its speed (median of {ROUNDS} pairs)",
        megabytes / result.ours,
        megabytes / result.theirs,
        result.ratio
    );
    Ok(())
}
