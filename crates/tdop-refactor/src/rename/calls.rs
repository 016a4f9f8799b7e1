//! The calls that surely reach a function, whose keywords name its parameters.

use tdop::{AstNode, Diagnostic, tree};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr, Name, ParamKind},
    scopes::{Role, ScopeKind, Scopes, Symbol},
};

use crate::{Error, Result};

/// The keywords that name `variable`, if it is a parameter.
pub(super) fn keywords_of(
    parse: &Parse,
    scopes: &Scopes,
    variable: Symbol<'_>,
    new_name: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Name>> {
    let root = parse.syntax();
    let binding = variable.bindings().find(|it| it.role() == Role::Parameter);
    let param = binding.and_then(|it| tree::node_at::<ast::Param>(&root, it.range().start()));
    let Some((param, function)) =
        param.and_then(|it| Some((it.name()?, it.syntax().parent()?.parent()?)))
    else {
        return Ok(Vec::new());
    };
    if keyword_parameter(&function, &param.id()).is_none() {
        return Ok(Vec::new());
    }
    let function_name = ast::FunctionDef::cast(function.clone()).and_then(|it| it.name());
    let in_class = function.ancestors().any(|it| it.kind() == CLASS_DEF);
    let is_mangled = in_class && new_name.starts_with("__") && !new_name.ends_with("__");
    // Other names reach a function that is passed around, and a constructor through subclasses.
    let has_other_names = function_name
        .as_ref()
        .is_none_or(|name| name.id() == "__init__" || is_passed_around(&root, scopes, name));
    let mut keywords = Vec::new();
    for keyword in root.descendants().filter_map(ast::KeywordArg::cast).filter_map(|it| it.name()) {
        let Some(callee) =
            callee_of(&keyword).filter(|_| keyword.id() == param.id() || keyword.id() == new_name)
        else {
            continue;
        };
        let reached = resolve(&root, scopes, &callee);
        let is_namesake = || {
            tree::last_token(callee.syntax())
                .zip(function_name.as_ref())
                .is_some_and(|(last, name)| last.text() == name.text())
        };
        match reached {
            Some(reached) if reached != function => {}
            Some(_) if keyword.id() == new_name => {
                return Err(Error::refused(
                    "name-conflict",
                    keyword.range(),
                    "this keyword would come to name the renamed parameter",
                ));
            }
            Some(_) if is_mangled => {
                let message =
                    format!("a class mangles the parameter `{new_name}`, but not this keyword");
                return Err(Error::refused("name-conflict", keyword.range(), message));
            }
            Some(_) => keywords.push(keyword),
            None if keyword.id() == param.id()
                && (is_namesake() || has_other_names && may_be_ours(scopes, &callee)) =>
            {
                let message =
                    format!("this call may reach the function, and still says `{keyword}=`");
                warnings.push(Diagnostic::warning("unresolved-call", keyword.range(), message));
            }
            None => {}
        }
    }
    let is_local =
        function.ancestors().skip(1).any(|it| matches!(it.kind(), FUNCTION_DEF | LAMBDA_EXPR));
    if function_name.is_some() && !is_local && !is_receiver(variable) {
        let message = format!("calls in other files may pass `{param}` by keyword");
        warnings.push(Diagnostic::warning("other-files", param.range(), message));
    }
    Ok(keywords)
}

/// The parameter that the keyword `name` of a call is for.
pub(super) fn parameter_for<'s>(
    parse: &Parse,
    scopes: &'s Scopes,
    name: &Name,
) -> Option<Symbol<'s>> {
    let function = resolve(&parse.syntax(), scopes, &callee_of(name)?)?;
    Some(
        scopes.occurrence_at(keyword_parameter(&function, &name.id())?.range().start())?.variable(),
    )
}

fn is_passed_around(root: &SyntaxNode, scopes: &Scopes, function: &Name) -> bool {
    let uses = scopes
        .occurrence_at(function.range().start())
        .into_iter()
        .flat_map(|it| it.variable().references());
    let mut names = uses.filter_map(|it| tree::node_at::<ast::NameExpr>(root, it.range().start()));
    names.any(|name| name.syntax().next_sibling().is_none_or(|next| next.kind() != ARG_LIST))
}

/// What is imported is not of this file, but `partial` passes its keywords on.
fn may_be_ours(scopes: &Scopes, callee: &Expr) -> bool {
    scopes.qualified_name(callee).is_none_or(|name| name.starts_with("functools.partial"))
}

fn keyword_parameter(function: &SyntaxNode, id: &str) -> Option<Name> {
    let params = function.children().find_map(ast::ParamList::cast)?.named_params();
    let by_keyword =
        params.filter(|(_, kind)| matches!(kind, ParamKind::Regular | ParamKind::KeywordOnly));
    by_keyword.filter_map(|(param, _)| param.name()).find(|name| name.id() == id)
}

fn callee_of(keyword: &Name) -> Option<Expr> {
    let argument = keyword.syntax().parent().filter(|it| it.kind() == KEYWORD_ARG)?;
    ast::CallExpr::cast(argument.parent()?.parent()?)?.callee()
}

/// The `def` or lambda that calling `callee` runs.
fn resolve(root: &SyntaxNode, scopes: &Scopes, callee: &Expr) -> Option<SyntaxNode> {
    let target = match callee.unparenthesized() {
        Expr::LambdaExpr(lambda) => lambda.syntax().clone(),
        Expr::NameExpr(name) => {
            definition(root, scopes.occurrence_at(name.range().start())?.variable())?
        }
        Expr::AttributeExpr(attribute) => {
            let Expr::NameExpr(owner) = attribute.value()?.unparenthesized() else { return None };
            let (owner, name) =
                (scopes.occurrence_at(owner.range().start())?.variable(), attribute.name()?.id());
            if !is_receiver(owner) {
                return member(root, scopes, &definition(root, owner)?, &name);
            }
            // Through `self`, a method that another class of the file has too may be overridden.
            let classes = scopes.iter().filter(|it| it.kind() == ScopeKind::Class);
            let mut namesakes = classes
                .flat_map(|it| it.symbols())
                .filter(|it| it.name() == name && it.variable() == *it);
            let method = namesakes.next().filter(|_| namesakes.next().is_none())?;
            let class = std::iter::successors(owner.scope().parent(), |it| it.parent())
                .find(|it| it.kind() == ScopeKind::Class);
            definition(root, Some(method).filter(|it| Some(it.scope()) == class)?)?
        }
        _ => return None,
    };
    if target.kind() == CLASS_DEF {
        member(root, scopes, &target, "__init__")
    } else {
        Some(target)
    }
}

fn member(
    root: &SyntaxNode,
    scopes: &Scopes,
    class: &SyntaxNode,
    name: &str,
) -> Option<SyntaxNode> {
    let scope = scopes.scope_at(ast::ClassDef::cast(class.clone())?.body()?.range().start());
    definition(root, scope.lookup(name).filter(|it| it.scope() == scope)?)
}

/// The `def`, class or lambda that is the only value of `variable`.
fn definition(root: &SyntaxNode, variable: Symbol<'_>) -> Option<SyntaxNode> {
    let mut bindings = variable.bindings();
    let only = bindings.next().filter(|_| bindings.next().is_none())?;
    let holder = tree::token_containing(root, only.range().start())?.parent()?;
    match only.role() {
        Role::Function | Role::Class => Some(holder),
        _ => Some(
            ast::AssignStmt::cast(holder.parent()?)?.value()?.unparenthesized().syntax().clone(),
        )
        .filter(|it| it.kind() == LAMBDA_EXPR),
    }
}

/// Whether `variable` is a method's `self` or `cls`.
fn is_receiver(variable: Symbol<'_>) -> bool {
    matches!(variable.name(), "self" | "cls")
        && variable.bindings().all(|it| it.role() == Role::Parameter)
}
