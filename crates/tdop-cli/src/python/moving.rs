//! `tdop move`

use std::path::PathBuf;

use super::{config::Config, project::ProjectFolder};
use crate::status::{Result, Status};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Change the files, and print no diff
    #[arg(long)]
    write: bool,
    /// The folder of the project [default: the nearest with a pyproject.toml, setup.py or .git, or else the current one]
    #[arg(long, value_name = "DIR")]
    project: Option<PathBuf>,
    #[command(flatten)]
    config: Config,
    /// The dotted name of a module, a package, or a top-level function or class
    old: String,
    /// Its new dotted name
    new: String,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let on_disk =
        ProjectFolder::with_config(&args.project.unwrap_or_else(project_around), &args.config)?;

    match on_disk.project.move_name(&args.old, &args.new) {
        Ok(changes) => on_disk.deliver(&changes, args.write),
        Err(finding) => Ok(on_disk.refuse(&finding)),
    }
}

fn project_around() -> PathBuf {
    let here = std::env::current_dir().unwrap_or_default();
    let is_top = |folder: &std::path::Path| {
        ["pyproject.toml", "setup.py", ".git"].iter().any(|it| folder.join(it).exists())
    };

    match here.ancestors().position(is_top) {
        Some(levels @ 1..) => std::iter::repeat_n("..", levels).collect(),
        _ => ".".into(),
    }
}
