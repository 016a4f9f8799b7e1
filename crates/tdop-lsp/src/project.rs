//! The answers that cross Python files.

mod edits;
mod files;

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use tdop::{TextRange, TextSize};
use tdop_refactor::{Finding, Reference, RenameOptions};
use tdop_server::{Changes, Document, Location, Move, Note, Project, Symbol};

use self::files::Files;
use crate::settings::Options;

pub(crate) struct PythonProject {
    options: Options,
    files: Files,
}

impl PythonProject {
    pub(crate) fn new(options: Options) -> Self {
        PythonProject { options, files: Files::default() }
    }

    fn locations(&self, found: Result<Vec<Reference>, Box<Finding>>) -> Vec<Location> {
        let certain = found.into_iter().flatten().filter(|it| it.is_certain);
        certain
            .map(|it| Location { path: self.files.absolute(&it.path), range: it.range })
            .collect()
    }

    fn note(&self, finding: &Finding) -> Note {
        let is_placed = self.files.project.text(&finding.path).is_some();
        let range = finding.diagnostic.range();

        Note {
            location: is_placed
                .then(|| Location { path: self.files.absolute(&finding.path), range }),
            message: finding.diagnostic.message().to_owned(),
        }
    }

    /// The edits that give the files at the relative paths their new `texts`.
    fn changes(&self, texts: BTreeMap<PathBuf, String>) -> Result<Changes, Note> {
        let mut changes = Changes::default();
        changes.warnings = self.files.unreadable().collect();

        // An editor makes a missing folder by itself, and that needs no `__init__.py`.
        for (relative, new) in texts {
            let Some(old) = self.files.project.text(&relative) else { continue };
            let path = self.files.absolute(&relative);

            if let Some(why) = self.files.why_undecodable(&path) {
                let location = Location { path, range: TextRange::default() };
                return Err(Note { location: Some(location), message: why.to_owned() });
            }
            changes.edits.insert(path, edits::between(old, &new));
        }
        Ok(changes)
    }
}

impl Project for PythonProject {
    fn refresh(&mut self, folders: &[PathBuf], open: &[&Document]) {
        self.files.refresh(folders, open, self.options);
    }

    fn text(&self, path: &Path) -> Option<&str> {
        self.files.text(path)
    }

    fn outlines(&self) -> Vec<(&Path, &[Symbol])> {
        self.files.outlines()
    }

    fn definitions(&self, path: &Path, offset: TextSize) -> Vec<Location> {
        self.locations(self.files.project.definitions(self.files.relative(path), offset))
    }

    fn references(&self, path: &Path, offset: TextSize) -> Vec<Location> {
        self.locations(self.files.project.references(self.files.relative(path), offset))
    }

    fn rename(&self, path: &Path, offset: TextSize, new_name: &str) -> Result<Changes, Note> {
        let path = self.files.relative(path);
        let found = self.files.project.rename(path, offset, new_name, &RenameOptions::default());
        let found = found.map_err(|it| self.note(&it))?;

        let mut changes =
            self.changes(found.files.into_iter().map(|it| (it.path, it.text)).collect())?;
        changes.warnings.extend(found.warnings.iter().map(|it| self.note(it)));

        for moved in &found.moves {
            let from = self.files.absolute(&moved.from);
            changes.moves.push(Move { from, to: self.files.absolute(&moved.to) });
        }
        Ok(changes)
    }

    /// Each move is worked out on the result of those before it.
    fn follow(&self, moves: &[Move]) -> Result<Changes, Note> {
        let mut project = self.files.project.clone();
        let mut done: Vec<tdop_refactor::Move> = Vec::new();
        let mut texts = BTreeMap::new();
        let mut warnings = Vec::new();

        for Move { from, to } in moves.iter().filter(|it| self.files.is_module(&it.from)) {
            let note = |finding: &Finding| {
                let mut finding = finding.clone();
                finding.path = path_before(&done, &finding.path);
                self.note(&finding)
            };

            // It has moved already, with its stub.
            let from = self.files.relative(from);
            if done.iter().any(|it| from.starts_with(&it.from)) {
                continue;
            }

            let step = project.move_path(from, self.files.relative(to)).map_err(|it| note(&it))?;
            project.apply(&step);
            warnings.extend(step.warnings.iter().map(note));
            texts.extend(step.files.into_iter().map(|it| (path_before(&done, &it.path), it.text)));
            done.extend(step.moves);
        }

        let mut changes = self.changes(texts)?;
        changes.warnings.extend(warnings);
        Ok(changes)
    }
}

fn path_before(moves: &[tdop_refactor::Move], path: &Path) -> PathBuf {
    let undo = |path: PathBuf, moved: &tdop_refactor::Move| match path.strip_prefix(&moved.to) {
        Ok(rest) => moved.from.components().chain(rest.components()).collect(),
        Err(_) => path,
    };
    moves.iter().rev().fold(path.to_owned(), undo)
}
