//! Expressions, arguments and parameters.

use super::{
    json::{Json, Raw, Tag, Value, list, list_in, with},
    strings,
};
use crate::ast::*;

impl Value for Expr {
    fn write(self, json: &mut Json) {
        tdop::with_stack(|| expression(json, &self.unparenthesized()));
    }
}

fn expression(json: &mut Json, expr: &Expr) {
    let mut range = expr.range();
    let ctx = || Tag(expr.context());
    match expr {
        Expr::StringExpr(it) => return strings::string(json, it),
        Expr::ParenExpr(_) => return Raw("null").write(json),
        Expr::NameExpr(it) => json.open("Name").field("id", it.name()).field("ctx", ctx()),
        Expr::LiteralExpr(it) => {
            json.open("Constant").field("value", it.value()).field("kind", Raw("null"))
        }
        Expr::TupleExpr(it) => {
            json.open("Tuple").field("elts", list(it.elements())).field("ctx", ctx())
        }
        Expr::ListExpr(it) => {
            json.open("List").field("elts", list(it.elements())).field("ctx", ctx())
        }
        Expr::SetExpr(it) => json.open("Set").field("elts", list(it.elements())),
        Expr::DictExpr(it) => {
            let entries = || {
                it.items().map(|item| match item {
                    DictItem::KeyValue(pair) => (pair.key(), pair.value()),
                    DictItem::DoubleStarred(rest) => (None, rest.value()),
                })
            };
            json.open("Dict").field("keys", list(entries().map(|(key, _)| key)));
            json.field("values", list(entries().map(|(_, value)| value)))
        }
        Expr::ListCompExpr(it) => comprehension(json, "ListComp", it.element(), it.for_clauses()),
        Expr::SetCompExpr(it) => comprehension(json, "SetComp", it.element(), it.for_clauses()),
        Expr::GeneratorExpr(it) => {
            // CPython lends it the parentheses of the call.
            if it.l_paren_token().is_none()
                && let Some(arguments) = it.ancestor::<ArgList>()
            {
                range = arguments.range();
            }
            comprehension(json, "GeneratorExp", it.element(), it.for_clauses())
        }
        Expr::DictCompExpr(it) => {
            let (key, value) = match it.item() {
                Some(DictItem::KeyValue(pair)) => (pair.key(), pair.value()),
                Some(DictItem::DoubleStarred(rest)) => (rest.value(), None),
                None => (None, None),
            };
            json.open("DictComp").field("key", key).field("value", value);
            json.field("generators", list(it.for_clauses()))
        }
        Expr::AttributeExpr(it) => json
            .open("Attribute")
            .field("value", it.value())
            .field("attr", it.name())
            .field("ctx", ctx()),
        Expr::CallExpr(it) => {
            arguments(json.open("Call").field("func", it.callee()), "args", it.arg_list())
        }
        Expr::SubscriptExpr(it) => {
            json.open("Subscript").field("value", it.value());
            json.field("slice", it.index().map(|it| with(|json| index(json, it))))
                .field("ctx", ctx())
        }
        Expr::SliceExpr(it) => json
            .open("Slice")
            .field("lower", it.lower())
            .field("upper", it.upper())
            .field("step", it.step()),
        Expr::StarredExpr(it) => {
            json.open("Starred").field("value", it.value()).field("ctx", ctx())
        }
        Expr::UnaryExpr(it) => {
            json.open("UnaryOp").field("op", it.op().map(Tag)).field("operand", it.operand())
        }
        Expr::BinaryExpr(it) => {
            json.open("BinOp").field("left", it.left()).field("op", it.op().map(Tag));
            json.field("right", it.right())
        }
        Expr::BoolExpr(it) => {
            json.open("BoolOp").field("op", it.op().map(Tag)).field("values", list(it.operands()))
        }
        Expr::CompareExpr(it) => {
            json.open("Compare").field("left", it.left());
            json.field("ops", list(it.comparisons().map(|(op, _)| Tag(op))));
            json.field("comparators", list(it.comparisons().map(|(_, operand)| operand)))
        }
        Expr::IfExpr(it) => json
            .open("IfExp")
            .field("test", it.test())
            .field("body", it.body())
            .field("orelse", it.orelse()),
        Expr::LambdaExpr(it) => {
            json.open("Lambda").field("args", parameters(it.param_list())).field("body", it.body())
        }
        Expr::NamedExpr(it) => {
            json.open("NamedExpr").field("target", it.target()).field("value", it.value())
        }
        Expr::AwaitExpr(it) => json.open("Await").field("value", it.value()),
        Expr::YieldExpr(it) => json
            .open(if it.from_token().is_some() { "YieldFrom" } else { "Yield" })
            .field("value", it.value()),
    }
    .close_at(range);
}

/// `a[*b]` is indexed by a tuple.
fn index(json: &mut Json, index: Expr) {
    if !matches!(index, Expr::StarredExpr(_)) {
        return index.write(json);
    }
    let range = index.range();
    json.open("Tuple")
        .field("elts", list([index]))
        .field("ctx", Tag(Context::Load))
        .close_at(range);
}

fn comprehension<'j, 'w>(
    json: &'j mut Json<'w>,
    class: &str,
    element: Option<Expr>,
    clauses: impl Iterator<Item = ForClause>,
) -> &'j mut Json<'w> {
    json.open(class).field("elt", element).field("generators", list(clauses))
}

impl Value for ForClause {
    fn write(self, json: &mut Json) {
        json.open("comprehension").field("target", self.target()).field("iter", self.iterable());
        json.field("ifs", list(self.if_clauses().map(|clause| clause.test())));
        json.field("is_async", self.async_token().is_some()).close();
    }
}

/// The fields for positional arguments, named `positional`, and for keywords.
pub(super) fn arguments<'j, 'w>(
    json: &'j mut Json<'w>,
    positional: &str,
    arguments: Option<ArgList>,
) -> &'j mut Json<'w> {
    let all = || arguments.iter().flat_map(ArgList::args);
    let keywords = all().filter_map(|argument| {
        let (name, value) = match &argument {
            Arg::Expr(_) => return None,
            Arg::KeywordArg(it) => (it.name(), it.value()),
            Arg::DoubleStarred(it) => (None, it.value()),
        };
        Some(with(move |json| {
            json.open("keyword").field("arg", name).field("value", value).close_at(argument.range())
        }))
    });
    json.field(positional, list(all().filter_map(|it| Expr::cast(it.syntax().clone()))));
    json.field("keywords", list(keywords))
}

pub(super) fn parameters(params: Option<ParamList>) -> impl Value {
    let all: Vec<_> = params.iter().flat_map(ParamList::named_params).collect();
    with(move |json| {
        let of =
            |wanted| all.iter().filter(move |(_, kind)| *kind == wanted).map(|(it, _)| it.clone());
        let positional = of(ParamKind::PositionalOnly).chain(of(ParamKind::Regular));
        json.open("arguments").field("posonlyargs", list(of(ParamKind::PositionalOnly)));
        json.field("args", list(of(ParamKind::Regular)));
        json.field("vararg", of(ParamKind::VarPositional).next());
        json.field("kwonlyargs", list(of(ParamKind::KeywordOnly)));
        json.field("kw_defaults", list(of(ParamKind::KeywordOnly).map(|it| it.default())));
        json.field("kwarg", of(ParamKind::VarKeyword).next());
        json.field("defaults", list(positional.filter_map(|it| it.default()))).close();
    })
}

impl Value for Param {
    fn write(self, json: &mut Json) {
        let name = self.name().map_or(self.range(), |name| name.range());
        let range = self.annotation().map_or(name, |annotation| name.cover(annotation.range()));
        json.open("arg").field("arg", self.name()).field("annotation", self.annotation());
        json.field("type_comment", Raw("null")).close_at(range);
    }
}

pub(super) fn type_parameters(params: Option<TypeParamList>) -> impl Value {
    list_in(params, TypeParamList::params)
}

impl Value for TypeParam {
    fn write(self, json: &mut Json) {
        match self.prefix_token().as_ref().map(|token| token.text()) {
            None => json.open("TypeVar").field("name", self.name()).field("bound", self.bound()),
            Some("*") => json.open("TypeVarTuple").field("name", self.name()),
            Some(_) => json.open("ParamSpec").field("name", self.name()),
        };
        json.field("default_value", self.default()).close_at(self.range());
    }
}

impl Value for LiteralValue {
    fn write(self, json: &mut Json) {
        match self {
            LiteralValue::None => json.raw("null"),
            LiteralValue::Bool(value) => json.raw(if value { "true" } else { "false" }),
            LiteralValue::Ellipsis => json.raw(r#"{"ellipsis":true}"#),
            LiteralValue::Int(value) => json.raw(&format!(r#"{{"int":"{value}"}}"#)),
            LiteralValue::Float(value) => json.raw(&format!(r#"{{"float":"{value:?}"}}"#)),
            LiteralValue::Imaginary(value) => json.raw(&format!(r#"{{"complex":"{value:?}"}}"#)),
        };
    }
}
