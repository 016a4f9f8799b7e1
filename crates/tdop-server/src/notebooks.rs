//! Notebooks. Each code cell is a document of its own.

use gen_lsp_types as lsp;
use tdop::ColumnUnit;

use crate::{document::Document, protocol::Result, workspace::Workspace};

/// What the client is asked to send: the cells in the languages that know notebooks.
pub(crate) fn sync_options(workspace: &Workspace) -> Option<lsp::NotebookDocumentSyncOptions> {
    let names = workspace.cell_languages();
    let cells: Vec<_> =
        names.map(|it| lsp::NotebookCellLanguage { language: it.to_owned() }).collect();
    if cells.is_empty() {
        return None;
    }

    // A filter may leave out the notebook, but pygls then cannot read the server's capabilities.
    let notebook = "*".to_owned().into();
    let filter = lsp::NotebookDocumentFilterWithNotebook { notebook, cells: Some(cells) };
    Some(lsp::NotebookDocumentSyncOptions { notebook_selector: vec![filter.into()], save: None })
}

pub(crate) fn open(
    workspace: &mut Workspace,
    cells: Vec<lsp::TextDocumentItem>,
    unit: ColumnUnit,
) -> Result<()> {
    for cell in cells {
        // Some clients send Markdown cells too.
        let language_id = String::from(cell.language_id);
        if workspace.cell_languages().any(|it| it == language_id) {
            let mut document = Document::new(cell.uri, cell.text, unit);
            document.is_in_synced_notebook = true;
            workspace.open(document, &language_id, cell.version)?;
        }
    }
    Ok(())
}

pub(crate) fn change(
    workspace: &mut Workspace,
    changes: Vec<lsp::NotebookDocumentCellContentChanges>,
) -> Result<()> {
    for cell in changes {
        if workspace.is_open(&cell.document.text_document_identifier.uri.0) {
            workspace.change(cell.document, cell.changes)?;
        }
    }
    Ok(())
}
