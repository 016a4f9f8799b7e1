//! `tdop rewrite`

use tdop_python::PythonVersion;
use tdop_refactor::{RewriteOptions, Rule, Template};

use super::search::PatternArgs;
use crate::{
    batch,
    config::Config,
    delivery::Delivery,
    files::Selection,
    input::Input,
    outcome::Outcome,
    output::count,
    report::Located,
    status::{Result, Status},
};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Change the files, and print no diff
    #[arg(long)]
    write: bool,
    /// Add this import to each file that changes, such as 'from pathlib import Path'
    #[arg(long, value_name = "STATEMENT")]
    add_import: Vec<String>,
    /// Remove the imports that the change leaves unused
    #[arg(long)]
    remove_unused_imports: bool,
    /// The version of Python that the result must run on [default: the oldest that each file's syntax allows]
    #[arg(long, value_name = "3.N")]
    python_version: Option<PythonVersion>,
    #[command(flatten)]
    pattern: PatternArgs,
    /// What to put in its place, with the same holes; empty to remove statements
    #[arg(allow_hyphen_values = true)]
    template: String,
    #[command(flatten)]
    config: Config,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let rule = rule(&args)?;
    let mut files = args.config.files(&args.selection)?;
    let delivery = Delivery::new(args.write, &mut files);

    let tally = batch::run(&files, |file, bytes| {
        Input::with(file, bytes, |input| rewrite(&rule, &options(&args, input)?, input, &delivery))
    })?;

    let verb =
        if args.write || args.selection.is_only_stdin() { "Rewrote" } else { "Would rewrite" };
    tally.summarize(&format!(
        "{verb} {} in {}",
        count(tally.matches, "match"),
        tally.affected_files()
    ));
    delivery.explain(tally.affected);
    Ok(tally.status.max(Status::negative_if(tally.matches == 0)))
}

fn rule(args: &Args) -> Result<Rule> {
    let pattern = args.pattern.compile()?;
    let template =
        Template::new(&args.template).map_err(|error| format!("bad template: {error}"))?;

    let rule = Rule::new(pattern, template);
    let rule =
        rule.and_then(|rule| args.add_import.iter().try_fold(rule, |rule, it| rule.add_import(it)));
    Ok(rule.map_err(|error| error.to_string())?.remove_unused_imports(args.remove_unused_imports))
}

fn options(args: &Args, input: &Input) -> Result<RewriteOptions> {
    let target =
        args.config.settings(&input.file)?.with_python_version(args.python_version).target();
    let is_package_init = input.file.path.file_stem().is_some_and(|it| it == "__init__");

    let options = RewriteOptions::new().package_init(is_package_init);
    Ok(target.into_iter().fold(options, RewriteOptions::target))
}

fn rewrite(
    rule: &Rule,
    options: &RewriteOptions,
    input: &Input,
    delivery: &Delivery,
) -> Result<Outcome> {
    let mut outcome = Outcome::new();
    if input.undecodable().is_some() || rule.pattern().may_match(input.text()) {
        outcome.complain(input, input.errors());
        input.deliver(input.rewrite(rule, options), delivery, &mut outcome);
    } else if input.file.is_stdin() {
        input.deliver(input.unchanged(), delivery, &mut outcome);
    }
    Ok(outcome)
}
