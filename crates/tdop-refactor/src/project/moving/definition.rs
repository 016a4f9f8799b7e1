//! Moving a function or a class, with its comments and the imports that it needs.

mod needs;
mod warnings;

use tdop::{AstNode, TextEdit, TextRange};
use tdop_python::{SyntaxKind::*, SyntaxNode, ast, layout, scopes::Symbol};

use super::{
    Relocation, Result, finish,
    importers::{self, Redirect},
    not_found, verified,
};
use crate::{
    Editor,
    imports::Import,
    project::{
        Changes, FileChange, Project,
        modules::{Module, OpenFile, Workspace},
        names::{Global, Origin},
    },
};

/// A definition in the file that it leaves.
struct Departure<'d, 'p> {
    relocation: &'d Relocation,
    workspace: &'d Workspace<'p>,
    file: &'d OpenFile<'p>,
    variable: Symbol<'d>,
    /// Several, if it has overloads.
    statements: Vec<SyntaxNode>,
}

impl Relocation {
    pub(super) fn move_definition(&self, workspace: &Workspace<'_>) -> Result<Changes> {
        let departure = Departure::new(self, workspace)?;
        let source = departure.file;
        self.check_new_module(workspace)?;

        let mut empty = Project::new();
        empty.insert(format!("{}.py", self.new.module.path()), "");
        let empty = Workspace::new(&empty);
        let target = workspace
            .files_of(&self.new.module)
            .chain(empty.all_files())
            .next()
            .ok_or_else(|| not_found(&self.new_dotted))?;

        let mut changes = self.redirect_importers(workspace, &[source.path, target.path])?;
        changes
            .files
            .push(FileChange { path: target.path.into(), text: departure.arrival(target)? });
        changes.files.push(FileChange {
            path: source.path.into(),
            text: verified(source, &finish(source, departure.removal())?)?,
        });

        changes.files.extend(
            self.new
                .module
                .parent()
                .map(|it| self.missing_packages(workspace, &it))
                .transpose()?
                .into_iter()
                .flatten(),
        );
        changes.files.sort_by(|a, b| a.path.cmp(&b.path));

        changes.warnings.extend(departure.warnings());
        Ok(changes)
    }
}

impl Relocation {
    /// Importing a module binds its name in its package, so the two must not share one.
    fn check_new_module(&self, workspace: &Workspace<'_>) -> Result<()> {
        let new_modules = std::iter::successors(Some(self.new.module.clone()), Module::parent);

        for module in new_modules.take_while(|it| !workspace.exists(it)) {
            let global =
                module.parent().map(|it| Global { module: it, name: module.name().into() });
            if let Some((file, variable)) = global.and_then(|it| workspace.variable_of(&it)) {
                let place = variable.bindings().next().map(|it| it.range()).unwrap_or_default();
                let message = format!("a new module `{}` would replace this", module.name());
                return Err(file.refusal("name-conflict", place, message));
            }
        }
        Ok(())
    }
}

impl<'d, 'p> Departure<'d, 'p> {
    fn new(relocation: &'d Relocation, workspace: &'d Workspace<'p>) -> Result<Self> {
        let (file, variable) = workspace
            .variable_of(&relocation.old)
            .ok_or_else(|| not_found(&relocation.old_dotted))?;
        if let Some(error) = file.analysis().parse().diagnostics().first() {
            return Err(file.refusal(
                "cannot-move",
                error.range(),
                "nothing is moved out of a file with a syntax error".to_owned(),
            ));
        }

        let is_top_definition = |it: &SyntaxNode| {
            matches!(it.kind(), FUNCTION_DEF | CLASS_DEF)
                && it.parent().is_some_and(|it| it.kind() == MODULE)
        };
        let statement = |range| {
            let message = || "only a function or a class at the top level can be moved".to_owned();
            file.node_at(range)
                .filter(is_top_definition)
                .ok_or_else(|| file.refusal("cannot-move", range, message()))
        };

        let statements =
            variable.bindings().map(|it| statement(it.range())).collect::<Result<_>>()?;
        Ok(Departure { relocation, workspace, file, variable, statements })
    }

    fn has(&self, range: TextRange) -> bool {
        self.statements.iter().any(|it| it.text_range().contains_range(range))
    }

    /// `statement` with the comments that touch it from above.
    fn extent(&self, statement: &SyntaxNode) -> TextRange {
        let mut range = statement.text_range();
        for comment in layout::leading_comments(statement).iter().rev() {
            let gap = &self.file.text()[TextRange::new(comment.text_range().end(), range.start())];
            if layout::split_lines(gap).count() > 2 || comment.text().starts_with("#!") {
                break;
            }
            range = range.cover(comment.text_range());
        }
        layout::trailing_comments(statement)
            .iter()
            .fold(range, |range, it| range.cover(it.text_range()))
    }

    /// That of `statement`. In another package, the relative imports inside it become absolute.
    fn text_for(&self, target: &OpenFile<'p>, statement: &SyntaxNode) -> String {
        let extent = self.extent(statement);
        let imports = AstNode::descendants::<ast::ImportFromStmt>(statement);
        let stale =
            imports.filter(|it| it.level() > 0 && target.package(1) != self.file.package(1));

        let absolute = |import: ast::ImportFromStmt| {
            let module = self.workspace.source_of(self.file, &import)?;
            let name = module.below(&self.workspace.root_above(&module))?;
            Some(TextEdit::replace(importers::source_range(&import) - extent.start(), name))
        };
        let edits: Vec<_> = stale.filter_map(absolute).collect();

        let text = &self.file.text()[extent];
        TextEdit::apply_all(text, &edits).unwrap_or_else(|_| text.to_owned())
    }

    /// The new text of `target`.
    fn arrival(&self, target: &'d OpenFile<'p>) -> Result<String> {
        let name = self.variable.name();
        let own = Some(Origin::Global(self.relocation.old.clone()));
        let namesake = target.scopes().module().symbols().find(|it| it.name() == name);
        if let Some(other) = namesake
            .filter(|it| self.workspace.origin_of(target, *it) != own)
            .and_then(|it| it.occurrences().next())
        {
            return Err(target.refusal(
                "name-conflict",
                other.range(),
                format!("`{name}` means something else here"),
            ));
        }

        let needs = self.needs(target)?;
        let line_end = layout::Style::of(&target.root()).line_end;
        let gap = line_end.repeat(3);
        let code: Vec<_> = self
            .statements
            .iter()
            .map(|it| {
                layout::split_lines(&self.text_for(target, it))
                    .map(|(line, _)| line)
                    .collect::<Vec<_>>()
                    .join(line_end)
            })
            .collect();

        // It goes before the first code that uses it or that runs as a script, or else to the end.
        let mut uses = target.tokens_of(name).into_iter().filter_map(|it| {
            it.parent_ancestors().find(|it| it.parent().is_some_and(|it| it.kind() == MODULE))
        });
        let is_main = |it: &SyntaxNode| {
            it.kind() == IF_STMT
                && it.first_child().is_some_and(|it| it.to_string().contains("__main__"))
        };
        let user = uses.find(|it| !crate::syntax::is_import(it));
        let first_user = user.or_else(|| target.root().last_child().filter(is_main));

        let edits = || {
            let mut editor =
                Redirect { relocation: self.relocation, workspace: self.workspace, file: target }
                    .edits()?;
            match &first_user {
                Some(user) => {
                    let start = layout::leading_comments(user)
                        .first()
                        .map_or(user.text_range(), |it| it.text_range())
                        .start();
                    editor.edit(TextRange::empty(start), code.join(&gap) + &gap);
                }
                None => {
                    let content = tdop::TextSize::of(target.text().trim_end());
                    let before = if content == 0.into() { "" } else { &gap };
                    editor.edit(
                        TextRange::new(content, tdop::TextSize::of(target.text())),
                        format!("{before}{}{line_end}", code.join(&gap)),
                    );
                }
            }
            Ok(editor)
        };

        // The imports find their place once the definition is there.
        let arrived = finish(target, edits())?;
        let imported = finish(target, needs.add_imports(&arrived))?;
        verified(target, &finish(target, needs.add_imports_for_checkers(&imported))?)
    }

    /// Takes the definition out, with the imports that only it has used.
    fn removal(&self) -> crate::Result<Editor> {
        let mut editor = Editor::new(self.file.analysis().parse());
        for statement in &self.statements {
            let extent = self.extent(statement);
            let rest = &self.file.text()[extent.end().into()..];
            let end = tdop::TextSize::of(self.file.text()) - tdop::TextSize::of(rest.trim_start());

            editor.drop_comments_in(extent);
            match rest.trim().is_empty()
                && statement.prev_sibling().is_some()
                && self.statements.len() == 1
            {
                true => editor.edit(
                    TextRange::new(
                        tdop::TextSize::of(self.file.text()[..extent.start().into()].trim_end()),
                        extent.end(),
                    ),
                    "",
                ),
                false => editor.edit(extent.cover_offset(end), ""),
            }
        }

        let mut editor = Editor::new(editor.finish()?.parse());
        let mentions = self.file.scopes().mentions(self.file.analysis().parse());
        let is_still_used = |variable: Symbol<'_>| {
            variable.references().any(|it| !self.has(it.range()))
                || mentions.iter().any(|it| it.variable == Some(variable) && !self.has(it.range))
        };

        for (variable, _) in self.globals().into_values().filter(|(it, _)| {
            !is_still_used(*it) && !self.workspace.may_be_taken(self.file, it.name())
        }) {
            for alias in self.aliases_of(variable).iter().flatten() {
                let head = Import::of(alias).map(|it| it.head()).unwrap_or_default();
                editor.remove_import(&format!("{head}{alias}"))?;
            }
        }

        let name = self.variable.name();
        if is_still_used(self.variable) || self.is_star_imported() {
            editor.add_import(&format!("from {} import {name}", self.relocation.new_parent()))?;
        }
        Ok(editor)
    }
}
