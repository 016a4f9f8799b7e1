//! What only `compile()` rejects, what the target version lacks, and warnings.
//!
//! One walk over the tree hands each node to the rules for its kind, after [`screen`] has ruled
//! out most nodes.

mod bindings;
mod cache;
mod declarations;
mod escapes;
mod frames;
mod imports;
mod patterns;
mod placement;
mod screen;
mod unpacking;
mod versions;

use std::collections::HashSet;

use tdop::{Diagnostic, TextRange};

pub use self::cache::CheckCache;
use self::declarations::NeededScopes;
use crate::{Parse, PythonVersion, SyntaxNode, ast};

/// How to [`check`](Parse::check) a file.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct CheckOptions {
    target: PythonVersion,
    allows_top_level_await: bool,
}

impl CheckOptions {
    /// The defaults: the newest Python.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the version of Python that the code must run on.
    #[must_use]
    pub fn target(mut self, version: PythonVersion) -> Self {
        self.target = version;
        self
    }

    /// Sets whether `await`, `async for` and `async with` may stand outside a function, as they
    /// may in a notebook.
    #[must_use]
    pub fn top_level_await(mut self, allow: bool) -> Self {
        self.allows_top_level_await = allow;
        self
    }
}

impl Parse {
    /// Every error for which `compile()` would reject the text, and warnings, in the text's order.
    ///
    /// That is the [`diagnostics`](Self::diagnostics), syntax that is newer than the target, and
    /// rules such as "no `return` outside a function". While there are syntax errors, rules that
    /// depend on the code around a statement are not applied, since a slip may have moved it.
    ///
    /// ```
    /// use tdop_python::{CheckOptions, parse};
    ///
    /// let parse = parse("type Id = int\nbreak\n");
    /// assert!(parse.diagnostics().is_empty());
    /// let found = parse.check(&CheckOptions::new().target("3.11".parse()?));
    /// assert_eq!(found[0].message(), "the `type` statement needs Python 3.12, but the target is 3.11");
    /// assert_eq!(found[1].code(), "misplaced-statement");
    /// # Ok::<(), tdop_python::UnknownVersion>(())
    /// ```
    pub fn check(&self, options: &CheckOptions) -> Vec<Diagnostic> {
        let mut checker = Checker::new(self, options);
        checker.search(&self.syntax());
        checker.finish(self)
    }
}

struct Checker {
    /// The target is Python 3.`minor`.
    minor: u8,
    allows_top_level_await: bool,
    /// Whether the file has no syntax error, so that each statement is where it was meant to be.
    is_whole: bool,
    found: Vec<Diagnostic>,
    /// Where the file's leading `__future__` imports end.
    futures_end: tdop::TextSize,
    future_annotations: bool,
    /// Whether a rule has asked if a string is a docstring, which the statements before it decide.
    has_asked_for_docstring: bool,
    needed_scopes: NeededScopes,
    /// The functions that yield, and each `return` of a value in an async function.
    generators: HashSet<ast::FunctionDef>,
    async_returns: Vec<(ast::FunctionDef, TextRange)>,
}

impl Checker {
    fn new(parse: &Parse, options: &CheckOptions) -> Self {
        let mut checker = Checker::blank(options);
        checker.is_whole = parse.diagnostics().is_empty();
        checker.leading_futures(&parse.tree());
        checker
    }

    /// One that knows nothing of a file, and applies every rule.
    fn blank(options: &CheckOptions) -> Self {
        Checker {
            minor: options.target.minor,
            allows_top_level_await: options.allows_top_level_await,
            is_whole: true,
            found: Vec::new(),
            futures_end: 0.into(),
            future_annotations: false,
            has_asked_for_docstring: false,
            needed_scopes: NeededScopes::default(),
            generators: HashSet::new(),
            async_returns: Vec::new(),
        }
    }

    /// Checks `node` and all in it. It must be outside any function.
    fn search(&mut self, node: &SyntaxNode) {
        screen::visit_suspects(node, self.minor, &mut |it| self.visit(it));
    }

    fn visit(&mut self, node: &SyntaxNode) {
        self.check_bindings(node);
        self.check_unpacking(node);
        self.check_escapes(node);
        self.check_patterns(node);
        if self.minor < PythonVersion::NEWEST.minor {
            self.check_version(node);
        }
        if self.is_whole {
            self.check_placement(node);
            self.check_import(node);
            self.needed_scopes.add_for(node);
        }
    }

    fn finish(mut self, parse: &Parse) -> Vec<Diagnostic> {
        self.returns_in_async_generators();
        self.forgive_dead_annotations(&parse.syntax());
        self.check_scopes(parse);

        let mut found = self.found;
        if !self.is_whole {
            let broken = parse.broken_lines();
            found.retain(|it| broken.binary_search_by(|line| line.ordering(it.range())).is_err());
            found.extend_from_slice(parse.diagnostics());
        }
        found.sort_by_key(|diagnostic| diagnostic.range().start());
        found
    }

    fn error(&mut self, code: &'static str, range: TextRange, message: impl Into<String>) {
        self.found.push(Diagnostic::error(code, range, message));
    }

    /// Reports each name that has come before, with `what` saying what it then is.
    fn reject_repeats(
        &mut self,
        code: &'static str,
        what: &str,
        names: impl Iterator<Item = ast::Name>,
    ) {
        let mut names = names.peekable();
        let Some(first) = names.next().filter(|_| names.peek().is_some()) else { return };
        let mut seen: Vec<_> =
            std::iter::once(first).chain(names).map(|it| (it.id(), it.range())).collect();
        seen.sort_by(|a, b| a.0.cmp(&b.0));
        for pair in seen.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            let error =
                Diagnostic::error(code, pair[1].1, format!("{what} `{}` is repeated", pair[1].0));
            self.found.push(error.with_label(pair[0].1, "first here"));
        }
    }
}
