//! Python, as the generic server sees it.

use serde_json::Value;
use tdop::Language;
use tdop_python::Python;
use tdop_server::{Analysis, Document, Feature, Project, Service};

use crate::{
    analysis::PythonAnalysis,
    project::PythonProject,
    settings::{self, Options},
};

pub(crate) struct PythonService {
    pub(crate) options: Options,
}

impl Service for PythonService {
    fn name(&self) -> &str {
        Python::NAME
    }

    fn extensions(&self) -> &[&str] {
        Python::EXTENSIONS
    }

    fn features(&self) -> &[Feature] {
        &[Feature::Outline, Feature::Usages, Feature::Rename, Feature::Format, Feature::Cells]
    }

    fn check_settings(&self, settings: &Value) -> Result<(), String> {
        settings::client_target(settings).map(drop)
    }

    fn open(&self, document: &Document) -> Box<dyn Analysis> {
        Box::new(PythonAnalysis::new(document, self.options))
    }

    fn project(&self) -> Option<Box<dyn Project>> {
        self.options.list_files?;
        Some(Box::new(PythonProject::new(self.options)))
    }
}
