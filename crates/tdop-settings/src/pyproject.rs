//! Reading one `pyproject.toml`.

use std::path::{Path, PathBuf};

use pep440_rs::{Version, VersionSpecifiers};
use serde::Deserialize;
use tdop_python::PythonVersion;
use toml::{Spanned, Value};

use crate::{Globs, Problem, settings::Tool};

/// What tdop takes from the file.
#[derive(Default)]
pub(crate) struct Pyproject {
    pub(crate) tool: Option<Tool>,
    pub(crate) required: Option<PythonVersion>,
    /// What is wrong outside `[tool.tdop]`, which is not for tdop to refuse.
    pub(crate) warning: Option<Problem>,
}

#[derive(Deserialize)]
struct Document {
    project: Option<Project>,
    tool: Option<Tools>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", expecting = "a table")]
struct Project {
    requires_python: Option<Spanned<Value>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a table")]
struct Tools {
    tdop: Option<Table>,
}

/// A key keeps its name and its meaning in every later release.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields, expecting = "a table of settings")]
struct Table {
    python_version: Option<Spanned<Value>>,
    exclude: Option<Spanned<Value>>,
    include: Option<Spanned<Value>>,
    indent_width: Option<Spanned<Value>>,
    import_roots: Option<Spanned<Value>>,
}

struct Reader<'r> {
    path: &'r Path,
    text: &'r str,
}

impl Pyproject {
    pub(crate) fn read(path: &Path, bytes: &[u8]) -> Result<Self, Problem> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let text = String::from_utf8_lossy(bytes);
        let reader = Reader { path, text: &text };

        match reader.document(bytes) {
            Ok(document) => reader.interpret(document),
            // Without its NULs, a text in UTF-16 can be searched too.
            Err(problem)
                if text.replace('\0', "").contains("tool.tdop") || reader.is_about_tdop() =>
            {
                Err(problem)
            }
            Err(problem) => Ok(Pyproject { warning: Some(problem), ..Pyproject::default() }),
        }
    }
}

impl Reader<'_> {
    fn document(&self, bytes: &[u8]) -> Result<Document, Problem> {
        let undecodable = std::str::from_utf8(bytes).err().map(|it| it.valid_up_to());
        if let Some(offset) = undecodable.or(bytes.iter().position(|&byte| byte == 0)) {
            return Err(self.problem(offset, "the file is not in UTF-8, as TOML must be"));
        }

        toml::from_str(self.text).map_err(|error| {
            let message = error.message().replace("unknown field", "unknown setting");
            self.problem(error.span().map_or(0, |it| it.start), message)
        })
    }

    /// Whether the text is TOML that has `tool.tdop`, however that is spelled.
    fn is_about_tdop(&self) -> bool {
        let table = self.text.parse::<toml::Table>().unwrap_or_default();
        table.get("tool").and_then(|it| it.get("tdop")).is_some()
    }

    fn interpret(&self, document: Document) -> Result<Pyproject, Problem> {
        let tool = document.tool.and_then(|it| it.tdop).map(|it| self.tool(it)).transpose()?;

        let requirement = document.project.and_then(|it| it.requires_python);
        Ok(match self.value("requires-python", requirement, oldest_allowed) {
            Ok(required) => Pyproject { tool, required, warning: None },
            Err(problem) => Pyproject { tool, required: None, warning: Some(problem) },
        })
    }

    fn tool(&self, table: Table) -> Result<Tool, Problem> {
        let root = self.path.parent().unwrap_or(Path::new(""));
        let globs = |value: &Value| Ok(Globs { root: root.to_owned(), patterns: patterns(value)? });

        Ok(Tool {
            python_version: self.value("python-version", table.python_version, python_version)?,
            exclude: self.value("exclude", table.exclude, globs)?,
            include: self.value("include", table.include, globs)?,
            indent_width: self.value("indent-width", table.indent_width, indent_width)?,
            import_roots: self
                .value("import-roots", table.import_roots, |it| folders(root, it))?
                .unwrap_or_default(),
        })
    }

    fn value<T>(
        &self,
        key: &str,
        value: Option<Spanned<Value>>,
        read: impl Fn(&Value) -> Result<T, String>,
    ) -> Result<Option<T>, Problem> {
        let Some(value) = value else { return Ok(None) };
        let problem = |why| self.problem(value.span().start, format!("`{key}`: {why}"));
        read(value.get_ref()).map(Some).map_err(problem)
    }

    fn problem(&self, offset: usize, message: impl Into<String>) -> Problem {
        Problem::new(self.path, self.text, offset, message)
    }
}

fn python_version(value: &Value) -> Result<PythonVersion, String> {
    let text = value.as_str().ok_or("expected a version in quotes, such as \"3.12\"")?;
    text.parse().map_err(|error| format!("{error}"))
}

fn indent_width(value: &Value) -> Result<u8, String> {
    let width = value.as_integer().and_then(|it| u8::try_from(it).ok());
    width
        .filter(|it| (1..=16).contains(it))
        .ok_or_else(|| "expected a number from 1 to 16".to_owned())
}

fn folders(root: &Path, value: &Value) -> Result<Vec<PathBuf>, String> {
    const EXPECTED: &str = "expected a list of folders, such as [\"src\", \"libs/core\"]";

    let folder = |item: &Value| Ok(root.join(item.as_str().ok_or(EXPECTED)?));
    value.as_array().ok_or(EXPECTED)?.iter().map(folder).collect()
}

fn patterns(value: &Value) -> Result<Vec<String>, String> {
    const EXPECTED: &str = "expected a list of patterns, such as [\"build\", \"*_pb2.py\"]";

    let pattern = |item: &Value| {
        let text = item.as_str().ok_or(EXPECTED)?;
        globset::Glob::new(text).map_err(|error| error.to_string())?;
        Ok(text.to_owned())
    };
    value.as_array().ok_or(EXPECTED)?.iter().map(pattern).collect()
}

/// The oldest Python that tdop knows of which `requirement` allows some release.
fn oldest_allowed(requirement: &Value) -> Result<PythonVersion, String> {
    const EXPECTED: &str = "expected a requirement such as \">=3.10\"";
    let specifiers: VersionSpecifiers =
        requirement.as_str().and_then(|it| it.parse().ok()).ok_or(EXPECTED)?;

    let is_allowed = |minor: &u8| {
        (0..100).any(|patch| specifiers.contains(&Version::new([3, u64::from(*minor), patch])))
    };
    let minor = (0..100).find(is_allowed).ok_or("it allows no Python 3")?;

    let mut known = (minor..100).filter_map(|minor| PythonVersion::new(3, minor));
    Ok(known.next().unwrap_or(PythonVersion::NEWEST))
}
