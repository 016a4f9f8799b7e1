//! The files of a project, and refactorings that cross them.

mod classes;
mod family;
mod home;
mod library;
mod members;
mod modules;
mod moving;
mod names;
mod parameters;
mod places;
mod reflection;
mod strings;
mod target;
mod variables;

use std::{
    collections::BTreeMap,
    path::{Component, Path, PathBuf},
    sync::{Arc, OnceLock},
};

use tdop::{Diagnostic, TextEdit, TextRange, TextSize};
use tdop_python::Parse;

pub(crate) use self::home::Home;
use self::{home::Memo, modules::Workspace, target::Cursor};

/// Python files by their paths from the project's folder. It reads no file and runs no code, and
/// parses a text only when a question concerns it. It is cheap to clone.
///
/// ```
/// let mut project = tdop_refactor::Project::new();
/// project.insert("shop/text.py", "def slug(s): ...\n");
/// project.insert("main.py", "from shop import text\ntext.slug('A')\n");
///
/// let changes = project.rename("shop/text.py", 4.into(), "slugify", &Default::default()).unwrap();
/// assert_eq!(changes.files[0].text, "from shop import text\ntext.slugify('A')\n");
/// ```
#[derive(Debug, Clone, Default)]
pub struct Project {
    /// By their paths, with `/` between the parts.
    files: Arc<BTreeMap<String, Arc<Source>>>,
    roots: Vec<String>,
    memo: Arc<Memo>,
}

#[derive(Debug)]
struct Source {
    text: String,
    parse: OnceLock<Parse>,
}

/// How far [`Project::rename`] goes.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct RenameOptions {
    includes_unsure: bool,
}

/// What a refactoring makes of a project.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Changes {
    /// The files that change, in the order of their paths.
    pub files: Vec<FileChange>,
    /// The files and folders that move, once those have changed.
    pub moves: Vec<Move>,
    /// The places to look at.
    pub warnings: Vec<Finding>,
}

/// A file, or a folder with all that is in it, that gets another path.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Move {
    /// Its old path.
    pub from: PathBuf,
    /// Its new path.
    pub to: PathBuf,
}

/// The new text of one file, which may be new itself.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct FileChange {
    /// The file.
    pub path: PathBuf,
    /// Its new text.
    pub text: String,
}

/// A diagnostic, at a range in the old text of a file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The file; empty if it is about none.
    pub path: PathBuf,
    /// What is found there.
    pub diagnostic: Diagnostic,
}

/// A place where a name is defined or used.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The file.
    pub path: PathBuf,
    /// The name there.
    pub range: TextRange,
    /// False for an attribute whose object may be of another class.
    pub is_certain: bool,
}

impl RenameOptions {
    /// Sets whether a member is also renamed where the class of its object is not known, and
    /// though it may override one of a class outside the project.
    #[must_use]
    pub fn include_unsure(mut self, include: bool) -> Self {
        self.includes_unsure = include;
        self
    }
}

impl Project {
    /// A project without files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces its text. In one that is neither `.py` nor `.pyi`, such as
    /// `pyproject.toml`, only whole dotted names count. The text of an `.ipynb` is the code of its
    /// cells; it is never changed, and gets a warning instead.
    pub fn insert(&mut self, path: impl AsRef<Path>, text: impl Into<String>) {
        let source = Source { text: text.into(), parse: OnceLock::new() };
        self.files_to_change().insert(key_of(path.as_ref()), Arc::new(source));
    }

    /// The paths of its files, in order.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.keys().map(Path::new)
    }

    /// The text of a file, if it has that.
    pub fn text(&self, path: impl AsRef<Path>) -> Option<&str> {
        Some(&self.files.get(&key_of(path.as_ref()))?.text)
    }

    /// Adds a folder from which any file can import, and which is tried before the usual ones.
    pub fn add_root(&mut self, folder: impl AsRef<Path>) {
        self.memo = Arc::default();
        self.roots.push(key_of(folder.as_ref()));
    }

    /// Takes a file out, and says whether it was there.
    pub fn remove(&mut self, path: impl AsRef<Path>) -> bool {
        self.files_to_change().remove(&key_of(path.as_ref())).is_some()
    }

    /// Moves the module, package, or top-level function or class with the dotted name `old` to
    /// `new`. Every importer follows.
    ///
    /// # Errors
    /// At the first place where that is not safe, or would make an import cycle.
    pub fn move_name(&self, old: &str, new: &str) -> Result<Changes, Box<Finding>> {
        moving::move_name(self, old, new).map(|it| self.without_notebooks(it))
    }

    /// The same for the module or the package that is in the file or the folder `from`.
    ///
    /// # Errors
    /// As [`move_name`](Self::move_name), and if either path cannot be a module's.
    pub fn move_path(
        &self,
        from: impl AsRef<Path>,
        to: impl AsRef<Path>,
    ) -> Result<Changes, Box<Finding>> {
        moving::move_path(&Workspace::new(self), &key_of(from.as_ref()), &key_of(to.as_ref()))
            .map(|it| self.without_notebooks(it))
    }

    /// Makes `changes` in the project's own texts.
    pub fn apply(&mut self, changes: &Changes) {
        changes.files.iter().for_each(|it| self.insert(&it.path, &it.text));

        for Move { from, to } in &changes.moves {
            let files = self.files_to_change();
            let moved = files.extract_if(.., |path, _| Path::new(path).starts_with(from));

            for (path, source) in moved.collect::<Vec<_>>() {
                let rest = Path::new(&path).strip_prefix(from).unwrap_or(Path::new(""));
                files.insert(key_of(&to.join(rest)), source);
            }
        }
    }

    fn files_to_change(&mut self) -> &mut BTreeMap<String, Arc<Source>> {
        self.memo = Arc::default();
        Arc::make_mut(&mut self.files)
    }

    pub(crate) fn home_of(&self, path: &Path) -> Home {
        Home { project: self.clone(), path: key_of(path) }
    }

    /// Every place that means the module, variable, parameter or member at `offset` in `path`.
    ///
    /// # Errors
    /// If there is none there.
    pub fn references(
        &self,
        path: impl AsRef<Path>,
        offset: TextSize,
    ) -> Result<Vec<Reference>, Box<Finding>> {
        let workspace = Workspace::new(self);
        places::references(&Cursor::new(&workspace, path.as_ref(), offset)?)
    }

    /// Where the name at `offset` in `path` gets its value, through any imports. A module is
    /// defined at the start of its file.
    ///
    /// # Errors
    /// If there is no name there, or it is not known what it means.
    pub fn definitions(
        &self,
        path: impl AsRef<Path>,
        offset: TextSize,
    ) -> Result<Vec<Reference>, Box<Finding>> {
        Cursor::new(&Workspace::new(self), path.as_ref(), offset)?.definitions()
    }

    /// Renames the module, variable, parameter or member at `offset` in `path`, in every file.
    ///
    /// # Errors
    /// At the first place where that is not safe. Then no file is to change.
    pub fn rename(
        &self,
        path: impl AsRef<Path>,
        offset: TextSize,
        new_name: &str,
        options: &RenameOptions,
    ) -> Result<Changes, Box<Finding>> {
        let workspace = Workspace::new(self);
        places::rename(&Cursor::new(&workspace, path.as_ref(), offset)?, new_name, options)
            .map(|it| self.without_notebooks(it))
    }

    fn without_notebooks(&self, mut changes: Changes) -> Changes {
        let notebooks = changes.files.extract_if(.., |it| modules::is_notebook(&key_of(&it.path)));

        for FileChange { path, text } in notebooks {
            let edit = TextEdit::between(0.into(), self.text(&path).unwrap_or_default(), &text);
            let first = TextRange::empty(edit.map(|it| it.range().start()).unwrap_or_default());

            let message = "this notebook uses the old name from here on, and is not changed";
            let diagnostic = Diagnostic::warning("notebook-left", first, message);
            changes.warnings.push(Finding { path, diagnostic });
        }
        changes
    }
}

fn key_of(path: &Path) -> String {
    let parts =
        path.components().filter(|it| matches!(it, Component::Normal(_) | Component::ParentDir));
    parts.map(|it| it.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}
