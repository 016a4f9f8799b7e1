//! tdop beside its peers. Every figure is a ratio from one run, since machines differ.

mod corpus;
mod keystroke;
mod lua;
mod memory;
mod parse;
mod process;
mod project;
mod query;
mod reparse;
mod stages;
mod timing;
mod tools;

use anyhow::{Result, bail};

#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const USAGE: &str = "usage: tdop-bench NAME PATH...; docs/performance.md has the names";

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let Some((name, paths)) = args.split_first() else { bail!(USAGE) };
    match name.as_str() {
        "parse" => parse::beside_ruff(&corpus::load(paths)?),
        "query" => query::beside_ruff(&corpus::load(paths)?),
        "peers" => parse::beside_slower_peers(&corpus::load(paths)?),
        "analyses" => parse::analyses(&corpus::load(paths)?),
        "reparse" => reparse::run(&corpus::read(paths)?)?,
        "stages" => stages::run(&corpus::load(paths)?),
        "scaling" => parse::scaling(paths)?,
        "keystroke" => keystroke::run(&corpus::read(paths)?)?,
        "check" => tools::Copy::of(paths)?.check(),
        "tools" => tools::Copy::of(paths)?.edit()?,
        "project" => project::run(paths)?,
        "lua" => lua::beside_tree_sitter(paths)?,
        "memory" => memory::compare(paths)?,
        "hold" => memory::hold(paths)?,
        _ => bail!(USAGE),
    }
    Ok(())
}
