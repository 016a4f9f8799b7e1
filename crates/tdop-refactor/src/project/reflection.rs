//! Code that looks an attribute up by a name that it computes, or goes through all of them.

use tdop::{AstNode, kind_set, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr},
};

use crate::words::is_in_word;

/// Every lookup has one of these.
pub(super) const WORDS: [&str; 7] =
    ["vars", "dir", "getmembers", "getattr", "hasattr", "setattr", "__dict__"];

/// `vars(a)`, `dir(a)`, `a.__dict__`, or `getattr(a, name)` with a name that is not fixed.
pub(super) struct Lookup {
    pub(super) object: Expr,
    /// What is known of the start of the name, as in `"visit_" + kind`.
    prefix: String,
}

impl Lookup {
    pub(super) fn all_in(node: &SyntaxNode) -> impl Iterator<Item = Lookup> + use<> {
        tree::descendants_of_kind(node, kind_set![CALL_EXPR, ATTRIBUTE_EXPR])
            .filter_map(Expr::cast)
            .filter_map(|it| Lookup::of(&it))
    }

    fn of(expr: &Expr) -> Option<Lookup> {
        if let Expr::AttributeExpr(attribute) = expr {
            let object =
                attribute.value().filter(|_| last_word(expr).as_deref() == Some("__dict__"));
            return Some(Lookup { object: object?, prefix: String::new() });
        }

        let call = ast::CallExpr::cast(expr.syntax().clone())?;
        last_word(&call.callee()?).filter(|it| WORDS.contains(&it.as_str()))?;

        let object = call.arg_list()?.syntax().first_child()?;
        let prefix = match object.next_sibling() {
            Some(name) if name.kind() == STRING_EXPR && name.first_child().is_none() => {
                return None;
            }
            Some(name) => prefix_of(&name),
            None => String::new(),
        };
        Some(Lookup { object: Expr::cast(object)?, prefix })
    }

    pub(super) fn may_reach(&self, name: &str) -> bool {
        name.starts_with(&self.prefix)
    }
}

fn last_word(expr: &Expr) -> Option<String> {
    Some(tree::last_token(expr.syntax())?.text().to_owned())
}

/// The word that starts the string that starts `name`.
fn prefix_of(name: &SyntaxNode) -> String {
    let starts_with_string = std::iter::successors(Some(name.clone()), SyntaxNode::first_child)
        .any(|it| it.kind() == STRING_EXPR && it.text_range().start() == name.text_range().start());
    let text = name.to_string();

    let contents =
        text.split(['"', '\'']).nth(1).filter(|_| starts_with_string && !text.contains(".join"));
    contents.unwrap_or_default().chars().take_while(|&c| is_in_word(c)).collect()
}
