//! What the header of a function or a class says.

use tdop::AstNode;
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr, Name, ParamKind},
    scopes::Scopes,
};

/// The decorators that hand a call's keywords on as they are, without their modules.
const TRANSPARENT: [&str; 19] = [
    "abstractmethod",
    "asynccontextmanager",
    "cache",
    "cached_property",
    "classmethod",
    "contextmanager",
    "dataclass",
    "deprecated",
    "final",
    "lru_cache",
    "no_type_check",
    "overload",
    "override",
    "property",
    "runtime_checkable",
    "staticmethod",
    "total_ordering",
    "type_check_only",
    "wraps",
];

const STANDARD_MODULES: [&str; 8] = [
    "abc",
    "builtins",
    "contextlib",
    "dataclasses",
    "functools",
    "typing",
    "typing_extensions",
    "warnings",
];

/// A `def` or a lambda.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Function(SyntaxNode);

impl Function {
    pub(super) fn cast(node: SyntaxNode) -> Option<Self> {
        matches!(node.kind(), FUNCTION_DEF | LAMBDA_EXPR).then_some(Function(node))
    }

    /// The function whose parameter `param` is.
    pub(super) fn of_parameter(param: &SyntaxNode) -> Option<Self> {
        Self::cast(param.parent()?.parent()?)
    }

    pub(super) fn syntax(&self) -> &SyntaxNode {
        &self.0
    }

    pub(super) fn name(&self) -> Option<Name> {
        defined_name(self.0.clone())
    }

    pub(super) fn is_named(&self, names: &[&str]) -> bool {
        self.name().is_some_and(|it| names.contains(&it.text()))
    }

    pub(super) fn is_constructor(&self) -> bool {
        self.is_named(&["__init__", "__new__"]) && self.class().is_some()
    }

    /// The class that it is a method of.
    pub(super) fn class(&self) -> Option<ast::ClassDef> {
        let mut around = self.0.ancestors().skip(1);
        around
            .find(|it| matches!(it.kind(), CLASS_DEF | FUNCTION_DEF | LAMBDA_EXPR))
            .and_then(ast::ClassDef::cast)
    }

    /// Whether it is inside another function, where no other file can name it.
    pub(super) fn is_local(&self) -> bool {
        self.0.ancestors().skip(1).any(|it| matches!(it.kind(), FUNCTION_DEF | LAMBDA_EXPR))
    }

    pub(super) fn parameters(&self) -> impl Iterator<Item = (Name, ParamKind)> + use<> {
        let params = self
            .0
            .children()
            .find_map(ast::ParamList::cast)
            .into_iter()
            .flat_map(|it| it.named_params());
        params.filter_map(|(param, kind)| Some((param.name()?, kind)))
    }

    pub(super) fn parameter_for_keyword(&self, keyword: &str) -> Option<Name> {
        let named = self
            .parameters()
            .filter(|(_, kind)| matches!(kind, ParamKind::Regular | ParamKind::KeywordOnly));
        named.map(|(name, _)| name).find(|name| name.id() == keyword)
    }

    /// The index of the positional argument that would fill the parameter `name`.
    pub(super) fn position_of(&self, name: &str) -> Option<usize> {
        let mut positional = self
            .parameters()
            .take_while(|(_, kind)| matches!(kind, ParamKind::PositionalOnly | ParamKind::Regular));
        positional.position(|(it, _)| it.id() == name)
    }

    /// Its `**kwargs`.
    pub(super) fn collector(&self) -> Option<Name> {
        self.parameters().find(|(_, kind)| *kind == ParamKind::VarKeyword).map(|(name, _)| name)
    }

    /// Whether `name` is the `self` or `cls` of a method.
    pub(super) fn is_receiver(&self, scopes: &Scopes, name: &str) -> bool {
        self.class().is_some() && self.position_of(name) == Some(0) && !self.is_static(scopes)
    }

    pub(super) fn is_static(&self, scopes: &Scopes) -> bool {
        has_decorator(scopes, &self.0, "staticmethod")
    }

    /// Whether its receiver is a class.
    pub(super) fn is_class_method(&self, scopes: &Scopes) -> bool {
        self.is_named(&["__new__", "__init_subclass__"])
            || has_decorator(scopes, &self.0, "classmethod")
    }

    pub(super) fn is_overload(&self, scopes: &Scopes) -> bool {
        has_decorator(scopes, &self.0, "overload")
    }
}

/// The name of a `def` or a class.
pub(super) fn defined_name(node: SyntaxNode) -> Option<Name> {
    match ast::Stmt::cast(node)? {
        ast::Stmt::FunctionDef(function) => function.name(),
        ast::Stmt::ClassDef(class) => class.name(),
        _ => None,
    }
}

/// The decorators of `definition` that may put something else in its place, without their arguments.
pub(super) fn wrappers(scopes: &Scopes, definition: &SyntaxNode) -> impl Iterator<Item = Expr> {
    decorators(definition).filter(|it| !is_transparent(scopes, it))
}

pub(super) fn has_decorator(scopes: &Scopes, definition: &SyntaxNode, name: &str) -> bool {
    decorators(definition).any(|it| standard_name(scopes, &it).as_deref() == Some(name))
}

fn decorators(definition: &SyntaxNode) -> impl Iterator<Item = Expr> + use<> {
    definition.children().filter_map(ast::Decorator::cast).filter_map(|it| match it.value()? {
        Expr::CallExpr(call) => call.callee(),
        other => Some(other),
    })
}

fn is_transparent(scopes: &Scopes, decorator: &Expr) -> bool {
    if let Expr::AttributeExpr(attribute) = decorator
        && attribute.name().is_some_and(|it| matches!(it.text(), "getter" | "setter" | "deleter"))
    {
        return true;
    }
    standard_name(scopes, decorator).is_some_and(|it| TRANSPARENT.contains(&it.as_str()))
}

/// What the standard library calls `expr`, without the module.
pub(super) fn standard_name(scopes: &Scopes, expr: &Expr) -> Option<String> {
    if let Some(qualified) = scopes.qualified_name(expr) {
        let (module, name) = qualified.rsplit_once('.')?;
        // Compatibility modules re-export `overload`.
        return (STANDARD_MODULES.contains(&module) || name == "overload").then(|| name.to_owned());
    }

    // A name from a star import, or from an import with a fallback, is taken at its word.
    let Expr::NameExpr(name) = expr else { return None };
    let variable = scopes.occurrence_at(name.range().start())?.variable();
    variable.bindings().all(|it| it.imported_name().is_some()).then(|| variable.name().to_owned())
}
