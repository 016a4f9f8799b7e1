//! The result must compile, on the Python that the file is for.

use std::collections::{HashMap, HashSet};

use tdop::{Diagnostic, TextEdit, TextRange, tree};
use tdop_python::{CheckOptions, Parse, PythonVersion, layout};

use crate::revision::Revision;

const NEWER_SYNTAX: &str = "newer-syntax";

/// The errors that the new file has more of than the old, at their causes in the old text.
pub(crate) fn new_errors(revision: &Revision, is_interactive: bool) -> Vec<Diagnostic> {
    let errors = |parse: &Parse| {
        let found = parse.check(&CheckOptions::new().top_level_await(is_interactive));
        let is_excused = |it: &Diagnostic| is_interactive && it.code() == "invalid-future";
        found.into_iter().filter(|it| it.is_error() && !is_excused(it)).collect::<Vec<_>>()
    };

    let found = errors(&revision.new);
    if found.is_empty() {
        return found;
    }

    let fresh = not_among(revision, found, &errors(&revision.old), |it| it.code());
    fresh.iter().map(|it| Diagnostic::error(it.code(), cause(revision, it), it.message())).collect()
}

/// The newest Python that the result of a rule may need.
pub(crate) struct VersionLimit<'l> {
    /// Without one, the limit is what the file needed before.
    pub(crate) target: Option<PythonVersion>,
    /// What the templates themselves need is the author's choice.
    pub(crate) templates: Vec<&'l Parse>,
}

impl VersionLimit<'_> {
    /// Whether the edits have made no error even for the oldest Python in question, as is usual.
    pub(crate) fn is_surely_met(&self, revision: &Revision) -> bool {
        let options = CheckOptions::new().target(self.target.unwrap_or(PythonVersion::OLDEST));
        let is_untouched = |it: &Diagnostic| {
            it.code() == NEWER_SYNTAX && is_on_untouched_line(revision, it.range())
        };
        revision.new.check(&options).iter().all(|it| !it.is_error() || is_untouched(it))
    }

    /// Adds the parentheses that are enough for an older Python, and reports what is still too new.
    pub(crate) fn enforce(&self, revision: Revision) -> (Revision, Vec<Diagnostic>) {
        let limit = self.target.unwrap_or_else(|| oldest_version(&revision.old));
        let known = newer_syntax(&revision.old, limit);
        let too_new = |revision: &Revision| {
            not_among(revision, newer_syntax(&revision.new, limit), &known, Diagnostic::message)
        };

        let parens = parens_for(&too_new(&revision));
        let revision = revision.amended_by(&parens);

        let chosen: Vec<_> = self.templates.iter().flat_map(|it| newer_syntax(it, limit)).collect();
        let report = |error: &Diagnostic| {
            let range = cause(&revision, error);
            let message = self.explain(error, limit);
            if chosen.iter().any(|it| it.message() == error.message()) {
                Diagnostic::warning("newer-template", range, message)
            } else {
                Diagnostic::error(NEWER_SYNTAX, range, message)
            }
        };

        let found = too_new(&revision).iter().map(report).collect();
        (revision, found)
    }

    fn explain(&self, error: &Diagnostic, limit: PythonVersion) -> String {
        match error.message().split_once(", but the target") {
            Some((need, _)) if self.target.is_none() => {
                format!("{need}, and so far the file's syntax needs only {limit}")
            }
            _ => error.message().to_owned(),
        }
    }
}

fn newer_syntax(parse: &Parse, target: PythonVersion) -> Vec<Diagnostic> {
    let mut found = parse.check(&CheckOptions::new().target(target));
    found.retain(|it| it.code() == NEWER_SYNTAX);
    found
}

/// The oldest Python that takes all the syntax of `parse`.
fn oldest_version(parse: &Parse) -> PythonVersion {
    let versions: Vec<_> = (0..=u8::MAX).filter_map(|minor| PythonVersion::new(3, minor)).collect();
    let too_old = versions.partition_point(|&it| !newer_syntax(parse, it).is_empty());
    versions.get(too_old).copied().unwrap_or(PythonVersion::NEWEST)
}

/// The edits of the errors' fixes. Several errors may ask for one pair of parentheses.
fn parens_for(errors: &[Diagnostic]) -> Vec<TextEdit> {
    let mut seen = HashSet::new();
    let fixes = errors.iter().filter_map(Diagnostic::fix).filter(|&fix| seen.insert(fix));
    fixes.flat_map(|fix| fix.edits.clone()).collect()
}

/// Those of `found` that are of a kind that `known` has fewer of, and are not where one of those was.
fn not_among(
    revision: &Revision,
    found: Vec<Diagnostic>,
    known: &[Diagnostic],
    kind: fn(&Diagnostic) -> &str,
) -> Vec<Diagnostic> {
    let mut surplus: HashMap<String, isize> = HashMap::new();
    for (diagnostics, step) in [(&found[..], 1), (known, -1)] {
        for diagnostic in diagnostics {
            *surplus.entry(kind(diagnostic).to_owned()).or_default() += step;
        }
    }

    let places: HashSet<_> = known.iter().map(|it| (kind(it), it.range().start())).collect();
    let is_new = |it: &Diagnostic| {
        surplus[kind(it)] > 0 && !places.contains(&(kind(it), cause(revision, it).start()))
    };
    found.into_iter().filter(is_new).collect()
}

fn cause(revision: &Revision, diagnostic: &Diagnostic) -> TextRange {
    revision.origins.cause(diagnostic.range().start())
}

/// Whether no edit has reached the logical line on which `range` starts.
fn is_on_untouched_line(revision: &Revision, range: TextRange) -> bool {
    let Some(token) = tree::token_containing(&revision.new.syntax(), range.start()) else {
        return false;
    };
    let line = layout::logical_line(&token);

    let changes = revision.origins.changes();
    let next = changes.get(changes.partition_point(|it| it.new.end() < line.start()));
    next.is_none_or(|it| it.new.start() > line.end())
}
