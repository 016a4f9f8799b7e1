//! Python's side of the commands that every language has.

use tdop_python::{Python, PythonVersion};
use tdop_refactor::{Found, Match, Pattern, RewriteOptions, Rule, Template};

use super::{config::Config, input::Input};
use crate::{
    delivery::Delivery,
    files::File,
    frontend::{Frontend, Job},
    outcome::Outcome,
    report::{self, Hit, Located, MatchFormat, TreeView},
    status::{Result, Status},
};

pub(super) struct PythonFrontend<'c> {
    pub(super) flags: Flags,
    pub(super) config: &'c Config,
}

#[derive(clap::Args, Default)]
pub(super) struct Flags {
    /// Add this import to each file that changes, such as 'from pathlib import Path'
    #[arg(long, value_name = "STATEMENT")]
    pub(super) add_import: Vec<String>,
    /// Remove the imports that the change leaves unused
    #[arg(long)]
    pub(super) remove_unused_imports: bool,
    /// The version of Python that the result must run on [default: the oldest that each file's syntax allows]
    #[arg(long, value_name = "3.N")]
    pub(super) python_version: Option<PythonVersion>,
    /// Match dotted names by what they mean through imports, not by their spelling
    #[arg(long)]
    pub(super) qualified: bool,
}

impl Flags {
    /// One of them that is set, and that another language must not pass over in silence.
    pub(super) fn only_for_python(&self) -> Option<&'static str> {
        let flags = [
            self.qualified.then_some("--qualified"),
            self.remove_unused_imports.then_some("--remove-unused-imports"),
            self.add_import.first().map(|_| "--add-import"),
        ];
        flags.into_iter().flatten().next()
    }
}

impl Frontend for PythonFrontend<'_> {
    fn name(&self) -> &str {
        "Python"
    }

    fn extensions(&self) -> &[&str] {
        <Python as tdop::Language>::EXTENSIONS
    }

    fn hint_for_no_files(&self) -> &str {
        " Notebooks need --include '*.ipynb'"
    }

    fn parse(&self, file: &File, bytes: Vec<u8>, view: &TreeView) -> Result<Status> {
        let input = Input::script(file, bytes);
        let sexpr = |_: &_| tdop_python::parse(input.text()).sexpr();
        let parse = view.print::<Python>(&input, sexpr, |text| input.encode(text))?;

        let errors = input.undecodable().map_or(parse.diagnostics(), std::slice::from_ref);
        report::to_stderr(&input, errors);
        Ok(Status::negative_if(!errors.is_empty()))
    }

    fn check(&self, format: report::Format) -> Job<'_> {
        job(move |input| {
            let found = self.settings(input)?.check(|options| input.check(options));
            Ok(Outcome::of_check(input, &found, format))
        })
    }

    fn search(&self, pattern: &str, format: MatchFormat) -> Result<Job<'_>> {
        let pattern = self.pattern(pattern)?;
        Ok(job(move |input| Ok(search(&pattern, format, input))))
    }

    fn rewrite<'j>(
        &'j self,
        pattern: &str,
        template: &str,
        delivery: &'j Delivery,
    ) -> Result<Job<'j>> {
        let rule = self.rule(pattern, template)?;
        Ok(job(move |input| Ok(rewrite(&rule, &self.rewrite_options(input)?, input, delivery))))
    }
}

impl PythonFrontend<'_> {
    fn settings(&self, input: &Input) -> Result<tdop_settings::Settings> {
        Ok(self.config.settings(&input.file)?.with_python_version(self.flags.python_version))
    }

    fn pattern(&self, text: &str) -> Result<Pattern> {
        let pattern = Pattern::new(text).map_err(|error| format!("bad pattern: {error}"))?;
        Ok(pattern.qualified(self.flags.qualified))
    }

    fn rule(&self, pattern: &str, template: &str) -> Result<Rule> {
        let pattern = self.pattern(pattern)?;
        let template = Template::new(template).map_err(|error| format!("bad template: {error}"))?;

        let with_imports = |rule| {
            self.flags.add_import.iter().try_fold(rule, |rule: Rule, it| rule.add_import(it))
        };
        let rule = Rule::new(pattern, template)
            .and_then(with_imports)
            .map_err(|error| error.to_string())?;
        Ok(rule.remove_unused_imports(self.flags.remove_unused_imports))
    }

    fn rewrite_options(&self, input: &Input) -> Result<RewriteOptions> {
        let is_package_init = input.file.path.file_stem().is_some_and(|it| it == "__init__");

        let options = RewriteOptions::new().package_init(is_package_init);
        Ok(self.settings(input)?.target().into_iter().fold(options, RewriteOptions::target))
    }
}

fn job<'j>(work: impl Fn(&Input) -> Result<Outcome> + Sync + 'j) -> Job<'j> {
    Box::new(move |file, bytes| Input::with(file, bytes, &work))
}

fn search(pattern: &Pattern, format: MatchFormat, input: &Input) -> Outcome {
    let mut outcome = Outcome::new();
    if input.undecodable().is_none() && !pattern.may_match(input.text()) {
        return outcome;
    }

    let Found { matches, warnings, .. } = input.search(pattern);
    outcome.complain(input, input.errors());
    outcome.warn(input, &warnings);

    let hit = |found: &Match| Hit::new(found.range(), format, found.captures());
    outcome.list(input, matches.iter().map(hit), format);
    outcome
}

fn rewrite(rule: &Rule, options: &RewriteOptions, input: &Input, delivery: &Delivery) -> Outcome {
    let mut outcome = Outcome::new();
    if input.undecodable().is_some() || rule.pattern().may_match(input.text()) {
        outcome.complain(input, input.errors());
        input.deliver(input.rewrite(rule, options), delivery, &mut outcome);
    } else if input.file.is_stdin() {
        input.deliver(input.unchanged(), delivery, &mut outcome);
    }
    outcome
}
