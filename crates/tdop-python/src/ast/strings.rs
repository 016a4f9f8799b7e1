//! Written accessors of strings.

use tdop::{NodeOrToken, TextRange};

use super::{AstNode, FString, FormatSpec, Interpolation, StringExpr, StringValue, Text};
use crate::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    literal::{Quoting, decode},
};

/// What a [`StringExpr`] evaluates to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StringKind {
    /// A constant `str`.
    Str,
    /// A constant `bytes`.
    Bytes,
    /// A `str`, with at least one f-string among its pieces.
    Format,
    /// A template: t-strings.
    Template,
}

/// A piece of a string or of a format spec.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum StringPart {
    /// Literal text with its escapes decoded, and the range of the token that it comes from.
    Text(Text, TextRange),
    /// A field in braces.
    Interpolation(Interpolation),
}

impl StringExpr {
    /// What it evaluates to.
    pub fn kind(&self) -> StringKind {
        match self.f_strings().next() {
            Some(first) if first.is_template() => StringKind::Template,
            Some(_) => StringKind::Format,
            None if self.literals().any(|token| token.kind() == BYTES) => StringKind::Bytes,
            None => StringKind::Str,
        }
    }

    /// The tokens of its plain string and bytes literals.
    pub fn literals(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        let tokens = self.syntax().children_with_tokens().filter_map(NodeOrToken::into_token);
        tokens.filter(|token| matches!(token.kind(), STRING | BYTES))
    }

    /// The value of all pieces joined, unless one is an f-string or a t-string.
    pub fn value(&self) -> Option<StringValue> {
        match self.kind() {
            StringKind::Str => {
                let mut text = Text::default();
                self.literals().for_each(|token| decode_literal(&token, |it| text.push(it)));
                Some(StringValue::Str(text))
            }
            StringKind::Bytes => {
                let mut bytes = Vec::new();
                self.literals().for_each(|token| decode_literal(&token, |it| bytes.push(it as u8)));
                Some(StringValue::Bytes(bytes))
            }
            StringKind::Format | StringKind::Template => None,
        }
    }

    /// The text and fields of all pieces, in order.
    pub fn parts(&self) -> impl Iterator<Item = StringPart> + use<> {
        self.syntax().children_with_tokens().flat_map(|child| match child {
            NodeOrToken::Node(node) => parts(&node).collect(),
            NodeOrToken::Token(token) if matches!(token.kind(), STRING | BYTES) => {
                let mut text = Text::default();
                decode_literal(&token, |it| text.push(it));
                vec![StringPart::Text(text, token.text_range())]
            }
            NodeOrToken::Token(_) => Vec::new(),
        })
    }
}

impl FString {
    /// Whether it is a t-string.
    pub fn is_template(&self) -> bool {
        self.start_token().is_some_and(|start| start.kind() == T_STRING_START)
    }

    /// Its text and fields, in order.
    pub fn parts(&self) -> impl Iterator<Item = StringPart> + use<> {
        parts(self.syntax())
    }

    pub(crate) fn quoting(&self) -> Quoting {
        self.start_token().map(|start| Quoting::read(start.text().as_bytes())).unwrap_or_default()
    }
}

impl FormatSpec {
    /// Its text and fields, in order.
    pub fn parts(&self) -> impl Iterator<Item = StringPart> + use<> {
        parts(self.syntax())
    }
}

impl Interpolation {
    /// For `{value = }`, the source that is printed before the value, and its range.
    pub fn debug_text(&self) -> Option<(String, TextRange)> {
        self.eq_token()?;
        Some(self.source_before(|kind| matches!(kind, BANG | FORMAT_SPEC | R_BRACE)))
    }

    /// The source of the value, as a t-string's `Interpolation.expression` has it.
    pub fn expression_text(&self) -> String {
        let (text, _) =
            self.source_before(|kind| matches!(kind, EQ | BANG | FORMAT_SPEC | R_BRACE));
        text.trim_end().to_owned()
    }

    /// The source from the `{` to the first child that is a `stop`, without comments.
    fn source_before(&self, stop: impl Fn(crate::SyntaxKind) -> bool) -> (String, TextRange) {
        let start = self.l_brace_token().map_or(self.range().start(), |it| it.text_range().end());
        let mut children = self.syntax().children_with_tokens();
        let end = children
            .find(|it| stop(it.kind()))
            .map_or(self.range().end(), |it| it.text_range().start());
        let range = TextRange::new(start, end.max(start));
        let mut text = String::new();
        for token in tdop::tree::tokens(self.syntax()) {
            if token.kind() != COMMENT && range.contains_range(token.text_range()) {
                text += token.text();
            }
        }
        (text.replace("\r\n", "\n").replace('\r', "\n"), range)
    }
}

fn decode_literal(token: &SyntaxToken, push: impl FnMut(u32)) {
    let quoting = Quoting::read(token.text().as_bytes());
    decode(quoting.body(token.text()).1, quoting, push);
}

/// The parts of an f-string or a format spec.
fn parts(node: &SyntaxNode) -> impl Iterator<Item = StringPart> + use<> {
    let quoting =
        node.ancestors().find_map(FString::cast).map(|it| it.quoting()).unwrap_or_default();
    node.children_with_tokens().filter_map(move |child| match child {
        NodeOrToken::Node(node) => Interpolation::cast(node).map(StringPart::Interpolation),
        NodeOrToken::Token(token) => (token.kind() == F_STRING_TEXT).then(|| {
            let mut text = Text::default();
            decode(token.text(), quoting, |it| text.push(it));
            StringPart::Text(text, token.text_range())
        }),
    })
}
