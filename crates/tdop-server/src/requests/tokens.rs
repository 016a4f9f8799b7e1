//! Semantic tokens.

use gen_lsp_types as lsp;
use tdop::{
    LineIndex, TextRange,
    ide::{Highlight, HighlightKind},
};

use super::context::Context;
use crate::{file::File, protocol::Result};

const TYPES: [(HighlightKind, &str); 15] = [
    (HighlightKind::Keyword, "keyword"),
    (HighlightKind::Comment, "comment"),
    (HighlightKind::String, "string"),
    (HighlightKind::Interpolation, "macro"),
    (HighlightKind::Number, "number"),
    (HighlightKind::Operator, "operator"),
    (HighlightKind::Decorator, "decorator"),
    (HighlightKind::Variable, "variable"),
    (HighlightKind::Parameter, "parameter"),
    (HighlightKind::Function, "function"),
    (HighlightKind::Method, "method"),
    (HighlightKind::Class, "class"),
    (HighlightKind::TypeParameter, "typeParameter"),
    (HighlightKind::Module, "namespace"),
    (HighlightKind::Attribute, "property"),
];
const MODIFIERS: [&str; 2] = ["declaration", "defaultLibrary"];

pub(crate) fn legend() -> lsp::SemanticTokensLegend {
    lsp::SemanticTokensLegend {
        token_types: TYPES.map(|(_, name)| name.to_owned()).into(),
        token_modifiers: MODIFIERS.map(str::to_owned).into(),
    }
}

pub(super) fn full(
    cx: Context<'_>,
    _: lsp::SemanticTokensParams,
) -> Result<Option<lsp::SemanticTokens>> {
    let data = encode(cx.file, cx.file.document.whole());
    Ok(Some(lsp::SemanticTokens { result_id: None, data }))
}

pub(super) fn range(
    cx: Context<'_>,
    params: lsp::SemanticTokensRangeParams,
) -> Result<Option<lsp::SemanticTokens>> {
    let data = encode(cx.file, cx.file.document.text_range(params.range));
    Ok(Some(lsp::SemanticTokens { result_id: None, data }))
}

/// The tokens that touch `wanted`, each placed relative to the one before it.
fn encode(file: &File, wanted: TextRange) -> Vec<lsp::SemanticToken> {
    let mut tokens = Vec::new();
    let mut previous = lsp::Position::default();

    let highlights = file.analysis.highlights();
    for highlight in highlights.iter().filter(|it| it.range.intersect(wanted).is_some()) {
        let Some(token_type) = TYPES.iter().position(|(kind, _)| *kind == highlight.kind) else {
            continue;
        };

        for part in split_lines(&file.document.lines, highlight.range) {
            let lsp::Range { start, end } = file.document.range(part);
            if start < previous {
                continue;
            }

            let origin = if start.line == previous.line { previous.character } else { 0 };
            tokens.push(lsp::SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - origin,
                length: end.character - start.character,
                token_type: token_type as u32,
                token_modifiers_bitset: modifiers(highlight),
            });
            previous = start;
        }
    }
    tokens
}

/// Few clients take a token of several lines.
fn split_lines(lines: &LineIndex, range: TextRange) -> impl Iterator<Item = TextRange> {
    let numbers = lines.line(range.start())..=lines.line(range.end());
    let parts = numbers.filter_map(move |line| lines.line_range(line)?.intersect(range));
    parts.filter(|part| !part.is_empty())
}

fn modifiers(highlight: &Highlight) -> u32 {
    u32::from(highlight.is_binding) | u32::from(highlight.is_builtin) << 1
}
