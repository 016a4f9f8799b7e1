//! `tdop rename`

use std::path::{Path, PathBuf};

use tdop_refactor::{Error, RenameOptions};

use super::{
    config::Config,
    input::{self, Input},
    project::ProjectFolder,
};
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
    /// Follow the name to every file in this folder; then members can be renamed too
    #[arg(long, value_name = "DIR", conflicts_with = "stdin_filename")]
    project: Option<PathBuf>,
    /// Rename a member also where its object's class is not known, or a base is outside the project
    #[arg(long, requires = "project")]
    include_unsure: bool,
    #[command(flatten)]
    config: Config,
    #[command(flatten)]
    stdin: StdinName,
    /// A place in the old name; lines and characters count from 1. In a notebook, FILE:CELL:LINE:COLUMN
    #[arg(value_name = "FILE:LINE:COLUMN", allow_hyphen_values = true)]
    place: Cursor,
    /// The new name
    name: String,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    if let Some(folder) = &args.project {
        return in_project(&args, folder);
    }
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

fn in_project(args: &Args, folder: &Path) -> Result<Status> {
    let on_disk = ProjectFolder::with_config(folder, &args.config)?;
    let (path, offset) = on_disk.locate(&args.place)?;

    let options = RenameOptions::default().include_unsure(args.include_unsure);
    match on_disk.project.rename(path, offset, &args.name, &options) {
        Ok(changes) => on_disk.deliver(&changes, args.write),
        Err(finding) => Ok(on_disk.refuse(&finding)),
    }
}
