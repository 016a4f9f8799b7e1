//! The globals that a moving definition needs, and who else needs them.

use std::collections::BTreeMap;

use tdop::{AstNode, TextRange};
use tdop_python::{
    SyntaxKind::*,
    ast,
    scopes::{Role, ScopeKind, Symbol},
};

use super::Departure;
use crate::project::{
    modules::OpenFile,
    moving::{Result, cycles},
};

impl<'d, 'p> Departure<'d, 'p> {
    /// The other globals that it uses, builtins among them, each with one of its uses.
    pub(super) fn globals(&self) -> BTreeMap<&'d str, (Symbol<'d>, TextRange)> {
        let scopes = self.file.scopes();
        let in_code = scopes.occurrences().map(|it| (it.variable(), it.range()));
        let in_text = scopes
            .mentions(self.file.analysis().parse())
            .into_iter()
            .filter_map(|it| Some((it.variable?, it.range)));

        let is_needed = |(variable, range): &(Symbol<'d>, TextRange)| {
            self.has(*range)
                && *variable != self.variable
                && variable.scope().kind() == ScopeKind::Module
        };
        in_code.chain(in_text).filter(is_needed).map(|it| (it.0.name(), it)).collect()
    }

    /// The top-level imports that are all that binds `variable`.
    pub(super) fn aliases_of(&self, variable: Symbol<'_>) -> Option<Vec<ast::ImportAlias>> {
        let is_at_top = |it: &ast::ImportAlias| {
            it.syntax().ancestors().nth(2).is_some_and(|it| it.kind() == MODULE)
        };
        let alias = |range| {
            self.file.node_at(range)?.ancestors().find_map(ast::ImportAlias::cast).filter(is_at_top)
        };
        variable
            .bindings()
            .map(|it| alias(it.range()))
            .collect::<Option<Vec<_>>>()
            .filter(|it| !it.is_empty())
    }

    /// The statements that give another file the global `variable`.
    fn imports_of(&self, variable: Symbol<'_>) -> Vec<String> {
        let Some(aliases) = self.aliases_of(variable) else {
            let source =
                self.relocation.old_dotted.rsplit_once('.').map_or("", |(module, _)| module);
            return vec![format!("from {source} import {}", variable.name())];
        };

        let statement = |alias: &ast::ImportAlias| match alias
            .syntax()
            .parent()
            .and_then(ast::ImportFromStmt::cast)
        {
            Some(from) if from.level() > 0 => {
                let module = self.workspace.source_of(self.file, &from)?;
                Some(format!(
                    "from {} import {alias}",
                    module.below(&self.workspace.root_above(&module))?
                ))
            }
            Some(from) => Some(format!("from {} import {alias}", from.module()?)),
            None => Some(format!("import {alias}")),
        };
        aliases.iter().filter_map(statement).collect()
    }

    /// The imports that `target` lacks for the definition.
    pub(super) fn missing_imports(&self, target: &OpenFile<'p>) -> Result<Vec<String>> {
        let mut imports = Vec::new();
        for (name, (variable, place)) in self.globals() {
            let refuse = |message| Err(self.file.refusal("cannot-move", place, message));
            if variable.occurrences().any(|it| it.role() == Role::Global) {
                return refuse(format!(
                    "a function sets the global `{name}`, so an import of it would go stale"
                ));
            }

            let is_guarded = |range| {
                self.file
                    .node_at(range)
                    .is_some_and(|it| !cycles::runs_at_start(&it) && it.kind() != FUNCTION_DEF)
            };
            if variable.bindings().next().is_some()
                && variable.bindings().all(|it| is_guarded(it.range()))
            {
                return refuse(format!(
                    "`{name}` exists only for type checkers, so it cannot be imported from here"
                ));
            }

            let origin = self.workspace.origin_of(self.file, variable);
            let is_builtin = origin.is_none() && variable.is_builtin();
            let Some(namesake) = target.scopes().module().lookup(name) else {
                imports
                    .extend((!is_builtin).then(|| self.imports_of(variable)).into_iter().flatten());
                continue;
            };

            let is_same_import = variable
                .imported_name()
                .is_some_and(|it| !it.starts_with('.') && Some(it) == namesake.imported_name());
            if is_same_import {
                imports.extend(self.imports_of(variable));
            } else if origin.is_none() || origin != self.workspace.origin_of(target, namesake) {
                return refuse(format!("`{name}` means something else in {}", target.path));
            }
        }

        let has_lazy_annotations = self
            .file
            .scopes()
            .module()
            .lookup("annotations")
            .is_some_and(|it| it.imported_name() == Some("__future__.annotations"));
        imports
            .extend(has_lazy_annotations.then(|| "from __future__ import annotations".to_owned()));
        Ok(imports)
    }

    /// Whether a package takes all of the module's names, for others to take from it.
    pub(super) fn is_passed_on(&self) -> bool {
        let mut packages = self.workspace.python_files().filter(|it| it.is_package());
        packages.any(|it| self.workspace.star_imports(it).contains(&self.relocation.old.module))
    }

    /// Whether another file may take the imported `name` from this one.
    pub(super) fn may_be_taken(&self, name: &str) -> bool {
        let module = &self.relocation.old.module;
        let takes_it = |file: &OpenFile<'p>| {
            let statements = file
                .tokens_of(name)
                .into_iter()
                .filter_map(|it| it.parent_ancestors().find_map(ast::ImportFromStmt::cast));
            statements
                .filter_map(|it| self.workspace.source_of(file, &it))
                .chain(self.workspace.star_imports(file))
                .any(|it| it == *module)
        };
        let dotted = format!("{}.{name}", module.path().rsplit('/').next().unwrap_or_default());
        self.file.is_package()
            || self.workspace.files_with(name).any(|it| it.text().contains(&dotted) || takes_it(it))
    }
}
