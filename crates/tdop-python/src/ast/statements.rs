//! Written accessors of statements and their parts.

use smol_str::SmolStr;

use super::*;
use crate::SyntaxKind::*;

impl AssignStmt {
    /// What stands before each `=`.
    pub fn targets(&self) -> impl Iterator<Item = Expr> + use<> {
        self.operands().filter(|operand| operand.syntax().next_sibling_or_token().is_some())
    }

    /// What stands after the last `=`.
    pub fn value(&self) -> Option<Expr> {
        Expr::cast(self.syntax().last_child_or_token()?.into_node()?)
    }
}

impl ImportFromStmt {
    /// The number of leading dots; 0 for an absolute import.
    pub fn level(&self) -> usize {
        self.dots().map(|dots| dots.text().len()).sum()
    }

    /// Whether this is `from __future__ import ...`.
    pub fn is_future(&self) -> bool {
        self.module().is_some_and(|module| module.id() == "__future__") && self.level() == 0
    }
}

impl DottedName {
    /// The normalised names, joined by dots, without any spaces.
    pub fn id(&self) -> SmolStr {
        self.names().map(|name| name.id()).collect::<Vec<_>>().join(".").into()
    }
}

impl ImportAlias {
    /// The name that the import binds: `c` for `a.b as c`, and `a` for `a.b`.
    pub fn bound_name(&self) -> Option<Name> {
        if self.as_token().is_some() { self.alias() } else { self.path()?.names().next() }
    }
}

impl MatchStmt {
    /// The cases.
    pub fn cases(&self) -> impl Iterator<Item = CaseClause> + use<> {
        self.body().into_iter().flat_map(|body| body.cases())
    }
}

/// How a parameter takes its argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParamKind {
    /// Before `/`.
    PositionalOnly,
    /// By position or by name.
    Regular,
    /// `*args`
    VarPositional,
    /// After `*` or `*args`.
    KeywordOnly,
    /// `**kwargs`
    VarKeyword,
}

impl ParamList {
    /// The parameters with their kinds, without the separators `/` and `*`.
    pub fn named_params(&self) -> impl Iterator<Item = (Param, ParamKind)> + use<> {
        let prefix = |param: &Param| param.prefix_token().map(|token| token.kind());
        let has_slash = self.params().any(|param| prefix(&param) == Some(SLASH));
        let mut plain = if has_slash { ParamKind::PositionalOnly } else { ParamKind::Regular };
        self.params().filter_map(move |param| {
            let kind = match prefix(&param) {
                Some(SLASH) => std::mem::replace(&mut plain, ParamKind::Regular),
                Some(STAR) => {
                    plain = ParamKind::KeywordOnly;
                    ParamKind::VarPositional
                }
                Some(_) => ParamKind::VarKeyword,
                None => plain,
            };
            param.name().map(|_| (param, kind))
        })
    }
}

impl Module {
    /// The docstring: a first statement that is a plain string.
    pub fn docstring(&self) -> Option<StringExpr> {
        docstring(self.statements().next()?)
    }
}

impl FunctionDef {
    /// The parameters, with the separators `/` and `*`.
    pub fn params(&self) -> impl Iterator<Item = Param> + use<> {
        self.param_list().into_iter().flat_map(|it| it.params())
    }

    /// The docstring: a first statement that is a plain string.
    pub fn docstring(&self) -> Option<StringExpr> {
        docstring(self.body()?.statements().next()?)
    }
}

impl ClassDef {
    /// The bases and the keywords.
    pub fn args(&self) -> impl Iterator<Item = Arg> + use<> {
        self.arg_list().into_iter().flat_map(|it| it.args())
    }

    /// The docstring: a first statement that is a plain string.
    pub fn docstring(&self) -> Option<StringExpr> {
        docstring(self.body()?.statements().next()?)
    }
}

fn docstring(first: Stmt) -> Option<StringExpr> {
    let Stmt::ExprStmt(statement) = first else { return None };
    let Expr::StringExpr(string) = statement.value()?.unparenthesized() else { return None };
    (string.kind() == StringKind::Str).then_some(string)
}
