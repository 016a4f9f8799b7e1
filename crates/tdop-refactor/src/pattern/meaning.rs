//! Whether some code means a dotted name, through imports.

use tdop::AstNode;
use tdop_python::{
    SyntaxNode,
    ast::Expr,
    scopes::{Scopes, Symbol},
};

use crate::syntax;

pub(super) enum Verdict {
    Yes,
    No,
    /// It does if a star import, or one of several imports, is what binds it.
    Maybe,
    /// The file does not say, so only its spelling can tell.
    Unknown,
}

pub(super) fn means(scopes: &Scopes, code: &SyntaxNode, name: &str) -> Verdict {
    let Some((expr, names)) = Expr::cast(code.clone()).zip(syntax::dotted_names(code)) else {
        return Verdict::Unknown;
    };
    let Some(head) = scopes.occurrence_at(names[0].range().start()) else {
        return Verdict::Unknown;
    };

    let qualified = scopes.qualified_name(&expr);
    if qualified.as_ref().is_some_and(|it| it == name || it.strip_prefix("builtins.") == Some(name))
    {
        return Verdict::Yes;
    }

    // What the first name must stand for, if the whole is to mean `name`.
    let strip = |rest: &'_ str, last: &tdop_python::ast::Name| {
        Some(rest.strip_suffix(&*last.id())?.strip_suffix('.')?.len())
    };
    let wanted =
        names[1..].iter().rev().try_fold(name, |rest, last| Some(&rest[..strip(rest, last)?]));
    let Some(wanted) = wanted else { return Verdict::No };

    let variable = head.variable();
    let is_bound = variable.bindings().next().is_some();
    if qualified.is_none() && variable.bindings().any(|it| it.imported_name() == Some(wanted))
        || !is_bound && may_be_star_imported(scopes, variable, wanted)
    {
        return Verdict::Maybe;
    }

    let is_receiver = matches!(variable.name(), "self" | "cls");
    if qualified.is_some() || is_bound && !is_receiver { Verdict::No } else { Verdict::Unknown }
}

/// Any module may export `wanted` again, but only its own is likely to hide a builtin with it.
fn may_be_star_imported(scopes: &Scopes, variable: Symbol<'_>, wanted: &str) -> bool {
    let Some((module, member)) = wanted.rsplit_once('.') else { return false };

    let may_export = |star: &str| star == module || !variable.has_builtin_name();
    member == variable.name() && scopes.star_imports().any(|(star, _)| may_export(star))
}
