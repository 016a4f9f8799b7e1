//! Statements.

use tdop::{TextRange, tree::code_range};

use super::{
    events::{
        Event::{self, Absent},
        Out, Tag, Value, list, list_in, with,
    },
    expressions::{arguments, parameters, type_parameters},
};
use crate::{SyntaxToken, ast::*};

impl Value for Stmt {
    fn write(self, out: &mut Out) {
        tdop::with_stack(|| statement(out, &self));
    }
}

fn statement(out: &mut Out, statement: &Stmt) {
    let mut range = code_range(statement.syntax());
    // A definition starts after its decorators.
    let mut start_at = |keyword: Option<SyntaxToken>| {
        range = keyword.map_or(range, |it| TextRange::new(it.text_range().start(), range.end()));
    };
    let class = |token: Option<SyntaxToken>, plain, asynchronous| {
        if token.is_some() { asynchronous } else { plain }
    };

    out.of(statement);
    match statement {
        Stmt::ErrorStmt(_) => return Absent.write(out),
        Stmt::IfStmt(it) => return if_statement(out, it, range),
        Stmt::ExprStmt(it) => out.open("Expr").field("value", it.value()),
        Stmt::AssignStmt(it) => {
            out.open("Assign").field("targets", list(it.targets())).field("value", it.value());
            out.field("type_comment", Absent)
        }
        Stmt::AugAssignStmt(it) => {
            out.open("AugAssign").field("target", it.target()).field("op", it.op().map(Tag));
            out.field("value", it.value())
        }
        Stmt::AnnAssignStmt(it) => {
            out.open("AnnAssign").field("target", it.target()).field("annotation", it.annotation());
            out.field("value", it.value())
                .field("simple", matches!(it.target(), Some(Expr::NameExpr(_))))
        }
        Stmt::TypeAliasStmt(it) => {
            let name = it.name().map(|name| {
                with(move |out| {
                    out.of_element(name.syntax().clone())
                        .open("Name")
                        .field("id", name.id())
                        .field("ctx", Tag(Context::Store))
                        .close_at(name.range())
                })
            });
            out.open("TypeAlias").field("name", name);
            out.field("type_params", type_parameters(it.type_params())).field("value", it.value())
        }
        Stmt::ReturnStmt(it) => out.open("Return").field("value", it.value()),
        Stmt::DelStmt(it) => out.open("Delete").field("targets", list(it.targets())),
        Stmt::PassStmt(_) => out.open("Pass"),
        Stmt::BreakStmt(_) => out.open("Break"),
        Stmt::ContinueStmt(_) => out.open("Continue"),
        Stmt::RaiseStmt(it) => {
            out.open("Raise").field("exc", it.exception()).field("cause", it.cause())
        }
        Stmt::AssertStmt(it) => {
            out.open("Assert").field("test", it.test()).field("msg", it.message())
        }
        Stmt::GlobalStmt(it) => out.open("Global").field("names", list(it.names())),
        Stmt::NonlocalStmt(it) => out.open("Nonlocal").field("names", list(it.names())),
        Stmt::ImportStmt(it) => out
            .open("Import")
            .field("names", list(it.aliases()))
            .field("is_lazy", it.lazy_token().is_some()),
        Stmt::ImportFromStmt(it) => import_from(out, it),
        Stmt::WhileStmt(it) => {
            out.open("While").field("test", it.test()).field("body", block(it.body()));
            out.field("orelse", else_block(it.else_clause()))
        }
        Stmt::ForStmt(it) => {
            out.open(class(it.async_token(), "For", "AsyncFor")).field("target", it.target());
            out.field("iter", it.iterable()).field("body", block(it.body()));
            out.field("orelse", else_block(it.else_clause())).field("type_comment", Absent)
        }
        Stmt::TryStmt(it) => {
            let star = it.except_clauses().find_map(|clause| clause.star_token());
            out.open(class(star, "Try", "TryStar")).field("body", block(it.body()));
            out.field("handlers", list(it.except_clauses()))
                .field("orelse", else_block(it.else_clause()));
            out.field("finalbody", block(it.finally_clause().and_then(|clause| clause.body())))
        }
        Stmt::WithStmt(it) => {
            out.open(class(it.async_token(), "With", "AsyncWith")).field("items", list(it.items()));
            out.field("body", block(it.body())).field("type_comment", Absent)
        }
        Stmt::MatchStmt(it) => {
            out.open("Match").field("subject", it.subject()).field("cases", list(it.cases()))
        }
        Stmt::FunctionDef(it) => {
            start_at(it.async_token().or(it.def_token()));
            out.open(class(it.async_token(), "FunctionDef", "AsyncFunctionDef"))
                .field("name", it.name());
            out.field("args", parameters(it.param_list())).field("body", block(it.body()));
            out.field("decorator_list", list(it.decorators().map(|it| it.value())));
            out.field("returns", it.returns()).field("type_comment", Absent);
            out.field("type_params", type_parameters(it.type_params()))
        }
        Stmt::ClassDef(it) => {
            start_at(it.class_token());
            arguments(out.open("ClassDef").field("name", it.name()), "bases", it.arg_list());
            out.field("body", block(it.body()));
            out.field("decorator_list", list(it.decorators().map(|it| it.value())));
            out.field("type_params", type_parameters(it.type_params()))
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
fn if_statement(out: &mut Out, statement: &IfStmt, range: TextRange) {
    out.open("If").field("test", statement.test()).field("body", block(statement.body()));
    let mut starts = Vec::new();
    for clause in statement.elif_clauses() {
        out.field("orelse", Event::OpenList).of(&clause).open("If");
        out.field("test", clause.test()).field("body", block(clause.body()));
        starts.push(clause.range().start());
    }
    out.field("orelse", else_block(statement.else_clause()));
    for &start in starts.iter().rev() {
        out.close_at(TextRange::new(start, range.end()));
        out.emit(Event::CloseList);
    }
    out.close_at(range);
}

fn import_from<'o, 'w>(out: &'o mut Out<'w>, import: &ImportFromStmt) -> &'o mut Out<'w> {
    out.open("ImportFrom").field("module", import.module().map(|module| module.id()));
    match import.star_token() {
        Some(star) => {
            let alias = |out: &mut Out| {
                out.of_element(star.clone())
                    .open("alias")
                    .field("name", "*")
                    .field("asname", Absent)
                    .close_at(star.text_range())
            };
            out.field("names", list([with(alias)]))
        }
        None => out.field("names", list(import.aliases())),
    };
    out.field("level", import.level() as i64).field("is_lazy", import.lazy_token().is_some())
}

impl Value for ImportAlias {
    fn write(self, out: &mut Out) {
        out.of(&self).open("alias").field("name", self.path().map(|path| path.id()));
        out.field("asname", self.alias()).close_at(self.range());
    }
}

impl Value for ExceptClause {
    fn write(self, out: &mut Out) {
        out.of(&self)
            .open("ExceptHandler")
            .field("type", self.exception())
            .field("name", self.name());
        out.field("body", block(self.body())).close_at(code_range(self.syntax()));
    }
}

impl Value for WithItem {
    fn write(self, out: &mut Out) {
        out.of(&self).open("withitem").field("context_expr", self.context());
        out.field("optional_vars", self.target()).close();
    }
}

impl Value for CaseClause {
    fn write(self, out: &mut Out) {
        out.of(&self)
            .open("match_case")
            .field("pattern", self.pattern())
            .field("guard", self.guard());
        out.field("body", block(self.body())).close();
    }
}
