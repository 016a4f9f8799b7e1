//! Expressions, arguments and parameters.

use super::{
    events::{Event::Absent, Out, Tag, Value, list, list_in, with},
    strings,
};
use crate::ast::*;

impl Value for Expr {
    fn write(self, out: &mut Out) {
        tdop::with_stack(|| expression(out, &self.unparenthesized()));
    }
}

fn expression(out: &mut Out, expr: &Expr) {
    let mut range = expr.range();
    let ctx = || Tag(expr.context());

    out.of(expr);
    match expr {
        Expr::StringExpr(it) => return strings::string(out, it),
        Expr::ParenExpr(_) => return Absent.write(out),
        Expr::NameExpr(it) => out.open("Name").field("id", it.name()).field("ctx", ctx()),
        Expr::LiteralExpr(it) => {
            out.open("Constant").field("value", it.value()).field("kind", Absent)
        }
        Expr::TupleExpr(it) => {
            out.open("Tuple").field("elts", list(it.elements())).field("ctx", ctx())
        }
        Expr::ListExpr(it) => {
            out.open("List").field("elts", list(it.elements())).field("ctx", ctx())
        }
        Expr::SetExpr(it) => out.open("Set").field("elts", list(it.elements())),
        Expr::DictExpr(it) => {
            let entries = || {
                it.items().map(|item| match item {
                    DictItem::KeyValue(pair) => (pair.key(), pair.value()),
                    DictItem::DoubleStarred(rest) => (None, rest.value()),
                })
            };
            out.open("Dict").field("keys", list(entries().map(|(key, _)| key)));
            out.field("values", list(entries().map(|(_, value)| value)))
        }
        Expr::ListCompExpr(it) => comprehension(out, "ListComp", it.element(), it.for_clauses()),
        Expr::SetCompExpr(it) => comprehension(out, "SetComp", it.element(), it.for_clauses()),
        Expr::GeneratorExpr(it) => {
            // CPython lends it the parentheses of the call.
            if it.l_paren_token().is_none()
                && let Some(arguments) = it.ancestor::<ArgList>()
            {
                range = arguments.range();
            }
            comprehension(out, "GeneratorExp", it.element(), it.for_clauses())
        }
        Expr::DictCompExpr(it) => {
            let (key, value) = match it.item() {
                Some(DictItem::KeyValue(pair)) => (pair.key(), pair.value()),
                Some(DictItem::DoubleStarred(rest)) => (rest.value(), None),
                None => (None, None),
            };
            out.open("DictComp").field("key", key).field("value", value);
            out.field("generators", list(it.for_clauses()))
        }
        Expr::AttributeExpr(it) => out
            .open("Attribute")
            .field("value", it.value())
            .field("attr", it.name())
            .field("ctx", ctx()),
        Expr::CallExpr(it) => {
            arguments(out.open("Call").field("func", it.callee()), "args", it.arg_list())
        }
        Expr::SubscriptExpr(it) => {
            out.open("Subscript").field("value", it.value());
            out.field("slice", it.index().map(|it| with(|out| index(out, it)))).field("ctx", ctx())
        }
        Expr::SliceExpr(it) => out
            .open("Slice")
            .field("lower", it.lower())
            .field("upper", it.upper())
            .field("step", it.step()),
        Expr::StarredExpr(it) => out.open("Starred").field("value", it.value()).field("ctx", ctx()),
        Expr::UnaryExpr(it) => {
            out.open("UnaryOp").field("op", it.op().map(Tag)).field("operand", it.operand())
        }
        Expr::BinaryExpr(it) => {
            out.open("BinOp").field("left", it.left()).field("op", it.op().map(Tag));
            out.field("right", it.right())
        }
        Expr::BoolExpr(it) => {
            out.open("BoolOp").field("op", it.op().map(Tag)).field("values", list(it.operands()))
        }
        Expr::CompareExpr(it) => {
            out.open("Compare").field("left", it.left());
            out.field("ops", list(it.comparisons().map(|(op, _)| Tag(op))));
            out.field("comparators", list(it.comparisons().map(|(_, operand)| operand)))
        }
        Expr::IfExpr(it) => out
            .open("IfExp")
            .field("test", it.test())
            .field("body", it.body())
            .field("orelse", it.orelse()),
        Expr::LambdaExpr(it) => {
            out.open("Lambda").field("args", parameters(it.param_list())).field("body", it.body())
        }
        Expr::NamedExpr(it) => {
            out.open("NamedExpr").field("target", it.target()).field("value", it.value())
        }
        Expr::AwaitExpr(it) => out.open("Await").field("value", it.value()),
        Expr::YieldExpr(it) => out
            .open(if it.from_token().is_some() { "YieldFrom" } else { "Yield" })
            .field("value", it.value()),
    }
    .close_at(range);
}

/// `a[*b]` is indexed by a tuple.
fn index(out: &mut Out, index: Expr) {
    if !matches!(index, Expr::StarredExpr(_)) {
        return index.write(out);
    }
    let range = index.range();
    out.of(&index)
        .open("Tuple")
        .field("elts", list([index]))
        .field("ctx", Tag(Context::Load))
        .close_at(range);
}

fn comprehension<'o, 'w>(
    out: &'o mut Out<'w>,
    class: &'static str,
    element: Option<Expr>,
    clauses: impl Iterator<Item = ForClause>,
) -> &'o mut Out<'w> {
    out.open(class).field("elt", element).field("generators", list(clauses))
}

impl Value for ForClause {
    fn write(self, out: &mut Out) {
        out.of(&self)
            .open("comprehension")
            .field("target", self.target())
            .field("iter", self.iterable());
        out.field("ifs", list(self.if_clauses().map(|clause| clause.test())));
        out.field("is_async", self.async_token().is_some()).close();
    }
}

/// The fields for positional arguments, named `positional`, and for keywords.
pub(super) fn arguments<'o, 'w>(
    out: &'o mut Out<'w>,
    positional: &'static str,
    arguments: Option<ArgList>,
) -> &'o mut Out<'w> {
    let all = || arguments.iter().flat_map(ArgList::args);
    let keywords = all().filter_map(|argument| {
        let (name, value) = match &argument {
            Arg::Expr(_) => return None,
            Arg::KeywordArg(it) => (it.name(), it.value()),
            Arg::DoubleStarred(it) => (None, it.value()),
        };
        Some(with(move |out| {
            out.of(&argument)
                .open("keyword")
                .field("arg", name)
                .field("value", value)
                .close_at(argument.range())
        }))
    });
    out.field(positional, list(all().filter_map(|it| Expr::cast(it.syntax().clone()))));
    out.field("keywords", list(keywords))
}

pub(super) fn parameters(params: Option<ParamList>) -> impl Value {
    let all: Vec<_> = params.iter().flat_map(ParamList::named_params).collect();
    with(move |out| {
        let of =
            |wanted| all.iter().filter(move |(_, kind)| *kind == wanted).map(|(it, _)| it.clone());
        let positional = of(ParamKind::PositionalOnly).chain(of(ParamKind::Regular));
        if let Some(params) = &params {
            out.of(params);
        }
        out.open("arguments").field("posonlyargs", list(of(ParamKind::PositionalOnly)));
        out.field("args", list(of(ParamKind::Regular)));
        out.field("vararg", of(ParamKind::VarPositional).next());
        out.field("kwonlyargs", list(of(ParamKind::KeywordOnly)));
        out.field("kw_defaults", list(of(ParamKind::KeywordOnly).map(|it| it.default())));
        out.field("kwarg", of(ParamKind::VarKeyword).next());
        out.field("defaults", list(positional.filter_map(|it| it.default()))).close();
    })
}

impl Value for Param {
    fn write(self, out: &mut Out) {
        let name = self.name().map_or(self.range(), |name| name.range());
        let range = self.annotation().map_or(name, |annotation| name.cover(annotation.range()));
        out.of(&self).open("arg").field("arg", self.name()).field("annotation", self.annotation());
        out.field("type_comment", Absent).close_at(range);
    }
}

pub(super) fn type_parameters(params: Option<TypeParamList>) -> impl Value {
    list_in(params, TypeParamList::params)
}

impl Value for TypeParam {
    fn write(self, out: &mut Out) {
        out.of(&self);
        match self.prefix_token().as_ref().map(|token| token.text()) {
            None => out.open("TypeVar").field("name", self.name()).field("bound", self.bound()),
            Some("*") => out.open("TypeVarTuple").field("name", self.name()),
            Some(_) => out.open("ParamSpec").field("name", self.name()),
        };
        out.field("default_value", self.default()).close_at(self.range());
    }
}
