//! Names that cannot be bound, or not twice.

use tdop::AstNode;

use super::Checker;
use crate::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Context},
    cursor::Cursor,
};

impl Checker {
    pub(super) fn check_bindings(&mut self, node: &SyntaxNode) -> Option<()> {
        let names_of = |kind| {
            node.children().filter(move |it| it.kind() == kind).filter_map(|it| own_name(&it))
        };
        match node.kind() {
            PARAM_LIST => self.reject_repeats("duplicate-name", "the parameter", names_of(PARAM)),
            ARG_LIST => self.reject_repeats(
                "duplicate-keyword",
                "the keyword argument",
                names_of(KEYWORD_ARG),
            ),
            CLASS_PATTERN => {
                self.reject_repeats("duplicate-name", "the attribute", names_of(KEYWORD_PATTERN))
            }
            TYPE_PARAM_LIST => {
                self.reject_repeats("duplicate-name", "the type parameter", names_of(TYPE_PARAM));
                let params = ast::TypeParamList::cast(node.clone())?.params();
                let late = params
                    .skip_while(|it| it.eq_token().is_none())
                    .find(|it| it.eq_token().is_none())?;
                let message = "a type parameter without a default cannot follow one with a default";
                self.error("invalid-parameter", late.range(), message);
            }
            _ if Cursor::new(node)
                .children()
                .any(|it| it.kind() == NAME && is_debug_name(it.text())) =>
            {
                self.debug_name(node)?
            }
            _ => {}
        }
        None
    }

    /// `__debug__` is a constant.
    fn debug_name(&mut self, node: &SyntaxNode) -> Option<()> {
        let context = match ast::Expr::cast(node.clone()) {
            Some(expr) => expr.context(),
            None if matches!(node.kind(), GLOBAL_STMT | NONLOCAL_STMT | INTERPOLATION | ERROR) => {
                return None;
            }
            None if node.kind() == DOTTED_NAME => {
                let alias = ast::ImportAlias::cast(node.parent()?)?;
                (alias.alias().is_none() && alias.bound_name()?.id() == "__debug__")
                    .then_some(Context::Store)?
            }
            None => Context::Store,
        };
        let is_updated =
            node.ancestors().skip(1).find(|it| it.kind() != PAREN_EXPR)?.kind() == AUG_ASSIGN_STMT;
        let action = match (context, node.kind()) {
            (Context::Store, ATTRIBUTE_EXPR) if is_updated && self.minor < 14 => return None,
            (Context::Store, _) => "assign to",
            (Context::Del, NAME_EXPR) if self.minor >= 9 => "delete",
            (Context::Del, ATTRIBUTE_EXPR) if self.minor >= 14 => "delete",
            _ => return None,
        };
        let name = node
            .children_with_tokens()
            .filter_map(|it| ast::Name::cast(it.into_token()?))
            .find(|it| it.id() == "__debug__")?;
        self.error("invalid-target", name.range(), format!("cannot {action} `__debug__`"));
        None
    }
}

fn own_name(node: &SyntaxNode) -> Option<ast::Name> {
    node.children_with_tokens().find_map(|child| ast::Name::cast(child.into_token()?))
}

#[inline(always)]
pub(super) fn is_debug_name(name: &str) -> bool {
    name.len() >= "__debug__".len()
        && (name == "__debug__" || !name.is_ascii() && ast::Name::normalize(name) == "__debug__")
}
