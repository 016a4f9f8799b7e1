//! The uses of a module, or of a module's global, in every file.

use std::collections::HashSet;

use tdop::AstNode;
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, ast,
    scopes::{MentionKind, Symbol},
};

use super::{
    Finding,
    modules::OpenFile,
    names::{Global, Origin},
    places::Places,
    reflection::{self, Lookup},
    target::Cursor,
};
use crate::words::{has_word, is_in_word, words};

impl<'w, 'p> Places<'w, 'p> {
    pub(super) fn add_uses(&mut self, origin: &Origin) {
        let name = self.cursor.name.clone();
        let files: Vec<_> = self.cursor.workspace.files_with(&name).collect();

        for &file in &files {
            self.add_variables(file, origin);
            self.add_imports_and_attributes(file, origin);
        }
        self.add_strings(origin);
        self.warn_of_reflection(&files, origin);
    }

    /// Code that goes through all names of a module that has it, or computes one.
    fn warn_of_reflection(&mut self, naming: &[&'w OpenFile<'p>], origin: &Origin) {
        let workspace = self.cursor.workspace;
        let name = self.cursor.name.clone();

        // A file that reflects on such a module must name it.
        let modules =
            naming.iter().copied().chain(workspace.star_importers()).map(OpenFile::module);
        let holders = modules.filter(|it| workspace.member(it, &name).as_ref() == Some(origin));
        let last_names: HashSet<_> = holders.map(|it| it.name().to_owned()).collect();

        for file in workspace.python_files().filter(|it| may_reflect_on(it.text(), &last_names)) {
            for lookup in Lookup::all_in(&file.root()).filter(|it| it.may_reach(&name)) {
                let module = workspace.origin_in(file, &lookup.object);
                if module.and_then(|it| workspace.attribute(it, &name)).as_ref() == Some(origin) {
                    let message = format!("this may reach `{name}` of the module by its old name");
                    self.warn(file, "old-name-in-text", lookup.object.range(), message);
                }
            }
        }
    }

    fn add_variables(&mut self, file: &'w OpenFile<'p>, origin: &Origin) {
        let workspace = self.cursor.workspace;
        let name = self.cursor.name.clone();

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
            let mentions = file.mentions().into_iter();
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
        let name = self.cursor.name.clone();

        for token in file.tokens_of(&name) {
            let range = token.text_range();
            match self.cursor.workspace.origin_of_part(file, &token) {
                Some(found) if found == *origin => self.in_file(file).request.words.push(range),
                None if token.parent().is_some_and(|it| may_be_a_module(file, &it)) => {
                    let message =
                        format!("this `{name}` is left, though its object may be the module");
                    self.warn(file, "unknown-receiver", range, message);
                }
                _ => {}
            }
        }

        if !file.analysis().parse().diagnostics().is_empty() {
            self.in_file(file);
        }
    }
}

/// Whether a word of reflection is near one of `names`. This spares most files from being parsed.
fn may_reflect_on(text: &str, names: &HashSet<String>) -> bool {
    const REACH: usize = 120;

    let mut seen = HashSet::new();
    reflection::WORDS.iter().flat_map(|it| words(text, it)).any(|word| {
        let start = usize::from(word.start());
        let before = &text[text.floor_char_boundary(start.saturating_sub(REACH))..start];
        let after = &text[word.end().into()..text.floor_char_boundary(start + REACH)];

        let object = match after.trim_start().strip_prefix('(') {
            Some(arguments) => arguments.split([',', ')']).next(),
            None => before.strip_suffix('.').and_then(|it| it.rsplit(' ').next()),
        };
        let mut parts = object.unwrap_or_default().split(|c| !is_in_word(c));
        parts.any(|it| seen.insert(it) && (names.contains(it) || has_alias(text, it)))
    })
}

/// Whether `text` may import something as `name`.
fn has_alias(text: &str, name: &str) -> bool {
    !name.is_empty() && has_word(text, &format!("as {name}"))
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

impl<'p> Cursor<'_, 'p> {
    /// Refuses a new name that a module which has `global` has too, though no code there binds it.
    pub(super) fn check_global(&self, global: &Global, new: &str) -> Result<(), Box<Finding>> {
        let workspace = self.workspace;
        let origin = Some(Origin::Global(global.clone()));
        let has_it =
            |file: &&OpenFile<'p>| workspace.member(&file.module(), &global.name) == origin;

        let packages = workspace.python_files().filter(|it| it.is_package());
        if packages
            .filter(|it| workspace.submodule(&it.module(), new).is_some())
            .any(|it| has_it(&it))
        {
            let message = format!("the package has a module `{new}`");
            return Err(self.file.refusal("name-conflict", self.range, message));
        }

        let mut importers = workspace.star_importers().filter(has_it);
        importers.try_for_each(|it| self.check_star_importer(it, global, new))
    }

    fn check_star_importer(
        &self,
        file: &OpenFile<'p>,
        global: &Global,
        new: &str,
    ) -> Result<(), Box<Finding>> {
        let conflict = |range, message: String| Err(file.refusal("name-conflict", range, message));

        let namesake = file.scopes().module().symbols().find(|it| it.name() == new);
        if let Some(namesake) = namesake.and_then(|it| it.occurrences().next()) {
            return conflict(
                namesake.range(),
                format!("a star import would bring in another `{new}`"),
            );
        }

        let Some((_, star)) = file.scopes().star_imports().next() else { return Ok(()) };
        if self.workspace.member(&file.module(), new).is_some() {
            return conflict(star, format!("the star imports here would bring in two `{new}`"));
        }

        let is_listed =
            self.workspace.files_of(&global.module).any(|it| it.text().contains("__all__"));
        let is_hidden = new.starts_with('_') && !is_listed && file.module() != global.module;
        if is_hidden && has_word(file.text(), &global.name) {
            return conflict(star, format!("a star import would not bring in `{new}`"));
        }
        Ok(())
    }
}
