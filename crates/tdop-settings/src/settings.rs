//! The settings of a folder.

use std::path::PathBuf;

use tdop::Diagnostic;
use tdop_python::{CheckOptions, PythonVersion};

/// What `pyproject.toml` says about the files of a folder. The default is to say nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Settings {
    pub(crate) tool: Tool,
    /// The oldest version that `requires-python` allows.
    pub(crate) required: Option<PythonVersion>,
}

/// One `[tool.tdop]`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Tool {
    pub(crate) python_version: Option<PythonVersion>,
    pub(crate) exclude: Option<Globs>,
    pub(crate) include: Option<Globs>,
    pub(crate) indent_width: Option<u8>,
    pub(crate) import_roots: Vec<PathBuf>,
}

/// Patterns for paths, in the syntax of `.gitignore`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Globs {
    /// The folder that they are relative to.
    pub root: PathBuf,
    /// The patterns, of which a later one wins.
    pub patterns: Vec<String>,
}

impl Settings {
    /// The same with `version`, if there is one, in the place of `python-version`.
    #[must_use]
    pub fn with_python_version(mut self, version: Option<PythonVersion>) -> Self {
        self.tool.python_version = version.or(self.tool.python_version);
        self
    }

    /// The version that the result of an edit must run on: `python-version`, or else the oldest
    /// that `requires-python` allows.
    pub fn target(&self) -> Option<PythonVersion> {
        self.tool.python_version.or(self.required)
    }

    /// The diagnostics that `check` gives under these settings.
    ///
    /// What `python-version` rejects is an error. What only `requires-python` does is a warning,
    /// since a project may have files that are not meant for its oldest Python.
    pub fn check(&self, check: impl Fn(&CheckOptions) -> Vec<Diagnostic>) -> Vec<Diagnostic> {
        let check_for =
            |version: Option<_>| check(&CheckOptions::new().target(version.unwrap_or_default()));
        let mut found = check_for(self.tool.python_version);

        if self.tool.python_version.is_none()
            && self.required.is_some_and(|it| it < PythonVersion::NEWEST)
        {
            let too_new =
                check_for(self.required).into_iter().filter(|it| it.code() == "newer-syntax");
            found.extend(too_new.map(|it| as_warning(&it)));
            found.sort_by_key(|it| it.range().start());
        }
        found
    }

    /// `exclude`: what a walk passes over.
    pub fn exclude(&self) -> Option<&Globs> {
        self.tool.exclude.as_ref()
    }

    /// `include`: what a walk takes, in the place of the files with the usual extensions.
    pub fn include(&self) -> Option<&Globs> {
        self.tool.include.as_ref()
    }

    /// `import-roots`: the absolute folders from which the project's code can be imported.
    pub fn import_roots(&self) -> &[PathBuf] {
        &self.tool.import_roots
    }

    /// `indent-width`: the spaces by which the formatter indents a block.
    pub fn indent_width(&self) -> Option<u8> {
        self.tool.indent_width
    }
}

fn as_warning(error: &Diagnostic) -> Diagnostic {
    let message = error.message().replace("the target is", "`requires-python` allows");
    let warning = Diagnostic::warning(error.code(), error.range(), message);

    match error.fix() {
        Some(fix) if fix.is_certain => warning.with_fix(&fix.title, fix.edits.clone()),
        Some(fix) => warning.with_suggestion(&fix.title, fix.edits.clone()),
        None => warning,
    }
}
