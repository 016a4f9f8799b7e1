//! The requests that cross files.

mod symbols;
mod view;

use gen_lsp_types as lsp;
use lsp_server::ErrorCode;
use tdop::TextSize;

pub(super) use self::symbols::symbols;
use self::view::View;
use super::{Call, edits};
use crate::{
    file::File,
    project::{Changes, Move},
    protocol::{Result, failure},
    uri,
};

/// More would not fit into an editor's message.
const WARNINGS_SHOWN: usize = 10;

/// A place in a document that is one of a project's files.
struct Question<'a> {
    view: View<'a>,
    file: &'a File,
    path: std::path::PathBuf,
    offset: TextSize,
}

pub(super) fn definition(
    call: &mut Call<'_>,
    params: &lsp::DefinitionParams,
) -> Result<Option<Option<lsp::DefinitionResponse>>> {
    let place = &params.text_document_position_params;
    let file = call.workspace.file(&place.text_document.uri.0)?;

    // A variable of the document's own needs no look at the disk.
    let usages = file.analysis.usages(file.document.offset(place.position));
    if usages.iter().any(|it| it.is_binding) && !usages.iter().any(|it| it.is_import) {
        return Ok(None);
    }

    let Some(Question { view, path, offset, .. }) = Question::at(call, place) else {
        return Ok(None);
    };
    let found = view.locations(&view.project.definitions(&path, offset));
    Ok(Some(Some(lsp::Definition::LocationList(found).into())))
}

pub(super) fn references(
    call: &mut Call<'_>,
    params: &lsp::ReferenceParams,
) -> Result<Option<Option<Vec<lsp::Location>>>> {
    let Some(Question { view, path, offset, .. }) =
        Question::at(call, &params.text_document_position_params)
    else {
        return Ok(None);
    };

    let mut found = view.project.references(&path, offset);
    if !params.context.include_declaration {
        let declaration = view.project.definitions(&path, offset).into_iter().next();
        found.retain(|it| Some(it) != declaration.as_ref());
    }
    Ok((!found.is_empty()).then(|| Some(view.locations(&found))))
}

/// The project is asked only about what the document alone cannot rename, such as a member.
pub(super) fn prepare_rename(
    call: &mut Call<'_>,
    params: &lsp::PrepareRenameParams,
) -> Result<Option<Option<lsp::PrepareRenameResult>>> {
    let place = &params.text_document_position_params;
    let file = call.workspace.file(&place.text_document.uri.0)?;
    if file.has_lost_change
        || file.analysis.prepare_rename(file.document.offset(place.position)).is_ok()
    {
        return Ok(None);
    }

    let Some(Question { view, file, path, offset }) = Question::at(call, place) else {
        return Ok(None);
    };
    let mut found = view.project.references(&path, offset).into_iter();
    let name = found.find(|it| it.path == path && it.range.contains_inclusive(offset));
    Ok(name.map(|it| Some(file.document.range(it.range).into())))
}

pub(super) fn rename(
    call: &mut Call<'_>,
    params: &lsp::RenameParams,
) -> Result<Option<Option<lsp::WorkspaceEdit>>> {
    let Some(Question { view, path, offset, .. }) =
        Question::at(call, &params.text_document_position_params)
    else {
        return Ok(None);
    };

    let changes = view.project.rename(&path, offset, &params.new_name);
    let changes = changes.map_err(|why| edits::refusal(view.describe(&why)))?;
    let edit = view.workspace_edit(&changes)?;

    if let Some(message) = warnings(&view, &changes) {
        call.outbox.show(message);
    }
    Ok(Some(Some(edit)))
}

/// The editor moves the files whatever the answer, so a refusal is only a message.
pub(super) fn will_rename_files(
    call: &mut Call<'_>,
    params: lsp::RenameFilesParams,
) -> Result<Option<lsp::WorkspaceEdit>> {
    let convert = |it: &lsp::FileRename| {
        Some(Move { from: uri::to_path(&it.old_uri.0)?, to: uri::to_path(&it.new_uri.0)? })
    };
    let moves: Option<Vec<_>> = params.files.iter().map(convert).collect();
    let moves = moves.ok_or_else(|| failure(ErrorCode::InvalidParams, "a URI is not a file's"))?;

    let mut edit = None;
    for view in View::all(call.workspace, call.client) {
        match view.project.follow(&moves) {
            Ok(changes) if changes.edits.is_empty() && changes.warnings.is_empty() => {}
            Ok(changes) => {
                edit = Some(view.workspace_edit(&changes)?);
                warnings(&view, &changes).into_iter().for_each(|it| call.outbox.show(it));
            }
            Err(why) => call.outbox.show(format!("no import is changed: {}", view.describe(&why))),
        }
    }
    Ok(edit)
}

impl<'a> Question<'a> {
    fn at(call: &'a mut Call<'_>, place: &lsp::TextDocumentPositionParams) -> Option<Self> {
        let uri = &place.text_document.uri.0;
        let view = View::around(call.workspace, call.client, uri)?;

        let file = view.workspace.open_file(uri)?;
        let path = file.document.path().filter(|it| view.project.text(it).is_some())?;
        Some(Question { offset: file.document.offset(place.position), view, file, path })
    }
}

fn warnings(view: &View<'_>, changes: &Changes) -> Option<String> {
    let mut lines: Vec<_> =
        changes.warnings.iter().take(WARNINGS_SHOWN).map(|it| view.describe(it)).collect();

    if let more @ 1.. = changes.warnings.len() - lines.len() {
        lines.push(format!("and {more} more"));
    }
    (!lines.is_empty()).then(|| lines.join("\n"))
}
