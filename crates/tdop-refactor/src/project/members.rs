//! The uses of a method, an attribute or a field, with its overrides.

use std::collections::HashSet;

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Context, Expr},
    scopes::Role,
};

use super::{
    Finding, RenameOptions,
    classes::Definition,
    modules::{OpenFile, Workspace},
    parameters::{callee_of, path_of},
    places::{Places, Subject},
    strings::{object_before, string_at},
};
use crate::words::words;

/// The classes that share one member: those that define it, and all that inherit it from them.
pub(super) struct Family<'w, 'p> {
    name: SmolStr,
    classes: Vec<Definition<'w, 'p>>,
    keys: HashSet<(&'p str, TextRange)>,
}

impl<'w, 'p> Family<'w, 'p> {
    fn around(workspace: &'w Workspace<'p>, start: &Definition<'w, 'p>, name: &str) -> Self {
        let classes_in = |file: &'w OpenFile<'p>| {
            tree::descendants_of_kind(&file.root(), CLASS_DEF.into())
                .map(move |node| Definition { file, node })
        };
        let mut others: Vec<_> = workspace
            .files_with("class")
            .flat_map(classes_in)
            .map(|it| workspace.lineage(&it))
            .collect();

        let mut family = Family { name: name.into(), classes: Vec::new(), keys: HashSet::new() };
        family.adopt(workspace, workspace.lineage(start));

        // A class that inherits from one of them may bring in another definition.
        while let related = others
            .extract_if(.., |it| {
                it.iter().any(|class| family.has(class) || family.has_twin_of(class))
            })
            .collect::<Vec<_>>()
            && !related.is_empty()
        {
            related.into_iter().for_each(|lineage| family.adopt(workspace, lineage));
        }
        family
    }

    /// Takes in the first of `lineage`, and those of its bases that define the member.
    fn adopt(&mut self, workspace: &'w Workspace<'p>, lineage: Vec<Definition<'w, 'p>>) {
        for (index, class) in lineage.into_iter().enumerate() {
            let belongs = index == 0
                || !self.has(&class) && definition(workspace, &class, &self.name).is_some();
            if belongs && self.keys.insert(class.key()) {
                self.classes.push(class);
            }
        }
    }

    fn has(&self, class: &Definition<'w, 'p>) -> bool {
        self.keys.contains(&class.key())
    }

    /// Whether `class` is in a stub, for one of these, or the other way round.
    fn has_twin_of(&self, class: &Definition<'w, 'p>) -> bool {
        let is_twin = |it: &Definition<'w, 'p>| {
            it.file.path != class.file.path
                && it.file.path.trim_end_matches('i') == class.file.path.trim_end_matches('i')
                && path_of(&it.node) == path_of(&class.node)
        };
        self.classes.iter().any(is_twin)
    }

    /// Refuses a member that is not the project's alone, and a new name that is taken.
    pub(super) fn check(
        &self,
        workspace: &'w Workspace<'p>,
        new: &str,
        options: &RenameOptions,
        cursor: (&OpenFile<'p>, TextRange),
    ) -> Result<(), Box<Finding>> {
        let name = &self.name;
        let refuse =
            |why: &str| Err(cursor.0.refusal("cannot-rename", cursor.1, format!("`{name}` {why}")));
        if [name.as_str(), new].iter().any(|it| it.starts_with("__")) {
            return refuse(
                "cannot be renamed, since Python gives its own meaning to members that start with `__`",
            );
        }
        if self.classes.iter().all(|it| definition(workspace, it, name).is_none()) {
            return refuse("is not defined by a class of the project");
        }

        let is_method = |class: &Definition<'w, 'p>| {
            class
                .attribute(name)
                .is_some_and(|it| it.bindings().any(|it| it.role() == Role::Function))
        };
        let may_override = !options.includes_unsure && self.classes.iter().any(is_method);

        for class in self.classes.iter().flat_map(|it| workspace.lineage(it)) {
            if class.has_base("TypedDict") {
                return refuse(
                    "is a key of a dictionary, and only types could tell where else it is meant",
                );
            }
            if let Some(range) = definition(workspace, &class, new) {
                return Err(class.file.refusal(
                    "name-conflict",
                    range,
                    format!("`{new}` is a member here, and the two would become one"),
                ));
            }
            if let Some(base) = workspace.unknown_base(&class).filter(|_| may_override) {
                let message = format!(
                    "`{name}` may override a method of this class, which is outside the project"
                );
                return Err(class.file.refusal("cannot-rename", base.range(), message));
            }
        }
        Ok(())
    }
}

/// Where `class` binds `name` in its body, or else sets it on its own objects.
fn definition<'w, 'p>(
    workspace: &'w Workspace<'p>,
    class: &Definition<'w, 'p>,
    name: &str,
) -> Option<TextRange> {
    if !class.file.text()[class.node.text_range()].contains(name) {
        return None;
    }

    let sets_it = |attribute: &ast::AttributeExpr| {
        attribute.name().is_some_and(|it| it.id() == name)
            && Expr::from(attribute.clone()).context() == Context::Store
            && attribute.value().and_then(|it| workspace.class_of(class.file, &it)).as_ref()
                == Some(class)
    };
    let stores = || {
        tree::descendants_of_kind(&class.node, ATTRIBUTE_EXPR.into())
            .filter_map(ast::AttributeExpr::cast)
            .find(sets_it)
    };

    let in_body = class.attribute(name).and_then(|it| it.bindings().next()).map(|it| it.range());
    in_body.or_else(|| Some(stores()?.name()?.range()))
}

impl<'w, 'p> Places<'w, 'p> {
    pub(super) fn add_member(&mut self, class: &Definition<'w, 'p>) -> Subject<'w, 'p> {
        let workspace = self.workspace;
        let name = self.name.clone();
        let family = Family::around(workspace, class, &name);

        for class in &family.classes {
            if let Some(variable) = class.attribute(&name) {
                self.in_file(class.file).request.variables.push(variable);
            }
        }

        // An object of a base or a protocol may well be one of the family.
        let bases: HashSet<_> =
            family.classes.iter().flat_map(|it| workspace.lineage(it)).map(|it| it.key()).collect();
        for file in workspace.files_with(&name) {
            for range in words(file.text(), &name) {
                match self.owner_at(file, range) {
                    Owner::Class(class) if family.has(&class) => {
                        self.in_file(file).request.words.push(range)
                    }
                    Owner::Class(class)
                        if bases.contains(&class.key()) || class.has_base("Protocol") =>
                    {
                        self.in_file(file).unsure.push(range)
                    }
                    Owner::Unknown => self.in_file(file).unsure.push(range),
                    Owner::Class(_) | Owner::None => {}
                }
            }
        }
        Subject::Member(family)
    }

    /// Whose member the word at `range` names.
    fn owner_at(&self, file: &'w OpenFile<'p>, range: TextRange) -> Owner<'w, 'p> {
        let workspace = self.workspace;
        let of_object = |object: Expr| match workspace.class_of(file, &object) {
            Some(class) => Owner::Class(class),
            None if workspace.is_module(file, &object) => Owner::None,
            None => Owner::Unknown,
        };

        if let Some(string) = string_at(file, range) {
            let listing = string
                .parent()
                .filter(|_| string.text().trim_matches(['"', '\'']) == self.name)
                .and_then(|it| class_that_lists(file, &it));
            let reflected = object_before(&string, &self.name).filter(|it| {
                it.syntax()
                    .parent()
                    .and_then(|it| it.prev_sibling())
                    .is_some_and(|it| is_reflection(&it))
            });
            return listing
                .map(Owner::Class)
                .or_else(|| reflected.map(of_object))
                .unwrap_or(Owner::None);
        }

        let Some(node) = file
            .node_at(range)
            .filter(|it| it.children_with_tokens().any(|it| it.text_range() == range))
        else {
            return Owner::None;
        };
        let constructed = |callee: Expr| {
            if matches!(callee.to_string().as_str(), "type(self)" | "self.__class__") {
                return Definition::class_around(file, &node)
                    .filter(|it| it.attribute("__init__").is_none())
                    .map(Owner::Class);
            }

            let is_generated = workspace.function_called(file, &callee).is_none();
            let class = workspace.definition(file, &callee).or_else(|| {
                workspace.class_of(file, &callee).filter(|_| callee.syntax().text() == "cls")
            });
            class
                .filter(|_| is_generated)
                .map(Owner::Class)
                .or_else(|| copied_by(&callee, &node).map(of_object))
        };

        let owner = match node.kind() {
            ATTRIBUTE_EXPR => node.first_child().and_then(Expr::cast).map(of_object),
            KEYWORD_PATTERN => {
                node.parent().and_then(|it| it.first_child()).and_then(Expr::cast).map(of_object)
            }
            KEYWORD_ARG => callee_of(&node).and_then(constructed),
            _ => None,
        };
        owner.unwrap_or(Owner::None)
    }
}

enum Owner<'w, 'p> {
    Class(Definition<'w, 'p>),
    Unknown,
    /// The word is no member.
    None,
}

impl<'p> Workspace<'p> {
    fn is_module(&self, file: &OpenFile<'p>, object: &Expr) -> bool {
        let is_plain_import = || {
            let variable = file
                .scopes()
                .occurrence_at(object.range().start())
                .filter(|it| it.range() == object.range())?
                .variable();
            Some(variable.imported_name()? == variable.name())
        };
        matches!(self.origin_in(file, object), Some(super::names::Origin::Module(_)))
            || is_plain_import() == Some(true)
    }
}

/// The class whose `__slots__` or `__match_args__` has `string`.
fn class_that_lists<'w, 'p>(
    file: &'w OpenFile<'p>,
    string: &SyntaxNode,
) -> Option<Definition<'w, 'p>> {
    let statement = string.ancestors().find_map(ast::Stmt::cast)?;
    let target = tree::first_token(statement.syntax())?;
    matches!(target.text(), "__slots__" | "__match_args__")
        .then(|| Definition::class_around(file, string))?
}

fn is_reflection(callee: &SyntaxNode) -> bool {
    tree::last_token(callee).is_some_and(|it| {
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
