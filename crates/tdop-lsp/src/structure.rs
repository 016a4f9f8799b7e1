//! The requests about a whole document.

use serde_json::{Value, json};
use tdop_python::ide::{self, FoldKind, HighlightKind, Item, ItemKind};

use crate::{document::Document, params::Result, server::Context};

pub(crate) const TOKEN_TYPES: [(HighlightKind, &str); 15] = [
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
pub(crate) const TOKEN_MODIFIERS: [&str; 2] = ["declaration", "defaultLibrary"];

pub(crate) fn symbols(cx: &mut Context<'_>) -> Result<Value> {
    let items = ide::outline(&cx.document.parse);
    if cx.client.can("/documentSymbol/hierarchicalDocumentSymbolSupport") {
        return Ok(nested_symbols(cx.document, &items));
    }
    let (mut flat, mut pending) =
        (Vec::new(), items.iter().rev().map(|it| (it, None)).collect::<Vec<_>>());
    while let Some((item, container)) = pending.pop() {
        let mut symbol = json!({"name": item.name.as_str(), "kind": symbol_kind(item), "location": cx.document.location(item.range)});
        if let Some(name) = container {
            symbol["containerName"] = Value::from(name);
        }
        flat.push(symbol);
        pending.extend(item.children.iter().rev().map(|it| (it, Some(item.name.as_str()))));
    }
    Ok(flat.into())
}

fn nested_symbols(document: &Document, items: &[Item]) -> Value {
    let symbol = |item: &Item| {
        json!({
            "name": item.name.as_str(), "kind": symbol_kind(item), "range": document.range(item.range),
            "selectionRange": document.range(item.name_range), "children": nested_symbols(document, &item.children),
        })
    };
    items.iter().map(symbol).collect()
}

/// Only kinds from the first version of the protocol, which every client knows.
fn symbol_kind(item: &Item) -> u8 {
    match item.kind {
        ItemKind::Class | ItemKind::TypeAlias => 5,
        ItemKind::Method => 6,
        ItemKind::Field => 8,
        ItemKind::Function => 12,
        _ => 13,
    }
}

/// Folds are given in whole lines, which every client takes.
pub(crate) fn folds(cx: &mut Context<'_>) -> Result<Value> {
    let limit = cx
        .client
        .get("/foldingRange/rangeLimit")
        .and_then(Value::as_u64)
        .map_or(usize::MAX, |it| it as usize);
    let line = |offset| cx.document.lines.line(offset);
    let fold = |fold: ide::Fold| {
        let mut value =
            json!({"startLine": line(fold.range.start()), "endLine": line(fold.range.end())});
        match fold.kind {
            FoldKind::Comments => value["kind"] = "comment".into(),
            FoldKind::Imports => value["kind"] = "imports".into(),
            _ => {}
        }
        value
    };
    Ok(ide::folds(&cx.document.parse).into_iter().take(limit).map(fold).collect())
}

/// A token of several lines is split, since few clients take it whole.
pub(crate) fn semantic_tokens(cx: &mut Context<'_>) -> Result<Value> {
    let Document { parse, lines, unit, .. } = cx.document;
    let wanted = if cx.params["range"].is_null() {
        parse.syntax().text_range()
    } else {
        cx.document.range_in(cx.params)?
    };
    let (mut data, mut previous) = (Vec::new(), tdop::LineCol { line: 0, column: 0 });
    for token in ide::highlights(parse, cx.document.scopes())
        .into_iter()
        .filter(|it| it.range.intersect(wanted).is_some())
    {
        let Some(kind) = TOKEN_TYPES.iter().position(|(kind, _)| *kind == token.kind) else {
            continue;
        };
        let parts = (lines.line(token.range.start())..=lines.line(token.range.end()))
            .filter_map(|line| lines.line_range(line)?.intersect(token.range));
        for part in parts.filter(|part| !part.is_empty()) {
            let (start, end) =
                (lines.line_col(part.start(), *unit), lines.line_col(part.end(), *unit));
            let column =
                start.column - if start.line == previous.line { previous.column } else { 0 };
            let modifiers = u32::from(token.is_binding) | u32::from(token.is_builtin) << 1;
            data.extend([
                start.line - previous.line,
                column,
                end.column - start.column,
                kind as u32,
                modifiers,
            ]);
            previous = start;
        }
    }
    Ok(json!({"data": data}))
}
