//! `tdop search`

use serde_json::{Map, Value};
use tdop_refactor::{Found, Match, Pattern};

use crate::{
    batch,
    config::Config,
    files::Selection,
    input::Input,
    outcome::Outcome,
    output::{count, escaped},
    report::{Located, Places},
    status::{Result, Status},
};

/// How much of a match's first line is shown.
const SHOWN_BYTES: usize = 200;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// How to print the matches
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    #[command(flatten)]
    pattern: PatternArgs,
    #[command(flatten)]
    config: Config,
    #[command(flatten)]
    selection: Selection,
}

#[derive(clap::Args)]
pub(crate) struct PatternArgs {
    /// Match dotted names by what they mean through imports, not by their spelling
    #[arg(long)]
    qualified: bool,
    /// Python with holes: $X for one node, $$$X for a run, $_ for anything
    #[arg(allow_hyphen_values = true)]
    pattern: String,
}

impl PatternArgs {
    pub(crate) fn compile(&self) -> Result<Pattern> {
        let pattern =
            Pattern::new(&self.pattern).map_err(|error| format!("bad pattern: {error}"))?;
        Ok(pattern.qualified(self.qualified))
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// path:line:column: the first line of the match
    Human,
    /// One JSON object a line, with what each hole matched
    Json,
}

pub(crate) fn run(args: Args) -> Result<Status> {
    let pattern = args.pattern.compile()?;
    let files = args.config.files(&args.selection)?;
    let tally = batch::run(&files, |file, bytes| {
        Input::with(file, bytes, |it| Ok(search(&pattern, args.format, it)))
    })?;

    if args.format == Format::Human {
        tally.summarize(&format!(
            "Found {} in {}",
            count(tally.matches, "match"),
            tally.affected_files()
        ));
    }
    Ok(tally.status.max(Status::negative_if(tally.matches == 0)))
}

fn search(pattern: &Pattern, format: Format, input: &Input) -> Outcome {
    let mut outcome = Outcome::new();
    if input.undecodable().is_none() && !pattern.may_match(input.text()) {
        return outcome;
    }

    let Found { matches, warnings, .. } = input.search(pattern);
    outcome.complain(input, input.errors());
    outcome.warn(input, &warnings);

    let places = Places::new(input);
    for found in &matches {
        let text = &input.text()[found.range()];
        let line = match format {
            Format::Human => {
                format!("{}: {}\n", places.label(found.range().start()), first_line(text))
            }
            Format::Json => format!("{}\n", json(&places, found, text)),
        };
        outcome.stdout.extend(line.bytes());
    }

    outcome.tally.matches = matches.len();
    outcome.tally.affected = usize::from(!matches.is_empty());
    outcome
}

fn first_line(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(SHOWN_BYTES)];
    let shown = start.split(['\n', '\r']).next().unwrap_or("");

    let more = if shown.len() < text.len() { " …" } else { "" };
    escaped(shown) + more
}

fn json(places: &Places<'_>, found: &Match, text: &str) -> Value {
    let captures = found.captures().map(|(name, code)| (name.to_owned(), code.to_string().into()));

    let mut object = places.json(found.range());
    object.insert("text".into(), text.into());
    object.insert("captures".into(), captures.collect::<Map<_, _>>().into());
    object.into()
}
