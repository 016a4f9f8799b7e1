//! Renaming and formatting.

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, ResponseError};
use tdop::{Diagnostic, TextEdit, TextRange, TextSize};

use super::context::Context;
use crate::{
    answers::Formatting,
    file::File,
    protocol::{Result, failure},
};

pub(super) fn prepare_rename(
    cx: Context<'_>,
    params: lsp::PrepareRenameParams,
) -> Result<Option<lsp::PrepareRenameResult>> {
    check_in_sync(cx.file)?;

    let File { document, analysis, .. } = &*cx.file;
    let offset = document.offset(params.text_document_position_params.position);

    let name = analysis.prepare_rename(offset).map_err(refusal)?;
    Ok(name.map(|range| document.range(range).into()))
}

pub(super) fn rename(
    cx: Context<'_>,
    params: lsp::RenameParams,
) -> Result<Option<lsp::WorkspaceEdit>> {
    check_in_sync(cx.file)?;

    let File { document, analysis, .. } = &*cx.file;
    let offset = document.offset(params.text_document_position_params.position);
    let renamed = analysis.rename(document, offset, &params.new_name).map_err(refusal)?;

    let describe = |warning: &Diagnostic| {
        format!("line {}: {}", document.lines.line(warning.range().start()) + 1, warning.message())
    };
    if !renamed.warnings.is_empty() {
        cx.outbox.show(renamed.warnings.iter().map(describe).collect::<Vec<_>>().join("\n"));
    }
    Ok(Some(cx.workspace_edit(&renamed.edits)))
}

pub(super) fn format(
    cx: Context<'_>,
    params: lsp::DocumentFormattingParams,
) -> Result<Option<Vec<lsp::TextEdit>>> {
    formatting_edits(cx.file, &params.options, None).map(Some)
}

pub(super) fn format_range(
    cx: Context<'_>,
    params: lsp::DocumentRangeFormattingParams,
) -> Result<Option<Vec<lsp::TextEdit>>> {
    let range = cx.file.document.text_range(params.range);
    formatting_edits(cx.file, &params.options, Some(range)).map(Some)
}

fn formatting_edits(
    file: &File,
    options: &lsp::FormattingOptions,
    range: Option<TextRange>,
) -> Result<Vec<lsp::TextEdit>> {
    check_in_sync(file)?;

    let indent_width = u8::try_from(options.tab_size).ok();
    let how = Formatting { range, uses_tabs: !options.insert_spaces, indent_width };

    let mut edits = file.analysis.format(&file.document, &how);
    if options.insert_final_newline == Some(false) {
        drop_final_line_ending(&mut edits, file.document.text());
    }
    Ok(file.document.edits(&edits))
}

/// Keeps `edits` from adding a line ending at the end of `text`. One that it has may stay.
fn drop_final_line_ending(edits: &mut Vec<TextEdit>, text: &str) {
    const LINE_ENDINGS: [char; 2] = ['\n', '\r'];

    let adds_one = |edit: &mut TextEdit| {
        edit.range().end() == TextSize::of(text) && !text[edit.range()].contains(LINE_ENDINGS)
    };
    let Some(last) = edits.pop_if(adds_one) else { return };

    let new_text = last.text().trim_end_matches(LINE_ENDINGS);
    if new_text != &text[last.range()] {
        edits.push(TextEdit::replace(last.range(), new_text));
    }
}

pub(super) fn check_in_sync(file: &File) -> Result<()> {
    match file.has_lost_change {
        true => Err(refusal(format!(
            "a change of {} was lost; close it and open it again",
            file.document.uri()
        ))),
        false => Ok(()),
    }
}

pub(super) fn refusal(reason: String) -> ResponseError {
    failure(ErrorCode::RequestFailed, reason)
}
