//! `tdop rename`

use std::{path::PathBuf, str::FromStr};

use tdop_refactor::Error;

use super::input::Input;
use crate::{
    batch,
    delivery::Delivery,
    files::StdinName,
    outcome::Outcome,
    report::Located,
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Change the file, and print no diff
    #[arg(long)]
    write: bool,
    #[command(flatten)]
    stdin: StdinName,
    /// A place in the old name; lines and characters count from 1. In a notebook, FILE:CELL:LINE:COLUMN
    #[arg(value_name = "FILE:LINE:COLUMN", allow_hyphen_values = true)]
    place: Cursor,
    /// The new name
    name: String,
}

#[derive(Clone)]
struct Cursor {
    path: PathBuf,
    cell: Option<u32>,
    line: u32,
    column: u32,
}

impl FromStr for Cursor {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        const EXPECTED: &str = "expected a file, a line and a column from 1, such as app.py:12:5";
        let (rest, column) = split_number(text).ok_or(EXPECTED)?;
        let (rest, line) = split_number(rest).ok_or(EXPECTED)?;

        let in_notebook =
            split_number(rest).filter(|(path, _)| path.ends_with(".ipynb") || *path == "-");
        let path = in_notebook.map_or(rest, |(path, _)| path);
        Ok(Cursor { path: path.into(), cell: in_notebook.map(|(_, cell)| cell), line, column })
    }
}

/// What precedes the last colon of `text`, and the number after it. That may be `cell 2`, as a
/// message prints it.
fn split_number(text: &str) -> Option<(&str, u32)> {
    let (rest, number) = text.rsplit_once(':')?;
    Some((rest, number.trim_start_matches("cell").trim().parse().ok().filter(|&it| it > 0)?))
}

pub(crate) fn run(args: Args) -> Result<Status> {
    if args.place.path.is_dir() {
        return Err(format!(
            "{} is a folder; a name is renamed within one file",
            args.place.path.display()
        ));
    }

    let mut files = vec![Ok(args.stdin.file(&args.place.path))];
    let delivery = Delivery::new(args.write, &mut files);
    let tally = batch::run(&files, |file, bytes| {
        Input::with(file, bytes, |it| rename(&args, it, &delivery))
    })?;

    delivery.explain(tally.affected);
    Ok(tally.status)
}

fn rename(args: &Args, input: &Input, delivery: &Delivery) -> Result<Outcome> {
    let mut outcome = Outcome::new();
    outcome.complain(input, input.errors());
    if input.undecodable().is_some() {
        return Ok(outcome);
    }

    let Cursor { cell, line, column, .. } = args.place;
    let offset = input.offset(cell, line, column).ok_or_else(|| match cell {
        Some(cell) => format!(
            "{} has no code cell {cell} with a line {line} and a column {column}",
            input.name()
        ),
        None if input.is_notebook() => "a place in a notebook is FILE:CELL:LINE:COLUMN".to_owned(),
        None => format!("{} has no line {line} with a column {column}", input.name()),
    })?;

    match input.rename(offset, &args.name) {
        Ok(edit) => input.deliver(edit, delivery, &mut outcome),
        Err(Error::Refused(why)) => outcome.complain(input, &[why]),
        Err(other) => return Err(other.to_string()),
    }
    Ok(outcome)
}
