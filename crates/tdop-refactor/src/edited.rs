//! The result of editing a file.

use std::sync::{Arc, OnceLock};

use tdop::{Diagnostic, TextEdit, tree};
use tdop_python::Parse;

use crate::{file::File, imports::Import, revision::Revision, verify};

/// The result of editing a file.
#[derive(Debug, Clone)]
pub struct Edited {
    parse: Parse,
    edits: Vec<TextEdit>,
    state: State,
    /// The imports that were asked for, which new code is taken to use.
    imports: Vec<Import>,
}

#[derive(Debug, Clone)]
enum State {
    Unchanged { text: OnceLock<String> },
    Revised(Arc<Revision>),
}

impl Edited {
    pub(crate) fn new(file: &File, revision: Revision) -> Self {
        let edits = revision.origins.edits(&file.text, revision.text());
        let parse = revision.new.clone();
        Edited { parse, edits, state: State::Revised(Arc::new(revision)), imports: Vec::new() }
    }

    pub(crate) fn with_imports(self, imports: Vec<Import>) -> Self {
        Edited { imports, ..self }
    }

    pub(crate) fn unchanged(parse: &Parse) -> Self {
        let text = OnceLock::new();
        let state = State::Unchanged { text };
        Edited { parse: parse.clone(), edits: Vec::new(), state, imports: Vec::new() }
    }

    /// The new text.
    pub fn text(&self) -> &str {
        match &self.state {
            State::Unchanged { text } => text.get_or_init(|| tree::text(&self.parse.syntax())),
            State::Revised(revision) => revision.text(),
        }
    }

    /// The new tree. It equals a fresh parse of the new text, and shares with the old tree the
    /// subtrees that did not change.
    pub fn parse(&self) -> &Parse {
        &self.parse
    }

    /// The edits that turn the old text into the new, in order, each trimmed to what differs.
    pub fn edits(&self) -> &[TextEdit] {
        &self.edits
    }

    /// What the edits did to code that they did not concern, at ranges in the old text: a name
    /// that has lost its value or means another variable, a docstring that is made or lost, a
    /// pragma that has changed its reach. Also a name in new code that does not reach the import
    /// that was added for it. It is worked out on each call.
    ///
    /// ```
    /// let parse = tdop_python::parse("import os\nprint(os.sep)\n");
    /// let mut editor = tdop_refactor::Editor::new(&parse);
    /// editor.remove_import("import os")?;
    /// assert_eq!(editor.finish()?.warnings()[0].code(), "name-changed");
    /// # Ok::<(), tdop_refactor::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let State::Revised(revision) = &self.state else { return Vec::new() };

        let found = verify::meaning(revision, Some(&revision.old.scopes()), &self.imports);
        verify::as_warnings(&found)
    }
}
