//! A document's settings, from the client, the server's options and `pyproject.toml`.

use serde_json::Value;
use tdop_python::PythonVersion;
use tdop_server::Document;
use tdop_settings::{Finder, Settings};

/// What the server was started with.
#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    pub(crate) target: Option<PythonVersion>,
    pub(crate) reads_pyproject: bool,
}

impl Options {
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
