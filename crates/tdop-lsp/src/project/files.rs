//! Keeping a project's texts the same as the disk's and the editor's.
//!
//! Every refresh lists the folders and compares each file's size and time. So no change is missed,
//! whether or not the editor watches files.

use std::{
    cell::OnceCell,
    collections::{BTreeMap, HashMap},
    fs,
    path::{Path, PathBuf},
    time::{Duration, SystemTime},
};

use tdop_python::{SourceFile, ide};
use tdop_refactor::Project;
use tdop_server::{Document, Note, Symbol};

use crate::{analysis::symbol, settings::Options};

/// File systems round times, so a file this new may change again and keep its time.
const TIME_TO_SETTLE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub(super) struct Files {
    pub(super) project: Project,
    layout: Layout,
    /// By their absolute paths.
    entries: BTreeMap<PathBuf, Entry>,
}

#[derive(Default, PartialEq)]
struct Layout {
    /// The folder from which the project names its files.
    base: PathBuf,
    roots: Vec<PathBuf>,
}

#[derive(Default)]
struct Entry {
    /// Of the file that was read, unless that must be read again anyway.
    stamp: Option<Stamp>,
    trouble: Option<Trouble>,
    outline: OnceCell<Vec<Symbol>>,
}

#[derive(PartialEq)]
struct Stamp {
    len: u64,
    modified: SystemTime,
}

enum Trouble {
    Unreadable(String),
    Undecodable(String),
}

impl Files {
    pub(super) fn refresh(&mut self, folders: &[PathBuf], open: &[&Document], options: Options) {
        self.set_layout(Layout::of(folders, options));

        let open: HashMap<_, _> =
            open.iter().filter_map(|it| Some((it.path()?, it.text()))).collect();
        let listed = folders.iter().flat_map(|it| options.files_in(it));

        // An open file that is on disk and is not listed is an ignored or an installed one.
        let is_unsaved =
            |path: &&PathBuf| !path.exists() && folders.iter().any(|it| path.starts_with(it));
        let paths = listed.chain(open.keys().filter(is_unsaved).cloned());

        let mut old = std::mem::take(&mut self.entries);
        for path in paths {
            let mut entry = old.remove(&path).unwrap_or_default();
            match open.get(&path) {
                Some(text) => self.take_text(&path, text, &mut entry),
                None => self.read(&path, &mut entry),
            }
            self.entries.insert(path, entry);
        }

        for gone in old.keys() {
            self.project.remove(self.relative(gone));
        }
    }

    fn set_layout(&mut self, layout: Layout) {
        if layout == self.layout {
            return;
        }

        *self = Files { layout, ..Files::default() };
        for root in
            self.layout.roots.iter().filter_map(|it| it.strip_prefix(&self.layout.base).ok())
        {
            self.project.add_root(root);
        }
    }

    fn read(&mut self, path: &Path, entry: &mut Entry) {
        let stamp = Stamp::of(path);
        if stamp.is_some() && stamp == entry.stamp {
            return;
        }

        match fs::read(path).map(SourceFile::decode) {
            Ok(file) => {
                self.take_text(path, file.text(), entry);
                entry.trouble =
                    file.error().map(|it| Trouble::Undecodable(it.message().to_owned()));
                entry.stamp = stamp;
            }
            Err(error) => {
                self.take_text(path, "", entry);
                entry.trouble = Some(Trouble::Unreadable(error.to_string()));
            }
        }
    }

    fn take_text(&mut self, path: &Path, text: &str, entry: &mut Entry) {
        entry.stamp = None;
        entry.trouble = None;

        if self.text(path) != Some(text) {
            self.project.insert(self.relative(path), text);
            entry.outline = OnceCell::new();
        }
    }

    pub(super) fn text(&self, path: &Path) -> Option<&str> {
        self.project.text(path.strip_prefix(&self.layout.base).ok()?)
    }

    pub(super) fn relative<'p>(&self, path: &'p Path) -> &'p Path {
        path.strip_prefix(&self.layout.base).unwrap_or(path)
    }

    pub(super) fn absolute(&self, path: &Path) -> PathBuf {
        self.layout.base.join(path)
    }

    /// Whether `path` is a Python file of the project, or a folder with one.
    pub(super) fn is_module(&self, path: &Path) -> bool {
        let inside =
            self.entries.range(path.to_owned()..).take_while(|(it, _)| it.starts_with(path));
        inside.into_iter().any(|(it, _)| is_python(it))
    }

    /// Only the outlines are kept, since the trees of all files would take much memory.
    pub(super) fn outlines(&self) -> Vec<(&Path, &[Symbol])> {
        let outline = |path: &Path| {
            let parse = tdop_python::parse(self.text(path).unwrap_or_default());
            ide::outline(&parse).iter().map(symbol).collect()
        };

        let files = self.entries.iter().filter(|(path, _)| is_python(path));
        files.map(|(path, it)| (&**path, &it.outline.get_or_init(|| outline(path))[..])).collect()
    }

    pub(super) fn unreadable(&self) -> impl Iterator<Item = Note> {
        self.entries.iter().filter_map(|(path, entry)| match &entry.trouble {
            Some(Trouble::Unreadable(why)) => Some(Note {
                location: None,
                message: format!("{} may use the name, but cannot be read: {why}", path.display()),
            }),
            _ => None,
        })
    }

    pub(super) fn why_undecodable(&self, path: &Path) -> Option<&str> {
        match &self.entries.get(path)?.trouble {
            Some(Trouble::Undecodable(why)) => Some(why),
            _ => None,
        }
    }
}

impl Layout {
    fn of(folders: &[PathBuf], options: Options) -> Self {
        let mut roots = Vec::new();
        for folder in folders {
            let outside_packages = folder.ancestors().find(|it| !it.join("__init__.py").exists());
            let top = outside_packages.unwrap_or(folder);

            roots.extend(options.import_roots(folder));
            roots.extend([top.to_owned(), top.join("src")]);
        }

        let holds_all = |base: &&Path| roots.iter().all(|it| it.starts_with(base));
        let base = folders.first().and_then(|it| it.ancestors().find(holds_all));
        Layout { base: base.map(Path::to_owned).unwrap_or_default(), roots }
    }
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        let modified = metadata.modified().ok()?;

        let has_settled = modified.elapsed().is_ok_and(|it| it > TIME_TO_SETTLE);
        has_settled.then_some(Stamp { len: metadata.len(), modified })
    }
}

fn is_python(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "py" || it == "pyi")
}
