//! The uses of a module's global in every file.

use std::collections::HashSet;

use tdop::{AstNode, Diagnostic, TextRange};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, Expr},
    scopes::{MentionKind, Symbol},
};

use super::{
    Finding,
    modules::{OpenFile, Workspace},
    names::{Global, Origin},
    places::{Places, Subject},
};

const REFLECTION: [&str; 4] = ["vars", "dir", "getattr", "__dict__"];

impl<'w, 'p> Places<'w, 'p> {
    pub(super) fn add_global(&mut self, global: Global) -> Subject<'w, 'p> {
        let workspace = self.workspace;
        let origin = Origin::Global(global.clone());

        for file in workspace.files_with(&global.name) {
            self.add_variables(file, &origin);
            self.add_imports_and_attributes(file, &origin);
        }
        self.add_strings(&origin);
        self.warn_of_reflection(&origin);
        Subject::Global(global)
    }

    /// Code that goes through all names of a module that has it, or computes one.
    fn warn_of_reflection(&mut self, origin: &Origin) {
        let workspace = self.workspace;
        let name = self.name.clone();

        // A file that reflects on such a module must name it.
        let holders = workspace
            .files_with(&name)
            .chain(workspace.python_files().filter(|it| !workspace.star_imports(it).is_empty()));
        let modules = holders
            .map(OpenFile::module)
            .filter(|it| workspace.member(it, &name).as_ref() == Some(origin));
        let last_names: HashSet<_> =
            modules.filter_map(|it| Some(it.path().rsplit('/').next()?.to_owned())).collect();

        for file in workspace.python_files() {
            let reflects = |line: &str| REFLECTION.iter().any(|it| line.contains(it));
            let lines_with = |name: &String| {
                file.text()
                    .match_indices(name.as_str())
                    .map(|(start, _)| line_around(file.text(), start))
                    .collect::<Vec<_>>()
            };
            if !last_names.iter().flat_map(lines_with).any(reflects) {
                continue;
            }

            for object in
                REFLECTION.iter().flat_map(|it| file.tokens_of(it)).filter_map(|it| reflected(&it))
            {
                if workspace
                    .origin_in(file, &object)
                    .and_then(|it| workspace.attribute(it, &name))
                    .as_ref()
                    == Some(origin)
                {
                    let message = format!("this may reach `{name}` of the module by its old name");
                    self.in_file(file).warnings.push(Diagnostic::warning(
                        "old-name-in-text",
                        object.range(),
                        message,
                    ));
                }
            }
        }
    }

    fn add_variables(&mut self, file: &'w OpenFile<'p>, origin: &Origin) {
        let workspace = self.workspace;
        let name = self.name.clone();

        let symbols = file.scopes().iter().flat_map(|it| it.symbols());
        let is_it = |it: &Symbol<'_>| {
            it.name() == name
                && it.variable() == *it
                && workspace.origin_of(file, *it).as_ref() == Some(origin)
        };
        for variable in symbols.filter(is_it) {
            self.in_file(file).request.variables.push(variable);
        }

        // After a star import, `__all__` and quoted types may name what no code of the file does.
        let is_star_imported = file.scopes().module().lookup(&name).is_none()
            && workspace.member(&file.module(), &name).as_ref() == Some(origin);
        if is_star_imported {
            let mentions = file.scopes().mentions(file.analysis().parse()).into_iter();
            let own = mentions.filter(|it| {
                it.name == name && it.variable.is_none() && it.kind != MentionKind::Doctest
            });
            self.in_file(file)
                .request
                .words
                .extend(own.map(|it| it.range).filter(|&it| file.text()[it] == *name));
        }
    }

    fn add_imports_and_attributes(&mut self, file: &'w OpenFile<'p>, origin: &Origin) {
        let workspace = self.workspace;
        for token in file.tokens_of(&self.name) {
            let Some(owner) = token.parent() else { continue };
            let range = token.text_range();

            let found = match owner.kind() {
                DOTTED_NAME => workspace.imported_by(file, &owner),
                ATTRIBUTE_EXPR => {
                    Expr::cast(owner.clone()).and_then(|it| workspace.origin_in(file, &it))
                }
                _ => None,
            };

            if found.as_ref() == Some(origin) {
                self.in_file(file).request.words.push(range);
            } else if found.is_none() && may_be_a_module(file, &owner) {
                let message =
                    format!("this `{}` is left, though its object may be the module", self.name);
                self.in_file(file).warnings.push(Diagnostic::warning(
                    "unknown-receiver",
                    range,
                    message,
                ));
            }
        }

        if !file.analysis().parse().diagnostics().is_empty() {
            self.in_file(file);
        }
    }
}

fn line_around(text: &str, offset: usize) -> &str {
    let start = text[..offset].rfind('\n').map_or(0, |it| it + 1);
    text[start..].lines().next().unwrap_or_default()
}

/// The object of `vars(a)`, `dir(a)`, `a.__dict__`, or `getattr(a, name)` with a computed name.
fn reflected(word: &SyntaxToken) -> Option<Expr> {
    let owner = word.parent()?;
    if word.text() == "__dict__" {
        return ast::AttributeExpr::cast(owner)?.value();
    }

    let object = ast::CallExpr::cast(owner.parent()?)?.arg_list()?.syntax().first_child()?;
    let has_fixed_name = object
        .next_sibling()
        .is_some_and(|it| it.kind() == STRING_EXPR && it.first_child().is_none());
    Expr::cast(object).filter(|_| !has_fixed_name)
}

/// Whether the object of `attribute` is a variable that an import may have set, but not only that.
fn may_be_a_module(file: &OpenFile<'_>, attribute: &SyntaxNode) -> bool {
    let object = attribute
        .first_child()
        .filter(|it| attribute.kind() == ATTRIBUTE_EXPR && it.kind() == NAME_EXPR);
    let Some(variable) = object
        .and_then(|it| file.scopes().occurrence_at(it.text_range().start()))
        .map(|it| it.variable())
    else {
        return false;
    };

    let statement_of = |range| file.node_at(range)?.ancestors().find_map(ast::Stmt::cast);
    let imports = |range| {
        statement_of(range).is_some_and(|it| {
            matches!(it, ast::Stmt::AssignStmt(_)) && it.to_string().contains("import")
        })
    };
    variable.imported_name().is_none()
        && variable.bindings().any(|it| it.imported_name().is_some() || imports(it.range()))
}

impl<'p> Workspace<'p> {
    /// What `path` is, if it is a name that a `from` import takes.
    pub(super) fn imported_by(&self, file: &OpenFile<'p>, path: &SyntaxNode) -> Option<Origin> {
        let alias = ast::ImportAlias::cast(path.parent()?)?;
        let statement = ast::ImportFromStmt::cast(alias.syntax().parent()?)?;
        self.member(&self.source_of(file, &statement)?, &alias.path()?.id())
    }

    /// Refuses a new name that a module which has `global` has too, though no code there binds it.
    pub(super) fn check_global(
        &self,
        global: &Global,
        new: &str,
        cursor: (&OpenFile<'p>, TextRange),
    ) -> Result<(), Box<Finding>> {
        let origin = Some(Origin::Global(global.clone()));
        let conflict = |file: &OpenFile<'p>, range, message| {
            Err(file.refusal("name-conflict", range, message))
        };

        let hides_module = |it: &OpenFile<'p>| {
            self.submodule(&it.module(), new).is_some()
                && self.member(&it.module(), &global.name) == origin
        };
        if self.python_files().filter(|it| it.is_package()).any(hides_module) {
            return conflict(cursor.0, cursor.1, format!("the package has a module `{new}`"));
        }

        for file in self.python_files().filter(|it| !self.star_imports(it).is_empty()) {
            if self.member(&file.module(), &global.name) != origin {
                continue;
            }

            let namesake = file
                .scopes()
                .module()
                .symbols()
                .find(|it| it.name() == new)
                .and_then(|it| it.occurrences().next());
            if let Some(namesake) = namesake {
                return conflict(
                    file,
                    namesake.range(),
                    format!("a star import would bring in another `{new}`"),
                );
            }
            if let Some((_, range)) = file
                .scopes()
                .star_imports()
                .next()
                .filter(|_| self.member(&file.module(), new).is_some())
            {
                return conflict(
                    file,
                    range,
                    format!("the star imports here would bring in two `{new}`"),
                );
            }

            let is_listed = |it: &OpenFile<'p>| it.text().contains("__all__");
            let is_hidden = new.starts_with('_')
                && !self.files_of(&global.module).any(is_listed)
                && file.module() != global.module;
            if let Some((_, range)) = file
                .scopes()
                .star_imports()
                .next()
                .filter(|_| is_hidden && file.text().contains(&*global.name))
            {
                return conflict(file, range, format!("a star import would not bring in `{new}`"));
            }
        }
        Ok(())
    }
}
