//! The fixes of diagnostics, as code actions.

use gen_lsp_types::{self as lsp, CodeActionKind};
use tdop::{Diagnostic, TextRange};

use super::{context::Context, diagnostics};
use crate::protocol::Result;

pub(super) fn code_actions(
    cx: Context<'_>,
    params: lsp::CodeActionParams,
) -> Result<Option<Vec<lsp::CodeActionResponse>>> {
    if !cx.client.takes_code_actions || cx.file.has_lost_change {
        return Ok(Some(Vec::new()));
    }

    let mut actions = Vec::new();
    let only = params.context.only.as_deref();
    if only.is_none_or(|kinds| includes(kinds, &CodeActionKind::QuickFix)) {
        actions.extend(quick_fixes(&cx, cx.file.document.text_range(params.range)));
    }
    if only.is_some_and(|kinds| includes(kinds, &CodeActionKind::SourceFixAll)) {
        actions.extend(fix_all(&cx));
    }
    Ok(Some(actions.into_iter().map(Into::into).collect()))
}

/// Whether `kind` is one of `kinds`, or below one, as `a.b` is below `a`.
fn includes(kinds: &[CodeActionKind], kind: &CodeActionKind) -> bool {
    let name = kind.to_string();
    let is_above = |other: String| other.is_empty() || name.starts_with(&(other + "."));
    kinds.iter().any(|it| it == kind || is_above(it.to_string()))
}

/// The fixes on the lines of `range`, since a cursor is rarely on an empty range itself.
fn quick_fixes(cx: &Context<'_>, range: TextRange) -> Vec<lsp::CodeAction> {
    let document = &cx.file.document;
    let line = |offset| document.lines.line(offset);
    let is_near = |it: &&Diagnostic| {
        line(it.range().start()) <= line(range.end())
            && line(range.start()) <= line(it.range().end())
    };

    let action = |diagnostic: &Diagnostic| {
        let fix = diagnostic.fix()?;
        Some(lsp::CodeAction {
            title: fix.title.clone(),
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![diagnostics::convert(document, cx.client, diagnostic)]),
            is_preferred: fix.is_certain.then_some(true),
            edit: Some(cx.workspace_edit(&fix.edits)),
            ..Default::default()
        })
    };
    cx.file.diagnostics().iter().filter(is_near).filter_map(action).collect()
}

fn fix_all(cx: &Context<'_>) -> Option<lsp::CodeAction> {
    let edits = Diagnostic::certain_edits(cx.file.diagnostics());

    (!edits.is_empty()).then(|| lsp::CodeAction {
        title: "apply all certain fixes".to_owned(),
        kind: Some(CodeActionKind::SourceFixAll),
        edit: Some(cx.workspace_edit(&edits)),
        ..Default::default()
    })
}
