//! Python, for the tools that serve any language.

use tdop::{Diagnostic, EditError, KindSet, Language, TextRange, kind_set};

use crate::{
    CheckOptions, Parse,
    SyntaxKind::{self, *},
    SyntaxNode,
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

    fn ungroup(node: &SyntaxNode) -> Option<SyntaxNode> {
        matches!(node.kind(), PAREN_EXPR | PAREN_PATTERN).then(|| node.first_child())?
    }
}
