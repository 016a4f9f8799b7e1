//! Adding and removing imports at the top level of a module.

use tdop::{AstNode, TextRange};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Stmt},
};

use super::Editor;
use crate::{Code, Error, Result, code::quoted};

/// One imported name, with normalised spelling.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Import {
    /// What stands before the name: `import` or `from .a import`.
    head: String,
    /// `a.b`, `a as b` or `*`.
    name: String,
}

impl Import {
    pub(crate) fn parse(text: &str) -> Result<Vec<Import>> {
        let code = Code::new(text)?;
        let each =
            code.nodes().iter().map(|node| Some(Self::all_in(node)).filter(|it| !it.is_empty()));
        let imports = each.collect::<Option<Vec<_>>>().filter(|it| !it.is_empty());
        let imports = imports
            .ok_or_else(|| Error::InvalidCode(format!("{} is not an import", quoted(text))))?;
        Ok(imports.into_iter().flatten().map(|(import, _)| import).collect())
    }

    /// What `statement` imports, each with its alias, or with the statement for a `*`.
    fn all_in(statement: &SyntaxNode) -> Vec<(Import, SyntaxNode)> {
        let lazy = if statement.first_child_or_token().is_some_and(|it| it.kind() == LAZY_KW) {
            "lazy "
        } else {
            ""
        };
        let head = match Stmt::cast(statement.clone()) {
            Some(Stmt::ImportStmt(_)) => format!("{lazy}import"),
            Some(Stmt::ImportFromStmt(it)) => {
                let head = format!(
                    "{lazy}from {}{} import",
                    ".".repeat(it.level()),
                    it.module().map(|it| it.id()).unwrap_or_default()
                );
                if it.star_token().is_some() {
                    return vec![(Import { head, name: "*".to_owned() }, statement.clone())];
                }
                head
            }
            _ => return Vec::new(),
        };
        let import = |alias: ast::ImportAlias| {
            let path = alias.path()?.id();
            let name =
                alias.alias().map_or(path.to_string(), |it| format!("{path} as {}", it.id()));
            Some((Import { head: head.clone(), name }, alias.syntax().clone()))
        };
        statement.children().filter_map(ast::ImportAlias::cast).filter_map(import).collect()
    }

    /// The name that it binds, and the full name of what that stands for.
    pub(crate) fn binding(&self) -> Option<(String, String)> {
        let (path, alias) = self
            .name
            .split_once(" as ")
            .map_or((&*self.name, None), |(path, alias)| (path, Some(alias)));
        let path = if alias.is_some() { path } else { path.split('.').next()? };
        let module = self.head.split(' ').skip_while(|word| *word != "from").nth(1).unwrap_or("");
        let dot = if module.is_empty() || module.ends_with('.') { "" } else { "." };
        (path != "*").then(|| (alias.unwrap_or(path).to_owned(), format!("{module}{dot}{path}")))
    }

    fn is_future(&self) -> bool {
        self.head == "from __future__ import"
    }

    fn can_join(&self, other: &Import) -> bool {
        self.head == other.head
            && self.head.contains("from ")
            && self.name != "*"
            && other.name != "*"
    }
}

impl Editor {
    /// Adds imports such as `import os` or `from a import b as c`, but none that the module
    /// already has at its top level.
    ///
    /// A name joins a `from` import of its module among the file's first imports. A new statement
    /// goes after those imports, or else after the shebang, the docstring and `__future__`.
    ///
    /// # Errors
    /// If `statement` is not an import.
    pub fn add_import(&mut self, statement: &str) -> Result<()> {
        self.add_imports(&Import::parse(statement)?);
        Ok(())
    }

    pub(crate) fn add_imports(&mut self, imports: &[Import]) {
        for import in imports {
            if !self.imports.contains(import) {
                self.imports.push(import.clone());
            }
        }
    }

    /// Removes what `statement` imports from the module's top-level imports, and says whether it
    /// was there. To remove an import elsewhere, [`remove`](Self::remove) its alias.
    ///
    /// # Errors
    /// If `statement` is not an import.
    pub fn remove_import(&mut self, statement: &str) -> Result<bool> {
        let unwanted = Import::parse(statement)?;
        let found: Vec<_> =
            self.top_level_imports().filter(|(import, _)| unwanted.contains(import)).collect();
        for (_, node) in &found {
            self.change(node)?.instead.get_or_insert_default();
        }
        Ok(!found.is_empty())
    }

    fn top_level_imports(&self) -> impl Iterator<Item = (Import, SyntaxNode)> + use<> {
        self.file.parse.syntax().children().flat_map(|statement| Import::all_in(&statement))
    }

    fn is_taken(&self, node: &SyntaxNode) -> bool {
        let change =
            |node: &SyntaxNode| self.changes.get(&node.parent()?)?.children.get(&node.index());
        node.ancestors().any(|it| change(&it).is_some_and(|change| change.instead.is_some()))
    }

    pub(super) fn resolve_imports(&mut self) -> Result<()> {
        if self.imports.is_empty() {
            return Ok(());
        }
        let module = self.file.parse.tree();
        let is_import = |it: &Stmt| matches!(it, Stmt::ImportStmt(_) | Stmt::ImportFromStmt(_));
        let docstring = module.docstring().and(module.statements().next());
        let leading: Vec<_> =
            module.statements().skip(docstring.iter().len()).take_while(is_import).collect();
        let section =
            leading.last().map(|last| TextRange::up_to(last.range().end())).unwrap_or_default();
        let present: Vec<_> = self.top_level_imports().collect();
        let mut statements: Vec<Import> = Vec::new();
        for import in std::mem::take(&mut self.imports) {
            let stays = |node: &SyntaxNode| {
                node.parent().is_some_and(|it| !self.is_taken(&it))
                    && section.contains_range(node.text_range())
            };
            if present.iter().any(|(it, node)| *it == import && !self.is_taken(node)) {
            } else if let Some((_, alias)) =
                present.iter().rfind(|(it, node)| it.can_join(&import) && stays(node))
            {
                self.change(alias)?.after.push(Code::new(&import.name)?);
            } else if let Some(earlier) = statements.iter_mut().find(|it| it.can_join(&import)) {
                earlier.name = format!("{}, {}", earlier.name, import.name);
            } else {
                statements.push(import);
            }
        }
        statements.sort_by_key(|it| !it.is_future());
        let line = |it: &Import| format!("{} {}", it.head, it.name);
        let (Some(first), Some(last)) = (leading.first(), leading.last()) else {
            return self.start_imports(&module, docstring, statements.iter().map(line).collect());
        };
        for import in &statements {
            let (change, code) = (
                self.change(if import.is_future() { first } else { last }.syntax())?,
                Code::new(&line(import))?,
            );
            if import.is_future() { change.before.push(code) } else { change.after.push(code) }
        }
        Ok(())
    }

    /// Puts the first imports into a module, set off by blank lines.
    fn start_imports(
        &mut self,
        module: &ast::Module,
        docstring: Option<Stmt>,
        lines: Vec<String>,
    ) -> Result<()> {
        let line_end = self.style().line_end;
        let text = lines.join(line_end);
        let next = module.statements().nth(docstring.iter().len());
        match (docstring, next) {
            _ if lines.is_empty() => {}
            (Some(docstring), Some(next))
                if self.line_start(next.range().start()) < docstring.range().end() =>
            {
                self.change(docstring.syntax())?.after.push(Code::new(&text)?);
            }
            (Some(docstring), _) => {
                let (end, _) = self.line_end(docstring.range().end());
                self.edit(TextRange::empty(end), format!("{line_end}{line_end}{text}"));
            }
            (None, Some(next)) => {
                let gap =
                    if matches!(next, Stmt::FunctionDef(_) | Stmt::ClassDef(_)) { 3 } else { 2 };
                self.edit(
                    TextRange::empty(self.start_with_comments(next.syntax())),
                    text + &line_end.repeat(gap),
                );
            }
            (None, None) => self.append_to_file(&text),
        }
        Ok(())
    }
}
