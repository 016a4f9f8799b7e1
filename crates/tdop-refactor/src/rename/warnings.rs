//! What may use a name in ways that scopes do not show.

use tdop::{AstNode, Diagnostic, TextRange};
use tdop_python::{
    Parse,
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, StringValue},
    scopes::{ScopeKind, Scopes, Symbol},
};

pub(super) fn for_variable(
    parse: &Parse,
    scopes: &Scopes,
    variable: Symbol<'_>,
    place: TextRange,
) -> Vec<Diagnostic> {
    let (name, mut warnings) = (variable.name(), Vec::new());
    if variable.scope().kind() == ScopeKind::Module && !name.starts_with('_') {
        warnings.push(Diagnostic::warning(
            "other-files",
            place,
            format!("other files may import `{name}`"),
        ));
    }
    for (range, what) in mentions_in_strings(parse, scopes, variable) {
        warnings.push(Diagnostic::warning(
            "old-name-in-text",
            range,
            format!("{what} still says `{name}`"),
        ));
    }
    let by_text = scopes.module().symbols().filter(|it| {
        it.is_builtin() && matches!(it.name(), "locals" | "globals" | "vars" | "eval" | "exec")
    });
    let sees_it = |it: &tdop_python::scopes::Occurrence<'_>| match it.symbol().name() {
        "globals" => variable.scope().kind() == ScopeKind::Module,
        _ => it.symbol().scope() == variable.scope(),
    };
    for usage in by_text.flat_map(Symbol::references).filter(sees_it) {
        let message = format!("`{}` may reach `{name}` by its old name", usage.symbol().name());
        warnings.push(Diagnostic::warning("old-name-in-text", usage.range(), message));
    }
    warnings
}

/// The strings in `__all__` and in annotations, and the type comments, that name `variable`, each with what it is.
pub(crate) fn mentions_in_strings(
    parse: &Parse,
    scopes: &Scopes,
    variable: Symbol<'_>,
) -> Vec<(TextRange, &'static str)> {
    let names_it = |text: &str, range: TextRange| {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == variable.name())
            && scopes.lookup(range.start(), variable.name()) == Some(variable)
    };
    let mention = |string: ast::StringExpr| {
        let Some(StringValue::Str(text)) = string.value() else { return None };
        if !names_it(text.as_str(), string.range()) {
            return None;
        }
        let what = if is_in_all(string.syntax()) {
            "`__all__`"
        } else {
            is_in_annotation(string.syntax()).then_some("this annotation")?
        };
        Some((string.range(), what))
    };
    let in_type_comment = |token: &SyntaxToken| {
        let types = token
            .text()
            .strip_prefix("# type:")
            .filter(|it| token.kind() == COMMENT && !it.trim().starts_with("ignore"));
        types.is_some_and(|text| names_it(text, token.text_range()))
    };
    let comments = tdop::tree::tokens(&parse.syntax())
        .filter(in_type_comment)
        .map(|it| (it.text_range(), "this type comment"));
    parse.tree().descendants().filter_map(mention).chain(comments).collect()
}

fn is_in_all(string: &SyntaxNode) -> bool {
    let statement = string.ancestors().find(|it| ast::Stmt::KINDS.contains(it.kind()));
    statement
        .and_then(|it| tdop::tree::first_token(&it))
        .is_some_and(|first| first.text() == "__all__")
}

/// A type alias, and the first argument of `cast`, count as annotations.
fn is_in_annotation(string: &SyntaxNode) -> bool {
    let Some(whole) =
        string.ancestors().take_while(|it| ast::Expr::KINDS.contains(it.kind())).last()
    else {
        return false;
    };
    let before = whole
        .siblings_with_tokens(tdop::Direction::Prev)
        .skip(1)
        .find(|it| !tdop::Kind::is_trivia(it.kind()));
    let is_cast = |list: &SyntaxNode| {
        list.prev_sibling()
            .and_then(|it| tdop::tree::last_token(&it))
            .is_some_and(|it| it.text() == "cast")
    };
    whole.parent().zip(before).is_some_and(|(parent, before)| match parent.kind() {
        PARAM | ANN_ASSIGN_STMT => before.kind() == COLON,
        ARG_LIST => before.kind() == L_PAREN && is_cast(&parent),
        kind => matches!(kind, FUNCTION_DEF | TYPE_ALIAS_STMT | TYPE_PARAM),
    })
}
