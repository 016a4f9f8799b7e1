//! Whether a change makes modules import each other as they start.

use std::collections::HashSet;

use tdop::{AstNode, TextRange, kind_set, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode, ast};

use super::Result;
use crate::project::{
    Changes, Finding, Project,
    modules::{Module, OpenFile, Workspace},
};

pub(super) fn check(before: &Workspace<'_>, after: &Project, changes: &Changes) -> Result<()> {
    let after = Workspace::new(after);

    for file in changes.files.iter().filter_map(|it| after.file_at(&it.path)) {
        let old =
            before.file(file.path).map(|it| imported_at_start(before, it)).unwrap_or_default();
        let mut new = imported_at_start(&after, file).into_iter().filter(|it| !old.contains(it));

        if let Some(other) = new.find(|it| leads_to(&after, it, &file.module())) {
            let message = format!(
                "this would import {}, which imports it in turn as it starts",
                other.path()
            );
            let diagnostic = tdop::Diagnostic::error("import-cycle", TextRange::default(), message);
            return Err(Box::new(Finding { path: file.path.into(), diagnostic }));
        }
    }
    Ok(())
}

fn leads_to(workspace: &Workspace<'_>, start: &Module, goal: &Module) -> bool {
    let mut seen = HashSet::new();
    let mut pending = vec![start.clone()];

    while let Some(module) = pending.pop() {
        if module == *goal {
            return true;
        }
        let file = workspace.files_of(&module).next().filter(|_| seen.insert(module.clone()));
        pending.extend(file.into_iter().flat_map(|it| imported_at_start(workspace, it)));
    }
    false
}

/// `from package import module` counts for the module, and not for the package.
fn imported_at_start<'p>(workspace: &Workspace<'p>, file: &OpenFile<'p>) -> Vec<Module> {
    let statements =
        tree::descendants_of_kind(&file.root(), kind_set![IMPORT_STMT, IMPORT_FROM_STMT]);

    let mut modules = Vec::new();
    for statement in statements.filter(runs_at_start) {
        let names: Vec<_> = statement
            .children()
            .filter_map(|it| Some(ast::ImportAlias::cast(it)?.path()?.id()))
            .collect();
        match ast::ImportFromStmt::cast(statement).map(|it| workspace.source_of(file, &it)) {
            Some(Some(source)) if names.is_empty() => modules.push(source),
            Some(Some(source)) => modules.extend(
                names.iter().map(|it| workspace.submodule(&source, it).unwrap_or(source.clone())),
            ),
            Some(None) => {}
            None => modules.extend(names.iter().filter_map(|it| workspace.absolute(file, it))),
        }
    }
    modules
}

pub(super) fn runs_at_start(statement: &SyntaxNode) -> bool {
    let is_for_checkers = |it: &SyntaxNode| {
        it.kind() == IF_STMT
            && it.first_child().is_some_and(|it| it.to_string().ends_with("TYPE_CHECKING"))
    };
    !statement.ancestors().any(|it| it.kind() == FUNCTION_DEF || is_for_checkers(&it))
}
