//! A name that a template brings must mean what the rule meant.

use tdop::{Diagnostic, TextRange};
use tdop_python::scopes::{Occurrence, ScopeKind, Scopes, Sources};

use super::names::{CODE, is_read};
use crate::{
    draft::{Meaning, NewName},
    imports::Import,
    revision::Revision,
};

pub(super) fn check(revision: &Revision, scopes: &Scopes) -> Vec<Diagnostic> {
    let flow = scopes.flow(&revision.new);
    let check_one = |(range, name): (TextRange, &NewName)| {
        let read = scopes.occurrence_at(range.start())?;
        let read = Some(read).filter(|it| it.range().start() == range.start() && is_read(*it))?;
        NewRead { revision, scopes, name, read, sources: flow.sources(read) }.check()
    };
    revision.origins.names().filter_map(check_one).collect()
}

/// The reads in new code of a name that one of `imports` binds must reach that import.
pub(super) fn check_added_imports(
    revision: &Revision,
    scopes: &Scopes,
    imports: &[Import],
) -> Vec<Diagnostic> {
    let flow = scopes.flow(&revision.new);
    let is_new = |it: &Occurrence<'_>| revision.origins.old_offset(it.range().start()).is_none();

    let check_one = |read: Occurrence<'_>| {
        let import = imports.iter().find(|it| it.bound_name() == Some(read.symbol().name()))?;
        let cause = revision.origins.cause(read.range().start());
        let name = &NewName { meaning: Meaning::Import(import.meaning().into()), cause };
        NewRead { revision, scopes, name, read, sources: flow.sources(read) }.check()
    };
    scopes.occurrences().filter(|it| is_read(*it) && is_new(it)).filter_map(check_one).collect()
}

struct NewRead<'r> {
    revision: &'r Revision,
    scopes: &'r Scopes,
    name: &'r NewName,
    read: Occurrence<'r>,
    sources: Sources<'r>,
}

impl NewRead<'_> {
    fn check(&self) -> Option<Diagnostic> {
        match &self.name.meaning {
            Meaning::Temporary | Meaning::Assigned => self.check_temporary(),
            Meaning::Import(imported) => self.check_import(imported),
            Meaning::Builtin | Meaning::LikelyBuiltin => self.check_builtin(),
            Meaning::Variable => self.check_variable(),
        }
    }

    /// Captured code, or a match inside it, must not set the template's variable before its read.
    fn check_temporary(&self) -> Option<Diagnostic> {
        let is_inside = |it: &&Occurrence<'_>| {
            let cause = self.revision.origins.cause(it.range().start());
            cause != self.name.cause && self.name.cause.contains_range(cause)
        };

        self.sources.bindings.iter().find(is_inside)?;
        self.error(format!("the matched code would set the template's `{}`", self.text()))
    }

    fn check_import(&self, imported: &str) -> Option<Diagnostic> {
        let bindings = &self.sources.bindings;
        if bindings.is_empty() {
            return self.error(format!("`{}` is imported only further down", self.text()));
        }

        let other = bindings.iter().find(|it| it.imported_name() != Some(imported))?;
        let meaning = other.imported_name().map_or("a variable".to_owned(), |it| format!("`{it}`"));
        self.error(format!(
            "here `{}` already means {meaning}, not the import of `{imported}`",
            self.text()
        ))
    }

    fn check_builtin(&self) -> Option<Diagnostic> {
        let is_builtin_too = |it: &&Occurrence<'_>| {
            it.imported_name().and_then(|it| it.strip_prefix("builtins.")) == Some(self.text())
        };
        let hider = self.sources.bindings.iter().find(|it| !is_builtin_too(it));
        if hider.is_none() && !self.is_local() {
            return None;
        }

        let message = format!("here `{}` is a variable, not the builtin", self.text());
        let is_global = hider.is_some_and(|it| it.variable().scope().kind() == ScopeKind::Module);
        if self.name.meaning == Meaning::LikelyBuiltin && (is_global || !self.is_called()) {
            return Some(Diagnostic::warning(CODE, self.name.cause, message));
        }
        self.error(message)
    }

    fn check_variable(&self) -> Option<Diagnostic> {
        let text = self.text();
        if self.read.variable().bindings().next().is_none() {
            let message = format!("nothing in the file binds `{text}`");
            return Some(Diagnostic::warning("unbound-name", self.name.cause, message));
        }
        if self.sources.bindings.is_empty() && self.scopes.star_imports().next().is_none() {
            return self.error(format!("`{text}` has no value yet here"));
        }

        let hidden = self.scopes.module().lookup(text).and_then(|it| it.imported_name())?;
        let is_variable = |it: &&Occurrence<'_>| it.imported_name().is_none();
        self.sources.bindings.iter().find(is_variable)?;
        self.error(format!("here `{text}` is a variable, which hides the import of `{hidden}`"))
    }

    /// Whether it belongs to a function, in which it never reaches a builtin.
    fn is_local(&self) -> bool {
        let kind = self.read.variable().scope().kind();
        self.sources.bindings.is_empty() && !matches!(kind, ScopeKind::Module | ScopeKind::Class)
    }

    fn is_called(&self) -> bool {
        self.revision.text()[self.read.range().end().into()..].starts_with(['(', '['])
    }

    fn text(&self) -> &str {
        self.read.symbol().name()
    }

    fn error(&self, message: String) -> Option<Diagnostic> {
        Some(Diagnostic::error(CODE, self.name.cause, message))
    }
}
