//! The requests about the variable at a position.

use gen_lsp_types as lsp;

use super::context::Context;
use crate::{answers::Usage, file::File, protocol::Result};

pub(super) fn definition(
    cx: Context<'_>,
    params: lsp::DefinitionParams,
) -> Result<Option<lsp::DefinitionResponse>> {
    let mut found = usages(cx.file, &params.text_document_position_params);
    found.retain(|it| it.is_binding);
    Ok(Some(lsp::Definition::LocationList(locations(cx.file, &found)).into()))
}

pub(super) fn references(
    cx: Context<'_>,
    params: lsp::ReferenceParams,
) -> Result<Option<Vec<lsp::Location>>> {
    let mut found = usages(cx.file, &params.text_document_position_params);

    // The first binding counts as the declaration; later ones are uses of the variable.
    if !params.context.include_declaration
        && let Some(first) = found.iter().position(|it| it.is_binding)
    {
        found.remove(first);
    }
    Ok(Some(locations(cx.file, &found)))
}

pub(super) fn highlights(
    cx: Context<'_>,
    params: lsp::DocumentHighlightParams,
) -> Result<Option<Vec<lsp::DocumentHighlight>>> {
    let highlight = |usage: Usage| {
        let kind = match usage.is_binding {
            true => lsp::DocumentHighlightKind::Write,
            false => lsp::DocumentHighlightKind::Read,
        };
        lsp::DocumentHighlight { range: cx.file.document.range(usage.range), kind: Some(kind) }
    };

    let found = usages(cx.file, &params.text_document_position_params);
    Ok(Some(found.into_iter().map(highlight).collect()))
}

fn usages(file: &File, place: &lsp::TextDocumentPositionParams) -> Vec<Usage> {
    file.analysis.usages(file.document.offset(place.position))
}

fn locations(file: &File, usages: &[Usage]) -> Vec<lsp::Location> {
    usages.iter().map(|it| file.document.location(it.range)).collect()
}
