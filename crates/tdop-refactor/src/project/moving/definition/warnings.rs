//! What may behave differently once a definition is in another module.

use tdop::{AstNode, Diagnostic, TextRange, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Stmt},
    scopes::Symbol,
};

use super::{Departure, needs::OF_EVERY_MODULE};
use crate::{
    imports::stdlib,
    project::{Finding, classes::Definition, moving::cycles, strings::string_at},
    words::{has_word, words},
};

impl Departure<'_, '_> {
    pub(super) fn warnings(&self) -> Vec<Finding> {
        let message = "this has an effect only once its module is imported, and the move changes who imports that";
        let effects = [self.own_effects(), self.effects_on_it(), self.changes_of_path()].concat();
        let effects =
            effects.into_iter().map(|it| Diagnostic::warning("moved-effect", it, message));

        let own = effects.chain(self.uses_of_module()).map(|it| self.file.finding(it));
        own.chain(self.patches()).chain(self.stubs()).collect()
    }

    /// A decorator or a base class may register it.
    fn own_effects(&self) -> Vec<TextRange> {
        let is_from_stdlib = |decorator: &SyntaxNode| {
            let head = decorator
                .first_child()
                .and_then(|it| self.file.scopes().occurrence_at(it.text_range().start()));
            let imported = head.and_then(|it| it.variable().imported_name());
            imported.is_some_and(|it| stdlib::is_package(it.split('.').next().unwrap_or(it)))
        };

        let registers = |part: &SyntaxNode| match part.kind() {
            DECORATOR => !is_from_stdlib(part),
            ARG_LIST => part
                .parent()
                .is_some_and(|node| self.is_registered(&Definition { file: self.file, node })),
            _ => false,
        };
        self.statements
            .iter()
            .flat_map(SyntaxNode::children)
            .filter(registers)
            .map(|it| it.text_range())
            .collect()
    }

    fn is_registered(&self, class: &Definition<'_, '_>) -> bool {
        let lineage = self.workspace.lineage(class);
        let has_hook = |it: &Definition<'_, '_>| it.attribute("__init_subclass__").is_some();
        lineage.len() > 1
            && (lineage[1..].iter().any(has_hook)
                || self.workspace.files_with("__subclasses__").next().is_some())
    }

    /// The code that stays, and does something with it as the old module starts: `f.x = 1`,
    /// `@f.register`, `register(f)`.
    fn effects_on_it(&self) -> Vec<TextRange> {
        let is_effect = |user: &SyntaxNode| match Stmt::cast(user.clone()) {
            Some(Stmt::AssignStmt(it)) => it.targets().any(|it| it.syntax().kind() != NAME_EXPR),
            Some(statement) => matches!(statement, Stmt::ExprStmt(_)),
            None => true,
        };
        let is_at_top = |user: &SyntaxNode| {
            let statement =
                if user.kind() == DECORATOR { user.parent() } else { Some(user.clone()) };
            statement.and_then(|it| it.parent()).is_some_and(|it| it.kind() == MODULE)
        };

        let uses = self.variable.references().filter(|it| !self.has(it.range()));
        let users = uses.filter_map(|it| {
            let mut around = self.file.node_at(it.range())?.ancestors();
            around.find(|it| it.kind() == DECORATOR || Stmt::KINDS.contains(it.kind()))
        });
        users.filter(|it| is_at_top(it) && is_effect(it)).map(|it| it.text_range()).collect()
    }

    /// The imports that it takes along may need them.
    fn changes_of_path(&self) -> Vec<TextRange> {
        let needs_import = self.globals().values().any(|(it, _)| {
            it.imported_name()
                .is_some_and(|it| !stdlib::is_package(it.split('.').next().unwrap_or(it)))
        });
        let is_code_at_start = |range: &TextRange| {
            string_at(self.file, *range).is_none()
                && self
                    .file
                    .node_at(*range)
                    .is_some_and(|it| it.kind() == NAME_EXPR && cycles::runs_at_start(&it))
        };

        let places = words(self.file.text(), "sys.path").filter(|_| needs_import);
        places.filter(is_code_at_start).take(1).collect()
    }

    /// `__name__`, `globals()` and the like, which will be those of the new module.
    fn uses_of_module(&self) -> Vec<Diagnostic> {
        let tells_of_module = |variable: &Symbol<'_>| {
            variable.bindings().next().is_none()
                && (OF_EVERY_MODULE.contains(&variable.name()) || variable.name() == "globals")
        };
        let warning = |(variable, place): (Symbol<'_>, _)| {
            let message = format!("`{}` will be that of the new module", variable.name());
            Diagnostic::warning("moved-file", place, message)
        };
        self.globals().into_values().filter(|(it, _)| tells_of_module(it)).map(warning).collect()
    }

    /// A mock replaces a global of one module, and the code that reads it is now in two.
    fn patches(&self) -> Vec<Finding> {
        let module = self.relocation.old_dotted.rsplit_once('.').map_or("", |(it, _)| it);
        let mut names: Vec<_> = self.globals().into_keys().collect();
        if self.variable.references().any(|it| !self.has(it.range())) {
            names.push(self.variable.name());
        }

        let mut found = Vec::new();
        for file in self
            .workspace
            .files_with(module)
            .filter(|it| has_word(it.text(), "patch") || has_word(it.text(), "monkeypatch"))
        {
            for name in &names {
                let dotted = format!("{module}.{name}");
                let is_argument = |range: &TextRange| {
                    let is_whole = file.text()[range.end().into()..].starts_with(['"', '\'']);
                    is_whole && tree::node_at::<ast::ArgList>(&file.root(), range.start()).is_some()
                };

                let message = format!(
                    "after the move, code may read `{name}` from another module than this replaces it in"
                );
                let places = words(file.text(), &dotted).filter(is_argument);
                found.extend(
                    places.map(|it| file.finding(Diagnostic::warning("moved-mock", it, &message))),
                );
            }
        }
        found
    }

    fn stubs(&self) -> Vec<Finding> {
        let warning = || {
            Diagnostic::warning(
                "old-name-in-text",
                TextRange::default(),
                "the stub's definition is not moved",
            )
        };
        self.workspace
            .files_of(&self.relocation.old.module)
            .skip(1)
            .map(|it| it.finding(warning()))
            .collect()
    }
}
