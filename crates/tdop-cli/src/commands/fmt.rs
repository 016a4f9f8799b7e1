//! `tdop fmt`

use std::{ops::RangeInclusive, path::PathBuf};

use tdop::{LineIndex, TextEdit, TextRange, TextSize};
use tdop_format::FormatOptions;

use crate::{
    Result, Status,
    batch::{self, Outcome},
    change,
    input::is_stdin,
    output::{self, count, escaped},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Change the files, and print no diff
    #[arg(long, conflicts_with = "check")]
    write: bool,
    /// Only list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
    /// Format only these lines, counted from 1
    #[arg(long, value_name = "A-B", value_parser = line_range)]
    lines: Option<RangeInclusive<u32>>,
    /// The spaces by which a block is indented
    #[arg(long, value_name = "N", default_value_t = 4, value_parser = clap::value_parser!(u8).range(1..=16))]
    indent_width: u8,
    /// Files, folders, or `-` for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
}

fn line_range(text: &str) -> Result<RangeInclusive<u32>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().and_then(|first| Ok(first..=last.parse()?)).ok();
    range
        .filter(|it| *it.start() > 0 && !it.is_empty())
        .ok_or("expected two line numbers in order, such as 10-25".to_owned())
}

pub(crate) fn run(args: Args) -> Result<Status> {
    if args.lines.is_some() && (args.paths.len() > 1 || args.paths[0].is_dir()) {
        return Err("--lines needs exactly one file".to_owned());
    }
    let totals = batch::run(&args.paths, |path, input| {
        let (text, mut outcome) = (input.text(), Outcome::default());
        let parse = tdop_python::parse(text);
        outcome.complain(&input, input.errors(parse.diagnostics()));
        let mut options = FormatOptions::new()
            .indent_width(args.indent_width)
            .stub(path.extension().is_some_and(|it| it == "pyi"));
        if let Some(lines) = &args.lines {
            let index = LineIndex::new(text);
            let first = index
                .line_range(lines.start() - 1)
                .ok_or_else(|| format!("{} has no line {}", input.name, lines.start()))?;
            let end =
                index.line_range(*lines.end()).map_or(TextSize::of(text), |next| next.start());
            options = options.range(TextRange::new(first.start(), end));
        }
        let edits = if input.source.error().is_some() {
            Vec::new()
        } else {
            tdop_format::format(&parse, &options)
        };
        let is_changed = if args.check {
            outcome.stdout.extend(
                edits
                    .first()
                    .map(|_| format!("{}\n", escaped(&input.name)))
                    .unwrap_or_default()
                    .bytes(),
            );
            !edits.is_empty()
        } else {
            let new_text = TextEdit::apply_all(text, &edits).map_err(|error| error.to_string())?;
            change::deliver(path, &input, &new_text, args.write, &mut outcome)?
        };
        outcome.counts = [is_changed.into(), 0];
        Ok(outcome)
    })?;
    let changed = totals.counts[0];
    if !args.paths.iter().all(|path| is_stdin(path)) {
        let verb = if args.write { "Formatted" } else { "Would format" };
        output::note(format!("{verb} {changed} of {}.\n", count(totals.files, "file")));
    }
    Ok(totals.status.max(Status::negative_if(args.check && changed > 0)))
}
