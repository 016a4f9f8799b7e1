//! Patterns.

use super::events::{Event::Absent, Out, Value, list};
use crate::ast::*;

impl Value for Pattern {
    fn write(self, out: &mut Out) {
        tdop::with_stack(|| pattern(out, &self));
    }
}

fn pattern(out: &mut Out, pattern: &Pattern) {
    out.of(pattern);
    match pattern {
        Pattern::ParenPattern(it) => return it.pattern().write(out),
        Pattern::ValuePattern(it) => match it.value() {
            Some(Expr::LiteralExpr(literal))
                if matches!(literal.value(), Some(LiteralValue::None | LiteralValue::Bool(_))) =>
            {
                out.open("MatchSingleton").field("value", literal.value())
            }
            value => out.open("MatchValue").field("value", value.map(Signed)),
        },
        Pattern::CapturePattern(it) => {
            out.open("MatchAs").field("pattern", Absent).field("name", it.name())
        }
        Pattern::WildcardPattern(_) => {
            out.open("MatchAs").field("pattern", Absent).field("name", Absent)
        }
        Pattern::AsPattern(it) => {
            out.open("MatchAs").field("pattern", it.pattern()).field("name", it.name())
        }
        Pattern::StarPattern(it) => out.open("MatchStar").field("name", it.name()),
        Pattern::SequencePattern(it) => {
            out.open("MatchSequence").field("patterns", list(it.patterns()))
        }
        Pattern::OrPattern(it) => out.open("MatchOr").field("patterns", list(it.patterns())),
        Pattern::MappingPattern(it) => {
            out.open("MatchMapping")
                .field("keys", list(it.items().map(|item| item.key().map(Signed))));
            out.field("patterns", list(it.items().map(|item| item.pattern())));
            out.field("rest", it.rest().and_then(|rest| rest.name()))
        }
        Pattern::ClassPattern(it) => {
            let keywords =
                || it.args().filter_map(|arg| KeywordPattern::cast(arg.syntax().clone()));
            out.open("MatchClass").field("cls", it.class());
            out.field(
                "patterns",
                list(it.args().filter_map(|arg| Pattern::cast(arg.syntax().clone()))),
            );
            out.field("kwd_attrs", list(keywords().map(|keyword| keyword.name())));
            out.field("kwd_patterns", list(keywords().map(|keyword| keyword.pattern())))
        }
    }
    .close_at(pattern.range());
}

/// A value in a pattern, where CPython drops a plus sign.
struct Signed(Expr);

impl Value for Signed {
    fn write(self, out: &mut Out) {
        match self.0 {
            Expr::UnaryExpr(it) if it.op() == Some(UnaryOp::UAdd) => it.operand().write(out),
            Expr::BinaryExpr(it) => {
                out.of(&it).open("BinOp").field("left", it.left().map(Signed));
                out.field("op", it.op().map(super::events::Tag)).field("right", it.right());
                out.close_at(it.range());
            }
            other => other.write(out),
        }
    }
}
