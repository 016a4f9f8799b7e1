//! `tdop rename`

use tdop_refactor::Error;

use super::input::{self, Input};
use crate::{
    batch,
    cursor::Cursor,
    delivery::Delivery,
    files::StdinName,
    outcome::Outcome,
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

pub(crate) fn run(args: Args) -> Result<Status> {
    if args.place.path.is_dir() {
        return Err(format!(
            "{} is a folder; a name is renamed within one file",
            args.place.path.display()
        ));
    }

    let file = args.stdin.file(&args.place.path);
    input::refuse_lua(&file)?;

    let mut files = vec![Ok(file)];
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

    match input.rename(input.offset(&args.place)?, &args.name) {
        Ok(edit) => input.deliver(edit, delivery, &mut outcome),
        Err(Error::Refused(why)) => outcome.complain(input, &[why]),
        Err(other) => return Err(other.to_string()),
    }
    Ok(outcome)
}
