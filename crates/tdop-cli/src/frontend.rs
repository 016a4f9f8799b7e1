//! What the commands ask of a language, and which language a file is in.

use tdop::Diagnostic;
use tdop_rules::{Dialect, Explanation, Rules};

use crate::{
    cursor::Cursor,
    delivery::Delivery,
    files::{Defaults, File, Selection},
    fixing::Fixing,
    outcome::Outcome,
    output,
    report::{self, MatchFormat, TreeView},
    rules::{Conditions, RuleFile},
    status::{Result, Status},
};

/// What a command does with a file and its bytes. The error says why the file cannot be read.
pub(crate) type Job<'j> = Box<dyn Fn(&File, Vec<u8>) -> Result<Outcome> + Sync + 'j>;

/// A language, as the commands see it.
pub(crate) trait Frontend: Sync {
    fn name(&self) -> &str;

    /// Those of the files that a walk takes.
    fn extensions(&self) -> &[&str];

    /// What to add to the warning that no file was found.
    fn hint_for_no_files(&self) -> &str {
        ""
    }

    fn parse(&self, file: &File, bytes: Vec<u8>, view: &TreeView) -> Result<Status>;

    fn check(&self, format: report::Format) -> Job<'_>;

    fn fix<'j>(&'j self, fixing: Fixing<'j>) -> Job<'j>;

    /// The rule that `pattern`, `conditions` and the language's own flags stand for.
    fn rule_of(&self, pattern: &str, conditions: &Conditions) -> Result<RuleFile>;

    /// How to ask for another reading of `pattern`, if it has one.
    fn other_reading(&self, _pattern: &str) -> Option<String> {
        None
    }

    fn search(
        &self,
        pattern: &str,
        conditions: &Conditions,
        format: MatchFormat,
    ) -> Result<Job<'_>>;

    fn rewrite<'j>(
        &'j self,
        pattern: &str,
        conditions: &Conditions,
        template: &str,
        delivery: &'j Delivery,
    ) -> Result<Job<'j>>;

    fn lint(&self, rules: &[RuleFile], format: report::Format) -> Result<Job<'_>>;

    fn apply<'j>(&'j self, rules: &[RuleFile], delivery: &'j Delivery) -> Result<Job<'j>>;

    fn explain(
        &self,
        rules: &RuleFile,
        file: &File,
        bytes: Vec<u8>,
        place: &Cursor,
    ) -> Result<Vec<Explanation>>;

    fn test(&self, rules: &RuleFile) -> Result<Tested>;
}

/// How the examples of a rule file have fared.
pub(crate) struct Tested {
    pub(crate) examples: usize,
    pub(crate) failures: Vec<Diagnostic>,
}

impl Tested {
    pub(crate) fn of<D: Dialect>(rules: &Rules<D>) -> Self {
        Tested { examples: rules.example_count(), failures: rules.test() }
    }
}

/// The languages of a run. A walk takes the files of the first, and so is any file read whose
/// extension is not another's.
pub(crate) struct Languages<'l> {
    all: Vec<Box<dyn Frontend + 'l>>,
    defaults: &'l dyn Defaults,
}

impl<'l> Languages<'l> {
    pub(crate) fn new(all: Vec<Box<dyn Frontend + 'l>>, defaults: &'l dyn Defaults) -> Self {
        Languages { all, defaults }
    }

    pub(crate) fn files(&self, selection: &Selection) -> Result<Vec<Result<File>>> {
        let main = self.main();
        let files = selection.files(main.extensions(), self.defaults)?;
        self.defaults.prepare(&files)?;

        if files.is_empty() && !selection.may_be_empty() {
            let message = format!(
                "no {} file found in {}; is it ignored or excluded?{}",
                main.name(),
                selection.describe(),
                main.hint_for_no_files()
            );
            output::tell(output::warning("no-files", &message));
        }
        Ok(files)
    }

    pub(crate) fn main(&self) -> &dyn Frontend {
        &*self.all[0]
    }

    /// For a `pattern` that has found nothing in `files`.
    pub(crate) fn suggest_other_reading(&self, files: &[Result<File>], pattern: &str) {
        let language = files.iter().flatten().next().map(|it| self.of(it));
        if let Some(hint) = language.and_then(|it| it.other_reading(pattern)) {
            output::note(format_args!("note: {hint}"));
        }
    }

    pub(crate) fn of(&self, file: &File) -> &dyn Frontend {
        &*self.all[self.index_of(file)]
    }

    /// The job for any of `files`. Only their languages are asked for one, since a pattern need
    /// not be valid in the others.
    pub(crate) fn job<'j>(
        &'j self,
        files: &[Result<File>],
        make: impl Fn(&'j dyn Frontend) -> Result<Job<'j>>,
    ) -> Result<Job<'j>> {
        let mut is_used = vec![false; self.all.len()];
        files.iter().flatten().for_each(|file| is_used[self.index_of(file)] = true);
        is_used[0] |= !is_used.contains(&true);

        let jobs = self
            .all
            .iter()
            .zip(is_used)
            .map(|(it, is_used)| is_used.then(|| make(&**it)).transpose());
        let jobs = jobs.collect::<Result<Vec<_>>>()?;
        Ok(Box::new(move |file, bytes| {
            let job = jobs[self.index_of(file)].as_ref().expect("each of the files has a job");
            job(file, bytes)
        }))
    }

    fn index_of(&self, file: &File) -> usize {
        let is_own = |extensions: &[&str]| extensions.iter().any(|it| file.has_extension(it));
        self.all.iter().position(|it| is_own(it.extensions())).unwrap_or(0)
    }
}
