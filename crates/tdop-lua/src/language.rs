//! Lua, for the tools that serve any language.

use std::borrow::Cow;

use tdop::{AstNode, Diagnostic, EditError, KindSet, Language, TextRange, kind_set};

use crate::{
    Lua, Parse,
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    ast::{Expr, ParenExpr},
    literal,
};

impl Language for Lua {
    type Kind = SyntaxKind;

    const NAME: &'static str = "lua";
    const BLOCKS: &'static KindSet<SyntaxKind> = &kind_set![CHUNK, BLOCK];
    const LISTS: &'static KindSet<SyntaxKind> = &kind_set![EXPR_LIST, BINDING_LIST];
    const CONTEXTS: &'static [&'static str] = &["return $", "$"];

    fn parse(text: &str) -> Parse {
        crate::parse(text)
    }

    fn reparse(old: &Parse, range: TextRange, new_text: &str) -> Result<Parse, EditError> {
        old.try_reparse::<Lua>(range, new_text).map(|(new, _)| new)
    }

    fn check(parse: &Parse) -> Vec<Diagnostic> {
        crate::check(parse)
    }

    /// Parentheses around a call or `...` matter: they keep only the first value.
    fn ungroup(node: &SyntaxNode) -> Option<SyntaxNode> {
        match ParenExpr::cast(node.clone())?.inner()? {
            Expr::CallExpr(_) | Expr::MethodCallExpr(_) | Expr::VarargExpr(_) => None,
            inner => Some(inner.syntax().clone()),
        }
    }

    /// A call or `...` that gave one value must not come to give several.
    fn keeps_meaning(old: &SyntaxNode, new: &SyntaxNode) -> bool {
        let is_statement = old.parent().is_some_and(|it| it.kind() == EXPR_STMT);
        !gives_all_values(new) || gives_all_values(old) || is_statement
    }

    /// Strings are equal if their bytes are, however they are quoted and escaped.
    fn token_value(token: &SyntaxToken) -> Cow<'_, str> {
        let value = (token.kind() == STRING).then(|| literal::string_value(token.text()));
        match value.flatten() {
            Some(bytes) => format!("\"{}\"", bytes.escape_ascii()).into(),
            None => token.text().into(),
        }
    }
}

/// Whether `node` is a call or `...` at the end of a list that has room for more than one value.
fn gives_all_values(node: &SyntaxNode) -> bool {
    let can_have_several = matches!(node.kind(), CALL_EXPR | METHOD_CALL_EXPR | VARARG_EXPR);
    let Some(list) = node.parent().filter(|_| can_have_several && node.next_sibling().is_none())
    else {
        return false;
    };

    match (list.kind(), list.parent().map(|it| it.kind())) {
        (EXPR_LIST, Some(ASSIGN_STMT | LOCAL_STMT)) => list
            .prev_sibling()
            .is_some_and(|targets| targets.children().count() > list.children().count()),
        (POSITIONAL_FIELD, _) => list.next_sibling().is_none(),
        (kind, _) => matches!(kind, ARG_LIST | EXPR_LIST),
    }
}
