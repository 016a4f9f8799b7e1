//! A project's places and edits, as the protocol has them.

use std::{
    collections::HashMap,
    ops::Deref,
    path::{Path, PathBuf},
};

use gen_lsp_types as lsp;
use tdop::{LineIndex, TextEdit};

use crate::{
    client::Client,
    document::Document,
    file::File,
    project::{Changes, Location, Move, Note, Project},
    protocol::Result,
    requests::{context, edits},
    uri,
    workspace::Workspace,
};

/// A project that is up to date.
pub(crate) struct View<'a> {
    pub(super) project: &'a dyn Project,
    pub(super) workspace: &'a Workspace,
    client: &'a Client,
    open: HashMap<PathBuf, &'a File>,
}

/// The text of a file, as the editor has it or would open it.
pub(super) enum Text<'a> {
    Open(&'a File),
    Closed(Document),
}

impl<'a> View<'a> {
    /// That of the language of the document `uri`, if that is in one of the editor's folders.
    pub(super) fn around(
        workspace: &'a mut Workspace,
        client: &'a Client,
        uri: &str,
    ) -> Option<Self> {
        let service = workspace.service_with_project_for(uri)?;
        workspace.refresh_project(service);
        View::of(workspace, client, service)
    }

    /// One for each language that has a project.
    pub(super) fn all(workspace: &'a mut Workspace, client: &'a Client) -> Vec<Self> {
        let services = workspace.service_ids();
        services.iter().for_each(|&it| workspace.refresh_project(it));

        let workspace = &*workspace;
        services.into_iter().filter_map(|it| View::of(workspace, client, it)).collect()
    }

    fn of(
        workspace: &'a Workspace,
        client: &'a Client,
        service: crate::file::ServiceId,
    ) -> Option<Self> {
        let open = workspace.files_of(service).filter_map(|it| Some((it.document.path()?, it)));
        Some(View { project: workspace.project(service)?, workspace, client, open: open.collect() })
    }

    pub(super) fn text(&self, path: &Path) -> Text<'a> {
        if let Some(file) = self.open.get(path) {
            return Text::Open(file);
        }

        let text = self.project.text(path).unwrap_or_default().to_owned();
        Text::Closed(Document::on_disk(uri::from_path(path), text, self.client.encoding.unit))
    }

    pub(super) fn locations(&self, locations: &[Location]) -> Vec<lsp::Location> {
        let mut converted = Vec::new();
        for in_file in locations.chunk_by(|a, b| a.path == b.path) {
            let text = self.text(&in_file[0].path);
            converted.extend(in_file.iter().map(|it| text.location(it.range)));
        }
        converted
    }

    /// `path:line: message`, with the path from the editor's folder.
    pub(super) fn describe(&self, note: &Note) -> String {
        let Some(Location { path, range }) = &note.location else { return note.message.clone() };

        let line = LineIndex::new(self.project.text(path).unwrap_or_default()).line(range.start());
        let short = self.workspace.folders.iter().find_map(|it| path.strip_prefix(it).ok());
        format!("{}:{}: {}", short.unwrap_or(path).display(), line + 1, note.message)
    }

    pub(super) fn workspace_edit(&self, changes: &Changes) -> Result<lsp::WorkspaceEdit> {
        self.open.values().try_for_each(|it| edits::check_in_sync(it))?;
        if !changes.moves.is_empty() && !self.client.renames_files {
            let reason = "a file would have to be renamed, which this editor does not allow";
            return Err(edits::refusal(reason.to_owned()));
        }

        let documents = changes.edits.iter().map(|(path, edits)| self.document_edit(path, edits));
        let mut edit = context::workspace_edit(self.client, documents.collect());

        if let Some(steps) = &mut edit.document_changes {
            steps.extend(changes.moves.iter().map(|it| file_rename(it).into()));
        }
        Ok(edit)
    }

    fn document_edit(&self, path: &Path, edits: &[TextEdit]) -> context::DocumentEdit {
        let text = self.text(path);
        let version = self.open.get(path).and_then(|it| it.version);
        context::DocumentEdit { uri: text.lsp_uri(), version, edits: text.edits(edits) }
    }
}

impl Deref for Text<'_> {
    type Target = Document;

    fn deref(&self) -> &Document {
        match self {
            Text::Open(file) => &file.document,
            Text::Closed(document) => document,
        }
    }
}

fn file_rename(Move { from, to }: &Move) -> lsp::RenameFile {
    lsp::RenameFile::new(uri::from_path(from), uri::from_path(to), None, None)
}
