//! Notebooks made from the sources of their cells.

use serde_json::{Value, json};
use tdop_notebook::Notebook;

pub(crate) fn notebook(sources: &[&str]) -> Notebook {
    let cell = |source: &&str| json!({"cell_type": "code", "source": source.split_inclusive('\n').collect::<Vec<_>>()});
    let cells: Vec<Value> = sources.iter().map(cell).collect();
    Notebook::read(format!("{:#}", json!({"cells": cells})).as_bytes()).unwrap()
}
