//! `tdop parse`

use tdop::{Kind, Parse, print, tree};

use crate::{
    Result, Status,
    input::{FileOrText, Input},
    output, report,
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How to print the tree
    #[arg(long, value_enum, default_value = "tree")]
    format: Format,
    #[command(flatten)]
    input: FileOrText,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// An outline of every node and token
    Tree,
    /// JSON, with ranges in UTF-8 bytes
    Json,
    /// The tree's text, in the file's own encoding
    Source,
    /// A graph for Graphviz
    Dot,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let input = args.input.read()?;
    show::<tdop_python::SyntaxKind>(&input, &tdop_python::parse(input.text()).into(), args.format)
}

fn show<K: Kind>(input: &Input, parse: &Parse<K>, format: Format) -> Result<Status> {
    let root = parse.syntax();
    match format {
        Format::Tree => output::print(print::tree(&root))?,
        Format::Json => output::print(format_args!("{}\n", print::json(&root)))?,
        Format::Dot => output::print(print::dot(&root))?,
        Format::Source => {
            let bytes =
                input.source.encode(&tree::text(&root)).map_err(|error| error.to_string())?;
            output::write(|out| out.write_all(&bytes))?;
        }
    }
    let errors = input.source.error().map_or(parse.diagnostics(), std::slice::from_ref);
    report::to_stderr(input, errors);
    Ok(Status::negative_if(!errors.is_empty()))
}
