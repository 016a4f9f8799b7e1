//! How a language that follows names across files is plugged in.

use std::path::{Path, PathBuf};

use tdop::{TextEdit, TextRange, TextSize};

use crate::{answers::Symbol, document::Document};

/// What a language knows of the files in the editor's folders. All paths are absolute.
///
/// It is made when the first question needs it, and is [refreshed](Self::refresh) before each.
pub trait Project {
    /// Catches up with the files in `folders`. The texts of the `open` documents win over the disk.
    fn refresh(&mut self, folders: &[PathBuf], open: &[&Document]);

    /// The text to which the ranges in `path` refer; `None` if that is not one of its files.
    fn text(&self, path: &Path) -> Option<&str>;

    /// Each file with its definitions.
    fn outlines(&self) -> Vec<(&Path, &[Symbol])>;

    /// Where the name at `offset` in `path` is defined.
    fn definitions(&self, path: &Path, offset: TextSize) -> Vec<Location>;

    /// Every place that means it, definitions included.
    fn references(&self, path: &Path, offset: TextSize) -> Vec<Location>;

    /// Renames it.
    ///
    /// # Errors
    /// Why it cannot be renamed.
    fn rename(&self, path: &Path, offset: TextSize, new_name: &str) -> Result<Changes, Note>;

    /// What must change in the files before the editor makes `moves`.
    ///
    /// # Errors
    /// Why the other files cannot follow.
    fn follow(&self, moves: &[Move]) -> Result<Changes, Note>;
}

/// A range in a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Location {
    /// The file.
    pub path: PathBuf,
    /// The range in its [text](Project::text).
    pub range: TextRange,
}

/// A file or a folder that gets another path.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Move {
    /// Its old path.
    pub from: PathBuf,
    /// Its new path.
    pub to: PathBuf,
}

/// Something to tell the user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    /// The place that it is about, if there is one.
    pub location: Option<Location>,
    /// What is said.
    pub message: String,
}

/// What a refactoring makes of a [`Project`].
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    /// The edits of each file, in order, by its old path.
    pub edits: std::collections::BTreeMap<PathBuf, Vec<TextEdit>>,
    /// What moves once the edits are made.
    pub moves: Vec<Move>,
    /// The places to look at.
    pub warnings: Vec<Note>,
}
