//! A document's settings, from the client, the server's options and `pyproject.toml`.

use std::path::{Path, PathBuf};

use serde_json::Value;
use tdop_python::PythonVersion;
use tdop_server::Document;
use tdop_settings::{Finder, Settings};

/// What the server was started with.
#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    pub(crate) target: Option<PythonVersion>,
    pub(crate) reads_pyproject: bool,
    pub(crate) list_files: Option<fn(&Path) -> Vec<PathBuf>>,
}

impl Options {
    pub(crate) fn files_in(self, folder: &Path) -> Vec<PathBuf> {
        self.list_files.map_or_else(Vec::new, |list| list(folder))
    }

    /// A fault in the settings is shown for the open documents, and not again here.
    pub(crate) fn import_roots(self, folder: &Path) -> Vec<PathBuf> {
        let settings = self.reads_pyproject.then(|| Finder::new().in_folder(folder).ok()).flatten();
        let roots = settings.iter().flat_map(Settings::import_roots);

        // The settings have real paths, and the editor may reach its folder through a link.
        let real = folder.canonicalize().unwrap_or_default();
        roots.filter_map(|it| Some(folder.join(it.strip_prefix(&real).ok()?))).collect()
    }

    pub(crate) fn project_settings(self, document: &Document) -> Result<Settings, String> {
        match document.path() {
            Some(path) if self.reads_pyproject => {
                Finder::new().for_file(&path).map_err(|it| it.to_string())
            }
            _ => Ok(Settings::default()),
        }
    }
}

/// The `pythonVersion` of the client's settings.
pub(crate) fn client_target(settings: &Value) -> Result<Option<PythonVersion>, String> {
    match &settings["pythonVersion"] {
        Value::Null => Ok(None),
        Value::String(version) => {
            version.parse().map(Some).map_err(|error| format!("pythonVersion: {error}"))
        }
        _ => Err(r#"pythonVersion must be a string, such as "3.12""#.to_owned()),
    }
}
