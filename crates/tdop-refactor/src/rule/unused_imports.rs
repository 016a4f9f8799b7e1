//! The imports whose last use a rewrite has taken, and that are not there for another reason.

use std::collections::{BTreeSet, HashSet};

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    SyntaxNode, ast, layout,
    scopes::{Occurrence, Role, ScopeKind, Scopes, Symbol},
};

use crate::{
    comments,
    draft::{Draft, Meaning, Origins},
    file::File,
    imports::{Import, Written, stdlib},
    syntax,
};

pub(super) struct UnusedImports<'u> {
    pub(super) file: &'u File,
    pub(super) scopes: &'u Scopes,
    /// The new text, with its imports as they were.
    pub(super) draft: &'u Draft,
    pub(super) is_package_init: bool,
    pub(super) used_elsewhere: &'u BTreeSet<String>,
    /// The imports that the rewrite adds.
    pub(super) added: Vec<&'u Import>,
    /// Whether the pattern is just a name, so that what the rule says of it holds in strings too.
    pub(super) moves_name: bool,
}

impl UnusedImports<'_> {
    /// Their aliases.
    pub(super) fn find(&self) -> Vec<SyntaxNode> {
        let origins = Origins::new(self.draft, self.file.root.text_range().len());
        let is_gone = |it: &Occurrence<'_>| origins.new_offset(it.range().start()).is_none();

        let lost: HashSet<_> =
            self.scopes.occurrences().filter(is_gone).map(|it| it.symbol().name()).collect();
        let symbols = self.scopes.iter().flat_map(|scope| scope.symbols());
        let variables = symbols.filter(|it| lost.contains(it.name()) && is_only_imported(*it));

        let mut unused: Vec<_> = variables.flat_map(|it| self.unused_of(it, &origins)).collect();
        unused.retain(|it| !self.is_wanted(it) && !self.is_brought_back(&it.import, &origins));
        if !unused.is_empty() {
            let mentioned = self.mentioned_names(&origins);
            unused
                .retain(|it| it.import.bound_name().is_some_and(|name| !mentioned.contains(name)));
        }
        unused.into_iter().map(|it| it.node).collect()
    }

    /// The names that strings and comments still need their old imports for.
    fn mentioned_names(&self, origins: &Origins) -> HashSet<SmolStr> {
        let has_moved = |name: &str| {
            self.moves_name && self.added.iter().any(|it| it.bound_name() == Some(name))
        };

        let mentions = self.scopes.mentions(&self.file.parse).into_iter();
        let kept = mentions.filter(|it| origins.new_offset(it.range.start()).is_some());
        kept.map(|it| it.name)
            .filter(|name| !has_moved(name))
            .chain(self.words_for_reflection())
            .collect()
    }

    /// The words in the strings of a file that can look variables up by their names.
    fn words_for_reflection(&self) -> Vec<SmolStr> {
        let reflects = |it: Symbol<'_>| {
            matches!(it.name(), "eval" | "exec" | "globals" | "locals") && it.is_builtin()
        };
        if !self.scopes.module().symbols().any(reflects) {
            return Vec::new();
        }

        let strings =
            tree::tokens(&self.file.root).filter(|it| matches!(it.kind(), STRING | F_STRING_TEXT));
        let words = |text: &str| {
            text.split(|c: char| !c.is_alphanumeric() && c != '_')
                .map(SmolStr::new)
                .collect::<Vec<_>>()
        };
        strings.flat_map(|it| words(it.text())).collect()
    }

    /// The imports of `variable` that served a read which is gone, and serve none that is left.
    fn unused_of(&self, variable: Symbol<'_>, origins: &Origins) -> Vec<Written> {
        let is_there = |it: &Occurrence<'_>| origins.new_offset(it.range().start()).is_some();
        let imports: Vec<_> =
            variable.bindings().filter(is_there).filter_map(|it| self.written(it)).collect();

        let mut has_lost_read = vec![false; imports.len()];
        let mut has_read = vec![false; imports.len()];
        for read in self.reads_of(variable) {
            let serving = self.serving(&imports, read);
            match (is_there(&read), &serving[..]) {
                (true, []) => return Vec::new(),
                (true, _) => serving.iter().for_each(|&index| has_read[index] = true),
                (false, []) if imports.len() == 1 => has_lost_read[0] = true,
                (false, _) => serving.iter().for_each(|&index| has_lost_read[index] = true),
            }
        }

        let imports = imports.into_iter().enumerate();
        imports
            .filter(|&(index, _)| has_lost_read[index] && !has_read[index])
            .map(|(_, it)| it)
            .collect()
    }

    /// All that is not an import of `variable`, and the reads in class bodies that may reach it.
    fn reads_of<'s>(&'s self, variable: Symbol<'s>) -> Vec<Occurrence<'s>> {
        let mut reads: Vec<_> = variable.references().collect();
        if variable.scope().kind() != ScopeKind::Module {
            return reads;
        }

        let classes = self.scopes.iter().filter(|it| it.kind() == ScopeKind::Class);
        let namesakes =
            classes.filter_map(|it| it.lookup(variable.name())).filter(|it| *it != variable);

        let flow = self.scopes.flow(&self.file.parse);
        let reaches_it = |it: &Occurrence<'s>| {
            flow.sources(*it).bindings.iter().any(|it| it.variable() == variable)
        };
        let is_read =
            |it: &Occurrence<'s>| matches!(it.role(), Role::Read | Role::AugmentedAssignment);
        reads.extend(namesakes.flat_map(Symbol::occurrences).filter(is_read).filter(reaches_it));
        reads
    }

    /// The indices of the imports that `read` needs. `a.b.c` needs `import a.b`, but not `import a.d`.
    fn serving(&self, imports: &[Written], read: Occurrence<'_>) -> Vec<usize> {
        let head = tree::token_containing(&self.file.root, read.range().start())
            .and_then(|it| it.parent());
        let names =
            head.and_then(|it| syntax::dotted_names(&syntax::whole_chain(&it))).unwrap_or_default();

        let serves = |import: &Import| {
            let path = import.module_name().split('.');
            !import.is_plain()
                || path.clone().count() <= names.len() && path.zip(&names).all(|(a, b)| a == b.id())
        };
        (0..imports.len()).filter(|&index| serves(&imports[index].import)).collect()
    }

    fn written(&self, binding: Occurrence<'_>) -> Option<Written> {
        let token = tree::token_containing(&self.file.root, binding.range().start())?;
        let alias = token.parent_ancestors().find_map(ast::ImportAlias::cast)?;
        Some(Written { import: Import::of(&alias)?, node: alias.syntax().clone() })
    }

    /// Whether a template reads the name, and means this import by it.
    fn is_brought_back(&self, import: &Import, origins: &Origins) -> bool {
        let text = self.draft.text();
        origins.names().filter(|(range, _)| import.bound_name() == Some(&text[*range])).any(
            |(range, name)| {
                let means_another = match &name.meaning {
                    Meaning::Import(other) => *other != import.meaning(),
                    other => matches!(other, Meaning::Builtin | Meaning::LikelyBuiltin),
                };

                // After `import a.c`, the template's `a.c.f` needs neither `import a` nor `import a.b`.
                let serves = |it: &&Import| {
                    it.is_plain()
                        && *it != import
                        && text[range.start().into()..].starts_with(it.module_name())
                };
                !means_another && !self.added.iter().any(serves)
            },
        )
    }

    fn is_wanted(&self, written: &Written) -> bool {
        let Written { import, node } = written;
        let is_re_export = import.is_marked_for_export()
            || self.is_package_init
                && import.is_from()
                && !stdlib::is_package(import.package())
                && !is_local(node);

        is_re_export
            || import.bound_name().is_some_and(|name| self.used_elsewhere.contains(name))
            || self.file.starts_frozen(node)
            || import.package() == "__future__"
            || import.is_plain() && stdlib::has_effect(import.module_name())
            || is_probe(node)
            || is_marked_as_wanted(node)
    }
}

/// The comment that is about nothing but `alias`, or about its statement if that goes too.
pub(super) fn own_comment(alias: &SyntaxNode) -> Option<TextRange> {
    let owner = if syntax::starts_line(alias) { alias.clone() } else { alias.parent()? };
    layout::trailing_comments(&owner).pop().map(|it| it.text_range())
}

/// A class's imports are its attributes, so they never count.
fn is_only_imported(symbol: Symbol<'_>) -> bool {
    symbol.variable() == symbol
        && symbol.scope().kind() != ScopeKind::Class
        && symbol.bindings().next().is_some()
        && symbol.bindings().all(|it| it.role() == Role::Import)
}

fn is_local(alias: &SyntaxNode) -> bool {
    alias.ancestors().any(|it| it.kind() == FUNCTION_DEF)
}

/// Whether the program may go another way if the import fails.
fn is_probe(alias: &SyntaxNode) -> bool {
    let catches = |statement: SyntaxNode| match statement.kind() {
        TRY_STMT => statement
            .children()
            .filter_map(ast::ExceptClause::cast)
            .any(|it| catches_import_error(&it)),
        WITH_STMT => {
            statement.children().any(|it| it.kind() == WITH_ITEM && names_import_error(&it))
        }
        _ => false,
    };
    alias.ancestors().take_while(|it| it.kind() != FUNCTION_DEF).any(catches)
}

fn catches_import_error(clause: &ast::ExceptClause) -> bool {
    clause.exception().is_none_or(|it| names_import_error(it.syntax()))
}

fn names_import_error(node: &SyntaxNode) -> bool {
    tree::tokens(node).any(|it| {
        matches!(
            it.text(),
            "ImportError" | "ModuleNotFoundError" | "Exception" | "BaseException" | "OSError"
        )
    })
}

/// Whether a pragma on its own line, or on the first or the last of its statement, says so.
fn is_marked_as_wanted(alias: &SyntaxNode) -> bool {
    let statement = alias.parent();
    let around = statement.iter().flat_map(|it| {
        [layout::dangling_comments(it), layout::trailing_comments(it), layout::leading_comments(it)]
            .concat()
    });

    let on_line = tree::last_token(alias).and_then(|last| {
        tree::tokens_after(&last)
            .take_while(|it| it.kind() != NEWLINE)
            .find(|it| it.kind() == COMMENT)
    });
    around.chain(on_line).any(|it| comments::allows_unused_import(it.text()))
}
