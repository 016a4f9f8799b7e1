//! Imports as values: what one names, how isort would order it, and where a new one goes.

mod order;
mod placement;
pub(crate) mod stdlib;

use tdop::{AstNode, TextRange};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Stmt},
};

pub(crate) use self::{
    order::{index_among_names, statement_key},
    placement::{Section, Side, Spot, Surroundings},
};
use crate::{
    Code, Error, Result,
    code::quoted,
    draft::{Draft, Meaning, NewName},
};

/// One imported name, with normalised spelling.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Import {
    is_lazy: bool,
    /// The module of a `from` import, with its leading dots.
    from: Option<SmolStr>,
    /// `a.b`, `a` or `*`.
    name: SmolStr,
    alias: Option<SmolStr>,
}

/// An import in a file.
#[derive(Debug, Clone)]
pub(crate) struct Written {
    pub(crate) import: Import,
    /// Its alias, or its statement if it is a `*`.
    pub(crate) node: SyntaxNode,
}

/// An import that is to be added.
#[derive(Debug, Clone)]
pub(crate) struct Request {
    pub(crate) import: Import,
    /// The statement of an import that it succeeds, whose set-up it may need too.
    pub(crate) beside: Option<SyntaxNode>,
    /// The code that needs it.
    pub(crate) cause: TextRange,
}

impl Import {
    /// `import path`
    pub(crate) fn module(path: &str) -> Self {
        Import { is_lazy: false, from: None, name: path.into(), alias: None }
    }

    /// `from module import name`
    pub(crate) fn member(module: &str, name: &str) -> Self {
        Import { from: Some(module.into()), ..Self::module(name) }
    }

    pub(crate) fn parse(text: &str) -> Result<Vec<Import>> {
        let code = Code::new(text)?;
        let statements: Vec<_> = code.nodes().iter().map(Self::all_in).collect();
        if statements.is_empty() || statements.iter().any(Vec::is_empty) {
            return Err(Error::InvalidCode(format!("{} is not an import", quoted(text))));
        }

        Ok(statements.into_iter().flatten().map(|it| it.import).collect())
    }

    /// What `statement` imports.
    pub(crate) fn all_in(statement: &SyntaxNode) -> Vec<Written> {
        let Some(head) = Self::head_of(statement) else { return Vec::new() };
        if statement.children_with_tokens().any(|it| it.kind() == STAR) {
            return vec![Written { import: head, node: statement.clone() }];
        }

        let written = |alias: ast::ImportAlias| {
            let import = head.with_names_of(&alias)?;
            Some(Written { import, node: alias.syntax().clone() })
        };
        statement.children().filter_map(ast::ImportAlias::cast).filter_map(written).collect()
    }

    /// What `alias` imports.
    pub(crate) fn of(alias: &ast::ImportAlias) -> Option<Self> {
        Self::head_of(&alias.syntax().parent()?)?.with_names_of(alias)
    }

    /// What the imports of `statement` have in common, with `*` for a name.
    fn head_of(statement: &SyntaxNode) -> Option<Self> {
        let from = match Stmt::cast(statement.clone())? {
            Stmt::ImportStmt(_) => None,
            Stmt::ImportFromStmt(it) => {
                let module = it.module().map(|it| it.id()).unwrap_or_default();
                Some(format!("{}{module}", ".".repeat(it.level())).into())
            }
            _ => return None,
        };

        let is_lazy = statement.first_child_or_token()?.kind() == LAZY_KW;
        Some(Import { is_lazy, from, name: "*".into(), alias: None })
    }

    fn with_names_of(&self, alias: &ast::ImportAlias) -> Option<Self> {
        Some(Import {
            name: alias.path()?.id(),
            alias: alias.alias().map(|it| it.id()),
            ..self.clone()
        })
    }

    /// The name that it binds: `a` for `import a.b`.
    pub(crate) fn bound_name(&self) -> Option<&str> {
        let name = self.alias.as_deref().or(self.name.split('.').next());
        name.filter(|_| !self.is_star())
    }

    /// The full name of what the bound name stands for.
    pub(crate) fn meaning(&self) -> String {
        match (&self.from, &self.alias) {
            (None, None) => self.package().to_owned(),
            _ => self.full_name(),
        }
    }

    /// The full name of what it imports: `a.b` for `import a.b` and for `from a import b as c`.
    pub(crate) fn full_name(&self) -> String {
        match &self.from {
            Some(module) if module.ends_with('.') => format!("{module}{}", self.name),
            Some(module) => format!("{module}.{}", self.name),
            None => self.name.to_string(),
        }
    }

    /// The module that the statement names.
    pub(crate) fn module_name(&self) -> &str {
        self.from.as_ref().unwrap_or(&self.name)
    }

    /// The top-level package; empty for a relative import.
    pub(crate) fn package(&self) -> &str {
        self.module_name().split('.').next().unwrap_or("")
    }

    pub(crate) fn is_from(&self) -> bool {
        self.from.is_some()
    }

    /// Whether it is `import a` or `import a.b`, which bind the package.
    pub(crate) fn is_plain(&self) -> bool {
        self.from.is_none() && self.alias.is_none()
    }

    /// `import a as a` marks a name for export.
    pub(crate) fn is_marked_for_export(&self) -> bool {
        self.alias.as_ref() == Some(&self.name)
    }

    fn is_star(&self) -> bool {
        self.name == "*"
    }

    /// Whether the two can share a statement.
    pub(crate) fn can_join(&self, other: &Import) -> bool {
        let has_same_head =
            self.is_from() && self.from == other.from && self.is_lazy == other.is_lazy;
        has_same_head && !self.is_star() && !other.is_star()
    }

    /// What stands before the names: `import ` or `from .a import `.
    pub(crate) fn head(&self) -> String {
        let lazy = if self.is_lazy { "lazy " } else { "" };
        match &self.from {
            Some(module) => format!("{lazy}from {module} import "),
            None => format!("{lazy}import "),
        }
    }
}

impl Request {
    /// What stands after the head, with the bound name marked as this import.
    pub(crate) fn element(&self) -> Draft {
        let import = &self.import;
        let name = NewName { meaning: Meaning::Import(import.meaning().into()), cause: self.cause };

        match &import.alias {
            Some(alias) => Draft::name(alias, name).between(format!("{} as ", import.name), ""),
            None => Draft::name(&import.name, name),
        }
    }
}
