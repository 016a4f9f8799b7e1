//! The requests about a position.

use serde_json::{Value, json};
use tdop_python::ide::{self, Usage};

use crate::{
    params::{self, Result},
    server::Context,
};

/// Clients parse the nested answer recursively, and some give up on deep JSON.
const MAX_SELECTIONS: usize = 60;

fn usages(cx: &Context<'_>) -> Result<Vec<Usage>> {
    let offset = cx.document.offset_in(cx.params, "/position")?;
    Ok(ide::usages(&cx.document.parse, cx.document.scopes(), offset))
}

pub(crate) fn definition(cx: &mut Context<'_>) -> Result<Value> {
    let bindings = usages(cx)?.into_iter().filter(|it| it.role.is_binding());
    Ok(bindings.map(|it| cx.document.location(it.range)).collect())
}

pub(crate) fn references(cx: &mut Context<'_>) -> Result<Value> {
    let mut found = usages(cx)?;

    // The first binding counts as the declaration; later ones are uses of the variable.
    if cx.params["context"]["includeDeclaration"] == false
        && let Some(first) = found.iter().position(|it| it.role.is_binding())
    {
        found.remove(first);
    }
    Ok(found.into_iter().map(|it| cx.document.location(it.range)).collect())
}

pub(crate) fn highlights(cx: &mut Context<'_>) -> Result<Value> {
    const READ: u8 = 2;
    const WRITE: u8 = 3;

    let highlight = |usage: Usage| {
        let kind = if usage.role.is_binding() { WRITE } else { READ };
        json!({"range": cx.document.range(usage.range), "kind": kind})
    };
    Ok(usages(cx)?.into_iter().map(highlight).collect())
}

pub(crate) fn selection_ranges(cx: &mut Context<'_>) -> Result<Value> {
    let chain = |position| {
        let offset = cx.document.offset_in(position, "")?;
        let mut ranges = ide::selection_ranges(&cx.document.parse, offset);
        if ranges.len() > MAX_SELECTIONS {
            ranges.drain(MAX_SELECTIONS / 2..ranges.len() - MAX_SELECTIONS / 2);
        }
        let nested = ranges
            .into_iter()
            .rev()
            .map(|range| json!({"range": cx.document.range(range)}))
            .reduce(|parent, mut inner| {
                inner["parent"] = parent;
                inner
            });
        Ok(nested
            .unwrap_or_else(|| json!({"range": cx.document.range(tdop::TextRange::empty(offset))})))
    };
    params::get(cx.params, "/positions", Value::as_array)?.iter().map(chain).collect()
}
