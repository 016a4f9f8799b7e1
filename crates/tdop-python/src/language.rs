//! Python, for the tools that serve any language.

mod folding;
mod highlighting;

use tdop::{
    Diagnostic, EditError, KindSet, Language, TextRange, TextSize,
    ide::{Fold, HighlightKind},
    kind_set,
};

use crate::{
    CheckOptions, Parse,
    SyntaxKind::{self, *},
    SyntaxNode, SyntaxToken,
    literal::Quoting,
};

/// Python as a [`Language`].
#[derive(Debug, Clone, Copy)]
pub struct Python;

impl Language for Python {
    type Kind = SyntaxKind;

    const NAME: &'static str = "python";
    const EXTENSIONS: &'static [&'static str] = &["py", "pyi"];
    const BLOCKS: &'static KindSet<SyntaxKind> = &kind_set![MODULE, BLOCK];

    fn parse(text: &str) -> tdop::Parse<SyntaxKind> {
        crate::parse(text).into()
    }

    fn reparse(
        old: &tdop::Parse<SyntaxKind>,
        range: TextRange,
        new_text: &str,
    ) -> Result<tdop::Parse<SyntaxKind>, EditError> {
        let (new, _) = Parse(old.clone()).try_reparse(range, new_text)?;
        Ok(new.into())
    }

    fn check(parse: &tdop::Parse<SyntaxKind>) -> Vec<Diagnostic> {
        Parse(parse.clone()).check(&CheckOptions::default())
    }

    fn is_comment(token: &SyntaxToken) -> bool {
        token.kind() == COMMENT
    }

    fn string_contents(token: &SyntaxToken) -> Option<TextRange> {
        if !matches!(token.kind(), STRING | BYTES) {
            return None;
        }

        let (start, body) = Quoting::read(token.text().as_bytes()).body(token.text());
        let start = token.text_range().start() + TextSize::new(start as u32);
        Some(TextRange::at(start, TextSize::of(body)))
    }

    fn highlight(token: &SyntaxToken) -> Option<HighlightKind> {
        highlighting::highlight(token)
    }

    fn fold(node: &SyntaxNode) -> Option<Fold> {
        folding::fold(node)
    }

    fn ungroup(node: &SyntaxNode) -> Option<SyntaxNode> {
        matches!(node.kind(), PAREN_EXPR | PAREN_PATTERN).then(|| node.first_child())?
    }
}
