//! The places in a project that mean one thing, and renaming them.

use std::{collections::BTreeMap, path::Path};

use tdop::{AstNode, Diagnostic, TextEdit, TextRange, TextSize, tree};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    ast::{self, Expr, Name},
    scopes::{Role, ScopeKind},
};

use super::{
    Changes, FileChange, Finding, Reference, RenameOptions,
    classes::Definition,
    members::Family,
    modules::{OpenFile, Workspace},
    names::{Global, Origin},
};
use crate::{
    Error,
    rename::{self, Request},
};

/// What a name at the cursor is.
pub(super) enum Subject<'w, 'p> {
    Global(Global),
    Member(Family<'w, 'p>),
    /// A local variable, or a parameter.
    Local,
}

pub(super) struct Places<'w, 'p> {
    pub(super) workspace: &'w Workspace<'p>,
    pub(super) name: SmolStr,
    /// By the path of their file.
    files: BTreeMap<&'p str, InFile<'w, 'p>>,
    subject: Subject<'w, 'p>,
    cursor: (&'w OpenFile<'p>, TextRange),
}

pub(super) struct InFile<'w, 'p> {
    file: &'w OpenFile<'p>,
    pub(super) request: Request<'w>,
    /// The attributes of the same name whose object has no known class.
    pub(super) unsure: Vec<TextRange>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'w, 'p> Places<'w, 'p> {
    pub(super) fn find(
        workspace: &'w Workspace<'p>,
        path: &Path,
        offset: TextSize,
    ) -> Result<Self, Box<Finding>> {
        let Some(file) = workspace.file_at(path) else {
            let diagnostic = Diagnostic::error(
                "cannot-rename",
                TextRange::default(),
                "this is no Python file of the project",
            );
            return Err(Box::new(Finding { path: path.to_owned(), diagnostic }));
        };
        let Some(name) = tree::token_at(&file.root(), offset).and_then(Name::cast) else {
            let place = TextRange::empty(offset.min(TextSize::of(file.text())));
            return Err(file.refusal("cannot-rename", place, "there is no name here".to_owned()));
        };

        let mut places = Places {
            workspace,
            name: name.id(),
            files: BTreeMap::new(),
            subject: Subject::Local,
            cursor: (file, name.range()),
        };
        places.subject = places.add_uses_of(file, &name).map_err(|why| {
            file.refusal("cannot-rename", name.range(), format!("`{name}` {why}"))
        })?;
        Ok(places)
    }

    fn add_uses_of(
        &mut self,
        file: &'w OpenFile<'p>,
        name: &Name,
    ) -> Result<Subject<'w, 'p>, &'static str> {
        let workspace = self.workspace;
        let owner = name.syntax().parent().ok_or("is no variable")?;
        let occurrence = file
            .scopes()
            .occurrence_at(name.range().start())
            .filter(|it| it.range() == name.range());

        let origin = match (owner.kind(), occurrence) {
            (_, Some(occurrence)) => workspace.origin_of(file, occurrence.variable()),
            (ATTRIBUTE_EXPR, _) => {
                Expr::cast(owner.clone()).and_then(|it| workspace.origin_in(file, &it))
            }
            (DOTTED_NAME, _) => workspace.imported_by(file, &owner),
            _ => None,
        };

        match (origin, occurrence.map(|it| it.variable())) {
            (Some(Origin::Global(global)), _) => Ok(self.add_global(global)),
            (Some(Origin::Module(_)), None) => Err("is a module"),
            (_, Some(variable)) if variable.scope().kind() == ScopeKind::Class => {
                let binding = variable
                    .bindings()
                    .next()
                    .and_then(|it| file.node_at(it.range()))
                    .unwrap_or(owner);
                Ok(self
                    .add_member(&Definition::class_around(file, &binding).ok_or("is in no class")?))
            }
            (_, Some(variable)) if variable.bindings().next().is_none() => {
                Err("is not defined in the project")
            }
            (_, Some(variable)) => {
                if variable.bindings().any(|it| it.role() == Role::Parameter) {
                    self.add_keywords(file, variable);
                }
                self.in_file(file).request.variables.push(variable);
                Ok(Subject::Local)
            }
            (_, None) if owner.kind() == KEYWORD_ARG => self.add_named_by_keyword(file, &owner),
            (_, None) => {
                let object = ast::AttributeExpr::cast(owner)
                    .and_then(|it| it.value())
                    .ok_or("is not defined in the project")?;
                Ok(self.add_member(&workspace.class_of(file, &object).ok_or("is an attribute of an object whose class is not known; start from its definition")?))
            }
        }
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

    pub(super) fn references(self) -> Vec<Reference> {
        let mut references = Vec::new();
        for InFile { file, request, unsure, .. } in self.files.into_values() {
            let certain = if file.is_python() {
                rename::places(file.analysis(), &self.name, &request)
            } else {
                request.words
            };
            let reference =
                |range, is_certain| Reference { path: file.path.into(), range, is_certain };

            let start = references.len();
            references.extend(certain.into_iter().map(|it| reference(it, true)));
            references.extend(unsure.into_iter().map(|it| reference(it, false)));
            references[start..].sort_by_key(|it| it.range.start());
        }
        references
    }

    pub(super) fn rename(
        mut self,
        new_name: &str,
        options: &RenameOptions,
    ) -> Result<Changes, Box<Finding>> {
        let (file, range) = self.cursor;
        if !Name::is_valid(new_name) {
            return Err(file.refusal(
                "invalid-name",
                range,
                format!("`{}` is not a valid name", new_name.escape_debug()),
            ));
        }
        if Name::normalize(new_name) == self.name {
            return Ok(Changes::default());
        }

        match &self.subject {
            Subject::Global(global) => {
                self.workspace.check_global(global, new_name, self.cursor)?
            }
            Subject::Member(family) => {
                family.check(self.workspace, new_name, options, self.cursor)?
            }
            Subject::Local => {}
        }

        let mut changes = Changes::default();
        let is_unused =
            self.files.values().all(|it| it.request.words.is_empty() && it.unsure.is_empty());
        if is_unused && matches!(self.subject, Subject::Member(_)) {
            let message =
                format!("no code of the project uses `{}`, so a library may look it up", self.name);
            changes.warnings.push(file.finding(Diagnostic::warning(
                "used-elsewhere",
                range,
                message,
            )));
        }

        for in_file in std::mem::take(&mut self.files).into_values() {
            in_file.rename(&self.name, new_name, options, &mut changes)?;
        }
        Ok(changes)
    }
}

impl InFile<'_, '_> {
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

        self.warnings.sort_by_key(|it| it.range().start());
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
