//! A script or a notebook, parsed. It knows nothing of Python's objects, so any thread can use it.

use std::{
    path::PathBuf,
    sync::{Arc, OnceLock},
};

use tdop::{ColumnUnit, Diagnostic, LineIndex, TextSize};
use tdop_notebook::{Notebook, ReadError};
use tdop_python::{CheckOptions, Parse, PythonVersion, SourceFile, SyntaxNode};
use tdop_refactor::{Analysis, Project, RewriteOptions};

use crate::{offsets::Offsets, work::Deep};

pub(crate) struct File {
    pub(crate) content: Content,
    pub(crate) analysis: Deep<Analysis>,
    pub(crate) setting: Setting,
    offsets: OnceLock<Offsets>,
    lines: OnceLock<LineIndex>,
}

pub(crate) enum Content {
    Decoded(Arc<SourceFile>),
    /// With the file that it is an edited version of, if that was decoded.
    Text {
        text: String,
        original: Option<Arc<SourceFile>>,
    },
    Notebook {
        notebook: Deep<Notebook>,
        bytes: Vec<u8>,
    },
}

/// What is known of a file beside its text. An edited version has the same.
#[derive(Clone, Default)]
pub(crate) struct Setting {
    pub(crate) path: Option<PathBuf>,
    pub(crate) version: Option<PythonVersion>,
    /// The project that has it at that path.
    pub(crate) project: Option<Arc<Deep<Project>>>,
}

/// As Python's `ast` counts: lines from 1, and columns from 0; but in characters.
pub(crate) struct Position {
    pub(crate) cell: Option<u32>,
    pub(crate) line: u32,
    pub(crate) column: u32,
}

impl Setting {
    pub(crate) fn rewrite_options(&self) -> RewriteOptions {
        let name = self.path.as_ref().and_then(|it| it.file_stem());
        let mut options =
            RewriteOptions::new().package_init(name.is_some_and(|it| it == "__init__"));

        if let Some((project, path)) = self.project.as_ref().zip(self.path.as_ref()) {
            options = options.project(project, path);
        }
        self.version.into_iter().fold(options, RewriteOptions::target)
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.path.as_ref().and_then(|it| it.extension()).is_some_and(|it| it == extension)
    }
}

impl File {
    fn new(content: Content, parse: &Parse, setting: Setting) -> Self {
        let analysis = Deep::new(Analysis::with_options(parse, &setting.rewrite_options()));
        File { content, analysis, setting, offsets: OnceLock::new(), lines: OnceLock::new() }
    }

    pub(crate) fn of_text(text: String, setting: Setting) -> Self {
        let parse = tdop_python::parse(&text);
        File::new(Content::Text { text, original: None }, &parse, setting)
    }

    pub(crate) fn of_bytes(bytes: Vec<u8>, setting: Setting) -> Self {
        let source = SourceFile::decode(bytes);
        let parse = tdop_python::parse(source.text());
        File::new(Content::Decoded(Arc::new(source)), &parse, setting)
    }

    pub(crate) fn of_notebook(bytes: Vec<u8>, setting: Setting) -> Result<Self, ReadError> {
        let notebook = Notebook::read(&bytes)?;
        let parse = notebook.parse().clone();
        Ok(File::new(Content::Notebook { notebook: Deep::new(notebook), bytes }, &parse, setting))
    }

    /// An edited version of this script.
    pub(crate) fn with_text(&self, text: String, parse: &Parse) -> Self {
        let original = match &self.content {
            Content::Decoded(source) => Some(source.clone()),
            Content::Text { original, .. } => original.clone(),
            Content::Notebook { .. } => None,
        };
        File::new(Content::Text { text, original }, parse, self.setting.clone())
    }

    pub(crate) fn text(&self) -> &str {
        match &self.content {
            Content::Decoded(source) => source.text(),
            Content::Text { text, .. } => text,
            Content::Notebook { notebook, .. } => notebook.text(),
        }
    }

    pub(crate) fn parse(&self) -> &Parse {
        self.analysis.parse()
    }

    pub(crate) fn root(&self) -> SyntaxNode {
        self.parse().syntax()
    }

    pub(crate) fn notebook(&self) -> Option<&Notebook> {
        match &self.content {
            Content::Notebook { notebook, .. } => Some(notebook),
            _ => None,
        }
    }

    /// Why its bytes gave no text that can be edited.
    pub(crate) fn undecodable(&self) -> Option<&Diagnostic> {
        match &self.content {
            Content::Decoded(source) => source.error(),
            _ => None,
        }
    }

    pub(crate) fn errors(&self) -> &[Diagnostic] {
        match (self.undecodable(), self.notebook()) {
            (Some(error), _) => std::slice::from_ref(error),
            (None, Some(notebook)) => notebook.errors(),
            (None, None) => self.parse().diagnostics(),
        }
    }

    pub(crate) fn check(&self, version: Option<PythonVersion>) -> Vec<Diagnostic> {
        let options =
            CheckOptions::new().target(version.or(self.setting.version).unwrap_or_default());
        match self.notebook() {
            Some(notebook) => notebook.check(&options),
            None if self.undecodable().is_some() => self.errors().to_vec(),
            None => self.parse().check(&options),
        }
    }

    /// An edit may have changed the coding line, and then that counts.
    pub(crate) fn bytes(&self) -> Result<Vec<u8>, tdop_python::EncodeError> {
        match &self.content {
            Content::Notebook { bytes, .. } => Ok(bytes.clone()),
            Content::Decoded(source) => source.encode(source.text()),
            Content::Text { text, original } => {
                let declared = SourceFile::declared_by(text);
                let original =
                    original.as_deref().filter(|it| it.encoding() == declared.encoding());
                original.unwrap_or(&declared).encode(text)
            }
        }
    }

    pub(crate) fn encoding(&self) -> &'static str {
        match &self.content {
            Content::Decoded(source) => source.encoding(),
            Content::Text { text, .. } => SourceFile::declared_by(text).encoding(),
            Content::Notebook { .. } => "utf_8",
        }
    }

    fn offsets(&self) -> &Offsets {
        self.offsets.get_or_init(|| Offsets::new(self.text()))
    }

    /// The index in the Python `str`.
    pub(crate) fn index(&self, offset: TextSize) -> usize {
        self.offsets().index(self.text(), offset)
    }

    pub(crate) fn offset(&self, index: usize) -> Option<TextSize> {
        self.offsets().offset(self.text(), index)
    }

    pub(crate) fn position(&self, offset: TextSize) -> Position {
        if let Some(place) = self.notebook().map(|it| it.place(offset)) {
            return Position { cell: Some(place.cell), line: place.line, column: place.column - 1 };
        }

        let lines = self.lines.get_or_init(|| LineIndex::new(self.text()));
        let place = lines.line_col(offset, ColumnUnit::Utf32);
        Position { cell: None, line: place.line + 1, column: place.column }
    }
}
