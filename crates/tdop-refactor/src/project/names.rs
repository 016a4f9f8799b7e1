//! What a name means across files.

use std::collections::{BTreeSet, HashSet};

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    SyntaxToken,
    ast::{self, Expr},
    scopes::{MentionKind, Occurrence, Role, ScopeKind, Symbol},
};

use super::{
    modules::{Module, OpenFile, Workspace},
    strings::string_at,
};
use crate::words::{has_word, starts, words};

/// Where a name comes from, through all the imports that keep its spelling.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Origin {
    Module(Module),
    Global(Global),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Global {
    pub(super) module: Module,
    pub(super) name: SmolStr,
}

/// The globals that a search has passed, since imports may form a cycle.
type Trail = HashSet<Global>;

impl<'p> Workspace<'p> {
    /// What `module.name` is.
    pub(super) fn member(&self, module: &Module, name: &str) -> Option<Origin> {
        self.member_after(module, name, &mut Trail::new())
    }

    fn member_after(&self, module: &Module, name: &str, trail: &mut Trail) -> Option<Origin> {
        let global = Global { module: module.clone(), name: name.into() };
        let is_new = trail.insert(global.clone());

        let in_file = |file: &OpenFile<'p>| {
            let variable =
                has_word(file.text(), name).then(|| file.scopes().module().lookup(name)).flatten();
            match variable {
                Some(variable) => {
                    self.imported_as(file, variable, trail).or(Some(Origin::Global(global.clone())))
                }
                None => self.through_stars(file, name, trail),
            }
        };
        let found = tdop::with_stack(|| self.files_of(module).filter(|_| is_new).find_map(in_file));
        found.or_else(|| self.submodule(module, name).map(Origin::Module))
    }

    /// What `variable` imports, if that is all it does, and under the same name or as a module.
    fn imported_as(
        &self,
        file: &OpenFile<'p>,
        variable: Symbol<'_>,
        trail: &mut Trail,
    ) -> Option<Origin> {
        let origin = self.only_import(file, variable, trail)?;
        let is_alias = matches!(&origin, Origin::Global(it) if it.name != variable.name());
        (!is_alias).then_some(origin)
    }

    /// What `variable` imports, under any name, if that is all it does.
    pub(super) fn only_imported(
        &self,
        file: &OpenFile<'p>,
        variable: Symbol<'_>,
    ) -> Option<Origin> {
        self.only_import(file, variable, &mut Trail::new())
    }

    fn only_import(
        &self,
        file: &OpenFile<'p>,
        variable: Symbol<'_>,
        trail: &mut Trail,
    ) -> Option<Origin> {
        let mut origins =
            variable.bindings().map(|it| self.import_at(file, it, &mut trail.clone()));
        let first = origins.next()??;
        origins.all(|it| it.as_ref() == Some(&first)).then_some(first)
    }

    fn import_at(
        &self,
        file: &OpenFile<'p>,
        binding: Occurrence<'_>,
        trail: &mut Trail,
    ) -> Option<Origin> {
        let node = file.node_at(binding.range()).filter(|_| binding.role() == Role::Import)?;
        let alias = node.ancestors().find_map(ast::ImportAlias::cast)?;

        match ast::ImportFromStmt::cast(alias.syntax().parent()?) {
            Some(statement) => {
                self.member_after(&self.source_of(file, &statement)?, &alias.path()?.id(), trail)
            }
            None => self.absolute(file, binding.imported_name()?).map(Origin::Module),
        }
    }

    /// The last star import that has `name` wins.
    fn through_stars(&self, file: &OpenFile<'p>, name: &str, trail: &mut Trail) -> Option<Origin> {
        let mut modules = self.star_imports(file).into_iter().rev();
        modules.find_map(|module| {
            self.exports(&module, name).then(|| self.member_after(&module, name, trail))?
        })
    }

    pub(super) fn star_importers(&self) -> impl Iterator<Item = &OpenFile<'p>> {
        self.python_files().filter(|it| !self.star_imports(it).is_empty())
    }

    pub(super) fn star_imports(&self, file: &OpenFile<'p>) -> Vec<Module> {
        if !*file.may_have_star_import.get_or_init(|| may_have_star_import(file.text())) {
            return Vec::new();
        }

        let statements = file.scopes().star_imports().filter_map(|(_, range)| {
            file.node_at(range)?.ancestors().find_map(ast::ImportFromStmt::cast)
        });
        statements.filter_map(|it| self.source_of(file, &it)).collect()
    }

    /// Whether another file may take the imported `name` from `file`.
    pub(super) fn may_be_taken(&self, file: &OpenFile<'p>, name: &str) -> bool {
        let module = file.module();
        let dotted = format!("{}.{name}", module.name());

        let takes_it = |other: &OpenFile<'p>| {
            let tokens = other.tokens_of(name).into_iter();
            let statements =
                tokens.filter_map(|it| it.parent_ancestors().find_map(ast::ImportFromStmt::cast));
            let mut sources = statements
                .filter_map(|it| self.source_of(other, &it))
                .chain(self.star_imports(other));
            has_word(other.text(), &dotted) || sources.any(|it| it == module)
        };
        let mut others = self.files_with(module.name()).filter(|it| has_word(it.text(), name));
        file.is_package() || others.any(takes_it)
    }

    /// Whether a star import of `module` takes `name`, if it has that.
    fn exports(&self, module: &Module, name: &str) -> bool {
        let Some(file) = self.files_of(module).next() else { return false };
        let list = file
            .text()
            .contains("__all__")
            .then(|| file.scopes().module().lookup("__all__"))
            .flatten();
        let Some(list) = list else { return !name.starts_with('_') };

        // What is not written out, as in `__all__ = base.__all__ + [...]`, may be any public name.
        let statements = list
            .occurrences()
            .filter_map(|it| file.node_at(it.range())?.ancestors().find_map(ast::Stmt::cast));
        let is_computed = statements.flat_map(|it| tree::tokens(it.syntax())).any(|it| {
            ast::Name::cast(it.clone()).is_some()
                && !matches!(it.text(), "__all__" | "append" | "extend" | "list" | "tuple" | "str")
                || it.text() == "__all__" && it.prev_token().is_some_and(|it| it.text() == ".")
        });

        is_computed && !name.starts_with('_')
            || is_in_a_string(file, name)
                && file
                    .mentions()
                    .iter()
                    .any(|it| it.kind == MentionKind::Export && it.name == name)
    }

    /// What `variable` of `file` is, if it is a global or is only imported under its own name.
    pub(super) fn origin_of(&self, file: &OpenFile<'p>, variable: Symbol<'_>) -> Option<Origin> {
        match variable.scope().kind() {
            ScopeKind::Module if variable.bindings().next().is_none() => {
                // Importing a module also makes it a global of its package.
                let own_module = || {
                    let module = self.submodule(&file.module(), variable.name());
                    module.filter(|_| !variable.has_builtin_name()).map(Origin::Module)
                };
                self.through_stars(file, variable.name(), &mut Trail::new()).or_else(own_module)
            }
            ScopeKind::Module => self.member(&file.module(), variable.name()),
            _ => self.imported_as(file, variable, &mut Trail::new()),
        }
    }

    /// What a name, or a chain of attributes of a module, is.
    pub(super) fn origin_in(&self, file: &OpenFile<'p>, expr: &Expr) -> Option<Origin> {
        let names = crate::syntax::dotted_names(expr.syntax())?;
        let variable = file.scopes().occurrence_at(names[0].range().start())?.variable();

        let first =
            self.origin_of(file, variable).or_else(|| self.only_imported(file, variable))?;
        names[1..].iter().try_fold(first, |origin, name| self.attribute(origin, &name.id()))
    }

    /// What `name` is, if it is an attribute of a module or a part of what an import names.
    pub(super) fn origin_of_part(&self, file: &OpenFile<'p>, name: &SyntaxToken) -> Option<Origin> {
        let path = name.parent()?;
        if path.kind() == ATTRIBUTE_EXPR {
            return self.origin_in(file, &Expr::cast(path)?);
        }

        let owner = path.parent().filter(|_| path.kind() == DOTTED_NAME)?;
        let whole = ast::DottedName::cast(path)?.id();
        let module = match owner.ancestors().take(2).find_map(ast::ImportFromStmt::cast) {
            Some(statement) if owner.kind() == IMPORT_ALIAS => {
                return self.member(&self.source_of(file, &statement)?, &whole);
            }
            Some(statement) => self.source_of(file, &statement)?,
            None => self.absolute(file, &whole)?,
        };

        let later = name.siblings_with_tokens(tdop::Direction::Next).filter(|it| it.kind() == DOT);
        std::iter::successors(Some(module), Module::parent)
            .nth(later.count())
            .filter(|it| self.exists(it))
            .map(Origin::Module)
    }

    /// `word`, and every name under which some file imports a thing so called.
    pub(super) fn spellings(&self, word: &str) -> BTreeSet<SmolStr> {
        let alias_of = |token: SyntaxToken| {
            Some(ast::ImportAlias::cast(token.parent()?.parent()?)?.alias()?.id())
        };

        let mut all = BTreeSet::from([SmolStr::new(word)]);
        let mut pending = vec![SmolStr::new(word)];
        while let Some(word) = pending.pop() {
            let files = self.python_files().filter(|it| may_have_alias(it.text(), &word));
            let aliases: Vec<_> =
                files.flat_map(|it| it.tokens_of(&word)).filter_map(alias_of).collect();
            pending.extend(aliases.into_iter().filter(|it| all.insert(it.clone())));
        }
        all
    }

    pub(super) fn attribute(&self, origin: Origin, name: &str) -> Option<Origin> {
        match self.without_aliases(origin) {
            Origin::Module(module) => self.member(&module, name),
            Origin::Global(_) => None,
        }
    }

    /// Follows `origin` through the imports that give it another name too.
    pub(super) fn without_aliases(&self, mut origin: Origin) -> Origin {
        let mut seen = Trail::new();
        while let Origin::Global(global) = &origin
            && seen.insert(global.clone())
            && let Some((file, variable)) = self.variable_of(global)
            && let Some(next) = self.only_imported(file, variable)
        {
            origin = next;
        }
        origin
    }

    pub(super) fn variable_of(&self, global: &Global) -> Option<(&OpenFile<'p>, Symbol<'_>)> {
        self.files_of(&global.module)
            .find_map(|file| Some((file, file.scopes().module().lookup(&global.name)?)))
    }
}

fn is_in_a_string(file: &OpenFile<'_>, name: &str) -> bool {
    words(file.text(), name).any(|it| string_at(file, it).is_some())
}

const BETWEEN_TOKENS: [char; 6] = [' ', '\t', '\x0c', '\\', '\r', '\n'];

/// Most files can be told to have none without being parsed.
fn may_have_alias(text: &str, word: &str) -> bool {
    let after = |word: TextRange| text[word.end().into()..].trim_start_matches(BETWEEN_TOKENS);
    words(text, word).any(|it| after(it).starts_with("as"))
}

fn may_have_star_import(text: &str) -> bool {
    starts(text, "*").any(|it| text[..it].trim_end_matches(BETWEEN_TOKENS).ends_with("import"))
}
