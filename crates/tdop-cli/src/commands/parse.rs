//! `tdop parse`

use tdop::{Kind, Parse, print, tree};

use crate::{
    input::{FileOrText, Input},
    output,
    report::{self, Located},
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How to print the tree
    #[arg(long, value_enum, default_value = "tree")]
    format: Format,
    /// The language of the text
    #[arg(long, value_enum, default_value = "python")]
    lang: Language,
    /// Print the steps of the Pratt loop before the tree
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    input: FileOrText,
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
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    Python,
    /// The calculator of `tdop eval`
    Calc,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let input = args.input.read()?;
    let text = input.text();
    if args.trace {
        output::print(match args.lang {
            Language::Python => tdop_python::trace(text),
            Language::Calc => tdop_calc::trace(text),
        })?;
    }
    match args.lang {
        Language::Python => {
            let parse = tdop_python::parse(text);
            show(&input, &Parse::from(parse.clone()), args.format, || parse.sexpr())
        }
        Language::Calc => {
            let parse = tdop_calc::parse(text);
            show(&input, &parse, args.format, || tdop_calc::sexpr(&parse))
        }
    }
}

fn show<K: Kind>(
    input: &Input,
    parse: &Parse<K>,
    format: Format,
    sexpr: impl FnOnce() -> String,
) -> Result<Status> {
    let root = parse.syntax();
    match format {
        Format::Tree => output::print(print::tree(&root))?,
        Format::Sexpr => output::print(sexpr())?,
        Format::Json => output::print(format_args!("{}\n", print::json(&root)))?,
        Format::Dot => output::print(print::dot(&root))?,
        Format::Source => {
            // A text that is too long for a tree is passed through.
            let text =
                if root.text_range().is_empty() { input.text().into() } else { tree::text(&root) };
            let bytes = input.encode(&text)?;
            output::write(|out| out.write_all(&bytes))?;
        }
    }
    let errors = input.undecodable().map_or(parse.diagnostics(), std::slice::from_ref);
    report::to_stderr(input, errors);
    Ok(Status::negative_if(!errors.is_empty()))
}
