//! The outline, folds and selection ranges.

use gen_lsp_types as lsp;
use tdop::{
    TextRange,
    ide::{Fold, FoldKind},
};

use super::context::Context;
use crate::{
    answers::{Symbol, SymbolKind},
    document::Document,
    file::File,
    protocol::Result,
};

/// Clients parse the nested answer recursively, and some give up on deep JSON.
const MAX_SELECTIONS: usize = 60;

pub(super) fn symbols(
    cx: Context<'_>,
    _: lsp::DocumentSymbolParams,
) -> Result<Option<lsp::DocumentSymbolResponse>> {
    let outline = cx.file.analysis.outline();
    Ok(Some(match cx.client.takes_nested_symbols {
        true => nested_symbols(&cx.file.document, &outline).into(),
        false => flat_symbols(&cx.file.document, &outline).into(),
    }))
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn nested_symbols(document: &Document, symbols: &[Symbol]) -> Vec<lsp::DocumentSymbol> {
    let convert = |symbol: &Symbol| lsp::DocumentSymbol {
        name: symbol.name.clone(),
        kind: symbol_kind(symbol),
        range: document.range(symbol.range),
        selection_range: document.range(symbol.name_range),
        children: Some(tdop::with_stack(|| nested_symbols(document, &symbol.children))),
        detail: None,
        tags: None,
        deprecated: None,
    };
    symbols.iter().map(convert).collect()
}

fn flat_symbols(document: &Document, symbols: &[Symbol]) -> Vec<lsp::SymbolInformation> {
    let convert = |(symbol, container): (&Symbol, _)| {
        information(symbol, container, document.location(symbol.range))
    };
    with_containers(symbols).map(convert).collect()
}

/// Each symbol at any depth, in order, with the one that it is in.
pub(super) fn with_containers(
    symbols: &[Symbol],
) -> impl Iterator<Item = (&Symbol, Option<&Symbol>)> {
    let mut pending: Vec<_> = symbols.iter().rev().map(|it| (it, None)).collect();

    std::iter::from_fn(move || {
        let (symbol, container) = pending.pop()?;
        pending.extend(symbol.children.iter().rev().map(|it| (it, Some(symbol))));
        Some((symbol, container))
    })
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
pub(super) fn information(
    symbol: &Symbol,
    container: Option<&Symbol>,
    location: lsp::Location,
) -> lsp::SymbolInformation {
    let base_symbol_information = lsp::BaseSymbolInformation {
        name: symbol.name.clone(),
        kind: symbol_kind(symbol),
        tags: None,
        container_name: container.map(|it| it.name.clone()),
    };
    lsp::SymbolInformation { base_symbol_information, location, deprecated: None }
}

/// Only kinds from the first version of the protocol, which every client knows.
fn symbol_kind(symbol: &Symbol) -> lsp::SymbolKind {
    match symbol.kind {
        SymbolKind::Class => lsp::SymbolKind::Class,
        SymbolKind::Function => lsp::SymbolKind::Function,
        SymbolKind::Method => lsp::SymbolKind::Method,
        SymbolKind::Variable => lsp::SymbolKind::Variable,
        SymbolKind::Field => lsp::SymbolKind::Field,
    }
}

/// Folds are given in whole lines, which every client takes.
pub(super) fn folds(
    cx: Context<'_>,
    _: lsp::FoldingRangeParams,
) -> Result<Option<Vec<lsp::FoldingRange>>> {
    let lines = &cx.file.document.lines;
    let convert = |fold: Fold| lsp::FoldingRange {
        start_line: lines.line(fold.range.start()),
        end_line: lines.line(fold.range.end()),
        kind: match fold.kind {
            FoldKind::Comments => Some(lsp::FoldingRangeKind::Comment),
            FoldKind::Imports => Some(lsp::FoldingRangeKind::Imports),
            FoldKind::Region => Some(lsp::FoldingRangeKind::Region),
            _ => None,
        },
        ..Default::default()
    };

    let limit = cx.client.most_folds.unwrap_or(usize::MAX);
    Ok(Some(cx.file.analysis.folds().into_iter().take(limit).map(convert).collect()))
}

pub(super) fn selection_ranges(
    cx: Context<'_>,
    params: lsp::SelectionRangeParams,
) -> Result<Option<Vec<lsp::SelectionRange>>> {
    Ok(Some(params.positions.into_iter().map(|it| selection_at(cx.file, it)).collect()))
}

fn selection_at(file: &File, position: lsp::Position) -> lsp::SelectionRange {
    let offset = file.document.offset(position);
    let mut ranges = file.analysis.selection_ranges(offset);
    if ranges.len() > MAX_SELECTIONS {
        ranges.drain(MAX_SELECTIONS / 2..ranges.len() - MAX_SELECTIONS / 2);
    }

    let nest = |parent: Option<lsp::SelectionRange>, range| lsp::SelectionRange {
        range: file.document.range(range),
        parent: parent.map(Box::new),
    };
    let innermost = ranges.into_iter().rev().fold(None, |parent, range| Some(nest(parent, range)));
    innermost.unwrap_or_else(|| nest(None, TextRange::empty(offset)))
}
