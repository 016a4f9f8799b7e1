//! Globals that may get their value from outside the file, which the new name would not.

use tdop::{AstNode, TextSize};
use tdop_python::{
    PythonVersion,
    ast::Stmt,
    scopes::{Occurrence, Role, Scope, ScopeKind, Symbol},
};

use super::{
    file::File,
    functions::defined_name,
    plan::Plan,
    uses::{self, Reach},
};

/// What a module has from the start, beside the builtins.
const PRESET: [&str; 5] = ["__annotations__", "__builtins__", "__cached__", "__file__", "__path__"];

/// Why `variable` cannot be renamed, if it may be read while it is unbound and that is no error.
pub(super) fn obstacle<'s>(file: &File<'s>, variable: Symbol<'s>) -> Option<String> {
    if variable.scope().kind() != ScopeKind::Module {
        return None;
    }

    let mut unbound = reads(file, variable).filter(|&it| file.flow.may_be_unbound(it));
    if variable.has_builtin_name() || PRESET.contains(&variable.name()) {
        if unbound.any(|it| it.role() != Role::Delete) || is_unbound_in_annotation(file, variable) {
            return Some("means the builtin until the module binds it".to_owned());
        }
    } else if !variable.name().starts_with('_') {
        let read = unbound.find(|&it| star_import_before(file, it).is_some())?;
        return Some(format!("may come from `from {} import *`", star_import_before(file, read)?));
    }
    None
}

fn reads<'s>(file: &File<'s>, variable: Symbol<'s>) -> impl Iterator<Item = Occurrence<'s>> {
    let in_classes = uses::class_occurrences(file, variable)
        .filter(|&it| uses::reach(file, it) == Reach::Global);
    variable.occurrences().filter(|&it| is_read(it)).chain(in_classes)
}

fn is_read(occurrence: Occurrence<'_>) -> bool {
    matches!(occurrence.role(), Role::Read | Role::AugmentedAssignment | Role::Delete)
}

/// Before Python 3.14, `def list(a: list)` reads the builtin.
fn is_unbound_in_annotation(file: &File<'_>, variable: Symbol<'_>) -> bool {
    let scopes = file.parse.scopes_for(PythonVersion::OLDEST);
    let flow = scopes.flow(file.parse);

    let mut references =
        scopes.module().lookup(variable.name()).into_iter().flat_map(Symbol::references);
    references.any(|it| it.role() == Role::Read && flow.may_be_unbound(it))
}

/// The module of a star import that may have run by the time of `read`.
fn star_import_before<'s>(file: &File<'s>, read: Occurrence<'_>) -> Option<&'s str> {
    let mut imports = file.scopes.star_imports();
    let import =
        imports.find(|(_, range)| range.start() < read.range().start() || runs_later(read));
    import.map(|(module, _)| module)
}

fn scopes_around<'s>(read: Occurrence<'s>) -> impl Iterator<Item = Scope<'s>> {
    std::iter::successors(Some(read.symbol().scope()), |it| it.parent())
}

fn runs_later(read: Occurrence<'_>) -> bool {
    scopes_around(read).any(|it| matches!(it.kind(), ScopeKind::Function | ScopeKind::Lambda))
}

/// Warns where an outside value is possible, but not likely enough to refuse.
pub(super) fn warn<'s>(file: &File<'s>, variable: Symbol<'s>, plan: &mut Plan<'s>) {
    let is_global = variable.scope().kind() == ScopeKind::Module;
    let Some(first_binding) = variable.bindings().next().filter(|_| is_global) else { return };
    let reads: Vec<_> = reads(file, variable).collect();

    warn_of_later_star_imports(file, first_binding, &reads, plan);

    let bound_at = file.statement_of(first_binding).map_or(first_binding.range(), |it| it.range());
    let mut early = reads.iter().filter(|it| it.range().start() < bound_at.end());
    let suspect = early.find(|&&read| match runs_later(read) {
        true => variable.has_builtin_name() && is_called_before(file, read, bound_at.end()),
        false => file.flow.sources(read).bindings.is_empty(),
    });
    if let Some(read) = suspect {
        let message = format!("this may read `{}` before the file binds it", plan.old);
        plan.warn("outside-value", read.range(), message);
    }
}

fn warn_of_later_star_imports(
    file: &File<'_>,
    first_binding: Occurrence<'_>,
    reads: &[Occurrence<'_>],
    plan: &mut Plan<'_>,
) {
    // Another module's `os` is the same `os`.
    let is_module = matches!(file.statement_of(first_binding), Some(Stmt::ImportStmt(_)));
    let is_private = plan.old.starts_with('_') && plan.new.starts_with('_');
    if is_module || is_private {
        return;
    }

    let last_read = reads.iter().map(|it| it.range().start()).max();
    let is_read_later = reads.iter().any(|&it| runs_later(it));
    for (module, range) in file.scopes.star_imports() {
        let follows_binding = first_binding.range().start() < range.start();
        if follows_binding && (is_read_later || last_read > Some(range.start())) {
            let message =
                format!("`{module}` may replace the value of `{}` or of `{}`", plan.old, plan.new);
            plan.warn("outside-value", range, message);
        }
    }
}

/// Whether the module's own code uses the outermost definition around `read` before `offset`.
fn is_called_before(file: &File<'_>, read: Occurrence<'_>, offset: TextSize) -> bool {
    let outermost =
        file.node_of(read).and_then(|it| it.ancestors().filter_map(defined_name).last());
    let Some(definition) = outermost.and_then(|it| file.variable_of(&it)) else { return false };

    let mut early = definition.references().take_while(|it| it.range().start() < offset);
    early.any(|it| !runs_later(it))
}
