//! Making an importer read as if it had been written for the new place. It works without this.

use tdop::tree;
use tdop_python::{
    ast,
    scopes::{MentionKind, Symbol},
};

use super::Redirect;
use crate::{
    Analysis, Edited, Editor,
    project::{moving::Relocation, names::Origin},
    rename::{self, Request},
};

impl Redirect<'_, '_> {
    pub(super) fn tidied(&self, edited: Edited) -> Edited {
        if edited.edits().is_empty() {
            return edited;
        }

        let edited = self.without_unused_imports(&edited).unwrap_or(edited);
        self.without_aliases(&edited).unwrap_or(edited)
    }

    /// Removes the `from package import module` whose last use was what has moved out of it.
    fn without_unused_imports(&self, edited: &Edited) -> Option<Edited> {
        let before = self.file.scopes();
        let old_home = Some(Origin::Module(self.relocation.old.module.clone()));
        let is_old_home = |it: &Symbol<'_>| {
            it.variable() == *it
                && it.references().next().is_some()
                && self.workspace.only_imported(self.file, *it) == old_home
                && !self.is_taken_by_others(it.name())
        };
        let variables = before.iter().flat_map(|it| it.symbols()).filter(is_old_home);
        let names: Vec<_> = variables.map(Symbol::name).collect();
        names.first()?;

        let scopes = edited.parse().scopes();
        let mentions = scopes.mentions(edited.parse());
        let is_unused = |it: &Symbol<'_>| {
            names.contains(&it.name())
                && it.variable() == *it
                && it.occurrences().count() == 1
                && mentions.iter().all(|mention| mention.variable != Some(*it))
        };

        let mut editor = Editor::new(edited.parse());
        for variable in scopes.iter().flat_map(|it| it.symbols()).filter(is_unused) {
            let alias = alias_of(edited, variable)?;

            // `import package.other` is there for the sake of another module.
            if alias.alias().is_some() || alias.path()?.names().count() == 1 {
                editor.remove(&alias).ok()?;
            }
        }
        editor.finish().ok()
    }

    /// Turns `from package import new as old` into `from package import new`, with its uses.
    fn without_aliases(&self, edited: &Edited) -> Option<Edited> {
        let Relocation { old, new, is_module, .. } = self.relocation;
        if !is_module || old.name == new.name {
            return None;
        }

        // The uses of the package's own variable have been redirected with those of the module.
        let is_package = self.file.module() == old.module && old.module == new.module;
        let analysis = Analysis::new(edited.parse());
        let mentions = analysis.scopes().mentions(edited.parse());
        let is_exported =
            mentions.iter().any(|it| it.kind == MentionKind::Export && it.name == old.name);
        if !is_package && (is_exported || self.is_taken_by_others(&old.name)) {
            return None;
        }

        let is_new_alias = |it: &Symbol<'_>| {
            it.name() == old.name
                && it.variable() == *it
                && it.imported_name().is_some_and(|it| it.rsplit('.').next() == Some(&new.name))
        };
        let symbols = analysis.scopes().iter().flat_map(|it| it.symbols());
        let request =
            Request { variables: symbols.filter(is_new_alias).collect(), words: Vec::new() };
        request.variables.first()?;

        let renamed = rename::in_project(&analysis, &old.name, &new.name, &request).ok()?;
        renamed.warnings.is_empty().then_some(renamed.edited)
    }

    fn is_taken_by_others(&self, name: &str) -> bool {
        self.workspace.may_be_taken(self.file, name)
    }
}

fn alias_of(edited: &Edited, variable: Symbol<'_>) -> Option<ast::ImportAlias> {
    tree::node_at(&edited.parse().syntax(), variable.bindings().next()?.range().start())
}
