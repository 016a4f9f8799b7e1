//! `tdop fmt`

use std::ops::RangeInclusive;

use tdop::{LineIndex, TextRange, TextSize};
use tdop_format::FormatOptions;

use super::{
    config::Config,
    frontend::{Flags, PythonFrontend},
    input::{self, Input},
};
use crate::{
    batch,
    delivery::Delivery,
    files::Selection,
    frontend::Languages,
    outcome::Outcome,
    output::escaped,
    report::Located,
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Change the files, and print no diff
    #[arg(long, conflicts_with = "check")]
    write: bool,
    /// Only list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
    /// Format only these lines, counted from 1; may be given more than once
    #[arg(long, value_name = "A-B", value_parser = line_range)]
    lines: Vec<RangeInclusive<u32>>,
    /// The spaces by which a block is indented [default: 4]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=16))]
    indent_width: Option<u8>,
    #[command(flatten)]
    config: Config,
    #[command(flatten)]
    selection: Selection,
}

fn line_range(text: &str) -> Result<RangeInclusive<u32>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().and_then(|first| Ok(first..=last.parse()?)).ok();

    let range = range.filter(|it| *it.start() > 0 && !it.is_empty());
    range.ok_or("expected two line numbers in order, such as 10-25".to_owned())
}

pub(crate) fn run(args: Args) -> Result<Status> {
    if !args.lines.is_empty() && !args.selection.is_one_file() {
        return Err("--lines needs exactly one file".to_owned());
    }

    let python = PythonFrontend { flags: Flags::default(), config: &args.config, project: None };
    let mut files = Languages::new(vec![Box::new(python)], &args.config).files(&args.selection)?;
    files.iter().flatten().try_for_each(input::refuse_lua)?;

    let delivery = Delivery::new(args.write, &mut files);
    let tally = batch::run(&files, |file, bytes| {
        Input::with(file, bytes, |it| format(&args, it, &delivery))
    })?;

    if !args.selection.is_only_stdin() {
        let verb = if args.write { "Formatted" } else { "Would format" };
        tally.summarize(&format!("{verb} {}", tally.affected_files()));
    }
    if !args.check {
        delivery.explain(tally.affected);
    }
    Ok(tally.status.max(Status::negative_if(args.check && tally.affected > 0)))
}

fn format(args: &Args, input: &Input, delivery: &Delivery) -> Result<Outcome> {
    let mut outcome = Outcome::new();
    let edit = match options(args, input) {
        Ok(options) => input.format(&options),
        Err(message) => {
            outcome.fail(Status::Trouble, &message);
            return Ok(outcome);
        }
    };

    outcome.complain(input, input.errors());
    if !args.check {
        input.deliver(edit, delivery, &mut outcome);
    } else if input.is_changed_by(&edit) {
        outcome.stdout = format!("{}\n", escaped(input.name())).into_bytes();
        outcome.tally.affected = 1;
    }
    Ok(outcome)
}

fn options(args: &Args, input: &Input) -> Result<FormatOptions> {
    let width = args.indent_width.or(args.config.settings(&input.file)?.indent_width());
    let options = FormatOptions::new().stub(input.file.has_extension("pyi"));
    let options = width.into_iter().fold(options, FormatOptions::indent_width);

    if args.lines.is_empty() {
        return Ok(options);
    }
    if input.is_notebook() {
        return Err(format!("{} is a notebook, whose lines --lines cannot name", input.name()));
    }

    let index = LineIndex::new(input.text());
    let range_of = |lines: &RangeInclusive<u32>| {
        let first = index.line_range(lines.start() - 1);
        let first =
            first.ok_or_else(|| format!("{} has no line {}", input.name(), lines.start()))?;
        let end =
            index.line_range(*lines.end()).map_or(TextSize::of(input.text()), |next| next.start());
        Ok(TextRange::new(first.start(), end))
    };
    Ok(options.ranges(args.lines.iter().map(range_of).collect::<Result<Vec<_>>>()?))
}
