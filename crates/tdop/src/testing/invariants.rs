//! What holds for the parse of any text.

use crate::{Diagnostic, Kind, Parse, tree};

/// Checks the tree's invariants, and that its diagnostics fit it.
pub(super) fn check_parse<K: Kind>(parse: &Parse<K>, text: &str) -> Result<(), String> {
    let root = parse.syntax();
    tree::check_invariants(&root, text)?;

    let is_outside =
        |it: &&Diagnostic| text.get(std::ops::Range::<usize>::from(it.extent())).is_none();
    if let Some(diagnostic) = parse.diagnostics().iter().find(is_outside) {
        return Err(format!("{diagnostic} is not a range of the text"));
    }

    match tree::descendants_of_kind(&root, K::ERROR.into()).next() {
        Some(node) if parse.diagnostics().is_empty() => Err(format!("{node:?} has no diagnostic")),
        _ => Ok(()),
    }
}
