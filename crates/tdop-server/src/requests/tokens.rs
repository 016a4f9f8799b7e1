//! Semantic tokens.

use gen_lsp_types as lsp;
use tdop::{
    TextRange,
    ide::{Highlight, HighlightKind},
};

use super::context::{Context, result_id};
use crate::{document::Document, file::File, protocol::Result};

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
const NUMBERS_PER_TOKEN: usize = 5;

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
    cx.file.sent_tokens = whole(cx.file);
    Ok(Some(cx.file.sent_tokens.clone()))
}

pub(super) fn delta(
    cx: Context<'_>,
    params: lsp::SemanticTokensDeltaParams,
) -> Result<Option<lsp::SemanticTokensDeltaResponse>> {
    let new = whole(cx.file);
    let old = std::mem::replace(&mut cx.file.sent_tokens, new);
    let new = &cx.file.sent_tokens;
    if old.result_id != Some(params.previous_result_id) {
        return Ok(Some(new.clone().into()));
    }

    let edits = difference(&old.data, &new.data).into_iter().collect();
    Ok(Some(lsp::SemanticTokensDelta { result_id: new.result_id.clone(), edits }.into()))
}

pub(super) fn range(
    cx: Context<'_>,
    params: lsp::SemanticTokensRangeParams,
) -> Result<Option<lsp::SemanticTokens>> {
    let data = encode(cx.file, cx.file.document.text_range(params.range));
    Ok(Some(lsp::SemanticTokens { result_id: None, data }))
}

fn whole(file: &File) -> lsp::SemanticTokens {
    let data = encode(file, file.document.whole());
    lsp::SemanticTokens { result_id: Some(result_id(&data)), data }
}

/// The edit of all between what the two share at their starts and at their ends.
fn difference(
    old: &[lsp::SemanticToken],
    new: &[lsp::SemanticToken],
) -> Option<lsp::SemanticTokensEdit> {
    if old == new {
        return None;
    }

    let prefix = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let from_ends = old[prefix..].iter().rev().zip(new[prefix..].iter().rev());
    let suffix = from_ends.take_while(|(a, b)| a == b).count();

    Some(lsp::SemanticTokensEdit {
        start: (prefix * NUMBERS_PER_TOKEN) as u32,
        delete_count: ((old.len() - prefix - suffix) * NUMBERS_PER_TOKEN) as u32,
        data: Some(new[prefix..new.len() - suffix].iter().flat_map(numbers).collect()),
    })
}

fn numbers(it: &lsp::SemanticToken) -> [u32; NUMBERS_PER_TOKEN] {
    [it.delta_line, it.delta_start, it.length, it.token_type, it.token_modifiers_bitset]
}

/// The tokens that touch `wanted`, each placed relative to the one before it.
fn encode(file: &File, wanted: TextRange) -> Vec<lsp::SemanticToken> {
    let mut tokens = Vec::new();
    let mut previous = lsp::Position::default();

    let highlights = file.analysis.highlights(wanted);
    for highlight in highlights.iter().filter(|it| it.range.intersect(wanted).is_some()) {
        let Some(token_type) = TYPES.iter().position(|(kind, _)| *kind == highlight.kind) else {
            continue;
        };

        for lsp::Range { start, end } in split_lines(&file.document, highlight.range) {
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
fn split_lines(document: &Document, range: TextRange) -> impl Iterator<Item = lsp::Range> {
    let whole = document.range(range);
    let part = move |line| match whole.start.line == whole.end.line {
        true => Some(whole),
        false => Some(document.range(document.lines.line_range(line)?.intersect(range)?)),
    };
    (whole.start.line..=whole.end.line).filter_map(part).filter(|it| it.start != it.end)
}

fn modifiers(highlight: &Highlight) -> u32 {
    u32::from(highlight.is_binding) | u32::from(highlight.is_builtin) << 1
}
