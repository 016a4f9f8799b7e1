//! `search`

use std::{ffi::OsString, path::PathBuf};

use super::check;
use crate::{
    batch,
    cursor::Cursor,
    files::{self, Selection},
    frontend::Languages,
    output::{self, count, escaped},
    report::{Format, MatchFormat},
    rules::{Conditions, RuleFile},
    status::{Result, Status},
};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// How to print the matches; all but human and json need --rules
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    /// Print the message of each rule in this file where it matches; then there is no PATTERN
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,
    /// Only say why the code at this place does not match
    #[arg(
        long,
        value_name = "FILE:LINE:COLUMN",
        allow_hyphen_values = true,
        conflicts_with = "paths"
    )]
    explain: Option<Cursor>,
    /// Code with holes: $X for one node, $$$X for a run, $_ for anything
    #[arg(allow_hyphen_values = true, required_unless_present = "rules")]
    pattern: Option<OsString>,
    #[command(flatten)]
    conditions: Conditions,
    #[command(flatten)]
    selection: Selection,
}

pub(crate) fn run(mut args: Args, languages: &Languages<'_>) -> Result<Status> {
    if !args.rules.is_empty() {
        args.selection.prepend(args.pattern.take());
    }
    let pattern = args.pattern.take().map(super::text_of).transpose()?;

    match (&args.explain, pattern) {
        (Some(place), pattern) => explain(&args, place, pattern.as_deref(), languages),
        (None, Some(pattern)) => search(&args, &pattern, languages),
        (None, None) => {
            let rules = RuleFile::read_all(&args.rules)?;
            let files = languages.files(&args.selection)?;
            check::report(
                &files,
                languages.job(&files, |it| it.lint(&rules, args.format))?,
                args.format,
            )
        }
    }
}

fn search(args: &Args, pattern: &str, languages: &Languages<'_>) -> Result<Status> {
    let format = match args.format {
        Format::Human | Format::Concise => MatchFormat::Human,
        Format::Json => MatchFormat::Json,
        Format::Github | Format::Sarif => return Err("this format needs --rules".to_owned()),
    };

    let files = languages.files(&args.selection)?;
    let job = languages.job(&files, |it| it.search(pattern, &args.conditions, format))?;
    let tally = batch::run(&files, job)?;

    if format == MatchFormat::Human {
        let matches = count(tally.matches, "match");
        tally.summarize(&format!("Found {matches} in {}", tally.affected_files()));
    }
    if tally.matches == 0 {
        languages.suggest_other_reading(&files, pattern);
    }
    Ok(tally.status.max(Status::negative_if(tally.matches == 0)))
}

fn explain(
    args: &Args,
    place: &Cursor,
    pattern: Option<&str>,
    languages: &Languages<'_>,
) -> Result<Status> {
    let file = args.selection.stdin.file(&place.path);
    let language = languages.of(&file);
    let bytes = files::read(&file)?;

    let rule_files = match pattern {
        Some(pattern) => vec![language.rule_of(pattern, &args.conditions)?],
        None => RuleFile::read_all(&args.rules)?,
    };

    let mut has_match = false;
    for rules in &rule_files {
        for found in language.explain(rules, &file, bytes.clone(), place)? {
            let id = if pattern.is_some() { String::new() } else { format!("{}: ", found.id) };
            let source =
                found.condition.and_then(|it| rules.place_of(it)).map(|it| format!(" ({it})"));

            output::print(format_args!(
                "{id}{}{}\n",
                escaped(&found.message),
                source.unwrap_or_default()
            ))?;
            has_match |= found.is_match;
        }
    }
    Ok(Status::negative_if(!has_match))
}
