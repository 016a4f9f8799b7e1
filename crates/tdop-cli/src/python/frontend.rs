//! Python's side of the commands that every language has.

use tdop_python::{Python, PythonVersion};
use tdop_refactor::{Found, Match, Part, Pattern, RewriteOptions, Rule, Template};
use tdop_rules::{Entry, Explanation, PythonDialect, PythonRules};

use super::{config::Config, input::Input, project::ProjectFolder};
use crate::{
    cursor::Cursor,
    delivery::{Delivery, Edit},
    files::File,
    fixing::Fixing,
    frontend::{Frontend, Job, Tested},
    outcome::Outcome,
    report::{self, Hit, Located, MatchFormat, TreeView},
    rules::{self, Conditions, RuleFile},
    status::{Result, Status},
};

pub(super) struct PythonFrontend<'c> {
    pub(super) flags: Flags,
    pub(super) config: &'c Config,
    pub(super) project: Option<&'c ProjectFolder>,
}

#[derive(clap::Args, Default)]
pub(super) struct Flags {
    /// Add this import to each file that changes, such as 'from pathlib import Path'
    #[arg(long, value_name = "STATEMENT", conflicts_with = "rules")]
    pub(super) add_import: Vec<String>,
    /// Remove the imports that the change leaves unused
    #[arg(long, conflicts_with = "rules")]
    pub(super) remove_unused_imports: bool,
    /// The version of Python that the result must run on [default: the oldest that each file's syntax allows]
    #[arg(long, value_name = "3.N")]
    pub(super) python_version: Option<PythonVersion>,
    #[command(flatten)]
    pub(super) manner: Manner,
}

/// How a pattern of the command line matches. A rule file has keys for these.
#[derive(clap::Args, Default)]
#[group(multiple = true, conflicts_with = "rules")]
pub(super) struct Manner {
    /// Match dotted names by what they mean through imports, not by their spelling
    #[arg(long)]
    qualified: bool,
    /// Allow and keep what the pattern does not mention: decorators, async, a return type, else...
    #[arg(long)]
    loose: bool,
    /// Match the keywords of a call in any order
    #[arg(long)]
    any_order: bool,
    /// Read the pattern as an argument, decorator, entry, except, import or parameter
    #[arg(long)]
    part: Option<Part>,
}

impl Flags {
    /// One of them that is set, and that another language must not pass over in silence.
    pub(super) fn only_for_python(&self) -> Option<&'static str> {
        let flags = [
            self.manner.qualified.then_some("--qualified"),
            self.manner.loose.then_some("--loose"),
            self.manner.any_order.then_some("--any-order"),
            self.manner.part.map(|_| "--part"),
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
        " Notebooks need --include '*.ipynb', and Lua --lang lua"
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

    fn fix<'j>(&'j self, fixing: Fixing<'j>) -> Job<'j> {
        job(move |input| {
            let settings = self.settings(input)?;
            fixing.run(&input.file, input, |it| settings.check(|options| it.check(options)))
        })
    }

    fn rule_of(&self, pattern: &str, conditions: &Conditions) -> Result<RuleFile> {
        let Manner { qualified, loose, any_order, part } = self.flags.manner;
        let part = part.map(|it| format!("part = \"{it}\"")).unwrap_or_default();

        let keys =
            format!("qualified = {qualified}\nloose = {loose}\nany-order = {any_order}\n{part}");
        Ok(RuleFile::of_flags(pattern, &keys, conditions))
    }

    fn other_reading(&self, pattern: &str) -> Option<String> {
        let is_expression = Pattern::of_part(&format!("({pattern}\n)"), Part::Argument).is_ok();
        let own = Pattern::new(pattern)
            .ok()
            .filter(|_| self.flags.manner.part.is_none() && !is_expression)?
            .part();

        let others = Part::ALL
            .iter()
            .filter(|&&it| Some(it) != own && Pattern::of_part(pattern, it).is_ok());
        let flags =
            others.map(|it| format!("`--part {it}`")).reduce(|a, b| format!("{a} or {b}"))?;
        let reading = own.map_or("a statement".to_owned(), |it| format!("`--part {it}`"));
        Some(format!("the pattern was read as {reading}; for another reading, add {flags}"))
    }

    fn search(
        &self,
        pattern: &str,
        conditions: &Conditions,
        format: MatchFormat,
    ) -> Result<Job<'_>> {
        let rules: PythonRules = self.rule_of(pattern, conditions)?.load()?;
        Ok(job(move |input| {
            Ok(search(&rules.entries()[0], &self.rewrite_options(input)?, format, input))
        }))
    }

    fn rewrite<'j>(
        &'j self,
        pattern: &str,
        conditions: &Conditions,
        template: &str,
        delivery: &'j Delivery,
    ) -> Result<Job<'j>> {
        let rules: PythonRules = self.rule_of(pattern, conditions)?.load()?;
        let rule = self.rule(rules.entries()[0].pattern().clone(), template)?;

        Ok(job(move |input| {
            let options = self.rewrite_options(input)?;
            Ok(edit(
                input,
                self.may_match(&rules, input),
                || input.rewrite(&rule, &options),
                delivery,
            ))
        }))
    }

    fn lint(&self, rules: &[RuleFile], format: report::Format) -> Result<Job<'_>> {
        let rules: PythonRules = rules::load_all(rules)?;

        Ok(job(move |input| {
            if input.undecodable().is_none() && !self.may_match(&rules, input) {
                return Ok(Outcome::new());
            }

            let options = self.rewrite_options(input)?;
            let findings = input.parse().map(|it| rules.lint(it, &options)).unwrap_or_default();
            let mut outcome = Outcome::of_check(input, &findings, format);
            outcome.complain(input, input.errors());
            Ok(outcome)
        }))
    }

    fn apply<'j>(&'j self, rules: &[RuleFile], delivery: &'j Delivery) -> Result<Job<'j>> {
        let rules: PythonRules = rules::load_all(rules)?;

        Ok(job(move |input| {
            let options = self.rewrite_options(input)?;
            Ok(edit(
                input,
                self.may_match(&rules, input),
                || input.apply(&rules, &options),
                delivery,
            ))
        }))
    }

    fn explain(
        &self,
        rules: &RuleFile,
        file: &File,
        bytes: Vec<u8>,
        place: &Cursor,
    ) -> Result<Vec<Explanation>> {
        let rules: PythonRules = rules.load()?;

        let mut found = Vec::new();
        Input::with(file, bytes, |input| {
            let parse = input
                .parse()
                .ok_or_else(|| format!("{} cannot be read as Python", input.name()))?;
            found = rules.explain(parse, input.offset(place)?, &self.rewrite_options(input)?);
            Ok(Outcome::new())
        })?;
        Ok(found)
    }

    fn test(&self, rules: &RuleFile) -> Result<Tested> {
        Ok(Tested::of(&rules.load::<PythonDialect>()?))
    }
}

impl PythonFrontend<'_> {
    fn settings(&self, input: &Input) -> Result<tdop_settings::Settings> {
        Ok(self.config.settings(&input.file)?.with_python_version(self.flags.python_version))
    }

    fn rule(&self, pattern: Pattern, template: &str) -> Result<Rule> {
        let template = match pattern.part() {
            Some(part) => Template::of_part(template, part),
            None => Template::new(template),
        };
        let template = template.map_err(|error| format!("bad template: {error}"))?;

        let with_imports = |rule| {
            self.flags.add_import.iter().try_fold(rule, |rule: Rule, it| rule.add_import(it))
        };
        let rule = Rule::new(pattern, template)
            .and_then(with_imports)
            .map_err(|error| error.to_string())?;
        Ok(rule.remove_unused_imports(self.flags.remove_unused_imports))
    }

    fn may_match(&self, rules: &PythonRules, input: &Input) -> bool {
        self.project.is_some() || rules.may_match(input.text())
    }

    fn rewrite_options(&self, input: &Input) -> Result<RewriteOptions> {
        let is_package_init = input.file.path.file_stem().is_some_and(|it| it == "__init__");

        let mut options = RewriteOptions::new().package_init(is_package_init);
        if let Some(on_disk) = self.project
            && let Some(path) = on_disk.path_of(&input.file.path)
        {
            options = options.project(&on_disk.project, path);
        }
        Ok(self.settings(input)?.target().into_iter().fold(options, RewriteOptions::target))
    }
}

fn job<'j>(work: impl Fn(&Input) -> Result<Outcome> + Sync + 'j) -> Job<'j> {
    Box::new(move |file, bytes| Input::with(file, bytes, &work))
}

fn search(
    rule: &Entry<PythonDialect>,
    options: &RewriteOptions,
    format: MatchFormat,
    input: &Input,
) -> Outcome {
    let mut outcome = Outcome::new();
    if input.undecodable().is_none() && !options.has_project() && !rule.may_match(input.text()) {
        return outcome;
    }

    let Found { matches, warnings, .. } = input.search(rule.pattern(), options);
    outcome.complain(input, input.errors());
    outcome.warn(input, &warnings);

    let hit = |found: &Match| Hit::new(found.range(), format, found.captures());
    outcome.list(input, matches.iter().map(hit), format);
    outcome
}

fn edit(
    input: &Input,
    may_match: bool,
    make: impl FnOnce() -> Edit,
    delivery: &Delivery,
) -> Outcome {
    let mut outcome = Outcome::new();
    if may_match || input.undecodable().is_some() {
        outcome.complain(input, input.errors());
        input.deliver(make(), delivery, &mut outcome);
    } else if input.file.is_stdin() {
        input.deliver(input.unchanged(), delivery, &mut outcome);
    }
    outcome
}
