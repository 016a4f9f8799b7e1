//! The languages, the open documents and the client's settings.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, ResponseError};
use serde_json::{Value, json};

use crate::{
    document::Document,
    file::{File, ServiceId},
    project::Project,
    protocol::{Result, failure, params},
    service::{Feature, Service},
};

pub(crate) struct Workspace {
    services: Vec<Box<dyn Service>>,
    /// One for each service.
    projects: Vec<Option<Box<dyn Project>>>,
    pub(crate) folders: Vec<PathBuf>,
    files: BTreeMap<String, File>,
    settings: Value,
    /// Whether new settings have changed diagnostics that the client may hold.
    pub(crate) needs_refresh: bool,
    /// What is wrong with files of settings, and has been said.
    told_problems: BTreeSet<String>,
}

impl Workspace {
    pub(crate) fn new(services: Vec<Box<dyn Service>>) -> Self {
        Workspace {
            projects: services.iter().map(|it| it.project()).collect(),
            folders: Vec::new(),
            services,
            files: BTreeMap::new(),
            settings: json!({}),
            needs_refresh: false,
            told_problems: BTreeSet::new(),
        }
    }

    /// Whether any language has `feature`.
    pub(crate) fn has(&self, feature: Feature) -> bool {
        self.services.iter().any(|it| it.features().contains(&feature))
    }

    pub(crate) fn file(&mut self, uri: &str) -> Result<&mut File> {
        self.files.get_mut(uri).ok_or_else(|| not_open(uri))
    }

    pub(crate) fn files(&mut self) -> impl Iterator<Item = &mut File> {
        self.files.values_mut()
    }

    /// The names of the languages that take the cells of notebooks.
    pub(crate) fn cell_languages(&self) -> impl Iterator<Item = &str> {
        self.services
            .iter()
            .filter(|it| it.features().contains(&Feature::Cells))
            .map(|it| it.name())
    }

    pub(crate) fn is_open(&self, uri: &str) -> bool {
        self.files.contains_key(uri)
    }

    pub(crate) fn open(
        &mut self,
        document: Document,
        language_id: &str,
        version: i32,
    ) -> Result<()> {
        let service = self.service_for(language_id, &document);
        let service = service
            .ok_or_else(|| failure(ErrorCode::RequestFailed, "the server has no language"))?;

        let mut file =
            File::open(document, params::version(version), service, &*self.services[service.0]);
        file.configure(&self.settings);
        self.files.insert(file.document.uri().to_owned(), file);
        Ok(())
    }

    fn service_for(&self, language_id: &str, document: &Document) -> Option<ServiceId> {
        let all = || self.services.iter();
        let by_extension = || {
            let extension = document.extension()?;
            all().position(|it| it.extensions().contains(&extension))
        };

        let by_name = all().position(|it| it.name().eq_ignore_ascii_case(language_id));
        by_name.or_else(by_extension).or_else(|| all().next().map(|_| 0)).map(ServiceId)
    }

    pub(crate) fn service_ids(&self) -> Vec<ServiceId> {
        (0..self.services.len()).map(ServiceId).collect()
    }

    pub(crate) fn open_file(&self, uri: &str) -> Option<&File> {
        self.files.get(uri)
    }

    /// The open files of a language, without the cells of notebooks.
    pub(crate) fn files_of(&self, service: ServiceId) -> impl Iterator<Item = &File> {
        self.files.values().filter(move |it| it.service == service && !it.document.is_cell())
    }

    pub(crate) fn project(&self, service: ServiceId) -> Option<&dyn Project> {
        self.projects[service.0].as_deref()
    }

    /// The extensions of the languages that have a project.
    pub(crate) fn project_extensions(&self) -> Vec<&str> {
        let services = self.services.iter().zip(&self.projects).filter(|(_, it)| it.is_some());
        services.flat_map(|(it, _)| it.extensions().iter().copied()).collect()
    }

    /// The language of the document `uri`, if its project may have that.
    pub(crate) fn service_with_project_for(&self, uri: &str) -> Option<ServiceId> {
        let file = self.open_file(uri).filter(|it| !it.document.is_cell())?;
        let path = file.document.path()?;

        self.project(file.service)?;
        self.folders.iter().any(|it| path.starts_with(it)).then_some(file.service)
    }

    pub(crate) fn refresh_project(&mut self, service: ServiceId) {
        let Some(mut project) = self.projects[service.0].take() else { return };

        let open: Vec<_> = self.files_of(service).map(|it| &it.document).collect();
        project.refresh(&self.folders, &open);
        self.projects[service.0] = Some(project);
    }

    pub(crate) fn change(
        &mut self,
        document: lsp::VersionedTextDocumentIdentifier,
        changes: Vec<lsp::TextDocumentContentChangeEvent>,
    ) -> Result<()> {
        let file = self.file(&document.text_document_identifier.uri.0)?;
        file.version = params::version(document.version);
        changes.into_iter().for_each(|change| file.change(change));
        Ok(())
    }

    /// Notes that a change of the document `uri`, or else of any, could not be read.
    pub(crate) fn lose_change(&mut self, uri: Option<&str>) {
        for file in self.files().filter(|it| uri.is_none_or(|uri| uri == it.document.uri())) {
            file.has_lost_change = true;
        }
    }

    pub(crate) fn close(&mut self, uri: &str) -> Result<()> {
        self.files.remove(uri).map(drop).ok_or_else(|| not_open(uri))
    }

    /// Takes the client's settings, unless a language objects to them.
    pub(crate) fn set_settings(&mut self, settings: Value) -> std::result::Result<(), String> {
        self.services.iter().try_for_each(|it| it.check_settings(&settings))?;
        self.settings = settings;
        self.reload_settings();
        Ok(())
    }

    /// Gives each open file its settings as they are now.
    pub(crate) fn reload_settings(&mut self) {
        for file in self.files.values_mut() {
            self.needs_refresh |= file.configure(&self.settings);
        }
    }

    /// What is wrong with files of settings, and was not at the last call.
    pub(crate) fn take_new_problems(&mut self) -> Vec<String> {
        let problems: BTreeSet<_> =
            self.files.values().filter_map(|it| it.problem.clone()).collect();
        let new = problems.difference(&self.told_problems).cloned().collect();
        self.told_problems = problems;
        new
    }
}

fn not_open(uri: &str) -> ResponseError {
    failure(ErrorCode::InvalidParams, format!("{uri} is not open"))
}
