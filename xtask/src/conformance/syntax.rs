//! The round trip, the AST and the verdict.

use anyhow::Result;
use serde_json::json;
use tdop_python::{CheckOptions, Diagnostic};

use super::{File, Run};

pub(super) fn check(run: &mut Run, file: &File) -> Result<()> {
    let root = file.parse.syntax();
    if let Err(breach) = tdop::tree::check_invariants(&root, file.source.text()) {
        run.record(file, Some(&breach));
    } else if file.source.encode(&tdop::tree::text(&root))? != file.bytes {
        run.record(file, Some("the tree does not give the bytes back"));
    }
    let found = file.parse.check(&CheckOptions::new().target(run.version));
    let error =
        file.source.error().or(found.iter().find(|it| it.is_error())).map(Diagnostic::message);
    run.judge(
        file,
        json!({"check": "syntax", "error": error, "ast": file.parse.cpython_ast().ok()}),
    )
}
