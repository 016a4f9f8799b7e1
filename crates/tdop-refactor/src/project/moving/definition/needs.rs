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
use crate::{Code, Edited, Editor, syntax::is_import, words::has_word};

/// The globals that tell where a module is.
pub(super) const OF_EVERY_MODULE: [&str; 4] = ["__name__", "__file__", "__package__", "__spec__"];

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

        self.statements_for(&aliases)
    }

    /// Absolute ones, since they go to another file.
    fn statements_for(&self, aliases: &[ast::ImportAlias]) -> Vec<String> {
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
    pub(super) fn needs(&self, target: &OpenFile<'p>) -> Result<Needs> {
        let mut needs = Needs::default();
        let imports = &mut needs.imports;

        for (name, (variable, place)) in self.globals() {
            let refuse = |message| Err(self.file.refusal("cannot-move", place, message));
            if variable.occurrences().any(|it| it.role() == Role::Global) {
                return refuse(format!(
                    "a function sets the global `{name}`, so an import of it would go stale"
                ));
            }
            if variable.bindings().next().is_none() && OF_EVERY_MODULE.contains(&name) {
                continue;
            }

            if self.is_only_for_checkers(variable)
                && target.scopes().module().lookup(name).is_none()
            {
                let Some(aliases) = self.aliases_for_checkers(variable) else {
                    return refuse(format!(
                        "`{name}` exists only for type checkers, so it cannot be imported from here"
                    ));
                };
                needs.for_checkers.extend(self.statements_for(&aliases));
                continue;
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
                let is_needed = !self.is_only_for_checkers(variable);
                imports.extend(self.imports_of(variable).into_iter().filter(|_| is_needed));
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
        Ok(needs)
    }

    fn is_only_for_checkers(&self, variable: Symbol<'_>) -> bool {
        let nodes = variable.bindings().map(|it| self.file.node_at(it.range()));
        variable.bindings().next().is_some()
            && nodes.flatten().all(|it| cycles::is_for_checkers(&it))
    }

    /// Whether another file may get it through a star import of its old module.
    pub(super) fn is_star_imported(&self) -> bool {
        let takes_all = |it: &OpenFile<'p>| {
            (it.is_package() || has_word(it.text(), self.variable.name()))
                && self.workspace.star_imports(it).contains(&self.relocation.old.module)
        };
        self.workspace.star_importers().any(takes_all)
    }

    /// The imports under `if TYPE_CHECKING:` that are all that binds `variable`.
    fn aliases_for_checkers(&self, variable: Symbol<'_>) -> Option<Vec<ast::ImportAlias>> {
        let alias = |range| self.file.node_at(range)?.ancestors().find_map(ast::ImportAlias::cast);
        variable.bindings().map(|it| alias(it.range())).collect()
    }
}

/// The imports that a definition needs in its new module.
#[derive(Default)]
pub(super) struct Needs {
    pub(super) imports: Vec<String>,
    pub(super) for_checkers: Vec<String>,
}

impl Needs {
    pub(super) fn add_imports(&self, target: &Edited) -> crate::Result<Editor> {
        let mut editor = Editor::new(target.parse());
        self.imports.iter().try_for_each(|it| editor.add_import(it))?;

        if !self.for_checkers.is_empty() && checker_guard(target).is_none() {
            editor.add_import("from typing import TYPE_CHECKING")?;
        }
        Ok(editor)
    }

    /// They join the `if TYPE_CHECKING:` of `target`, or get one after its first imports.
    pub(super) fn add_imports_for_checkers(&self, target: &Edited) -> crate::Result<Editor> {
        let mut editor = Editor::new(target.parse());
        if self.for_checkers.is_empty() {
            return Ok(editor);
        }

        let statements = target.parse().syntax().children();
        let first_imports = statements.skip_while(|it| !is_import(it)).take_while(is_import);

        if let Some(body) = checker_guard(target).and_then(|it| it.body()) {
            editor.append(&body, Code::new(&self.for_checkers.join("\n"))?)?;
        } else if let Some(last) = first_imports.last() {
            let guard = format!("if TYPE_CHECKING:\n    {}", self.for_checkers.join("\n    "));
            editor.insert_after(&last, Code::statements("", "")?)?;
            editor.insert_after(&last, Code::new(&guard)?)?;
        }
        Ok(editor)
    }
}

fn checker_guard(file: &Edited) -> Option<ast::IfStmt> {
    file.parse().syntax().children().find(cycles::is_checker_guard).and_then(ast::IfStmt::cast)
}
