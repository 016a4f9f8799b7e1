//! Trees as text.

use tdop::{Language, Parse, Trace, print, tree};

use super::places::Located;
use crate::{output, status::Result};

#[derive(clap::Args)]
pub(crate) struct TreeView {
    /// How to print the tree
    #[arg(long, value_enum, default_value = "tree")]
    format: Format,
    /// Print the steps of the Pratt loop before the tree
    #[arg(long)]
    trace: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// An outline of every node and token
    Tree,
    /// An S-expression for each statement
    Sexpr,
    /// JSON, with ranges in UTF-8 bytes
    Json,
    /// The tree's text, in the file's own encoding
    Source,
    /// A graph for Graphviz
    Dot,
    /// A page on which to explore the source, the tree and the Pratt loop
    Html,
}

impl TreeView {
    /// Parses `file`, and prints its tree. `encode` gives a text in the file's encoding.
    pub(crate) fn print<L: Language>(
        &self,
        file: &dyn Located,
        sexpr: impl FnOnce(&Parse<L::Kind>) -> String,
        encode: impl FnOnce(&str) -> Result<Vec<u8>>,
    ) -> Result<Parse<L::Kind>> {
        let text = file.text();
        if self.trace {
            let (_, trace) = Trace::of(|| L::parse(text));
            output::print(trace)?;
        }

        let parse = L::parse(text);
        let root = parse.syntax();
        match self.format {
            Format::Tree => output::print(print::tree(&root))?,
            Format::Sexpr => output::print(sexpr(&parse))?,
            Format::Json => output::print(format_args!("{}\n", print::json(&root)))?,
            Format::Dot => output::print(print::dot(&root))?,
            Format::Html => output::print(print::html::<L>(text, file.name()))?,
            Format::Source => {
                // A text that is too long for a tree is passed through.
                let text =
                    if root.text_range().is_empty() { text.into() } else { tree::text(&root) };
                let bytes = encode(&text)?;
                output::write(|out| out.write_all(&bytes))?;
            }
        }
        Ok(parse)
    }
}
