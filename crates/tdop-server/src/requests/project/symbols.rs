//! Finding definitions in all files by a part of their name.

use std::path::Path;

use gen_lsp_types as lsp;

use super::View;
use crate::{
    answers::Symbol,
    protocol::Result,
    requests::{Call, structure},
};

/// Editors ask again as the user types, so the best ones are enough.
const MOST_SYMBOLS: usize = 1000;

/// How well a name fits a query, the best first. Case does not count.
#[derive(PartialEq, Eq, PartialOrd, Ord, Clone, Copy)]
enum Fit {
    Whole,
    Start,
    Part,
    /// It has the letters, in order.
    Scattered,
}

struct Hit<'a> {
    fit: Fit,
    path: &'a Path,
    symbol: &'a Symbol,
    container: Option<&'a Symbol>,
}

pub(crate) fn symbols(
    call: &mut Call<'_>,
    params: lsp::WorkspaceSymbolParams,
) -> Result<Option<lsp::WorkspaceSymbolResponse>> {
    let query = params.query.to_lowercase();
    let mut found = Vec::new();

    for view in View::all(call.workspace, call.client) {
        let outlines = view.project.outlines().into_iter();
        let mut hits: Vec<_> = outlines.flat_map(|(path, it)| hits_in(path, it, &query)).collect();
        hits.sort_by_key(|it| (it.fit, it.path));
        hits.truncate(MOST_SYMBOLS);

        for in_file in hits.chunk_by(|a, b| a.path == b.path) {
            let text = view.text(in_file[0].path);
            found.extend(in_file.iter().map(|hit| {
                let location = text.location(hit.symbol.name_range);
                structure::information(hit.symbol, hit.container, location)
            }));
        }
    }
    Ok(Some(found.into()))
}

fn hits_in<'a>(path: &'a Path, outline: &'a [Symbol], query: &str) -> Vec<Hit<'a>> {
    let hit = |(symbol, container): (&'a Symbol, _)| {
        Some(Hit { fit: fit(&symbol.name.to_lowercase(), query)?, path, symbol, container })
    };
    structure::with_containers(outline).filter_map(hit).collect()
}

fn fit(name: &str, query: &str) -> Option<Fit> {
    let mut letters = name.chars();
    if !query.chars().all(|wanted| letters.any(|it| it == wanted)) {
        return None;
    }

    Some(match name.find(query) {
        Some(0) if name == query => Fit::Whole,
        Some(0) => Fit::Start,
        Some(_) => Fit::Part,
        None => Fit::Scattered,
    })
}
