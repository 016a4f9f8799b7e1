//! Format strings that are given all variables: `"{a}".format(**globals())` and `"%(a)s" % locals()`.

use tdop::{AstNode, TextRange};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr, StringKind},
};

use crate::words::words;

/// The fields named `name` in the string that `variables` fills, if that is all it is used for.
/// `variables` is a call such as `globals()`.
pub(super) fn fields(variables: &SyntaxNode, name: &str) -> Option<Vec<TextRange>> {
    let user = variables.parent()?;
    let (string, is_field): (_, fn(&str, &str) -> bool) = match user.kind() {
        DOUBLE_STARRED => (formatted_by(&user.parent()?, "format")?, is_in_braces),
        ARG_LIST => (formatted_by(&user, "format_map")?, is_in_braces),
        _ => {
            let operation =
                ast::BinaryExpr::cast(user).filter(|it| it.op() == Some(ast::BinaryOp::Mod))?;
            (operation.left()?, is_after_percent)
        }
    };

    let Expr::StringExpr(string) = string.unparenthesized() else { return None };
    let mut found = Vec::new();
    for piece in string.literals() {
        let text = piece.text();
        let own = words(text, name)
            .filter(|it| is_field(&text[..it.start().into()], &text[it.end().into()..]));
        found.extend(own.map(|it| it + piece.text_range().start()));
    }
    (string.kind() == StringKind::Str).then_some(found)
}

/// The object whose `method` is called with `arguments`.
fn formatted_by(arguments: &SyntaxNode, method: &str) -> Option<Expr> {
    let callee = ast::CallExpr::cast(arguments.parent()?)?.callee()?;
    let attribute = ast::AttributeExpr::cast(callee.syntax().clone())?;
    attribute.value().filter(|_| attribute.name().is_some_and(|it| it.text() == method))
}

fn is_in_braces(before: &str, after: &str) -> bool {
    ends_unescaped(before, '{') && after.starts_with(['}', '!', ':', '.', '['])
}

fn is_after_percent(before: &str, after: &str) -> bool {
    before.strip_suffix('(').is_some_and(|it| ends_unescaped(it, '%')) && after.starts_with(')')
}

/// Doubling `mark` escapes it.
fn ends_unescaped(text: &str, mark: char) -> bool {
    (text.len() - text.trim_end_matches(mark).len()) % 2 == 1
}
