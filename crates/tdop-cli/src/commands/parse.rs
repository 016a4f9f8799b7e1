//! `parse`

use crate::{
    files::FileOrText,
    frontend::Languages,
    report::TreeView,
    status::{Result, Status},
};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    #[command(flatten)]
    view: TreeView,
    #[command(flatten)]
    input: FileOrText,
}

pub(crate) fn run(args: &Args, languages: &Languages<'_>) -> Result<Status> {
    let file = args.input.file();
    languages.of(&file).parse(&file, args.input.read()?, &args.view)
}
