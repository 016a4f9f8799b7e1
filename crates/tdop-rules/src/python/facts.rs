//! The tests that need to know Python.

use std::collections::HashSet;

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SyntaxElement,
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Context, Expr},
    scopes::{Occurrence, Role},
};
use tdop_refactor::Analysis;

use crate::reader::no_such;

/// One value of `is`, `means`, `inherits` or `lacks-keyword`.
pub enum Fact {
    Has(Context),
    InAnnotation,
    EffectFree,
    UnreadAfterwards,
    Means(String),
    Inherits(String),
    LacksKeyword(String),
}

const PROPERTIES: [&str; 6] =
    ["read", "written", "deleted", "in-annotation", "effect-free", "unread-afterwards"];

impl Fact {
    pub(super) fn read(key: &str, value: &str) -> Result<Self, String> {
        let is_name = match key {
            "lacks-keyword" => ast::Name::is_valid(value),
            _ => value.split('.').all(ast::Name::is_valid),
        };

        Ok(match (key, value) {
            ("is", "read") => Fact::Has(Context::Load),
            ("is", "written") => Fact::Has(Context::Store),
            ("is", "deleted") => Fact::Has(Context::Del),
            ("is", "in-annotation") => Fact::InAnnotation,
            ("is", "effect-free") => Fact::EffectFree,
            ("is", "unread-afterwards") => Fact::UnreadAfterwards,
            ("is", _) => return Err(no_such("property", value, &PROPERTIES)),
            _ if !is_name => return Err(format!("`{value}` is not a name")),
            ("means", _) => Fact::Means(value.to_owned()),
            ("inherits", _) => Fact::Inherits(value.to_owned()),
            _ => Fact::LacksKeyword(value.to_owned()),
        })
    }

    pub(super) fn may_be_true(&self, text: &str) -> bool {
        let (Fact::Means(name) | Fact::Inherits(name)) = self else { return true };
        name.split('.').all(|word| word == "builtins" || text.contains(word)) || !text.is_ascii()
    }

    pub(super) fn is_true(&self, code: &SyntaxElement, whole: TextRange, file: &Analysis) -> bool {
        let Some(node) = code.ancestors().next() else { return false };
        let expr = || Expr::cast(code.as_node()?.clone());

        match self {
            Fact::Has(context) => Expr::cast(node).is_some_and(|it| it.context() == *context),
            Fact::InAnnotation => node.ancestors().any(|it| is_annotation(&it)),
            Fact::EffectFree => code.as_node().is_none_or(|it| !tdop_refactor::has_effect(it)),
            Fact::UnreadAfterwards => is_unread_afterwards(code, whole, file),
            Fact::Means(name) => expr().is_some_and(|it| file.means(&it, name)),
            Fact::Inherits(name) => inherits(&node, name, file),
            Fact::LacksKeyword(name) => lacks_keyword(&node, name),
        }
    }
}

fn is_annotation(node: &SyntaxNode) -> bool {
    let annotation = node.parent().and_then(|owner| match owner.kind() {
        PARAM => ast::Param::cast(owner)?.annotation(),
        ANN_ASSIGN_STMT => ast::AnnAssignStmt::cast(owner)?.annotation(),
        _ => ast::FunctionDef::cast(owner)?.returns(),
    });
    annotation.is_some_and(|it| it.syntax() == node)
}

/// Whether `class` has the base `name`, directly or through other classes.
fn inherits(class: &SyntaxNode, name: &str, file: &Analysis) -> bool {
    let mut seen = HashSet::new();
    let mut pending = vec![class.clone()];

    while let Some(class) = pending.pop() {
        let arguments = ast::ClassDef::cast(class.clone())
            .filter(|_| seen.insert(class))
            .and_then(|it| it.arg_list());
        for base in arguments.iter().flat_map(|it| it.syntax().children()).filter_map(Expr::cast) {
            let base = match base.unparenthesized() {
                Expr::SubscriptExpr(generic) => generic.value().unwrap_or(base),
                plain => plain,
            };
            if file.means(&base, name) || file.is_subclass(&base, name) {
                return true;
            }
            pending.extend(binders(&base.syntax().clone().into(), file));
        }
    }
    false
}

/// A `**` may hold any keyword.
fn lacks_keyword(call: &SyntaxNode, name: &str) -> bool {
    let may_be_it = |argument: SyntaxNode| match ast::KeywordArg::cast(argument.clone()) {
        Some(keyword) => keyword.name().is_some_and(|it| it.id() == name),
        None => argument.kind() == DOUBLE_STARRED,
    };

    let mut arguments =
        call.children().filter(|it| it.kind() == ARG_LIST).flat_map(|it| it.children());
    matches!(call.kind(), CALL_EXPR | CLASS_DEF) && !arguments.any(may_be_it)
}

/// Whether no code outside `whole` can read a value that a variable in `code` has at its end.
fn is_unread_afterwards(code: &SyntaxElement, whole: TextRange, file: &Analysis) -> bool {
    let scopes = file.scopes();
    let flow = scopes.flow(file.parse());

    let tokens: Vec<_> = match code.as_node() {
        Some(node) => tree::tokens(node).collect(),
        None => code.as_token().cloned().into_iter().collect(),
    };
    let mut names = tokens.iter().filter_map(|it| occurrence(it.text_range(), file));

    let loops = code.ancestors().filter(|it| {
        matches!(it.kind(), FOR_STMT | WHILE_STMT) && !whole.contains_range(it.text_range())
    });
    let later = loops.last().map_or(whole.end(), |it| it.text_range().start());

    names.all(|name| {
        let is_shared = name.variable() != name.symbol();
        let is_bound_here = name.variable().bindings().any(|it| whole.contains_range(it.range()));
        let sees_it = |read: Occurrence<'_>| match is_bound_here {
            _ if read.symbol() != name.symbol() => true,
            true => flow.sources(read).bindings.iter().any(|it| whole.contains_range(it.range())),
            false => read.range().start() >= later,
        };

        let is_read = |it: &Occurrence<'_>| {
            matches!(it.role(), Role::Read | Role::AugmentedAssignment | Role::Delete)
        };
        let mut reads = name
            .variable()
            .occurrences()
            .filter(|it| is_read(it) && !whole.contains_range(it.range()));
        !is_shared && !reads.any(sees_it)
    })
}

/// The statement, parameter or clause of each binding that may reach the variable `code`.
pub(super) fn binders(code: &SyntaxElement, file: &Analysis) -> Vec<SyntaxNode> {
    let Some(name) = occurrence(code.text_range(), file) else { return Vec::new() };
    let root = file.parse().syntax();

    let binds = |node: &SyntaxNode| {
        ast::Stmt::KINDS.contains(node.kind())
            || matches!(
                node.kind(),
                PARAM
                    | WITH_ITEM
                    | IMPORT_ALIAS
                    | EXCEPT_CLAUSE
                    | FOR_CLAUSE
                    | NAMED_EXPR
                    | CASE_CLAUSE
            )
    };
    let binder = |it: &Occurrence<'_>| {
        tree::token_containing(&root, it.range().start())?.parent_ancestors().find(binds)
    };
    file.scopes().flow(file.parse()).sources(name).bindings.iter().filter_map(binder).collect()
}

fn occurrence(range: TextRange, file: &Analysis) -> Option<Occurrence<'_>> {
    file.scopes().occurrence_at(range.start()).filter(|it| it.range() == range)
}
