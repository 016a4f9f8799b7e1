//! The code that reaches what moves through a module: `a.b.old`, and the `old` of `import old`.

use std::collections::HashSet;

use tdop::{AstNode, TextRange};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr},
    scopes::{Occurrence, Symbol},
};

use super::Redirect;
use crate::{
    Code, Editor, Error,
    project::{
        moving::Relocation,
        names::{Global, Origin},
    },
};

/// A way to name the new place.
struct Spelling {
    /// The statement that makes `code` work.
    import: String,
    code: String,
}

impl Redirect<'_, '_> {
    /// `has_new_import` says whether a changed `import` statement has the new place already.
    pub(super) fn redirect_uses(
        &self,
        has_new_import: bool,
        editor: &mut Editor,
    ) -> crate::Result<()> {
        let Relocation { old, new, is_hidden, .. } = self.relocation;
        let mut added = HashSet::new();

        for token in self.file.tokens_of(&old.name).into_iter().filter(|_| !is_hidden) {
            let Some(expr) = token.parent().and_then(Expr::cast).filter(|it| self.names_it(it))
            else {
                continue;
            };

            if self.is_new_home() {
                self.check_free(&new.name, expr.range(), |it| it.scope().parent().is_none())?;
                editor.edit(expr.range(), &*new.name);
            } else if old.module == new.module && !self.is_star_imported(&expr) {
                if matches!(expr, Expr::NameExpr(_)) {
                    self.check_free(&new.name, expr.range(), |_| false)?;
                }
                editor.edit(token.text_range(), &*new.name);
            } else {
                let source = self.import_behind(&expr);
                let spelling = self.spelling_at(expr.range(), source.as_ref())?;
                editor.edit(expr.range(), &*spelling.code);

                let is_imported = has_new_import && spelling.import.starts_with("import ");
                if !is_imported && added.insert((source.clone(), spelling.import.clone())) {
                    add_beside(source.as_ref(), &spelling.import, editor)?;
                }
            }
        }
        Ok(())
    }

    fn head_of(&self, expr: &Expr) -> Option<Symbol<'_>> {
        let names = crate::syntax::dotted_names(expr.syntax())?;
        self.file.scopes().occurrence_at(names[0].range().start()).map(Occurrence::variable)
    }

    /// The one statement that binds the first name of `expr`, or else the first of several.
    fn import_behind(&self, expr: &Expr) -> Option<SyntaxNode> {
        let binding = self.head_of(expr)?.bindings().next()?;
        self.file.node_at(binding.range())?.ancestors().find(crate::syntax::is_import)
    }

    fn is_star_imported(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::NameExpr(_))
            && self.file.module() != self.relocation.old.module
            && self.head_of(expr).is_some_and(|it| it.bindings().next().is_none())
    }

    /// In the manner of the import `source`, if the names of that are free at `place`.
    fn spelling_at(
        &self,
        place: TextRange,
        source: Option<&SyntaxNode>,
    ) -> crate::Result<Spelling> {
        let is_plain = source.is_some_and(|it| it.kind() == IMPORT_STMT);
        let from = source.cloned().and_then(ast::ImportFromStmt::cast);

        let mut spellings = vec![self.full_spelling()];
        if let Some(short) = self.short_spelling(from.as_ref()) {
            spellings.insert(usize::from(is_plain), short);
        }

        let mut refusal = None;
        for spelling in spellings {
            let first = spelling.code.split('.').next().unwrap_or_default();
            match self.check_free(first, place, |it| self.is_bound_as_by(it, &spelling)) {
                Ok(()) => return Ok(spelling),
                Err(error) => refusal = Some(error),
            }
        }
        Err(refusal.unwrap_or_else(|| Error::misfit(place, "the new place has no name")))
    }

    /// The dotted name of the module that code must import.
    fn module_to_import(&self) -> &str {
        if self.relocation.is_module {
            &self.relocation.new_dotted
        } else {
            self.relocation.new_parent()
        }
    }

    fn full_spelling(&self) -> Spelling {
        let import = format!("import {}", self.module_to_import());
        Spelling { import, code: self.relocation.new_dotted.clone() }
    }

    /// `from package import module`, as relative as `beside` is.
    fn short_spelling(&self, beside: Option<&ast::ImportFromStmt>) -> Option<Spelling> {
        let Relocation { new, new_dotted, is_module, .. } = self.relocation;
        let (package_name, name) = self.module_to_import().rsplit_once('.')?;
        let package = if *is_module { new.module.clone() } else { new.module.parent()? };

        let global = Global { module: package.clone(), name: name.into() };
        let is_module_there = |origin| origin == Origin::Module(package.child(name));
        if self.workspace.variable_of(&global).is_some()
            && !self.workspace.member(&package, name).is_some_and(is_module_there)
        {
            return None;
        }

        let source = beside.map_or(package_name.to_owned(), |it| self.spelling(&package, it));
        let code = new_dotted[package_name.len() + 1..].to_owned();
        Some(Spelling { import: format!("from {source} import {name}"), code })
    }

    /// Whether `variable` is what the import of `spelling` would make it.
    fn is_bound_as_by(&self, variable: Symbol<'_>, spelling: &Spelling) -> bool {
        match spelling.import.starts_with("import ") {
            true => variable.imported_name() == Some(variable.name()),
            false => {
                let module = Origin::Module(self.relocation.new.module.clone());
                self.workspace.only_imported(self.file, variable) == Some(module)
            }
        }
    }

    /// Refuses to write `name` at `place`, unless it is free there or its variable `is_right`.
    fn check_free(
        &self,
        name: &str,
        place: TextRange,
        is_right: impl Fn(Symbol<'_>) -> bool,
    ) -> crate::Result<()> {
        let scopes = self.file.scopes();
        let unbound = || scopes.module().symbols().find(|it| it.name() == name);

        match scopes.lookup(place.start(), name).or_else(unbound) {
            Some(other) if !is_right(other) => {
                let message = format!("here `{name}` means something else");
                Err(Error::refused("name-conflict", place, message))
            }
            _ => Ok(()),
        }
    }

    fn names_it(&self, expr: &Expr) -> bool {
        let Relocation { old, old_dotted, .. } = self.relocation;
        if let Expr::AttributeExpr(attribute) = expr {
            let object = attribute.value().and_then(|it| self.workspace.origin_in(self.file, &it));
            return object.map(|it| self.workspace.without_aliases(it))
                == Some(Origin::Module(old.module.clone()));
        }

        let Some(variable) = self.head_of(expr) else { return false };
        if variable.bindings().next().is_none() {
            // Importing a module makes it a global of its package, and a star import may pass it on.
            let origin = self.workspace.member(&self.file.module(), &old.name);
            let module = self.relocation.old_module().map(Origin::Module);
            return module.is_some() && origin == module && !variable.has_builtin_name();
        }

        let is_plain = |binding: Occurrence<'_>| {
            let statement = self.file.node_at(binding.range()).and_then(|it| it.parent()?.parent());
            statement.is_some_and(|it| it.kind() == IMPORT_STMT)
        };
        *old_dotted == old.name
            && variable.imported_name() == Some(old_dotted)
            && variable.bindings().all(is_plain)
    }
}

/// An import in a function or under a condition is there for a reason, so the new one joins it.
fn add_beside(source: Option<&SyntaxNode>, import: &str, editor: &mut Editor) -> crate::Result<()> {
    match source.filter(|it| it.parent().is_some_and(|it| it.kind() != MODULE)) {
        Some(statement) => editor.insert_after(statement, Code::new(import)?),
        None => editor.add_import(import),
    }
}
