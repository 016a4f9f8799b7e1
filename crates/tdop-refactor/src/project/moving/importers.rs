//! Making every file name the new place.

use tdop::{AstNode, Diagnostic, TextEdit, TextRange, TextSize, kind_set, tree};
use tdop_python::{
    SyntaxKind::*,
    ast::{self, Expr},
};

use super::{Relocation, Result, finish, verified};
use crate::{
    Code, Editor,
    project::{
        Changes, FileChange,
        modules::{Module, OpenFile, Workspace},
        names::Origin,
        strings::string_at,
    },
    words::words,
};

/// The edits of one file.
pub(super) struct Redirect<'r, 'p> {
    pub(super) relocation: &'r Relocation<'r>,
    pub(super) workspace: &'r Workspace<'p>,
    pub(super) file: &'r OpenFile<'p>,
}

impl Relocation<'_> {
    /// The changes to all files but those at `except`.
    pub(super) fn redirect_importers(
        &self,
        workspace: &Workspace<'_>,
        except: &[&str],
    ) -> Result<Changes> {
        let is_concerned = |it: &&OpenFile<'_>| {
            it.text().contains(&*self.old.name) || self.moved(&it.module()) != it.module()
        };

        let mut changes = Changes::default();
        for file in
            workspace.all_files().filter(is_concerned).filter(|it| !except.contains(&it.path))
        {
            let redirect = Redirect { relocation: self, workspace, file };
            let text = match file.is_python() {
                true => verified(file, &finish(file, redirect.edits())?)?,
                false => redirect.settings(),
            };

            changes.warnings.extend(redirect.warnings().into_iter().map(|it| file.finding(it)));
            if text != file.text() {
                changes.files.push(FileChange { path: file.path.into(), text });
            }
        }
        Ok(changes)
    }
}

impl Redirect<'_, '_> {
    pub(super) fn edits(&self) -> crate::Result<Editor> {
        let mut editor = Editor::new(self.file.analysis().parse());
        let mut has_new_import = false;

        for statement in
            tree::descendants_of_kind(&self.file.root(), kind_set![IMPORT_STMT, IMPORT_FROM_STMT])
        {
            match ast::ImportFromStmt::cast(statement.clone()) {
                Some(statement) => self.redirect_from(&statement, &mut editor)?,
                None => has_new_import |= self.redirect_plain(&statement, &mut editor),
            }
        }

        self.redirect_chains(has_new_import, &mut editor)?;
        self.strings().for_each(|it| editor.edit(it.range(), it.text()));
        Ok(editor)
    }

    fn is_new_home(&self) -> bool {
        !self.relocation.is_module && self.file.module() == self.relocation.new.module
    }

    fn redirect_from(
        &self,
        statement: &ast::ImportFromStmt,
        editor: &mut Editor,
    ) -> crate::Result<()> {
        let Relocation { old, new, .. } = self.relocation;
        let Some(source) = self.workspace.source_of(self.file, statement) else { return Ok(()) };

        let is_it = |alias: &ast::ImportAlias| {
            !self.relocation.is_hidden
                && source == old.module
                && alias.path().is_some_and(|it| it.id() == old.name)
        };
        let (moving, staying): (Vec<_>, Vec<_>) = statement.aliases().partition(is_it);
        let spelled = |alias: &ast::ImportAlias| {
            let bound = alias.alias().map_or(old.name.clone(), |it| it.id());
            if bound == new.name && alias.alias().is_none() {
                bound.to_string()
            } else {
                format!("{} as {bound}", new.name)
            }
        };

        if old.module == new.module {
            moving.iter().for_each(|it| editor.edit(it.range(), spelled(it)));
        } else if !moving.is_empty() {
            let names = moving.iter().map(spelled).collect::<Vec<_>>().join(", ");
            let import = match self.relocation.new_parent() {
                "" => format!("import {names}"),
                _ => format!("from {} import {names}", self.spelling(&new.module, statement)),
            };

            if staying.is_empty() && !self.is_new_home() {
                return editor.replace(statement, Code::new(&import)?);
            }
            moving.iter().try_for_each(|it| editor.remove(it))?;
            if !self.is_new_home() {
                editor.insert_after(statement, Code::new(&import)?)?;
            }
        }

        let has_moved = |it: &Module| self.relocation.moved(it) != *it;
        if has_moved(&source) || has_moved(&self.file.module()) && statement.level() > 0 {
            let written = statement
                .syntax()
                .children_with_tokens()
                .filter(|it| matches!(it.kind(), DOT | ELLIPSIS | DOTTED_NAME));
            let range =
                written.map(|it| it.text_range()).reduce(TextRange::cover).unwrap_or_default();
            let written = statement.module().filter(|_| statement.level() == 0);
            let spelled = written.map(|it| self.respelled(&source, &it.id()));
            editor.edit(
                range,
                spelled
                    .unwrap_or_else(|| self.spelling(&self.relocation.moved(&source), statement)),
            );
        }
        Ok(())
    }

    /// How the file, in its new place, names `module`. A relative import stays one if it can.
    fn spelling(&self, module: &Module, statement: &ast::ImportFromStmt) -> String {
        let own = self.relocation.moved(&self.file.module());
        let package = if self.file.is_package() { Some(own) } else { own.parent() };
        let root = self.workspace.root_above(module);

        let packages = std::iter::successors(package, Module::parent)
            .take_while(|it| *it != root && statement.level() > 0);
        let relative =
            packages.zip(1..).find_map(|(it, level)| Some(".".repeat(level) + &module.below(&it)?));
        relative.or_else(|| module.below(&root)).unwrap_or_default()
    }

    /// The new name of `module`, from the same root as its name `written` if it stays under that.
    fn respelled(&self, module: &Module, written: &str) -> String {
        let moved = self.relocation.moved(module);
        let root = written
            .split('.')
            .try_fold(module.clone(), |it, _| it.parent())
            .filter(|it| !it.path().is_empty());
        root.and_then(|it| moved.below(&it))
            .or_else(|| moved.below(&self.workspace.root_above(&moved)))
            .unwrap_or_default()
    }

    /// It says whether the statement now binds the new top-level name.
    fn redirect_plain(&self, statement: &tdop_python::SyntaxNode, editor: &mut Editor) -> bool {
        let mut binds_top = false;
        for alias in statement.children().filter_map(ast::ImportAlias::cast) {
            let Some(path) = alias.path() else { continue };
            let Some(module) = self.workspace.absolute(self.file, &path.id()) else { continue };

            let moved = self.relocation.moved(&module);
            if moved != module {
                editor.edit(path.range(), self.respelled(&module, &path.id()));
                binds_top |= alias.alias().is_none();
            }
        }
        binds_top
    }

    /// `a.b.old`, and the `old` of `import old`.
    fn redirect_chains(&self, has_new_import: bool, editor: &mut Editor) -> crate::Result<()> {
        let Relocation { old, new, new_dotted, is_module, .. } = self.relocation;

        for token in self.file.tokens_of(&old.name) {
            let Some(expr) = token.parent().and_then(Expr::cast) else { continue };
            if self.relocation.is_hidden || !self.names_it(&expr) {
                continue;
            }

            let is_bare =
                self.is_new_home() || matches!(expr, Expr::NameExpr(_)) || old.module != new.module;
            if is_bare {
                self.check_free(
                    if self.is_new_home() { &new.name } else { new_dotted },
                    expr.range(),
                )?;
            }

            if old.module == new.module || self.is_new_home() {
                let range = if self.is_new_home() { expr.range() } else { token.text_range() };
                editor.edit(range, &*new.name);
                continue;
            }

            editor.edit(expr.range(), *new_dotted);
            if !has_new_import {
                editor.add_import(&format!(
                    "import {}",
                    if *is_module { new_dotted } else { self.relocation.new_parent() }
                ))?;
            }
        }
        Ok(())
    }

    /// Refuses to write `dotted` at `place`, if its first name means something else there.
    fn check_free(&self, dotted: &str, place: TextRange) -> crate::Result<()> {
        let first = dotted.split('.').next().unwrap_or(dotted);
        let is_other = |it: &tdop_python::scopes::Symbol<'_>| match self.is_new_home() {
            true => it.scope().parent().is_some(),
            false => it.imported_name() != Some(first),
        };

        match self.file.scopes().lookup(place.start(), first).filter(is_other) {
            Some(_) => Err(crate::Error::refused(
                "name-conflict",
                place,
                format!("here `{first}` means something else"),
            )),
            None => Ok(()),
        }
    }

    fn names_it(&self, expr: &Expr) -> bool {
        let old = &self.relocation.old;
        if let Expr::AttributeExpr(attribute) = expr {
            let object = attribute.value().and_then(|it| self.workspace.origin_in(self.file, &it));
            return object.map(|it| self.workspace.without_aliases(it))
                == Some(Origin::Module(old.module.clone()));
        }

        let variable =
            self.file.scopes().occurrence_at(expr.range().start()).map(|it| it.variable());

        // Importing a module makes it a global of its package.
        let is_unbound =
            variable.is_some_and(|it| it.bindings().next().is_none() && !it.has_builtin_name());
        if is_unbound && self.relocation.is_module && self.file.module() == old.module {
            return true;
        }

        let is_plain = |range| {
            self.file
                .node_at(range)
                .and_then(|it| it.parent()?.parent())
                .is_some_and(|it| it.kind() == IMPORT_STMT)
        };
        variable.is_some_and(|it| {
            it.imported_name() == Some(self.relocation.old_dotted)
                && it.bindings().all(|it| is_plain(it.range()))
        }) && self.relocation.old_dotted == old.name
    }

    /// The whole old name in strings. A name without a dot must be followed by a member.
    fn strings(&self) -> impl Iterator<Item = TextEdit> {
        let Relocation { old, old_dotted, new_dotted, is_module, .. } = self.relocation;
        let text = self.file.text();
        let with_colon =
            |dotted: &str| dotted.rsplit_once('.').map(|(module, name)| format!("{module}:{name}"));

        let has_member = |range: TextRange| {
            let rest = text[range.end().into()..].strip_prefix(['.', ':']).unwrap_or_default();
            let name =
                rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
            !name.is_empty() && self.workspace.member(&old.module.child(&old.name), name).is_some()
        };
        let counts = |range: &TextRange| {
            !text[..range.start().into()].ends_with('.')
                && (old_dotted.contains('.') || has_member(*range))
                && (!self.file.is_python() || string_at(self.file, *range).is_some())
        };

        let entry_point = with_colon(old_dotted).zip(with_colon(new_dotted)).filter(|_| !is_module);
        let mut edits = Vec::new();
        for (old, new) in
            entry_point.into_iter().chain([(old_dotted.to_string(), new_dotted.to_string())])
        {
            edits.extend(words(text, &old).filter(counts).map(|it| TextEdit::replace(it, &new)));
        }

        edits.sort_by_key(|it| it.range().start());
        edits.into_iter()
    }

    fn settings(&self) -> String {
        let text = self.file.text();
        TextEdit::apply_all(text, &self.strings().collect::<Vec<_>>())
            .unwrap_or_else(|_| text.to_owned())
    }

    /// What may name the old place in a way that is not followed.
    pub(super) fn warnings(&self) -> Vec<Diagnostic> {
        let name = &self.relocation.old.name;
        let text = self.file.text();
        let is_whole_string = |range: &TextRange| {
            let before = text[..range.start().into()].trim_end_matches('.');
            before.ends_with(['"', '\'']) && text[range.end().into()..].starts_with(['"', '\''])
        };

        let strings =
            words(text, name).filter(is_whole_string).filter(|_| self.relocation.is_module);
        let mut warnings: Vec<_> = strings
            .map(|it| {
                Diagnostic::warning(
                    "old-name-in-text",
                    it,
                    format!("this string still says `{name}`"),
                )
            })
            .collect();
        if !self.file.is_python() {
            return warnings;
        }

        let own = self.file.module();
        let has_new_folder = self.relocation.moved(&own) != own
            && self.relocation.old.module != self.relocation.new.module;
        if let Some(start) = text
            .find("__file__")
            .filter(|_| has_new_folder)
            .and_then(|it| TextSize::try_from(it).ok())
        {
            warnings.push(Diagnostic::warning(
                "moved-file",
                TextRange::empty(start),
                "`__file__` is now in another folder",
            ));
        }

        let error = self.file.analysis().parse().diagnostics().first();
        warnings.extend(error.map(|it| {
            Diagnostic::warning(
                "broken-file",
                it.range(),
                "an import may have been missed, since the file has a syntax error here",
            )
        }));
        warnings
    }
}
