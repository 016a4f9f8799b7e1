//! Rewriting what a pattern finds.

mod effects;
mod frames;
mod names;
mod placing;
mod plan;
mod rewriter;
mod rounds;
mod spelling;
mod unused_imports;

use std::{collections::BTreeSet, path::Path, sync::Arc};

use tdop::{Diagnostic, TextRange};
use tdop_python::{Parse, PythonVersion};

pub use self::effects::has_effect;
use crate::{
    Analysis, Edited, Match, Pattern, Project, Result, Template, closure::Closure, imports::Import,
    project::Home, ranges::Ranges,
};

/// Rewrites each match of a [`Pattern`] with a [`Template`].
#[derive(Debug, Clone)]
pub struct Rule {
    pattern: Pattern,
    template: Closure<MakeTemplate>,
    imports: Vec<Import>,
    removes_unused_imports: bool,
}

type MakeTemplate = dyn Fn(&Match, &Analysis) -> Result<Template> + Send + Sync;

/// What a [`Rule`] must know of a file besides its text.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct RewriteOptions {
    target: Option<PythonVersion>,
    is_package_init: bool,
    pub(crate) is_interactive: bool,
    pub(crate) frozen: Ranges,
    used_elsewhere: BTreeSet<String>,
    pub(crate) home: Option<Home>,
}

/// What a [`Rule`] made of a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Rewritten {
    /// The new file.
    pub edited: Edited,
    /// How many matches were rewritten.
    pub count: usize,
    /// The matches that were left as they are, each with the reason, at its range in the old text.
    pub skipped: Vec<Diagnostic>,
    /// What was rewritten but may behave differently, and what only may be a match, at ranges in
    /// the old text.
    pub warnings: Vec<Diagnostic>,
}

impl RewriteOptions {
    /// The defaults: an ordinary module, which must need no newer Python than it did before.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the version of Python that the result must run on.
    #[must_use]
    pub fn target(mut self, version: PythonVersion) -> Self {
        self.target = Some(version);
        self
    }

    /// Sets whether the file is the `__init__.py` of a package, whose imports other files may use.
    #[must_use]
    pub fn package_init(mut self, is_package_init: bool) -> Self {
        self.is_package_init = is_package_init;
        self
    }

    /// Sets whether the code is run piece by piece, as a notebook is. Then `await` may stand at the
    /// top level, and a `__future__` import after other code.
    #[must_use]
    pub fn interactive(mut self, is_interactive: bool) -> Self {
        self.is_interactive = is_interactive;
        self
    }

    /// Sets the project that has the file at `path`. Qualified names are then followed through
    /// relative imports and re-exports, which [`Pattern::may_match`] does not allow for.
    #[must_use]
    pub fn project(mut self, project: &Project, path: impl AsRef<Path>) -> Self {
        self.home = Some(project.home_of(path.as_ref()));
        self
    }

    /// Whether a [`project`](Self::project) is set.
    pub fn has_project(&self) -> bool {
        self.home.is_some()
    }

    /// Sets the code that is left alone. No match overlaps it, as in [`Pattern::search_outside`].
    /// No import is removed from it, and new ones go below any of it that starts the file.
    #[must_use]
    pub fn frozen(mut self, ranges: impl IntoIterator<Item = TextRange>) -> Self {
        self.frozen = Ranges::new(ranges.into_iter().collect());
        self
    }

    /// Sets the names that code outside the tree may read, so that their imports are never unused.
    #[must_use]
    pub fn used_elsewhere(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.used_elsewhere = names.into_iter().map(Into::into).collect();
        self
    }
}

impl Rule {
    /// A rule. If the pattern is an expression and the template is statements, or is empty, only
    /// matches that are whole statements are rewritten.
    ///
    /// # Errors
    /// If the template has a hole that the pattern lacks.
    pub fn new(pattern: Pattern, template: Template) -> Result<Self> {
        let template = template.for_pattern(&pattern)?;
        Ok(Self::with(pattern, move |_, _| Ok(template.clone())))
    }

    /// A rule whose `template` is made for each match. It may have the pattern's holes. Where it
    /// fails, the match is left, with the error as the reason.
    ///
    /// ```
    /// use tdop_refactor::{Pattern, Rule, Template};
    ///
    /// let rule = Rule::with(Pattern::new("$O.$NAME()")?, |found, _| {
    ///     let name = found.get("NAME").map(|it| it.to_string()).unwrap_or_default();
    ///     Template::new(&format!("$O.{}()", name.trim_start_matches("iter")))
    /// });
    /// assert_eq!(rule.apply(&tdop_python::parse("d.iteritems()")).edited.text(), "d.items()");
    /// # Ok::<(), tdop_refactor::Error>(())
    /// ```
    pub fn with(
        pattern: Pattern,
        template: impl Fn(&Match, &Analysis) -> Result<Template> + Send + Sync + 'static,
    ) -> Self {
        Rule {
            pattern,
            template: Closure(Arc::new(template)),
            imports: Vec::new(),
            removes_unused_imports: false,
        }
    }

    /// Also adds an import to each file that it changes, as [`Editor::add_import`] does, but below
    /// any set-up that the matched code's own imports wait for. A match is left where the imported
    /// name would mean something else.
    ///
    /// [`Editor::add_import`]: crate::Editor::add_import
    ///
    /// # Errors
    /// If `statement` is not an import.
    pub fn add_import(mut self, statement: &str) -> Result<Self> {
        self.imports.extend(Import::parse(statement)?);
        Ok(self)
    }

    /// Sets whether it also removes the imports whose last use it has rewritten. Those that were
    /// unused before stay, and so do those that a string names or that are there for another reason.
    #[must_use]
    pub fn remove_unused_imports(mut self, remove: bool) -> Self {
        self.removes_unused_imports = remove;
        self
    }

    /// The pattern.
    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    /// Rewrites every match, those inside what others capture too. What the template shares with
    /// the pattern keeps its bytes, and comments stay with their code.
    ///
    /// A match is left if it is on a line with a syntax error, or if the new code would be invalid
    /// there or is known to break the program.
    pub fn apply(&self, parse: &Parse) -> Rewritten {
        self.apply_with(parse, &RewriteOptions::new())
    }

    /// As [`apply`](Self::apply), for a file of which more is known.
    pub fn apply_with(&self, parse: &Parse, options: &RewriteOptions) -> Rewritten {
        self.apply_in(&Analysis::with_options(parse, options), options)
    }

    /// As [`apply_with`](Self::apply_with), sharing the work on `file` with other rules.
    pub fn apply_in(&self, file: &Analysis, options: &RewriteOptions) -> Rewritten {
        rounds::apply(self, file, options)
    }
}
