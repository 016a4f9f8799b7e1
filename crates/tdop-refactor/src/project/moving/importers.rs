//! Making every file name the new place.

mod texts;
mod tidying;
mod uses;

use tdop::{AstNode, TextRange, kind_set, tree};
use tdop_python::{SyntaxKind::*, ast, layout};

use super::{Relocation, Result, finish, verified};
use crate::{
    Code, Editor,
    project::{
        Changes, FileChange,
        modules::{Module, OpenFile, Workspace},
    },
    words::has_word,
};

/// The edits of one file.
pub(super) struct Redirect<'r, 'p> {
    pub(super) relocation: &'r Relocation,
    pub(super) workspace: &'r Workspace<'p>,
    pub(super) file: &'r OpenFile<'p>,
}

impl Relocation {
    /// The changes to all files but those at `except`.
    pub(super) fn redirect_importers(
        &self,
        workspace: &Workspace<'_>,
        except: &[&str],
    ) -> Result<Changes> {
        let is_concerned = |it: &&OpenFile<'_>| {
            has_word(it.text(), &self.old.name)
                || has_word(it.text(), "import_module")
                || self.moved(&it.module()) != it.module()
        };

        let mut changes = Changes::default();
        for file in
            workspace.all_files().filter(is_concerned).filter(|it| !except.contains(&it.path))
        {
            let redirect = Redirect { relocation: self, workspace, file };
            let text = match file.is_python() {
                true => verified(file, &redirect.tidied(finish(file, redirect.edits())?))?,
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

        self.redirect_uses(has_new_import, &mut editor)?;
        self.redirect_exports(&mut editor)?;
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
        let Relocation { old, new, is_hidden, .. } = self.relocation;
        let Some(source) = self.workspace.source_of(self.file, statement) else { return Ok(()) };

        let is_it = |alias: &ast::ImportAlias| alias.path().is_some_and(|it| it.id() == old.name);
        let moving: Vec<_> = match source == old.module && !is_hidden {
            true => statement.aliases().filter(is_it).collect(),
            false => Vec::new(),
        };

        if old.module == new.module {
            moving.iter().for_each(|it| editor.edit(it.range(), self.new_alias(it)));
        } else if moving.len() == statement.aliases().count()
            && !moving.is_empty()
            && !self.is_new_home()
        {
            return editor.replace(statement, Code::new(&self.new_import(&moving, statement))?);
        } else if !moving.is_empty() {
            self.split_off(&moving, statement, editor)?;
        }

        self.redirect_source(&source, statement, editor);
        Ok(())
    }

    /// It binds the same name as `alias`.
    fn new_alias(&self, alias: &ast::ImportAlias) -> String {
        let Relocation { old, new, .. } = self.relocation;
        match alias.alias() {
            Some(bound) => format!("{} as {bound}", new.name),
            None if old.name == new.name => new.name.to_string(),
            None => format!("{} as {}", new.name, old.name),
        }
    }

    fn new_import(&self, moving: &[ast::ImportAlias], statement: &ast::ImportFromStmt) -> String {
        let names = moving.iter().map(|it| self.new_alias(it)).collect::<Vec<_>>().join(", ");
        match self.relocation.new_parent() {
            "" => format!("import {names}"),
            _ => format!(
                "from {} import {names}",
                self.spelling(&self.relocation.new.module, statement)
            ),
        }
    }

    /// Gives `moving` a statement of their own, with their comment or the statement's `# noqa`.
    fn split_off(
        &self,
        moving: &[ast::ImportAlias],
        statement: &ast::ImportFromStmt,
        editor: &mut Editor,
    ) -> crate::Result<()> {
        moving.iter().try_for_each(|it| editor.remove(it))?;
        if self.is_new_home() {
            return Ok(());
        }

        let mut comments = moving.iter().flat_map(|it| layout::trailing_comments(it.syntax()));
        let own = comments.find(|it| statement.range().contains_range(it.text_range()));
        own.iter().for_each(|it| editor.drop_comments_in(it.text_range()));

        let shared = layout::trailing_comments(statement.syntax())
            .pop()
            .filter(|it| it.text().contains("noqa"));
        let comment = own.or(shared).map(|it| format!("  {it}")).unwrap_or_default();
        editor.insert_after(statement, Code::new(&(self.new_import(moving, statement) + &comment))?)
    }

    /// What is between `from` and `import` changes if that module moves, or if the file does.
    fn redirect_source(
        &self,
        source: &Module,
        statement: &ast::ImportFromStmt,
        editor: &mut Editor,
    ) {
        let has_moved = |it: &Module| self.relocation.moved(it) != *it;
        if !(has_moved(source) || has_moved(&self.file.module()) && statement.level() > 0) {
            return;
        }

        let spelled = match statement.module().filter(|_| statement.level() == 0) {
            Some(absolute) => self.respelled(source, &absolute.id()),
            None => self.spelling(&self.relocation.moved(source), statement),
        };
        editor.edit(source_range(statement), spelled);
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
}

/// What is between `from` and `import`.
pub(super) fn source_range(statement: &ast::ImportFromStmt) -> TextRange {
    let parts = statement.syntax().children_with_tokens();
    let written = parts.filter(|it| matches!(it.kind(), DOT | ELLIPSIS | DOTTED_NAME));
    written.map(|it| it.text_range()).reduce(TextRange::cover).unwrap_or_default()
}
