//! Whether a change makes modules import each other as they start.

use std::collections::{HashMap, VecDeque};

use tdop::{AstNode, kind_set, tree};
use tdop_python::{SyntaxKind::*, SyntaxNode, ast};

use super::{Relocation, Result, applied, refusal};
use crate::project::{
    Changes,
    modules::{Module, OpenFile, Workspace},
};

/// That a file runs a module as it starts.
#[derive(Clone)]
struct Edge<'w, 'p> {
    file: &'w OpenFile<'p>,
    statement: SyntaxNode,
    module: Module,
}

impl Relocation {
    pub(super) fn check_cycles(&self, before: &Workspace<'_>, changes: &Changes) -> Result<()> {
        let after = applied(before.project, changes);
        let after = Workspace::new(&after);

        let changed = changes.files.iter().filter_map(|it| {
            before
                .file_at(&it.path)
                .map(OpenFile::module)
                .or(after.file_at(&it.path).map(OpenFile::module))
        });
        let moved = before.python_files().map(OpenFile::module).filter(|it| self.moved(it) != *it);

        for module in changed.chain(moved) {
            let known: Vec<_> =
                edges(before, &module).iter().map(|it| self.moved(&it.module)).collect();
            let new = edges(&after, &self.moved(&module))
                .into_iter()
                .filter(|it| !known.contains(&it.module));

            if let Some(cycle) = shortest_cycle(&after, new.collect()) {
                return Err(self.refuse_cycle(before, &cycle));
            }
        }
        Ok(())
    }

    fn refuse_cycle(&self, before: &Workspace<'_>, cycle: &[Edge<'_, '_>]) -> Box<crate::Finding> {
        let step = |edge: &Edge<'_, '_>| {
            let words: Vec<_> =
                edge.statement.to_string().split_whitespace().map(str::to_owned).collect();
            format!("{} would have `{}`", edge.file.path, words.join(" "))
        };
        let steps: Vec<_> = cycle.iter().map(step).collect();
        let message =
            format!("the move would make an import cycle at start-up: {}", steps.join(", and "));

        let definition = before.variable_of(&self.old).filter(|_| !self.is_module);
        match definition.and_then(|(file, variable)| Some((file, variable.bindings().next()?))) {
            Some((file, name)) => file.refusal("import-cycle", name.range(), message),
            None => refusal(message),
        }
    }
}

/// One that starts with one of `first`, which are all from the same file.
fn shortest_cycle<'w, 'p>(
    workspace: &'w Workspace<'p>,
    first: Vec<Edge<'w, 'p>>,
) -> Option<Vec<Edge<'w, 'p>>> {
    let home = first.first()?.file.module();
    let mut reached_by: HashMap<Module, Edge<'w, 'p>> = HashMap::new();
    let mut pending = VecDeque::from(first);

    while let Some(edge) = pending.pop_front() {
        if edge.module == home {
            let previous = |it: &Edge<'w, 'p>| reached_by.get(&it.file.module()).cloned();
            let mut cycle: Vec<_> = std::iter::successors(Some(edge), previous).collect();
            cycle.reverse();
            return Some(cycle);
        }

        if !reached_by.contains_key(&edge.module) {
            pending.extend(edges(workspace, &edge.module));
            reached_by.insert(edge.module.clone(), edge);
        }
    }
    None
}

/// An import also runs the packages around its module, but for those that have begun already.
fn edges<'w, 'p>(workspace: &'w Workspace<'p>, module: &Module) -> Vec<Edge<'w, 'p>> {
    let Some(file) = workspace.files_of(module).next() else { return Vec::new() };
    let statements =
        tree::descendants_of_kind(&file.root(), kind_set![IMPORT_STMT, IMPORT_FROM_STMT]);

    let mut edges = Vec::new();
    for statement in statements.filter(runs_at_start) {
        for named in modules_named(workspace, file, &statement) {
            let packages = std::iter::successors(named.parent(), Module::parent)
                .take_while(|it| module.below(it).is_none());
            let run = packages.chain([named.clone()]).filter(|it| it != module);
            edges.extend(run.map(|module| Edge { file, statement: statement.clone(), module }));
        }
    }
    edges
}

/// `from package import module` names the module, and not the package.
fn modules_named<'p>(
    workspace: &Workspace<'p>,
    file: &OpenFile<'p>,
    statement: &SyntaxNode,
) -> Vec<Module> {
    let names =
        statement.children().filter_map(|it| Some(ast::ImportAlias::cast(it)?.path()?.id()));
    let Some(statement) = ast::ImportFromStmt::cast(statement.clone()) else {
        return names.filter_map(|it| workspace.absolute(file, &it)).collect();
    };
    let Some(source) = workspace.source_of(file, &statement) else { return Vec::new() };

    let modules: Vec<_> =
        names.map(|it| workspace.submodule(&source, &it).unwrap_or(source.clone())).collect();
    if modules.is_empty() { vec![source] } else { modules }
}

pub(super) fn runs_at_start(statement: &SyntaxNode) -> bool {
    !statement.ancestors().any(|it| it.kind() == FUNCTION_DEF) && !is_for_checkers(statement)
}

/// Whether `node` is in the first branch of an `if TYPE_CHECKING:`.
pub(super) fn is_for_checkers(node: &SyntaxNode) -> bool {
    node.ancestors()
        .any(|it| it.kind() == BLOCK && it.parent().is_some_and(|it| is_checker_guard(&it)))
}

pub(super) fn is_checker_guard(node: &SyntaxNode) -> bool {
    let condition = node.first_child().filter(|_| node.kind() == IF_STMT);
    let names = condition.and_then(|it| crate::syntax::dotted_names(&it)).unwrap_or_default();
    names.last().is_some_and(|it| it.text() == "TYPE_CHECKING")
}
