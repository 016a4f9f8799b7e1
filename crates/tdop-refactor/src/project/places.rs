//! The places in a project that mean one thing, and renaming them.

use std::collections::BTreeMap;

use tdop::{Diagnostic, TextEdit, TextRange};
use tdop_python::{ast::Name, scopes::Role};

use super::{
    Changes, FileChange, Finding, Reference, RenameOptions,
    family::Family,
    modules::OpenFile,
    moving,
    names::Origin,
    target::{Cursor, Target},
};
use crate::{
    Error,
    rename::{self, Request},
};

pub(super) struct Places<'w, 'p> {
    pub(super) cursor: Cursor<'w, 'p>,
    /// By the path of their file.
    files: BTreeMap<&'p str, InFile<'w, 'p>>,
    /// If it is a member.
    family: Option<Family<'w, 'p>>,
}

pub(super) struct InFile<'w, 'p> {
    file: &'w OpenFile<'p>,
    pub(super) request: Request<'w>,
    /// The attributes of the same name whose object has no known class.
    pub(super) unsure: Vec<TextRange>,
    warnings: Vec<Diagnostic>,
}

pub(super) fn references(cursor: &Cursor<'_, '_>) -> Result<Vec<Reference>, Box<Finding>> {
    let places = Places::of(cursor, &cursor.target()?);
    Ok(places.files.into_values().flat_map(|it| it.references(&cursor.name)).collect())
}

pub(super) fn rename(
    cursor: &Cursor<'_, '_>,
    new_name: &str,
    options: &RenameOptions,
) -> Result<Changes, Box<Finding>> {
    let target = cursor.target()?;
    let id = Name::normalize(new_name);
    if !Name::is_valid(new_name) || !Name::is_valid(&id) {
        let message = format!("`{}` is not a valid name", new_name.escape_debug());
        return Err(cursor.file.refusal("invalid-name", cursor.range, message));
    }
    if id == cursor.name {
        return Ok(Changes::default());
    }

    match &target {
        Target::Module(module) => return moving::rename_module(cursor.workspace, module, &id),
        Target::Global(global) => cursor.check_global(global, new_name)?,
        Target::Member(_) | Target::Local { .. } => {}
    }

    let places = Places::of(cursor, &target);
    let mut changes = Changes::default();
    if let Some(family) = &places.family {
        changes.warnings = family.check(new_name, options)?;
    }

    for in_file in places.files.into_values() {
        in_file.rename(&cursor.name, new_name, options, &mut changes)?;
    }
    Ok(changes)
}

impl<'w, 'p> Places<'w, 'p> {
    fn of(cursor: &Cursor<'w, 'p>, target: &Target<'w, 'p>) -> Self {
        let mut places = Places { cursor: cursor.clone(), files: BTreeMap::new(), family: None };

        match target {
            Target::Module(module) => places.add_uses(&Origin::Module(module.clone())),
            Target::Global(global) => places.add_uses(&Origin::Global(global.clone())),
            Target::Member(class) => {
                let family = Family::around(cursor, class);
                places.add_member(&family);
                places.family = Some(family);
            }
            &Target::Local { file, variable } => {
                if variable.bindings().any(|it| it.role() == Role::Parameter) {
                    places.add_keywords(file, variable);
                }
                places.in_file(file).request.variables.push(variable);
            }
        }
        places
    }

    pub(super) fn in_file(&mut self, file: &'w OpenFile<'p>) -> &mut InFile<'w, 'p> {
        let new = || InFile {
            file,
            request: Request::default(),
            unsure: Vec::new(),
            warnings: Vec::new(),
        };
        self.files.entry(file.path).or_insert_with(new)
    }

    pub(super) fn is_used_in(&self, file: &OpenFile<'p>) -> bool {
        self.files.contains_key(file.path)
    }

    pub(super) fn warn(
        &mut self,
        file: &'w OpenFile<'p>,
        code: &'static str,
        range: TextRange,
        message: String,
    ) {
        self.in_file(file).warnings.push(Diagnostic::warning(code, range, message));
    }

    pub(super) fn warn_of_string(&mut self, file: &'w OpenFile<'p>, range: TextRange) {
        let message = format!("this string still says `{}`", self.cursor.name);
        self.warn(file, "old-name-in-text", range, message);
    }
}

impl InFile<'_, '_> {
    fn references(self, name: &str) -> Vec<Reference> {
        let InFile { file, request, unsure, .. } = self;
        let certain = match file.is_python() {
            true => rename::places(file.analysis(), name, &request),
            false => request.words,
        };

        let mut references: Vec<_> = certain.into_iter().map(|it| file.reference(it)).collect();
        let possible = |range| Reference { is_certain: false, ..file.reference(range) };
        references.extend(unsure.into_iter().map(possible));

        references.sort_by_key(|it| it.range.start());
        references
    }

    fn rename(
        mut self,
        old: &str,
        new: &str,
        options: &RenameOptions,
        changes: &mut Changes,
    ) -> Result<(), Box<Finding>> {
        let file = self.file;
        if options.includes_unsure {
            self.request.words.append(&mut self.unsure);
        }
        let message = format!("this `{old}` is left, since the class of its object is not known");
        self.warnings.extend(
            self.unsure.iter().map(|&it| Diagnostic::warning("unknown-receiver", it, &message)),
        );

        let text =
            if file.is_python() { self.renamed_code(old, new) } else { self.renamed_words(new) };
        let text = text.map_err(|error| match error {
            Error::Refused(why) => Box::new(file.finding(why)),
            other => file.refusal("cannot-rename", TextRange::default(), other.to_string()),
        })?;

        self.warnings.sort_by_key(|it| (it.range().start(), it.code()));
        self.warnings.dedup_by_key(|it| (it.range(), it.code()));
        changes.warnings.extend(self.warnings.into_iter().map(|it| file.finding(it)));
        if text != file.text() {
            changes.files.push(FileChange { path: file.path.into(), text });
        }
        Ok(())
    }

    fn renamed_code(&mut self, old: &str, new: &str) -> crate::Result<String> {
        let analysis = self.file.analysis();
        if let Some(error) = analysis.parse().diagnostics().first() {
            let message = format!(
                "a use of `{old}` may have been missed, since the file has a syntax error here"
            );
            self.warnings.push(Diagnostic::warning("broken-file", error.range(), message));
        }

        if self.request.variables.is_empty() && self.request.words.is_empty() {
            return Ok(self.file.text().to_owned());
        }

        let renamed = rename::in_project(analysis, old, new, &self.request)?;
        self.warnings.extend(renamed.warnings);
        Ok(renamed.edited.text().to_owned())
    }

    fn renamed_words(&self, new: &str) -> crate::Result<String> {
        let edits: Vec<_> =
            self.request.words.iter().map(|&it| TextEdit::replace(it, new)).collect();
        Ok(TextEdit::apply_all(self.file.text(), &edits)?)
    }
}
