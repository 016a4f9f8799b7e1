//! The definitions of a file, as a tree.

use smol_str::SmolStr;
use tdop::{TextRange, tree};

use crate::{Parse, SyntaxKind::*, SyntaxNode, ast::*};

/// Blocks deeper than Python allows add nothing, which bounds the depth of an outline.
const MAX_BLOCKS: usize = 100;

/// A definition.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// Its name.
    pub name: SmolStr,
    /// What it defines.
    pub kind: ItemKind,
    /// The whole statement, with its decorators.
    pub range: TextRange,
    /// The name in it.
    pub name_range: TextRange,
    /// The definitions inside it.
    pub children: Vec<Item>,
}

/// What an [`Item`] defines.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ItemKind {
    /// A class.
    Class,
    /// A function that is not directly in a class.
    Function,
    /// One that is.
    Method,
    /// A variable of the module.
    Variable,
    /// A variable of a class.
    Field,
    /// A `type` statement.
    TypeAlias,
}

/// The classes, functions and type aliases, and the variables of the module and of classes.
pub fn outline(parse: &Parse) -> Vec<Item> {
    items_in(&parse.syntax(), None, 0)
}

fn items_in(node: &SyntaxNode, owner: Option<ItemKind>, blocks: usize) -> Vec<Item> {
    let mut items = Vec::new();
    let in_class = owner == Some(ItemKind::Class);
    for child in node
        .children()
        .filter(|it| !Expr::KINDS.contains(it.kind()) && !Pattern::KINDS.contains(it.kind()))
    {
        let inner = |owner| {
            if blocks < MAX_BLOCKS {
                items_in(&child, owner, blocks + usize::from(child.kind() == BLOCK))
            } else {
                Vec::new()
            }
        };
        let item = |name: Name, kind, children| Item {
            name: name.text().into(),
            kind,
            range: tree::code_range(&child),
            name_range: name.range(),
            children,
        };
        let function = if in_class { ItemKind::Method } else { ItemKind::Function };
        let variable = if in_class { ItemKind::Field } else { ItemKind::Variable };
        match Stmt::cast(child.clone()) {
            Some(Stmt::ClassDef(it)) if let Some(name) = it.name() => {
                items.push(item(name, ItemKind::Class, inner(Some(ItemKind::Class))))
            }
            Some(Stmt::FunctionDef(it)) if let Some(name) = it.name() => {
                items.push(item(name, function, inner(Some(function))))
            }
            Some(Stmt::TypeAliasStmt(it)) => {
                items.extend(it.name().map(|name| item(name, ItemKind::TypeAlias, Vec::new())))
            }
            Some(it @ (Stmt::AssignStmt(_) | Stmt::AnnAssignStmt(_)))
                if owner.is_none() || in_class =>
            {
                let targets = it
                    .syntax()
                    .children()
                    .filter(|it| it.next_sibling_or_token().is_some())
                    .flat_map(|it| it.descendants());
                let names = targets
                    .filter_map(NameExpr::cast)
                    .filter(|it| Expr::from(it.clone()).context() == Context::Store);
                items.extend(
                    names.filter_map(|it| it.name()).map(|name| item(name, variable, Vec::new())),
                );
            }
            _ => items.extend(inner(owner)),
        }
    }
    items
}
