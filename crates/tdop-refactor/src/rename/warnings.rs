//! What may use a name in ways that scopes do not show.

use tdop::{AstNode, TextRange, TextSize, tree};
use tdop_python::{
    SyntaxKind::*,
    ast::{self, Name},
    scopes::{Occurrence, Role, ScopeKind, Symbol},
};

use super::{
    file::{File, string_value},
    formats,
    plan::Plan,
    signature::Signature,
};
use crate::words::words;

/// The modules whose factories are told the name that they are assigned to: `T = TypeVar("T")`.
const FACTORY_MODULES: [&str; 4] = ["collections.", "enum.", "typing.", "typing_extensions."];

pub(super) fn about_variable<'s>(
    file: &File<'s>,
    variable: Symbol<'s>,
    cursor: TextRange,
    plan: &mut Plan<'s>,
) {
    if variable.scope().kind() == ScopeKind::Module {
        about_global(cursor, plan);
    }
    about_reflection(file, variable, plan);

    for name in variable.bindings().filter_map(|it| name_given_to_factory(file, it)) {
        plan.warn_of_text(name, "this string");
    }
    if variable.bindings().any(|it| it.role() == Role::Class) {
        about_mangled_names(file, plan);
    }
}

fn about_global(cursor: TextRange, plan: &mut Plan<'_>) {
    if plan.old.starts_with("__") && plan.old.ends_with("__") {
        plan.warn(
            "old-name-in-text",
            cursor,
            format!("Python or a tool may look `{}` up", plan.old),
        );
    } else if !plan.old.starts_with('_') {
        plan.warn(
            "other-files",
            cursor,
            format!("other files may import `{}`; --project follows it there", plan.old),
        );
    }
}

/// `locals()`, `eval` and their kin. Only the fields of a format string can follow.
fn about_reflection<'s>(file: &File<'s>, variable: Symbol<'s>, plan: &mut Plan<'s>) {
    let builtins = file.scopes.module().symbols().filter(|it| {
        matches!(it.name(), "locals" | "globals" | "vars" | "eval" | "exec") && it.is_builtin()
    });

    for usage in builtins.flat_map(Symbol::references).filter(|&it| may_reflect(file, it, variable))
    {
        let call =
            file.node_of(usage).and_then(|it| it.parent()).filter(|it| it.kind() == CALL_EXPR);
        let gives_variables = !matches!(usage.symbol().name(), "eval" | "exec");
        if let Some(fields) =
            call.filter(|_| gives_variables).and_then(|it| formats::fields(&it, plan.old))
        {
            plan.places.extend(fields);
            continue;
        }

        let message =
            format!("`{}` may reach `{}` by its old name", usage.symbol().name(), plan.old);
        plan.warn("old-name-in-text", usage.range(), message);
    }
}

fn may_reflect<'s>(file: &File<'s>, usage: Occurrence<'s>, variable: Symbol<'s>) -> bool {
    let call = file.node_of(usage).and_then(|it| ast::CallExpr::cast(it.parent()?));
    let arguments: Vec<_> =
        call.and_then(|it| it.arg_list()).iter().flat_map(|it| it.args()).collect();
    let code = arguments.first().and_then(|it| string_value(it.syntax()));

    let scope = usage.symbol().scope();
    let has_it = scope
        .symbols()
        .any(|it| it.variable() == variable && it.scope().kind() != ScopeKind::Class);
    let is_global = variable.scope().kind() == ScopeKind::Module;
    let is_local = scope == variable.scope() || has_it && !is_global;

    match (usage.symbol().name(), code) {
        ("globals", _) => is_global,
        ("vars", _) => is_local && arguments.is_empty(),
        // It is given the variables that it may use.
        ("eval" | "exec", _) if arguments.len() > 1 => false,
        ("eval" | "exec", Some(code)) => {
            (is_local || is_global) && words(&code, variable.name()).next().is_some()
        }
        _ => is_local,
    }
}

fn name_given_to_factory(file: &File<'_>, binding: Occurrence<'_>) -> Option<TextRange> {
    let statement = ast::AssignStmt::cast(file.node_of(binding)?.parent()?)?;
    let call = ast::CallExpr::cast(statement.value()?.syntax().clone())?;
    let name = call.arg_list()?.args().next()?;
    if string_value(name.syntax())? != binding.variable().name() {
        return None;
    }

    let factory = file.scopes.qualified_name(&call.callee()?)?;
    FACTORY_MODULES.iter().any(|module| factory.starts_with(module)).then(|| name.range())
}

/// The `__x` of a class `A` is `_A__x` to the code outside it.
fn about_mangled_names(file: &File<'_>, plan: &mut Plan<'_>) {
    let prefix = format!("_{}__", plan.old.trim_start_matches('_'));

    for token in tree::tokens(&file.root).filter(|it| matches!(it.kind(), NAME | STRING)) {
        if token.text().trim_start_matches(['\'', '"']).starts_with(&prefix) {
            plan.warn_of_text(token.text_range(), "this mangled name");
        }
    }
}

pub(super) fn about_parameter(
    file: &File<'_>,
    signature: &Signature<'_>,
    cursor: TextRange,
    plan: &mut Plan<'_>,
) {
    let function = &signature.function;
    let is_named_by_others =
        signature.takes_keyword() && !function.is_local() && !signature.is_receiver(file);
    let Some(name) = function.name().filter(|_| is_named_by_others) else { return };

    let message = format!(
        "calls in other files may pass `{}` by keyword; --project follows it there",
        signature.name
    );
    plan.warn("other-files", cursor, message);

    let class = function.class().filter(|_| function.is_constructor());
    about_keywords_in_doctests(file, &class.and_then(|it| it.name()).unwrap_or(name), plan);
}

fn about_keywords_in_doctests(file: &File<'_>, callee: &Name, plan: &mut Plan<'_>) {
    let call = format!("{callee}(");

    for string in
        tree::tokens(&file.root).filter(|it| it.kind() == STRING && it.text().contains(&call))
    {
        let mut start = string.text_range().start();
        for line in string.text().split_inclusive('\n') {
            let is_example = line.contains(">>> ") || line.trim_start().starts_with("... ");
            let keyword = words(line, plan.old).find(|it| line[it.end().into()..].starts_with('='));

            if let Some(range) = keyword.filter(|_| is_example) {
                plan.warn_of_text(range + start, "this doctest");
            }
            start += TextSize::of(line);
        }
    }
}
