//! How a file spells the full names of a qualified rule's template.

use tdop::{AstNode, Diagnostic, TextRange, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, ast,
    scopes::{Occurrence, Role, Scopes},
};

use super::names::{Dotted, TemplateNames};
use crate::{
    imports::{Import, stdlib},
    syntax,
    template::Counterparts,
};

/// What takes the place of the first `len` names of a dotted name.
pub(super) struct Spelled {
    pub(super) len: usize,
    pub(super) how: Spelling,
}

pub(super) enum Spelling {
    /// The matched code has just that.
    Matched(SyntaxNode),
    /// The file imports it.
    Present(Import),
    /// The file must import it.
    Missing(Import),
}

/// The imports of a file, in any scope.
pub(super) struct FileImports<'s>(Vec<FileImport<'s>>);

struct FileImport<'s> {
    import: Import,
    binding: Occurrence<'s>,
    statement: SyntaxNode,
}

/// Spells names for one match.
pub(super) struct Speller<'s> {
    pub(super) text: &'s str,
    pub(super) scopes: &'s Scopes,
    pub(super) imports: &'s FileImports<'s>,
    pub(super) names: &'s TemplateNames,
    /// The imports that the rule adds anyway.
    pub(super) added: &'s [Import],
    pub(super) code: &'s Counterparts,
    pub(super) range: TextRange,
    /// Whether the imports of the matched code are expected to go, which frees their names.
    pub(super) replaces_imports: bool,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'s> FileImports<'s> {
    pub(super) fn new(root: &SyntaxNode, scopes: &'s Scopes) -> Self {
        let of_binding = |binding: Occurrence<'s>| {
            let token = tree::token_containing(root, binding.range().start())?;
            let alias = token.parent_ancestors().find_map(ast::ImportAlias::cast)?;
            Some(FileImport {
                import: Import::of(&alias)?,
                binding,
                statement: alias.syntax().parent()?,
            })
        };
        FileImports(
            scopes
                .occurrences()
                .filter(|it| it.role() == Role::Import)
                .filter_map(of_binding)
                .collect(),
        )
    }
}

impl<'s> Speller<'s> {
    /// The statement of the last import that the matched code reads a name of.
    pub(super) fn import_of_match(&self) -> Option<SyntaxNode> {
        self.matched_imports()
            .max_by_key(|it| it.binding.range().start())
            .map(|it| it.statement.clone())
    }

    /// A star import may bind the name of an import above it again. A package's own name is seldom
    /// another thing's.
    pub(super) fn warn_of_later_star_import(&mut self) {
        let overridable = self
            .matched_imports()
            .filter(|it| !it.import.is_plain() && it.binding.variable().scope().parent().is_none());
        let warning = overridable.into_iter().find_map(|it| {
            let (module, _) = self
                .scopes
                .star_imports()
                .find(|(_, star)| star.start() > it.binding.range().start())?;
            let message = format!(
                "`from {module} import *` may give `{}` another meaning",
                it.binding.symbol().name()
            );
            Some(Diagnostic::warning("ambiguous-name", self.range, message))
        });
        self.warnings.extend(warning);
    }

    /// `None` if `name` is no full name, and so stays as it is written.
    pub(super) fn spell(&mut self, name: &Dotted) -> Result<Option<Spelled>, String> {
        if let Some(spelled) = self.as_added(name) {
            return Ok(Some(spelled));
        }
        if let Some(spelled) = self.as_matched(name) {
            self.warn_of_unknown_submodule(name, spelled.len);
            return Ok(Some(spelled));
        }
        if !self.is_full_name(name) {
            return Ok(None);
        }
        if let Some(spelled) = self.through_import(name) {
            self.warn_of_unknown_submodule(name, spelled.len);
            return Ok(Some(spelled));
        }

        let head = &name.names[0];
        let spelled = self.new_imports(name).into_iter().find(|(_, import)| self.is_free(import));
        let (len, import) = spelled
            .ok_or_else(|| format!("here `{head}` is not the module, and cannot be imported"))?;

        self.warn_of_new_module(name, &import);
        Ok(Some(Spelled { len, how: Spelling::Missing(import) }))
    }

    /// To import a module runs it, which nobody has asked for unless a name has moved there.
    fn warn_of_new_module(&mut self, name: &Dotted, import: &Import) {
        let module = import.module_name();
        let is_imported = self.imports.0.iter().any(|it| it.import.module_name() == module);
        let has_moved = self.names.in_pattern.iter().any(|it| it.names.last() == name.names.last());

        if !is_imported && !has_moved {
            let message = format!("the file did not import `{module}`, and now does");
            self.warnings.push(Diagnostic::warning("import-added", self.range, message));
        }
    }

    /// Whether a package outside the standard library loads a submodule cannot be known, unless the
    /// file or the pattern counts on that already.
    fn warn_of_unknown_submodule(&mut self, name: &Dotted, len: usize) {
        let Some([submodule, _, ..]) = name.names.get(len..) else { return };
        let module = name.prefix(len + 1);

        let is_package = self
            .imports
            .0
            .iter()
            .any(|it| !it.import.is_from() && it.import.meaning() == name.prefix(len));
        let is_known = stdlib::is_package(&name.names[0])
            || submodule.starts_with(char::is_uppercase)
            || self.text.contains(&format!(".{submodule}"));

        if is_package && !is_known {
            let message = format!("if `{module}` is a module, it may need an import of its own");
            self.warnings.push(Diagnostic::warning("ambiguous-name", self.range, message));
        }
    }

    /// The longest start of `name` that an import of the rule's own binds.
    fn as_added(&self, name: &Dotted) -> Option<Spelled> {
        (1..=name.names.len()).rev().find_map(|len| {
            let import = self.added.iter().find(|it| it.meaning() == name.prefix(len))?;
            Some(Spelled { len, how: Spelling::Present(import.clone()) })
        })
    }

    /// The longest start of `name` that the match spells.
    fn as_matched(&self, name: &Dotted) -> Option<Spelled> {
        let node_for = |len: usize, other: &Dotted| {
            let is_shared = other.names.get(..len) == Some(&name.names[..len]);
            let node = syntax::ungrouped(
                self.code.node(*other.prefixes.get(len - 1).filter(|_| is_shared)?)?,
            );

            let meaning =
                ast::Expr::cast(node.clone()).and_then(|it| self.scopes.qualified_name(&it));
            let is_imported = meaning.as_ref().is_some_and(|it| !it.starts_with("builtins."));
            let means_it = match &meaning {
                Some(meaning) => meaning.trim_start_matches("builtins.") == name.prefix(len),
                None => node.kind() == NAME_EXPR || len == other.names.len(),
            };
            let is_whole = len == other.names.len();
            (means_it && (is_whole || !is_imported || self.is_loaded(name, len))).then_some(node)
        };

        (1..=name.names.len()).rev().find_map(|len| {
            let node = self.names.in_pattern.iter().find_map(|other| node_for(len, other))?;
            Some(Spelled { len, how: Spelling::Matched(node) })
        })
    }

    /// Whether `name` starts with a module, rather than with one of the file's own names.
    fn is_full_name(&mut self, name: &Dotted) -> bool {
        let head = &name.names[0];
        let variable = self.scopes.lookup(self.range.start(), head);
        let is_in_pattern =
            self.names.in_pattern.iter().any(|it| it.names[0] == *head && it.names.len() > 1);
        let is_known =
            is_in_pattern || self.imports.0.iter().any(|it| it.import.package() == *head);
        if name.names.len() == 1 && !is_in_pattern || !is_known && !stdlib::is_package(head) {
            return false;
        }

        let meaning = variable.and_then(|it| it.imported_name());
        let is_ambiguous = match variable {
            None => false,
            Some(_) if is_known => meaning.is_some_and(|it| self.is_written_for_namesake(it, head)),
            Some(_) => true,
        };
        if is_ambiguous {
            let message = format!(
                "`{}` is taken to start with the file's `{head}`, not with the module",
                name.full()
            );
            self.warnings.push(Diagnostic::warning("ambiguous-name", self.range, message));
        }
        !is_ambiguous
    }

    /// After `from datetime import datetime`, whether the template's `datetime` may be the class: the
    /// pattern goes through that, and the template never spells it in full.
    fn is_written_for_namesake(&self, meaning: &str, head: &str) -> bool {
        let goes_through = |it: &Dotted| it.names.len() > 2 && it.prefix(2) == meaning;
        let spells_it = |it: &Dotted| it.names.len() > 1 && it.prefix(2) == meaning;

        meaning == format!("{head}.{head}")
            && self.names.in_pattern.iter().any(goes_through)
            && !self.names.in_template.iter().filter_map(|it| it.dotted.as_ref()).any(spells_it)
    }

    /// The longest start of `name` that an import binds here.
    fn through_import(&self, name: &Dotted) -> Option<Spelled> {
        (1..=name.names.len()).rev().filter(|&len| self.is_loaded(name, len)).find_map(|len| {
            let wanted = name.prefix(len);
            let import = self.usable_imports().find(|it| it.import.meaning() == wanted)?;
            Some(Spelled { len, how: Spelling::Present(import.import.clone()) })
        })
    }

    /// Whether the rest of `name` can be reached from its first `len` names, with no more imports.
    fn is_loaded(&self, name: &Dotted, len: usize) -> bool {
        let loads = |module: &str| {
            let is_it = |it: &str| {
                it.strip_prefix(module).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            self.reliable_imports().any(|it| is_it(&it.import.full_name()))
        };

        let start = name.prefix(len);
        match stdlib::module_of(&name.full()) {
            Some(module) => module.len() <= start.len() || loads(module),
            // Who imports only `a.b` has `a` by the way, and `a.c` may be a module that is not loaded.
            None if name.names.len() > len + 1 => {
                self.reliable_imports().any(|it| it.import.full_name() == start)
                    || loads(&name.prefix(len + 1))
            }
            None => true,
        }
    }

    /// The imports that would give `name`, with how much of it each does. The one in the style of the
    /// matched code's own import comes first.
    fn new_imports(&mut self, name: &Dotted) -> Vec<(usize, Import)> {
        let module_len = self.module_len(name);
        let module = name.prefix(module_len);

        let mut imports = vec![(1, Import::module(&module))];
        let member_len = (module_len + 1).min(name.names.len());
        if member_len > 1 {
            let member = Import::member(&name.prefix(member_len - 1), &name.names[member_len - 1]);
            let prefers_member = self.matched_imports().any(|it| it.import.is_from());
            imports.insert(usize::from(!prefers_member), (member_len, member));
        }
        imports
    }

    /// How many of the first names of `name` are those of a module.
    fn module_len(&mut self, name: &Dotted) -> usize {
        let full = name.full();
        let is_module = |len: &usize| {
            let prefix = name.prefix(*len);
            let is_imported_from =
                |it: &FileImport<'_>| it.import.module_name() == prefix && *len < name.names.len();
            stdlib::module_of(&full) == Some(&prefix)
                || prefix == "os.path"
                || self.imports.0.iter().any(is_imported_from)
        };
        let known = (1..=name.names.len()).rev().find(is_module);

        // By convention a class has a capital, and what comes last is in a module.
        let before_last = (name.names.len() - 1).max(1);
        let guess = name.names.iter().position(|it| it.starts_with(char::is_uppercase));
        let guess = guess.unwrap_or(before_last).clamp(1, before_last);

        let is_like_pattern =
            self.names.in_pattern.iter().any(|it| it.names.len() == name.names.len());
        match known {
            Some(len) if len >= guess || !is_like_pattern || stdlib::is_package(&name.names[0]) => {
                len
            }
            _ if is_like_pattern || guess == 1 => guess,
            _ => {
                let message = format!("`{}` is taken for a module", name.prefix(guess));
                self.warnings.push(Diagnostic::warning("ambiguous-name", self.range, message));
                guess
            }
        }
    }

    /// Whether the name that `import` binds means nothing else, here or at the top level.
    fn is_free(&self, import: &Import) -> bool {
        let Some(name) = import.bound_name() else { return false };
        let is_replaced = |variable| {
            self.replaces_imports
                && self.matched_imports().any(|it| it.binding.variable() == variable)
        };

        let global = self.scopes.module().symbols().find(|it| it.name() == name);
        let mut namesakes = self.scopes.lookup(self.range.start(), name).into_iter().chain(global);
        namesakes.all(|it| it.imported_name() == Some(&import.meaning()) || is_replaced(it))
    }

    /// The imports of the names that the pattern has matched.
    fn matched_imports(&self) -> impl Iterator<Item = &'s FileImport<'s>> {
        let nodes =
            self.names.in_pattern.iter().filter_map(|it| self.code.node(*it.prefixes.last()?));
        let heads = nodes.filter_map(|it| {
            self.scopes.occurrence_at(syntax::dotted_names(it)?[0].range().start())
        });

        let imports = &self.imports.0;
        heads.flat_map(move |head| {
            imports.iter().filter(move |it| it.binding.variable() == head.variable())
        })
    }

    /// The reliable imports whose names are not hidden here.
    fn usable_imports(&self) -> impl Iterator<Item = &'s FileImport<'s>> {
        self.reliable_imports().filter(|it| {
            let variable = it.binding.variable();
            variable.imported_name().is_some()
                && self.scopes.lookup(self.range.start(), variable.name()) == Some(variable)
        })
    }

    /// The imports that have run whenever the match does: those in a block around it, and those
    /// beside its own.
    fn reliable_imports(&self) -> impl Iterator<Item = &'s FileImport<'s>> {
        self.imports.0.iter().filter(|import| {
            let block = import.statement.parent();
            block.as_ref().is_some_and(|it| it.text_range().contains_range(self.range))
                || self.matched_imports().any(|it| it.statement.parent() == block)
        })
    }
}
