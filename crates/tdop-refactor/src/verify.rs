//! Telling whether edits have broken anything.
//!
//! Each check compares the new file with the old. It gives an error for what is known to break and
//! a warning for what may change behaviour, at the place in the old text that is its cause.

mod comments;
mod definitions;
mod names;
mod new_names;
mod syntax;

use std::cell::LazyCell;

use tdop::Diagnostic;
use tdop_python::scopes::Scopes;

pub(crate) use self::syntax::{VersionLimit, new_errors};
use crate::{imports::Import, revision::Revision};

/// The code of an error that an added import causes, at the name that it would take over.
pub(crate) const IMPORT_CONFLICT: &str = "import-conflict";

/// What has changed its meaning in a revision that compiles.
///
/// Without `old_scopes` the caller vouches that the edits bind no name and move none to another
/// scope, which saves most of the work. New code is taken to use the `added_imports`.
pub(crate) fn meaning(
    revision: &Revision,
    old_scopes: Option<&Scopes>,
    added_imports: &[Import],
) -> Vec<Diagnostic> {
    let mut found = definitions::check(revision);
    found.extend(comments::check(revision));

    let new_scopes = LazyCell::new(|| revision.new.scopes());
    if let Some(old_scopes) = old_scopes {
        found.extend(names::check(revision, old_scopes, &new_scopes));
    }
    if revision.origins.names().next().is_some() {
        found.extend(new_names::check(revision, &new_scopes));
    }
    if !added_imports.is_empty() {
        found.extend(new_names::check_added_imports(revision, &new_scopes, added_imports));
    }
    found
}

/// `found` in the order of the text, each once, and none as an error.
pub(crate) fn as_warnings(found: &[Diagnostic]) -> Vec<Diagnostic> {
    let as_warning = |it: &Diagnostic| Diagnostic::warning(it.code(), it.range(), it.message());
    let mut warnings: Vec<_> = found.iter().map(as_warning).collect();

    warnings
        .sort_by(|a, b| (a.range().start(), a.message()).cmp(&(b.range().start(), b.message())));
    warnings.dedup();
    warnings
}
