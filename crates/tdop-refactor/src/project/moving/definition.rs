//! Moving a function or a class, with its comments and the imports that it needs.

mod needs;

use tdop::{AstNode, Diagnostic, TextRange};
use tdop_python::{SyntaxKind::*, SyntaxNode, ast, layout, scopes::Symbol};

use super::{Relocation, Result, cycles, finish, importers::Redirect, not_found, verified};
use crate::{
    Editor,
    imports::{Import, stdlib},
    project::{
        Changes, FileChange, Project,
        modules::{OpenFile, Workspace},
        names::Origin,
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

        let warnings = departure.effects_at_start().into_iter().chain(departure.uses_of_module());
        changes.warnings.extend(warnings.map(|it| source.finding(it)));
        for stub in workspace.files_of(&self.old.module).skip(1) {
            changes.warnings.push(stub.finding(Diagnostic::warning(
                "old-name-in-text",
                TextRange::default(),
                "the stub's definition is not moved",
            )));
        }
        Ok(changes)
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
                layout::split_lines(&self.file.text()[self.extent(it)])
                    .map(|(line, _)| line)
                    .collect::<Vec<_>>()
                    .join(line_end)
            })
            .collect();

        // It goes before the first code that uses it, or else to the end.
        let mut uses = target.tokens_of(name).into_iter().filter_map(|it| {
            it.parent_ancestors().find(|it| it.parent().is_some_and(|it| it.kind() == MODULE))
        });
        let first_user = uses.find(|it| !crate::syntax::is_import(it));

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

    /// What happens to it as its module starts, and will now happen at another time or not at all.
    fn effects_at_start(&self) -> Vec<Diagnostic> {
        let is_from_stdlib = |decorator: &SyntaxNode| {
            let head = decorator
                .first_child()
                .and_then(|it| self.file.scopes().occurrence_at(it.text_range().start()));
            head.and_then(|it| it.variable().imported_name())
                .is_some_and(|it| stdlib::is_package(it.split('.').next().unwrap_or(it)))
        };
        let decorators = self
            .statements
            .iter()
            .flat_map(SyntaxNode::children)
            .filter(|it| it.kind() == DECORATOR && !is_from_stdlib(it));

        let is_changed = |node: &SyntaxNode| {
            let is_target =
                ast::Expr::cast(node.clone()).is_some_and(|it| it.context() == ast::Context::Store);
            is_target && node.kind() == ATTRIBUTE_EXPR && cycles::runs_at_start(node)
        };
        let changes = self
            .variable
            .references()
            .filter_map(|it| self.file.node_at(it.range())?.parent())
            .filter(is_changed);

        let message = "this has an effect only once its module is imported, and the move changes who imports that";
        decorators
            .chain(changes)
            .map(|it| Diagnostic::warning("moved-effect", it.text_range(), message))
            .collect()
    }

    /// `__name__`, `globals()` and the like, which will be those of the new module.
    fn uses_of_module(&self) -> Vec<Diagnostic> {
        let tells_of_module = |variable: &Symbol<'_>| {
            variable.bindings().next().is_none()
                && (needs::OF_EVERY_MODULE.contains(&variable.name())
                    || variable.name() == "globals")
        };
        let uses = self.globals().into_values().filter(|(variable, _)| tells_of_module(variable));

        uses.map(|(variable, place)| {
            let message = format!("`{}` will be that of the new module", variable.name());
            Diagnostic::warning("moved-file", place, message)
        })
        .collect()
    }
}
