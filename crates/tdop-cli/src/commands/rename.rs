//! `tdop rename`

use std::{path::PathBuf, str::FromStr};

use tdop_refactor::Error;

use crate::{
    Result, Status,
    batch::{self, Outcome},
    change,
    report::Places,
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Change the file, and print no diff
    #[arg(long)]
    write: bool,
    /// A place in the old name; lines and characters count from 1
    #[arg(value_name = "FILE:LINE:COLUMN", allow_hyphen_values = true)]
    place: Place,
    /// The new name
    name: String,
}

#[derive(Clone)]
struct Place {
    path: PathBuf,
    line: u32,
    column: u32,
}

impl FromStr for Place {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let number = |text: &str| text.parse().ok().filter(|&number| number > 0);
        let place =
            match text.rsplitn(3, ':').collect::<Vec<_>>()[..] {
                [column, line, path] => number(line)
                    .zip(number(column))
                    .map(|(line, column)| Place { path: path.into(), line, column }),
                _ => None,
            };
        place.ok_or("expected a file, a line and a column from 1, such as app.py:12:5")
    }
}

pub(crate) fn run(Args { write, place, name }: Args) -> Result<Status> {
    if place.path.is_dir() {
        return Err(format!(
            "{} is a folder; a name is renamed within one file",
            place.path.display()
        ));
    }
    let totals = batch::run(std::slice::from_ref(&place.path), |path, input| {
        let (parse, mut outcome) = (tdop_python::parse(input.text()), Outcome::default());
        outcome.complain(&input, input.errors(parse.diagnostics()));
        if input.source.error().is_some() {
            return Ok(outcome);
        }
        let offset = Places::new(input.text()).offset(place.line, place.column);
        let offset = offset.ok_or_else(|| {
            format!("{} has no line {} with a column {}", input.name, place.line, place.column)
        })?;
        match tdop_refactor::rename(&parse, offset, &name) {
            Ok(renamed) => {
                outcome.warn(&input, &renamed.warnings);
                change::deliver(path, &input, renamed.edited.text(), write, &mut outcome)?;
            }
            Err(Error::Refused(why)) => outcome.complain(&input, &[why]),
            Err(other) => return Err(other.to_string()),
        }
        Ok(outcome)
    })?;
    Ok(totals.status)
}
