//! `tdop search`

use std::{io::Write, path::PathBuf};

use serde_json::{Map, json};
use tdop_refactor::{Found, Pattern};

use crate::{
    Result, Status,
    batch::{self, Outcome},
    output::{self, count, escaped},
    report::Places,
};

/// How much of a match's first line is shown.
const SHOWN_BYTES: usize = 200;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How to print the matches
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    #[command(flatten)]
    pattern: PatternArgs,
    /// Files, folders, or `-` for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub(crate) struct PatternArgs {
    /// Match dotted names by what they mean through imports, not by their spelling
    #[arg(long)]
    qualified: bool,
    /// Python with holes: $X for one node, $$$X for a run, $_ for anything
    #[arg(allow_hyphen_values = true)]
    pattern: String,
}

impl PatternArgs {
    pub(crate) fn compile(&self) -> Result<Pattern> {
        let pattern =
            Pattern::new(&self.pattern).map_err(|error| format!("bad pattern: {error}"))?;
        Ok(pattern.qualified(self.qualified))
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// path:line:column: the first line of the match
    Human,
    /// One JSON object a line, with what each hole matched
    Json,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let pattern = args.pattern.compile()?;
    let totals = batch::run(&args.paths, |_, input| {
        let mut outcome = Outcome::default();
        if input.source.error().is_none() && !pattern.may_match(input.text()) {
            return Ok(outcome);
        }
        let parse = tdop_python::parse(input.text());
        outcome.complain(&input, input.errors(parse.diagnostics()));
        let Found { matches, warnings, .. } = pattern.search(&parse);
        outcome.warn(&input, &warnings);

        let places = Places::new(input.text());
        for found in &matches {
            let (text, (line, column)) =
                (&input.text()[found.range()], places.line_and_column(found.range().start()));
            let _ = if args.format == Format::Json {
                let (end_line, end_column) = places.line_and_column(found.range().end());
                let captures: Map<_, _> = found
                    .captures()
                    .map(|(name, code)| (name.to_owned(), code.to_string().into()))
                    .collect();
                let object = json!({
                    "path": input.name, "line": line, "column": column, "end_line": end_line,
                    "end_column": end_column, "text": text, "captures": captures,
                });
                writeln!(outcome.stdout, "{object}")
            } else {
                let shown = text[..text.floor_char_boundary(SHOWN_BYTES)]
                    .split(['\n', '\r'])
                    .next()
                    .unwrap_or("");
                let more = if shown.len() < text.len() { " …" } else { "" };
                writeln!(
                    outcome.stdout,
                    "{}:{line}:{column}: {}{more}",
                    escaped(&input.name),
                    escaped(shown)
                )
            };
        }
        outcome.counts = [matches.len(), usize::from(!matches.is_empty())];
        Ok(outcome)
    })?;
    let [matches, files] = totals.counts;
    if args.format == Format::Human {
        output::note(format!(
            "Found {} in {files} of {}.\n",
            count(matches, "match"),
            count(totals.files, "file")
        ));
    }
    Ok(totals.status.max(Status::negative_if(matches == 0)))
}
