//! Patterns.

use super::json::{Json, Raw, Value, list};
use crate::ast::*;

impl Value for Pattern {
    fn write(self, json: &mut Json) {
        tdop::with_stack(|| pattern(json, &self));
    }
}

fn pattern(json: &mut Json, pattern: &Pattern) {
    let null = || Raw("null");
    match pattern {
        Pattern::ParenPattern(it) => return it.pattern().write(json),
        Pattern::ValuePattern(it) => match it.value() {
            Some(Expr::LiteralExpr(literal))
                if matches!(literal.value(), Some(LiteralValue::None | LiteralValue::Bool(_))) =>
            {
                json.open("MatchSingleton").field("value", literal.value())
            }
            value => json.open("MatchValue").field("value", value.map(Signed)),
        },
        Pattern::CapturePattern(it) => {
            json.open("MatchAs").field("pattern", null()).field("name", it.name())
        }
        Pattern::WildcardPattern(_) => {
            json.open("MatchAs").field("pattern", null()).field("name", null())
        }
        Pattern::AsPattern(it) => {
            json.open("MatchAs").field("pattern", it.pattern()).field("name", it.name())
        }
        Pattern::StarPattern(it) => json.open("MatchStar").field("name", it.name()),
        Pattern::SequencePattern(it) => {
            json.open("MatchSequence").field("patterns", list(it.patterns()))
        }
        Pattern::OrPattern(it) => json.open("MatchOr").field("patterns", list(it.patterns())),
        Pattern::MappingPattern(it) => {
            json.open("MatchMapping")
                .field("keys", list(it.items().map(|item| item.key().map(Signed))));
            json.field("patterns", list(it.items().map(|item| item.pattern())));
            json.field("rest", it.rest().and_then(|rest| rest.name()))
        }
        Pattern::ClassPattern(it) => {
            let keywords =
                || it.args().filter_map(|arg| KeywordPattern::cast(arg.syntax().clone()));
            json.open("MatchClass").field("cls", it.class());
            json.field(
                "patterns",
                list(it.args().filter_map(|arg| Pattern::cast(arg.syntax().clone()))),
            );
            json.field("kwd_attrs", list(keywords().map(|keyword| keyword.name())));
            json.field("kwd_patterns", list(keywords().map(|keyword| keyword.pattern())))
        }
    }
    .close_at(pattern.range());
}

/// A value in a pattern, where CPython drops a plus sign.
struct Signed(Expr);

impl Value for Signed {
    fn write(self, json: &mut Json) {
        match self.0 {
            Expr::UnaryExpr(it) if it.op() == Some(UnaryOp::UAdd) => it.operand().write(json),
            Expr::BinaryExpr(it) => {
                json.open("BinOp").field("left", it.left().map(Signed));
                json.field("op", it.op().map(super::json::Tag)).field("right", it.right());
                json.close_at(it.range());
            }
            other => other.write(json),
        }
    }
}
