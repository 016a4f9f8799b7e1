//! Whether a function is handed around, so that calls under any other name may reach it.

use tdop::{AstNode, TextRange};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr, Name},
    scopes::{Role, ScopeKind},
};

use super::{
    callees::Resolver,
    file::{File, string_value},
    functions::{self, Function},
};

pub(super) struct Escapes {
    /// The expressions that give the function, or its class, to something other than a call of it.
    places: Vec<SyntaxNode>,
}

impl Escapes {
    pub(super) fn of(file: &File<'_>, resolver: &Resolver<'_, '_>, function: &Function) -> Self {
        let mut escapes = Escapes { places: Vec::new() };
        escapes.add_wrappers(file, function.syntax());

        match function.name().or_else(|| assigned_name(function)) {
            Some(name) => {
                escapes.add_reads(file, &name);
                if function.class().is_some() {
                    escapes.add_attributes(file, &name);
                }
            }
            None => escapes.add(function.syntax().clone()),
        }

        // Any instance may be called.
        if function.is_named(&["__call__"]) {
            escapes.places.push(function.syntax().clone());
        }

        let constructed = function.class().filter(|_| function.is_constructor());
        for class in constructed.iter().flat_map(|it| resolver.with_subclasses(it)) {
            escapes.add_wrappers(file, class.syntax());
            class.name().into_iter().for_each(|name| escapes.add_reads(file, &name));
        }
        escapes
    }

    pub(super) fn any(&self) -> bool {
        !self.places.is_empty()
    }

    /// The ranges of the argument lists that have the function in them, as `submit(f, size=1)` does.
    pub(super) fn argument_lists(&self) -> impl Iterator<Item = TextRange> {
        let lists = self.places.iter().filter_map(|place| {
            place.ancestors().skip(1).find(|it| !matches!(it.kind(), KEYWORD_ARG | PAREN_EXPR))
        });
        lists.filter(|it| it.kind() == ARG_LIST).map(|it| it.text_range())
    }

    fn add_wrappers(&mut self, file: &File<'_>, definition: &SyntaxNode) {
        if functions::wrappers(file.scopes, definition).next().is_some() {
            self.places.push(definition.clone());
        }
    }

    fn add_reads(&mut self, file: &File<'_>, name: &Name) {
        for read in file.variable_of(name).into_iter().flat_map(|it| it.references()) {
            let is_annotation = read.symbol().scope().kind() == ScopeKind::Annotation;
            if read.role() == Role::Read && !is_annotation {
                file.node_of(read).into_iter().for_each(|node| self.add(node));
            }
        }
    }

    /// A method is reached as an attribute of anything, or by `getattr` and a string.
    fn add_attributes(&mut self, file: &File<'_>, name: &Name) {
        for node in file.root.descendants() {
            let attribute = ast::AttributeExpr::cast(node.clone()).and_then(|it| it.name());
            if attribute.is_some_and(|it| it.id() == name.id()) {
                self.add(node);
            } else if is_argument(&node) && string_value(&node).as_deref() == Some(name.text()) {
                self.places.push(node);
            }
        }
    }

    fn add(&mut self, expr: SyntaxNode) {
        if !stays_put(&expr) {
            self.places.push(expr);
        }
    }
}

/// The `f` of `f = lambda: 0`.
fn assigned_name(lambda: &Function) -> Option<Name> {
    let mut targets = ast::AssignStmt::cast(lambda.syntax().parent()?)?.targets();
    match (targets.next()?, targets.next()) {
        (Expr::NameExpr(only), None) => only.name(),
        _ => None,
    }
}

fn is_argument(node: &SyntaxNode) -> bool {
    node.parent().is_some_and(|it| it.kind() == ARG_LIST)
}

/// Whether `expr` is only called, inherited from, tested for, or asked for an attribute.
fn stays_put(expr: &SyntaxNode) -> bool {
    let Some(parent) = expr.ancestors().skip(1).find(|it| it.kind() != PAREN_EXPR) else {
        return true;
    };

    match parent.kind() {
        CALL_EXPR | ATTRIBUTE_EXPR | CLASS_PATTERN | EXCEPT_CLAUSE | COMPARE_EXPR => true,
        ARG_LIST => parent.parent().is_some_and(|it| it.kind() == CLASS_DEF || is_class_test(it)),
        _ => false,
    }
}

fn is_class_test(call: SyntaxNode) -> bool {
    let callee = ast::CallExpr::cast(call).and_then(|it| it.callee());
    let Some(Expr::NameExpr(callee)) = callee else { return false };
    callee.name().is_some_and(|it| matches!(it.text(), "isinstance" | "issubclass" | "super"))
}
