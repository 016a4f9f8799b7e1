//! What a token is, as far as syntax alone tells.

use tdop::ide::HighlightKind;

use crate::{SyntaxKind::*, SyntaxToken};

pub(super) fn highlight(token: &SyntaxToken) -> Option<HighlightKind> {
    let parent = token.parent()?;
    let is_called = || parent.next_sibling().is_some_and(|it| it.kind() == ARG_LIST);
    Some(match (token.kind(), parent.kind()) {
        (COMMENT, _) => HighlightKind::Comment,
        (WHITESPACE | NEWLINE | BOM, _) => return None,
        (_, INTERPOLATION | FORMAT_SPEC) => HighlightKind::Interpolation,
        (STRING | BYTES | F_STRING_START | T_STRING_START | F_STRING_TEXT | F_STRING_END, _) => {
            HighlightKind::String
        }
        (INT | FLOAT | IMAGINARY, _) => HighlightKind::Number,
        (kind, _) if kind.is_keyword() => HighlightKind::Keyword,
        (AT, DECORATOR) => HighlightKind::Decorator,
        (NAME, ATTRIBUTE_EXPR) if is_called() => HighlightKind::Method,
        (NAME, ATTRIBUTE_EXPR | KEYWORD_PATTERN) => HighlightKind::Attribute,
        (NAME, KEYWORD_ARG) => HighlightKind::Parameter,
        (NAME, DOTTED_NAME) => HighlightKind::Module,
        (kind, _) if (ARROW..=GT_GT_EQ).contains(&kind) => HighlightKind::Operator,
        _ => return None,
    })
}
