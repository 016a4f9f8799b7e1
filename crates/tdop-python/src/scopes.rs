//! What each name means.
//!
//! A [`Scope`] has a [`Symbol`] for each name that occurs in it, as CPython's `symtable` has. Each
//! symbol resolves to a *variable*: the symbol of the scope that owns the name. [`Flow`] tells
//! which of its bindings reach a read, and a [`Mention`] is its name in a string or a comment.
//!
//! ```
//! use tdop_python::{ast::*, parse, scopes::Storage};
//!
//! let parse = parse("import numpy as np\ndef f(n):\n    return lambda: np.array(n)\n");
//! let scopes = parse.scopes();
//! let call = parse.tree().descendants::<CallExpr>().next().unwrap();
//! assert_eq!(scopes.qualified_name(&call.callee().unwrap()).unwrap(), "numpy.array");
//!
//! let n = scopes.lookup(call.range().start(), "n").unwrap();
//! assert_eq!(n.storage(), Storage::Cell);
//! assert_eq!((n.bindings().count(), n.references().count()), (1, 1));
//! ```

mod builtins;
mod collect;
mod definitions;
mod flow;
mod mentions;
mod qualified;
mod resolve;
mod table;
mod views;

use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use tdop::{Diagnostic, TextRange, TextSize};

pub use self::{
    flow::{Flow, Sources},
    mentions::{Mention, MentionKind},
    views::{Occurrence, Scope, Symbol},
};
use crate::{Parse, PythonVersion, SyntaxNode, ast::Name};

/// What opens a [`Scope`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScopeKind {
    /// The file.
    Module,
    /// The body of a class, which the functions in it cannot see.
    Class,
    /// The parameters and body of a function, but not its defaults or decorators.
    Function,
    /// The same of a lambda.
    Lambda,
    /// A comprehension or a generator, but not its first iterable.
    Comprehension,
    /// What is evaluated lazily: a type alias's value, a type parameter's bound or default, and
    /// annotations from Python 3.14 on or under `from __future__ import annotations`.
    Annotation,
    /// The type parameters of a definition.
    TypeParams,
}

/// Where a scope finds a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Storage {
    /// The scope binds it.
    Local,
    /// The scope binds it, and an inner scope uses it.
    Cell,
    /// A scope around this one binds it.
    Free,
    /// It is the module's, or a builtin.
    Global,
}

/// What an [`Occurrence`] does with its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Reads it.
    Read,
    /// `global name`
    Global,
    /// `nonlocal name`
    Nonlocal,
    /// `del name`
    Delete,
    /// `name = 1`
    Assignment,
    /// `name += 1`, which reads it too.
    AugmentedAssignment,
    /// `name: int`, without a value.
    Annotation,
    /// `name := 1`
    Walrus,
    /// The target of a loop or a comprehension.
    For,
    /// `with x as name`
    With,
    /// `except E as name`
    Except,
    /// A capture in a pattern.
    Pattern,
    /// `import name`, `from m import x as name`
    Import,
    /// A parameter.
    Parameter,
    /// `def name`
    Function,
    /// `class name`
    Class,
    /// `type name = int`
    TypeAlias,
    /// `def f[name]`
    TypeParameter,
}

impl Role {
    /// Whether it gives the name a value, or declares its type.
    pub fn is_binding(self) -> bool {
        !matches!(self, Role::Read | Role::Global | Role::Nonlocal | Role::Delete)
    }
}

/// The scopes of a file. It holds ranges and no nodes, so it is `Send` and `Sync`.
#[derive(Debug, Clone)]
pub struct Scopes {
    table: table::Table,
    cache: flow::Cache,
    /// The names that an import binds, in any scope.
    imported_names: OnceLock<FxHashSet<table::NameId>>,
}

impl Parse {
    /// Works out the scopes, by the rules of the newest Python. Broken code has them too.
    pub fn scopes(&self) -> Scopes {
        self.scopes_for(PythonVersion::NEWEST)
    }

    /// As [`scopes`](Self::scopes), for a version in which annotations may have none of their own.
    pub fn scopes_for(&self, version: PythonVersion) -> Scopes {
        Scopes::new(collect::collect(&self.syntax(), version))
    }
}

impl Scopes {
    fn new(mut table: table::Table) -> Self {
        table.resolve();
        Scopes { table, cache: flow::Cache::default(), imported_names: OnceLock::new() }
    }

    /// The scopes of a statement that is in no function, without the statements beside it.
    pub(crate) fn of_part(
        statement: &SyntaxNode,
        version: PythonVersion,
        future_annotations: bool,
    ) -> Self {
        Scopes::new(collect::collect_part(statement, version, future_annotations))
    }

    /// The scope of the file.
    pub fn module(&self) -> Scope<'_> {
        Scope::new(&self.table, table::MODULE)
    }

    /// Every scope, each before those inside it.
    pub fn iter(&self) -> impl Iterator<Item = Scope<'_>> {
        (0..self.table.scopes.len() as u32).map(|id| Scope::new(&self.table, id))
    }

    /// The scope in which a name at `offset` would be looked up.
    pub fn scope_at(&self, offset: TextSize) -> Scope<'_> {
        let regions = &self.table.regions;
        let last = regions.partition_point(|region| region.range.start() <= offset).checked_sub(1);
        let mut around =
            std::iter::successors(last, |&index| regions[index].outer).map(|index| &regions[index]);
        Scope::new(
            &self.table,
            around.find(|it| offset <= it.range.end()).map_or(table::MODULE, |it| it.scope),
        )
    }

    /// Every occurrence of a variable's name, in the order of the text. Attributes and the
    /// keywords of calls are not variables.
    pub fn occurrences(&self) -> impl ExactSizeIterator<Item = Occurrence<'_>> {
        (0..self.table.occurrences.len() as u32).map(|id| Occurrence::new(&self.table, id))
    }

    /// The occurrence that a cursor at `offset` is in or touches.
    pub fn occurrence_at(&self, offset: TextSize) -> Option<Occurrence<'_>> {
        let index = self
            .table
            .occurrences
            .partition_point(|it| it.range.start() <= offset)
            .checked_sub(1)?;
        (offset <= self.table.occurrences[index].range.end())
            .then(|| Occurrence::new(&self.table, index as u32))
    }

    /// The variable that `name` would mean if it were written at `offset`; `None` if the file
    /// binds none that is visible there.
    pub fn lookup(&self, offset: TextSize, name: &str) -> Option<Symbol<'_>> {
        self.scope_at(offset).lookup(&Name::normalize(name))
    }

    /// The variables that the file binds and that are visible at `offset`, innermost first.
    pub fn visible_at(&self, offset: TextSize) -> Vec<Symbol<'_>> {
        let scope = self.scope_at(offset);
        let candidates =
            std::iter::successors(Some(scope), |it| it.parent()).flat_map(Scope::symbols);
        candidates.filter(|symbol| scope.lookup(symbol.name()) == Some(*symbol)).collect()
    }

    /// Tells which bindings reach a read. `parse` is the one that these scopes are of.
    ///
    /// A variable is worked out when it is first asked about, and only once.
    pub fn flow<'s>(&'s self, parse: &Parse) -> Flow<'s> {
        Flow::new(&self.table, &self.cache, parse.syntax())
    }

    /// The module of each `from m import *`, such as `os.path` or `.util`, with the statement's range.
    pub fn star_imports(&self) -> impl Iterator<Item = (&str, TextRange)> {
        self.table.star_imports.iter().map(|(module, range)| (module.as_str(), *range))
    }

    /// The errors that only scopes show.
    pub(crate) fn into_errors(self) -> Vec<Diagnostic> {
        self.table.errors
    }
}
