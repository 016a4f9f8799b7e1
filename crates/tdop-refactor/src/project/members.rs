//! The uses of a method, an attribute or a field, with its overrides.

use std::collections::HashSet;

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, Expr},
    scopes::ScopeKind,
};

use super::{
    classes::Definition,
    family::Family,
    library,
    modules::{OpenFile, Workspace},
    names::Origin,
    parameters::callee_of,
    places::Places,
    reflection::Lookup,
    strings::{is_just, object_before, string_at},
    target::{is_private, object_of},
};
use crate::words::words;

/// Whose member a word names.
enum Owner<'w, 'p> {
    Class(Definition<'w, 'p>),
    Unknown,
    /// The word is in a string that code may use to look a member up.
    Text,
    /// The word is no member.
    None,
}

impl<'w, 'p> Places<'w, 'p> {
    pub(super) fn add_member(&mut self, family: &Family<'w, 'p>) {
        let workspace = self.cursor.workspace;
        let name = self.cursor.name.clone();
        if is_private(&name) {
            return self.add_private_member(&family.classes[0]);
        }

        for class in &family.classes {
            if let Some(variable) = class.attribute(&name) {
                self.in_file(class.file).request.variables.push(variable);
            }
        }

        // An object of a base or a protocol may well be one of the family.
        let relatives = family.with_bases();
        let bases: HashSet<_> = relatives.iter().map(Definition::key).collect();
        let is_protocol = |class: &Definition<'w, 'p>| class.has_base("Protocol");
        let has_protocol = family.classes.iter().any(is_protocol);
        let may_stand_for_it = |class: &Definition<'w, 'p>| {
            bases.contains(&class.key()) || is_protocol(class) || has_protocol
        };

        let mut is_used = false;
        for file in workspace.files_with(&name) {
            for range in words(file.text(), &name) {
                match self.owner_at(file, range, family) {
                    Owner::Class(class) if family.has(&class) => {
                        self.in_file(file).request.words.push(range)
                    }
                    Owner::Class(class) if may_stand_for_it(&class) => {
                        self.in_file(file).unsure.push(range)
                    }
                    Owner::Unknown => self.in_file(file).unsure.push(range),
                    Owner::Text => {
                        self.warn_of_string(file, range);
                        continue;
                    }
                    Owner::Class(_) | Owner::None => continue,
                }
                is_used = true;
            }
        }

        self.warn_of_unpacking(&family.names_with_fields(), |file, callee| {
            workspace.class_called(file, callee).is_some_and(|it| family.has(&it))
                && workspace.function_called(file, callee).is_none()
        });
        self.warn_of_lookups_in(&relatives);
        self.warn_of_libraries(is_used);
    }

    /// In its class, `.__x` means the member whatever the object. Elsewhere it is `._Class__x`.
    fn add_private_member(&mut self, class: &Definition<'w, 'p>) {
        let file = class.file;
        let name = self.cursor.name.clone();
        self.in_file(file).request.variables.extend(class.attribute(&name));

        for range in words(file.text(), &name) {
            let Some(node) = file.node_at(range) else { continue };
            let is_member = match string_at(file, range) {
                Some(string) => is_just(&string, &name) && is_in_list_of_members(&node),
                None => node.kind() == ATTRIBUTE_EXPR && has_own_token(&node, range),
            };
            if is_member && Definition::class_around(file, &node).as_ref() == Some(class) {
                self.in_file(file).request.words.push(range);
            }
        }

        let mangled = format!("_{}{name}", class.name().trim_start_matches('_'));
        for file in self.cursor.workspace.files_with(&mangled) {
            for range in words(file.text(), &mangled) {
                let message = format!("this mangled name still says `{name}`");
                self.warn(file, "old-name-in-text", range, message);
            }
        }
    }

    /// Code of the classes themselves that computes the name of a member, as a visitor's does.
    fn warn_of_lookups_in(&mut self, classes: &[Definition<'w, 'p>]) {
        let name = self.cursor.name.clone();

        for class in classes {
            let is_about_it = |lookup: &Lookup| {
                lookup.may_reach(&name)
                    && self.cursor.workspace.class_of(class.file, &lookup.object).as_ref()
                        == Some(class)
            };
            let lookups: Vec<_> = Lookup::all_in(&class.node).filter(is_about_it).collect();

            for lookup in lookups {
                let message = format!("this may reach `{name}` by its old name");
                self.warn(class.file, "old-name-in-text", lookup.object.range(), message);
            }
        }
    }

    fn warn_of_libraries(&mut self, is_used: bool) {
        let name = &self.cursor.name;
        let message = if library::is_hook(name) {
            format!("Python's library looks for `{name}` on the objects that it is given")
        } else if !is_used {
            format!("no code of the project uses `{name}`, so a library may look it up")
        } else {
            return;
        };
        self.warn(self.cursor.file, "used-elsewhere", self.cursor.range, message);
    }

    fn owner_at(
        &self,
        file: &'w OpenFile<'p>,
        range: TextRange,
        family: &Family<'w, 'p>,
    ) -> Owner<'w, 'p> {
        if let Some(string) = string_at(file, range) {
            return self.owner_in_string(file, &string, range);
        }
        let Some(node) = file.node_at(range).filter(|it| has_own_token(it, range)) else {
            return Owner::None;
        };

        let owner = match node.kind() {
            KEYWORD_ARG => self.owner_of_keyword(file, &node, family),
            FUNCTION_DEF | NAME_EXPR => {
                class_that_binds(file, &node, range).filter(|it| !family.has(it)).map(Owner::Class)
            }
            _ => object_of(&node).map(|it| self.owner_of_object(file, &it)),
        };
        owner.unwrap_or(Owner::None)
    }

    fn owner_of_object(&self, file: &'w OpenFile<'p>, object: &Expr) -> Owner<'w, 'p> {
        let workspace = self.cursor.workspace;
        match workspace.class_of(file, object) {
            Some(class) => Owner::Class(class),
            None if is_literal(object) || workspace.is_module(file, object) => Owner::None,
            None => Owner::Unknown,
        }
    }

    fn owner_in_string(
        &self,
        file: &'w OpenFile<'p>,
        string: &SyntaxToken,
        range: TextRange,
    ) -> Owner<'w, 'p> {
        let name = &self.cursor.name;
        let Some(node) = string.parent().filter(|_| is_just(string, name)) else {
            return if is_attribute_in_text(file.text(), range) {
                Owner::Text
            } else {
                Owner::None
            };
        };

        if is_in_list_of_members(&node) {
            return Definition::class_around(file, &node).map_or(Owner::None, Owner::Class);
        }
        match object_before(string, name).filter(is_given_to_reflection) {
            Some(object) => self.owner_of_object(file, &object),
            None => Owner::Text,
        }
    }

    /// The class whose generated constructor takes `keyword`, or whose object it copies.
    fn owner_of_keyword(
        &self,
        file: &'w OpenFile<'p>,
        keyword: &SyntaxNode,
        family: &Family<'w, 'p>,
    ) -> Option<Owner<'w, 'p>> {
        let workspace = self.cursor.workspace;
        let callee = callee_of(keyword)?;
        if let Some(object) = copied_by(&callee, keyword) {
            return Some(self.owner_of_object(file, &object));
        }

        if workspace.function_called(file, &callee).is_some() {
            return None;
        }

        // An alias, or a `partial`.
        let may_be_one = || workspace.may_lead_to(file, &callee, &family.names_with_fields());
        let class = workspace.class_called(file, &callee);
        class.map(Owner::Class).or_else(|| may_be_one().then_some(Owner::Unknown))
    }
}

impl<'p> Workspace<'p> {
    fn is_module(&self, file: &OpenFile<'p>, object: &Expr) -> bool {
        let is_plain_import = || {
            let occurrence = file.scopes().occurrence_at(object.range().start());
            let variable = occurrence.filter(|it| it.range() == object.range())?.variable();
            Some(variable.imported_name()? == variable.name())
        };
        matches!(self.origin_in(file, object), Some(Origin::Module(_)))
            || is_plain_import() == Some(true)
    }
}

/// The class in whose body `node` binds or reads the name at `range`.
fn class_that_binds<'w, 'p>(
    file: &'w OpenFile<'p>,
    node: &SyntaxNode,
    range: TextRange,
) -> Option<Definition<'w, 'p>> {
    let variable = file.scopes().occurrence_at(range.start())?.variable();
    (variable.scope().kind() == ScopeKind::Class).then(|| Definition::class_around(file, node))?
}

fn has_own_token(node: &SyntaxNode, range: TextRange) -> bool {
    node.children_with_tokens().any(|it| it.text_range() == range)
}

fn is_literal(expr: &Expr) -> bool {
    matches!(expr.unparenthesized().syntax().kind(), STRING_EXPR | LIST_EXPR | DICT_EXPR | SET_EXPR)
}

/// Whether `string` is in `__slots__` or `__match_args__`.
fn is_in_list_of_members(string: &SyntaxNode) -> bool {
    let statement = string.ancestors().find_map(ast::Stmt::cast);
    let target = statement.and_then(|it| tree::first_token(it.syntax()));
    target.is_some_and(|it| matches!(it.text(), "__slots__" | "__match_args__"))
}

/// Whether the word at `range` follows a dot in a doctest, a format field or a dotted name.
fn is_attribute_in_text(text: &str, range: TextRange) -> bool {
    let Some(before) = text[..range.start().into()].strip_suffix('.') else { return false };
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();

    let is_example = line.contains(">>> ") || line.starts_with("... ");
    let head = line.trim_end_matches(|c| crate::words::is_in_word(c) || c == '.');
    is_example || head.ends_with(['{', '"', '\''])
}

/// Whether `object` is an argument of `getattr`, `patch.object` or the like.
fn is_given_to_reflection(object: &Expr) -> bool {
    let callee = object.syntax().parent().and_then(|it| it.prev_sibling());
    let name = callee.and_then(|it| tree::last_token(&it));
    name.is_some_and(|it| {
        it.text().ends_with("attr") || matches!(it.text(), "object" | "__setattr__")
    })
}

/// The object of `replace(object, field=...)` or `object._replace(field=...)`.
fn copied_by(callee: &Expr, keyword: &SyntaxNode) -> Option<Expr> {
    match tree::last_token(callee.syntax())?.text() {
        "replace" | "evolve" => Expr::cast(keyword.parent()?.first_child()?),
        "_replace" => Expr::cast(callee.syntax().first_child()?),
        _ => None,
    }
}
