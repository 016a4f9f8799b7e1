//! The compiler's rules for `match`.

use std::collections::{BTreeSet, HashMap};

use tdop::{AstNode, Diagnostic};

use super::Checker;
use crate::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr, LiteralValue, Pattern, StringValue},
};

const CODE: &str = "invalid-pattern";

impl Checker {
    pub(super) fn check_patterns(&mut self, node: &SyntaxNode) -> Option<()> {
        match node.kind() {
            CASE_CLAUSE => {
                let case = ast::CaseClause::cast(node.clone())?;
                let pattern = case.pattern()?;
                if case.guard().is_none() && node.next_sibling().is_some() {
                    self.reject_irrefutable(&pattern, "cases");
                }
                let mut names = Vec::new();
                self.captures(pattern.syntax(), &mut names);
                self.reject_repeats("duplicate-name", "the capture", names.into_iter());
            }
            OR_PATTERN => {
                let alternatives = ast::OrPattern::cast(node.clone())?.patterns();
                for pattern in alternatives.filter(|it| it.syntax().next_sibling().is_some()) {
                    self.reject_irrefutable(&pattern, "alternatives");
                }
            }
            MAPPING_PATTERN => self.mapping_keys(&ast::MappingPattern::cast(node.clone())?),
            STRING_EXPR
                if matches!(node.parent()?.kind(), VALUE_PATTERN | KEY_PATTERN)
                    && node.first_child().is_some() =>
            {
                self.error(
                    CODE,
                    node.text_range(),
                    "an f-string or a t-string cannot be a pattern",
                );
            }
            _ => {}
        }
        None
    }

    fn reject_irrefutable(&mut self, pattern: &Pattern, others: &str) {
        let inner = |pattern: &Pattern| match pattern {
            Pattern::ParenPattern(it) => it.pattern(),
            Pattern::AsPattern(it) => it.pattern(),
            Pattern::OrPattern(it) => it.patterns().last(),
            _ => None,
        };
        if let Some(it @ (Pattern::CapturePattern(_) | Pattern::WildcardPattern(_))) =
            std::iter::successors(Some(pattern.clone()), inner).last()
        {
            self.error(
                CODE,
                it.range(),
                format!("`{it}` matches anything, so the {others} after it are never tried"),
            );
        }
    }

    /// Collects the names that `node` binds, and checks that alternatives bind the same.
    fn captures(&mut self, node: &SyntaxNode, names: &mut Vec<ast::Name>) {
        let start = names.len();
        let mut children = node.children();
        if node.kind() == OR_PATTERN
            && let Some(first) = children.next()
        {
            tdop::with_stack(|| self.captures(&first, names));
            let ids =
                |names: &[ast::Name]| names.iter().map(ast::Name::id).collect::<BTreeSet<_>>();
            let expected = ids(&names[start..]);
            for other in children {
                let mut others = Vec::new();
                tdop::with_stack(|| self.captures(&other, &mut others));
                if ids(&others) != expected {
                    let error = Diagnostic::error(
                        CODE,
                        other.text_range(),
                        "each alternative must bind the same names",
                    );
                    self.found.push(error.with_label(first.text_range(), "this binds others"));
                }
                self.reject_repeats("duplicate-name", "the capture", others.into_iter());
            }
            return;
        }
        children.for_each(|child| tdop::with_stack(|| self.captures(&child, names)));
        if matches!(node.kind(), CAPTURE_PATTERN | STAR_PATTERN | AS_PATTERN | REST_PATTERN) {
            names.extend(
                node.last_child_or_token().and_then(|it| ast::Name::cast(it.into_token()?)),
            );
        }
    }

    fn mapping_keys(&mut self, mapping: &ast::MappingPattern) {
        let mut seen = HashMap::new();
        for key in mapping.items().filter_map(|item| item.key()) {
            if let Some(first) = Key::of(&key).and_then(|value| seen.insert(value, key.range())) {
                let error =
                    Diagnostic::error(CODE, key.range(), format!("the key `{key}` is repeated"));
                self.found.push(error.with_label(first, "first here"));
            }
        }
    }
}

/// A constant, equal to another when Python's `==` says so: `1`, `1.0` and `True` are one key.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    None,
    String(StringValue),
    /// The real and the imaginary part, as exact decimals.
    Number([String; 2]),
}

impl Key {
    fn of(expr: &Expr) -> Option<Key> {
        match expr {
            Expr::StringExpr(it) => it.value().map(Key::String),
            Expr::LiteralExpr(it) if it.value() == Some(LiteralValue::None) => Some(Key::None),
            Expr::BinaryExpr(it) => {
                let ([real, _], [_, imaginary]) = (
                    number(&it.left()?, false)?,
                    number(&it.right()?, it.op()? == ast::BinaryOp::Sub)?,
                );
                Some(Key::Number([real, imaginary]))
            }
            _ => number(expr, false).map(Key::Number),
        }
    }
}

fn number(expr: &Expr, negated: bool) -> Option<[String; 2]> {
    let float =
        |value: f64| if value.fract() == 0.0 { format!("{value:.0}") } else { value.to_string() };
    let signed =
        |digits: String| if negated && digits != "0" { format!("-{digits}") } else { digits };
    let zero = || "0".to_owned();
    match expr {
        Expr::UnaryExpr(it) => number(&it.operand()?, it.op()? == ast::UnaryOp::USub),
        Expr::LiteralExpr(it) => Some(match it.value()? {
            LiteralValue::Bool(value) => [u8::from(value).to_string(), zero()],
            LiteralValue::Int(value) => [signed(value.to_string()), zero()],
            LiteralValue::Float(value) => [signed(float(value)), zero()],
            LiteralValue::Imaginary(value) => [zero(), signed(float(value))],
            _ => return None,
        }),
        _ => None,
    }
}
