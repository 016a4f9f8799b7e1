//! Statements.

use tdop::{TextRange, tree::code_range};

use super::{
    expressions::{arguments, parameters, type_parameters},
    json::{Json, Raw, Tag, Value, list, list_in, with},
};
use crate::{SyntaxToken, ast::*};

impl Value for Stmt {
    fn write(self, json: &mut Json) {
        tdop::with_stack(|| statement(json, &self));
    }
}

fn statement(json: &mut Json, statement: &Stmt) {
    let mut range = code_range(statement.syntax());
    // A definition starts after its decorators.
    let mut start_at = |keyword: Option<SyntaxToken>| {
        range = keyword.map_or(range, |it| TextRange::new(it.text_range().start(), range.end()));
    };
    let class = |token: Option<SyntaxToken>, plain, asynchronous| {
        if token.is_some() { asynchronous } else { plain }
    };
    let no_comment = || Raw("null");
    match statement {
        Stmt::ErrorStmt(_) => return Raw("null").write(json),
        Stmt::IfStmt(it) => return if_statement(json, it, range),
        Stmt::ExprStmt(it) => json.open("Expr").field("value", it.value()),
        Stmt::AssignStmt(it) => {
            json.open("Assign").field("targets", list(it.targets())).field("value", it.value());
            json.field("type_comment", no_comment())
        }
        Stmt::AugAssignStmt(it) => {
            json.open("AugAssign").field("target", it.target()).field("op", it.op().map(Tag));
            json.field("value", it.value())
        }
        Stmt::AnnAssignStmt(it) => {
            json.open("AnnAssign")
                .field("target", it.target())
                .field("annotation", it.annotation());
            json.field("value", it.value())
                .field("simple", matches!(it.target(), Some(Expr::NameExpr(_))))
        }
        Stmt::TypeAliasStmt(it) => {
            let name = it.name().map(|name| {
                with(move |json| {
                    json.open("Name")
                        .field("id", name.id())
                        .field("ctx", Tag(Context::Store))
                        .close_at(name.range())
                })
            });
            json.open("TypeAlias").field("name", name);
            json.field("type_params", type_parameters(it.type_params())).field("value", it.value())
        }
        Stmt::ReturnStmt(it) => json.open("Return").field("value", it.value()),
        Stmt::DelStmt(it) => json.open("Delete").field("targets", list(it.targets())),
        Stmt::PassStmt(_) => json.open("Pass"),
        Stmt::BreakStmt(_) => json.open("Break"),
        Stmt::ContinueStmt(_) => json.open("Continue"),
        Stmt::RaiseStmt(it) => {
            json.open("Raise").field("exc", it.exception()).field("cause", it.cause())
        }
        Stmt::AssertStmt(it) => {
            json.open("Assert").field("test", it.test()).field("msg", it.message())
        }
        Stmt::GlobalStmt(it) => json.open("Global").field("names", list(it.names())),
        Stmt::NonlocalStmt(it) => json.open("Nonlocal").field("names", list(it.names())),
        Stmt::ImportStmt(it) => json
            .open("Import")
            .field("names", list(it.aliases()))
            .field("is_lazy", it.lazy_token().is_some()),
        Stmt::ImportFromStmt(it) => import_from(json, it),
        Stmt::WhileStmt(it) => {
            json.open("While").field("test", it.test()).field("body", block(it.body()));
            json.field("orelse", else_block(it.else_clause()))
        }
        Stmt::ForStmt(it) => {
            json.open(class(it.async_token(), "For", "AsyncFor")).field("target", it.target());
            json.field("iter", it.iterable()).field("body", block(it.body()));
            json.field("orelse", else_block(it.else_clause())).field("type_comment", no_comment())
        }
        Stmt::TryStmt(it) => {
            let star = it.except_clauses().find_map(|clause| clause.star_token());
            json.open(class(star, "Try", "TryStar")).field("body", block(it.body()));
            json.field("handlers", list(it.except_clauses()))
                .field("orelse", else_block(it.else_clause()));
            json.field("finalbody", block(it.finally_clause().and_then(|clause| clause.body())))
        }
        Stmt::WithStmt(it) => {
            json.open(class(it.async_token(), "With", "AsyncWith"))
                .field("items", list(it.items()));
            json.field("body", block(it.body())).field("type_comment", no_comment())
        }
        Stmt::MatchStmt(it) => {
            json.open("Match").field("subject", it.subject()).field("cases", list(it.cases()))
        }
        Stmt::FunctionDef(it) => {
            start_at(it.async_token().or(it.def_token()));
            json.open(class(it.async_token(), "FunctionDef", "AsyncFunctionDef"))
                .field("name", it.name());
            json.field("args", parameters(it.param_list())).field("body", block(it.body()));
            json.field("decorator_list", list(it.decorators().map(|it| it.value())));
            json.field("returns", it.returns()).field("type_comment", no_comment());
            json.field("type_params", type_parameters(it.type_params()))
        }
        Stmt::ClassDef(it) => {
            start_at(it.class_token());
            arguments(json.open("ClassDef").field("name", it.name()), "bases", it.arg_list());
            json.field("body", block(it.body()));
            json.field("decorator_list", list(it.decorators().map(|it| it.value())));
            json.field("type_params", type_parameters(it.type_params()))
        }
    }
    .close_at(range);
}

fn block(block: Option<Block>) -> impl Value {
    list_in(block, Block::statements)
}

fn else_block(clause: Option<ElseClause>) -> impl Value {
    block(clause.and_then(|clause| clause.body()))
}

/// CPython nests each `elif` in the one before. A loop writes that, since a ladder has no limit.
fn if_statement(json: &mut Json, statement: &IfStmt, range: TextRange) {
    json.open("If").field("test", statement.test()).field("body", block(statement.body()));
    let mut starts = Vec::new();
    for clause in statement.elif_clauses() {
        json.field("orelse", Raw("[")).open("If");
        json.field("test", clause.test()).field("body", block(clause.body()));
        starts.push(clause.range().start());
    }
    json.field("orelse", else_block(statement.else_clause()));
    for &start in starts.iter().rev() {
        json.close_at(TextRange::new(start, range.end()));
        json.raw("]");
    }
    json.close_at(range);
}

fn import_from<'j, 'w>(json: &'j mut Json<'w>, import: &ImportFromStmt) -> &'j mut Json<'w> {
    json.open("ImportFrom").field("module", import.module().map(|module| module.id()));
    match import.star_token() {
        Some(star) => {
            let alias = |json: &mut Json| {
                json.open("alias")
                    .field("name", "*")
                    .field("asname", Raw("null"))
                    .close_at(star.text_range())
            };
            json.field("names", list([with(alias)]))
        }
        None => json.field("names", list(import.aliases())),
    };
    json.field("level", import.level() as i64).field("is_lazy", import.lazy_token().is_some())
}

impl Value for ImportAlias {
    fn write(self, json: &mut Json) {
        json.open("alias").field("name", self.path().map(|path| path.id()));
        json.field("asname", self.alias()).close_at(self.range());
    }
}

impl Value for ExceptClause {
    fn write(self, json: &mut Json) {
        json.open("ExceptHandler").field("type", self.exception()).field("name", self.name());
        json.field("body", block(self.body())).close_at(code_range(self.syntax()));
    }
}

impl Value for WithItem {
    fn write(self, json: &mut Json) {
        json.open("withitem").field("context_expr", self.context());
        json.field("optional_vars", self.target()).close();
    }
}

impl Value for CaseClause {
    fn write(self, json: &mut Json) {
        json.open("match_case").field("pattern", self.pattern()).field("guard", self.guard());
        json.field("body", block(self.body())).close();
    }
}
