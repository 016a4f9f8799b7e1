//! One file of Python, be it a script or a notebook, and what the commands ask of it.

use std::{borrow::Cow, sync::OnceLock};

use tdop::{ColumnUnit, Diagnostic, LineCol, LineIndex, TextEdit, TextRange, TextSize};
use tdop_format::FormatOptions;
use tdop_notebook::{Notebook, ReadError};
use tdop_python::{CheckOptions, Parse, SourceFile};
use tdop_refactor::{Analysis, Found, Pattern, RewriteOptions, Rule};
use tdop_rules::{Applied, PythonRules};

use crate::{
    cursor::Cursor,
    delivery::{Delivery, Edit},
    files::File,
    fixing::Fixable,
    outcome::Outcome,
    report::{Cell, Located, Place},
    status::Result,
};

pub(crate) struct Input {
    pub(crate) file: File,
    name: String,
    content: Content,
}

enum Content {
    Script(Script),
    Notebook {
        notebook: Notebook,
        bytes: Vec<u8>,
    },
    /// A notebook of another language; or, with an error, a file that is no notebook.
    Unread {
        bytes: Vec<u8>,
        text: String,
        language: Option<String>,
        error: Option<Diagnostic>,
    },
}

struct Script {
    source: SourceFile,
    parse: OnceLock<Parse>,
}

impl Input {
    /// Runs `work` on a file. A notebook of another language has no code for it, and gets a note.
    pub(crate) fn with(
        file: &File,
        bytes: Vec<u8>,
        work: impl FnOnce(&Input) -> Result<Outcome>,
    ) -> Result<Outcome> {
        let input = Self::new(file, bytes);
        let mut outcome = work(&input)?;

        if let Content::Unread { language: Some(language), .. } = &input.content {
            outcome
                .pass_over(&format!("{}: its kernel is for {language}, not Python", file.name()));
        }
        Ok(outcome)
    }

    pub(crate) fn new(file: &File, bytes: Vec<u8>) -> Self {
        if !file.has_extension("ipynb") && !is_unnamed_notebook(file, &bytes) {
            return Self::script(file, bytes);
        }

        let content = match Notebook::read(&bytes) {
            Ok(notebook) => Content::Notebook { notebook, bytes },
            Err(ReadError::OtherLanguage(language)) => Content::Unread {
                bytes,
                text: String::new(),
                language: Some(language),
                error: None,
            },
            Err(error) => invalid_notebook(bytes, &error),
        };
        Input { file: file.clone(), name: file.name(), content }
    }

    pub(crate) fn script(file: &File, bytes: Vec<u8>) -> Self {
        let script = Script { source: SourceFile::decode(bytes), parse: OnceLock::new() };
        Input { file: file.clone(), name: file.name(), content: Content::Script(script) }
    }

    /// Why the file has no text to work on.
    pub(crate) fn undecodable(&self) -> Option<&Diagnostic> {
        match &self.content {
            Content::Script(script) => script.source.error(),
            Content::Notebook { .. } => None,
            Content::Unread { error, .. } => error.as_ref(),
        }
    }

    /// What keeps the file from being read as Python: its encoding, or else its syntax errors.
    pub(crate) fn errors(&self) -> &[Diagnostic] {
        match (self.undecodable(), &self.content) {
            (Some(error), _) => std::slice::from_ref(error),
            (None, Content::Script(script)) => script.parse().diagnostics(),
            (None, Content::Notebook { notebook, .. }) => notebook.errors(),
            (None, Content::Unread { .. }) => &[],
        }
    }

    pub(crate) fn check(&self, options: &CheckOptions) -> Vec<Diagnostic> {
        match &self.content {
            Content::Script(script) if self.undecodable().is_none() => {
                script.parse().check(options)
            }
            Content::Notebook { notebook, .. } => notebook.check(options),
            _ => self.errors().to_vec(),
        }
    }

    pub(crate) fn search(&self, pattern: &Pattern, options: &RewriteOptions) -> Found {
        match &self.content {
            Content::Script(script) => {
                pattern.search_in(&Analysis::with_options(script.parse(), options))
            }
            Content::Notebook { notebook, .. } => notebook.search(pattern),
            Content::Unread { .. } => Found::default(),
        }
    }

    pub(crate) fn rewrite(&self, rule: &Rule, options: &RewriteOptions) -> Edit {
        match &self.content {
            Content::Script(script) if self.undecodable().is_none() => {
                let result = rule.apply_with(script.parse(), options);
                let bytes = script.encode(result.edited.text());
                Edit {
                    bytes,
                    count: result.count,
                    skipped: result.skipped,
                    warnings: result.warnings,
                }
            }
            Content::Notebook { notebook, .. } => notebook.rewrite(rule, options).into(),
            _ => self.unchanged(),
        }
    }

    pub(crate) fn apply(&self, rules: &PythonRules, options: &RewriteOptions) -> Edit {
        match &self.content {
            Content::Script(script) if self.undecodable().is_none() => {
                let Applied { text, count, skipped, warnings, .. } =
                    rules.apply(script.parse(), options);
                Edit { bytes: script.encode(&text), count, skipped, warnings }
            }
            Content::Notebook { notebook, .. } => notebook
                .rewrite_all(rules.entries().iter().filter_map(|it| it.rule()), options)
                .into(),
            _ => self.unchanged(),
        }
    }

    pub(crate) fn rename(
        &self,
        offset: TextSize,
        name: &str,
    ) -> std::result::Result<Edit, tdop_refactor::Error> {
        match &self.content {
            Content::Script(script) => {
                let renamed = tdop_refactor::rename(script.parse(), offset, name)?;
                Ok(Edit {
                    warnings: renamed.warnings,
                    ..Edit::new(script.encode(renamed.edited.text()))
                })
            }
            Content::Notebook { notebook, .. } => Ok(notebook.rename(offset, name)?.into()),
            Content::Unread { .. } => Ok(self.unchanged()),
        }
    }

    pub(crate) fn format(&self, options: &FormatOptions) -> Edit {
        match &self.content {
            Content::Script(script) if self.undecodable().is_none() => {
                let text =
                    TextEdit::apply_all(self.text(), &tdop_format::format(script.parse(), options));
                Edit::new(text.map_err(|error| error.to_string()).and_then(|it| script.encode(&it)))
            }
            Content::Notebook { notebook, .. } => notebook.format(options).into(),
            _ => self.unchanged(),
        }
    }

    pub(crate) fn unchanged(&self) -> Edit {
        Edit::new(Ok(self.bytes().into_owned()))
    }

    /// Reports what `edit` has to say, and delivers it.
    pub(crate) fn deliver(&self, edit: Edit, delivery: &Delivery, outcome: &mut Outcome) {
        delivery.deliver(&self.file, self, &self.bytes(), edit, outcome);
    }

    pub(crate) fn is_changed_by(&self, edit: &Edit) -> bool {
        edit.bytes.as_ref().map_or(true, |new| **new != *self.bytes())
    }

    pub(crate) fn is_notebook(&self) -> bool {
        !matches!(self.content, Content::Script(_))
    }

    pub(crate) fn offset(&self, place: &Cursor) -> Result<TextSize> {
        let Content::Notebook { notebook, .. } = &self.content else {
            return place.offset_in(self);
        };

        let Cursor { line, column, .. } = *place;
        let cell = place.cell.ok_or("a place in a notebook is FILE:CELL:LINE:COLUMN")?;
        notebook.offset(cell, line, column).ok_or_else(|| {
            format!(
                "{} has no code cell {cell} with a line {line} and a column {column}",
                self.name
            )
        })
    }

    /// Its tree, unless it has no code.
    pub(crate) fn parse(&self) -> Option<&Parse> {
        match &self.content {
            Content::Script(script) => self.undecodable().is_none().then(|| script.parse()),
            Content::Notebook { notebook, .. } => Some(notebook.parse()),
            Content::Unread { .. } => None,
        }
    }

    /// Its text as Python, so with the magics of a notebook hidden.
    pub(crate) fn code(&self) -> String {
        match &self.content {
            Content::Script(script) => script.source.text().to_owned(),
            Content::Notebook { notebook, .. } => tdop::tree::text(&notebook.parse().syntax()),
            Content::Unread { .. } => String::new(),
        }
    }

    /// The bytes that were read.
    pub(crate) fn bytes(&self) -> Cow<'_, [u8]> {
        match &self.content {
            Content::Script(Script { source, .. })
                if source.encoding() == "utf_8" && source.error().is_none() =>
            {
                source.text().as_bytes().into()
            }
            Content::Script(Script { source, .. }) => {
                source.encode(source.text()).unwrap_or_default().into()
            }
            Content::Notebook { bytes, .. } | Content::Unread { bytes, .. } => bytes.into(),
        }
    }

    /// `text` in the encoding of this script.
    pub(crate) fn encode(&self, text: &str) -> Result<Vec<u8>> {
        match &self.content {
            Content::Script(script) => {
                script.source.encode(text).map_err(|error| error.to_string())
            }
            _ => Ok(text.into()),
        }
    }
}

impl Fixable for Input {
    fn contents(&self) -> Result<Vec<u8>> {
        Ok(self.bytes().into_owned())
    }

    fn edited(&self, file: &File, edits: &[TextEdit]) -> Result<Self> {
        let bytes = match &self.content {
            Content::Script(script) => {
                let text = TextEdit::apply_all(self.text(), edits);
                script.encode(&text.map_err(|error| error.to_string())?)?
            }
            Content::Notebook { notebook, .. } => notebook.fix(edits).bytes,
            Content::Unread { bytes, .. } => bytes.clone(),
        };
        Ok(Input::new(file, bytes))
    }
}

impl Located for Input {
    fn name(&self) -> &str {
        &self.name
    }

    fn text(&self) -> &str {
        match &self.content {
            Content::Script(script) => script.source.text(),
            Content::Notebook { notebook, .. } => notebook.text(),
            Content::Unread { text, .. } => text,
        }
    }

    fn place_in_cell(&self, offset: TextSize) -> Option<Place> {
        let Content::Notebook { notebook, .. } = &self.content else { return None };

        let place = notebook.place(offset);
        let cell = Cell { number: place.cell, file_line: place.file_line };
        Some(Place { cell: Some(cell), line: place.line, column: place.column })
    }
}

impl Script {
    fn parse(&self) -> &Parse {
        self.parse.get_or_init(|| tdop_python::parse(self.source.text()))
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        let bytes = self.source.encode(text).map_err(|error| error.to_string())?;

        // Moving a comment can make a coding line of it, or unmake one.
        let has_coding_line = |text: &str| text.lines().take(2).any(|line| line.contains("coding"));
        let is_in_doubt = has_coding_line(text) || has_coding_line(self.source.text());
        if is_in_doubt && SourceFile::decode(bytes.clone()).text() != text {
            return Err("the change would give the file another encoding".to_owned());
        }
        Ok(bytes)
    }
}

impl From<tdop_notebook::Changed> for Edit {
    fn from(changed: tdop_notebook::Changed) -> Self {
        Edit {
            bytes: Ok(changed.bytes),
            count: changed.count,
            skipped: changed.skipped,
            warnings: changed.warnings,
        }
    }
}

/// A notebook is a valid dictionary, so as a script it would pass whatever its cells hold.
fn is_unnamed_notebook(file: &File, bytes: &[u8]) -> bool {
    file.path.as_os_str() == "-"
        && bytes.starts_with(b"{")
        && !matches!(Notebook::read(bytes), Err(ReadError::Invalid { .. }))
}

fn invalid_notebook(bytes: Vec<u8>, error: &ReadError) -> Content {
    let text = String::from_utf8_lossy(&bytes).into_owned();
    let (message, offset) = match error {
        ReadError::Invalid { message, line, column } => {
            let place = LineCol { line: line.saturating_sub(1), column: column.saturating_sub(1) };
            (message.clone(), LineIndex::new(&text).offset(place, ColumnUnit::Utf32))
        }
        other => (other.to_string(), 0.into()),
    };

    let error = Diagnostic::error("invalid-notebook", TextRange::empty(offset), message);
    Content::Unread { bytes, text, language: None, error: Some(error) }
}

/// Some Lua is valid Python, and would be edited as that.
pub(super) fn refuse_lua(file: &File) -> Result<()> {
    match file.has_extension("lua") {
        true => Err(format!("{} is Lua, and this command is only for Python", file.name())),
        false => Ok(()),
    }
}
