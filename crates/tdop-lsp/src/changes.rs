//! Diagnostics, and the requests that are answered with edits.

use lsp_server::{ErrorCode, ResponseError};
use serde_json::{Value, json};
use tdop::{Diagnostic, TextEdit};
use tdop_format::FormatOptions;

use crate::{
    capabilities::Client,
    document::Document,
    params::{self, Result, failure},
    server::Context,
};

pub(crate) fn diagnostic(document: &Document, client: &Client, it: &Diagnostic) -> Value {
    let severity = if it.is_error() { 1 } else { 2 };
    let mut value = json!({"range": document.range(it.range()), "severity": severity, "code": it.code(), "source": "tdop", "message": it.message()});
    if client.can("/publishDiagnostics/relatedInformation") && !it.labels().is_empty() {
        value["relatedInformation"] = it.labels().iter().map(|label| json!({"location": document.location(label.range), "message": label.message})).collect();
    }
    value
}

/// The fixes on the lines of the range, since a cursor is rarely on an empty range itself.
pub(crate) fn code_actions(cx: &mut Context<'_>) -> Result<Value> {
    let (document, range) = (cx.document, cx.document.range_in(cx.params)?);
    let only = cx.params["context"]["only"].as_array();
    if cx.client.get("/codeAction/codeActionLiteralSupport").is_none()
        || only.is_some_and(|kinds| !kinds.iter().any(|it| it == "quickfix" || it == ""))
    {
        return Ok(json!([]));
    }
    let line = |offset| document.lines.line(offset);
    let is_near = |it: &&Diagnostic| {
        line(it.range().start()) <= line(range.end())
            && line(range.start()) <= line(it.range().end())
    };
    let action = |it: &Diagnostic| {
        let fix = it.fix()?;
        Some(
            json!({"title": fix.title, "kind": "quickfix", "diagnostics": [diagnostic(document, cx.client, it)], "edit": workspace_edit(cx, &fix.edits)}),
        )
    };
    Ok(document.diagnostics().iter().filter(is_near).filter_map(action).collect())
}

pub(crate) fn prepare_rename(cx: &mut Context<'_>) -> Result<Value> {
    let offset = cx.document.offset_in(cx.params, "/position")?;
    match tdop_refactor::prepare_rename(&cx.document.parse, offset) {
        Ok(range) => Ok(cx.document.range(range)),
        // With no name at the cursor there is nothing to explain.
        Err(tdop_refactor::Error::Refused(why)) if why.range().is_empty() => Ok(Value::Null),
        Err(error) => Err(refusal(error)),
    }
}

pub(crate) fn rename(cx: &mut Context<'_>) -> Result<Value> {
    let (offset, name) = (
        cx.document.offset_in(cx.params, "/position")?,
        params::get(cx.params, "/newName", Value::as_str)?,
    );
    let renamed = tdop_refactor::rename(&cx.document.parse, offset, name).map_err(refusal)?;
    let line = |it: &Diagnostic| cx.document.lines.line(it.range().start()) + 1;
    cx.warnings =
        renamed.warnings.iter().map(|it| format!("line {}: {}", line(it), it.message())).collect();
    Ok(workspace_edit(cx, renamed.edited.edits()))
}

pub(crate) fn format(cx: &mut Context<'_>) -> Result<Value> {
    let (asked, mut options) =
        (&cx.params["options"], FormatOptions::new().stub(cx.document.uri.ends_with(".pyi")));
    if let Some(width) = cx.document.settings.indent_width() {
        options = options.indent_width(width);
    } else if asked["insertSpaces"] == false {
        options = options.indent_with_tabs();
    } else if let Some(width) = asked["tabSize"].as_u64().and_then(|it| u8::try_from(it).ok()) {
        options = options.indent_width(width);
    }
    if !cx.params["range"].is_null() {
        options = options.range(cx.document.range_in(cx.params)?);
    }
    Ok(cx.document.edits(&tdop_format::format(&cx.document.parse, &options)))
}

fn refusal(error: tdop_refactor::Error) -> ResponseError {
    failure(ErrorCode::RequestFailed, error.to_string())
}

fn workspace_edit(cx: &Context<'_>, edits: &[TextEdit]) -> Value {
    let Document { uri, version, .. } = cx.document;
    match cx.client.takes_versioned_edits() {
        true => {
            json!({"documentChanges": [{"textDocument": {"uri": uri, "version": version}, "edits": cx.document.edits(edits)}]})
        }
        false => json!({"changes": {uri: cx.document.edits(edits)}}),
    }
}
