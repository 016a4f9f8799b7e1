//! The keywords that name a parameter in other files.

use std::collections::HashSet;

use tdop::{AstNode, tree};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr},
    scopes::{Role, Symbol},
};

use super::{
    classes::{Definition, definition_of, is_super},
    family::Family,
    modules::{OpenFile, Workspace},
    places::Places,
    target::{Cursor, Target},
};

impl<'w, 'p> Places<'w, 'p> {
    /// The same parameter of the function's overrides and stubs, and the keywords of their calls.
    pub(super) fn add_keywords(&mut self, home: &'w OpenFile<'p>, parameter: Symbol<'w>) {
        let workspace = self.cursor.workspace;
        let name = self.cursor.name.clone();
        let Some(function) = function_of(home, parameter) else { return };

        let functions = self.with_twins(&function);
        for twin in functions.iter().filter(|it| **it != function) {
            self.in_file(twin.file).request.variables.extend(parameter_of(twin, &name));
        }

        let names = names_of(&function);
        for file in workspace.files_with(&name) {
            for keyword in file.tokens_of(&name) {
                let Some(callee) = keyword.parent().and_then(|it| receiver_of(file, &it)) else {
                    continue;
                };

                match workspace.function_called(file, &callee) {
                    Some(called) if functions.contains(&called) => {
                        self.in_file(file).request.words.push(keyword.text_range())
                    }
                    Some(called) if parameter_of(&called, &name).is_some() => {}
                    // The rename of its own file knows more of what may reach it there.
                    _ if file.path != home.path && workspace.may_lead_to(file, &callee, &names) => {
                        let message =
                            format!("this call may reach the function, and still says `{name}`");
                        self.warn(file, "unresolved-call", keyword.text_range(), message);
                    }
                    _ => {}
                }
            }
        }

        self.warn_of_unpacking(&names, |file, callee| {
            file.path != home.path
                && workspace.function_called(file, callee).is_some_and(|it| functions.contains(&it))
        });
    }

    /// `function`, the methods of its family that have the parameter too, and its stubs.
    fn with_twins(&self, function: &Definition<'w, 'p>) -> Vec<Definition<'w, 'p>> {
        let name = function.name();
        let owner = function
            .node
            .ancestors()
            .skip(1)
            .find(|it| matches!(it.kind(), CLASS_DEF | FUNCTION_DEF));
        let class = owner.filter(|it| it.kind() == CLASS_DEF && !name.starts_with("__"));

        let mut all = vec![function.clone()];
        if let Some(node) = class {
            let cursor = Cursor { name: name.clone(), ..self.cursor.clone() };
            let family = Family::around(&cursor, &Definition { file: function.file, node });
            all.extend(
                family.classes.iter().filter_map(|it| definition_of(it.file, it.attribute(&name)?)),
            );
        }

        let module = function.file.module();
        let stubs = self.cursor.workspace.files_of(&module);
        for file in stubs.filter(|it| it.path != function.file.path) {
            let nodes = tree::descendants_of_kind(&file.root(), FUNCTION_DEF.into());
            let twins = nodes.filter(|it| path_of(it) == path_of(&function.node));
            all.extend(twins.map(|node| Definition { file, node }));
        }

        let mut seen = HashSet::new();
        all.retain(|it| seen.insert(it.key()) && parameter_of(it, &self.cursor.name).is_some());
        all
    }

    /// A `**` in a call by one of `names` may have the old name as a key, if the callee `is_it`.
    pub(super) fn warn_of_unpacking(
        &mut self,
        names: &[SmolStr],
        is_it: impl Fn(&'w OpenFile<'p>, &Expr) -> bool,
    ) {
        let workspace = self.cursor.workspace;

        for name in names {
            for file in workspace.files_with(name).filter(|it| it.text().contains("**")) {
                for callee in file.tokens_of(name).iter().filter_map(|it| Expr::cast(it.parent()?))
                {
                    let call = callee.syntax().parent().and_then(ast::CallExpr::cast);
                    let unpacked = call.and_then(|it| {
                        it.args().find(|it| matches!(it, ast::Arg::DoubleStarred(_)))
                    });

                    if let Some(unpacked) = unpacked.filter(|_| is_it(file, &callee)) {
                        let message = format!("this may still have the key `{}`", self.cursor.name);
                        self.warn(file, "unresolved-call", unpacked.range(), message);
                    }
                }
            }
        }
    }
}

impl<'p> Workspace<'p> {
    /// The parameter or the field `name` that the argument `keyword` sets.
    pub(super) fn named_by_keyword<'w>(
        &'w self,
        file: &'w OpenFile<'p>,
        keyword: &SyntaxNode,
        name: &str,
    ) -> Result<Target<'w, 'p>, &'static str> {
        const UNKNOWN: &str = "is a keyword of a call whose function is not known";
        let callee = callee_of(keyword).ok_or(UNKNOWN)?;

        let Some(function) = self.function_called(file, &callee) else {
            return self.class_called(file, &callee).map(Target::Member).ok_or(UNKNOWN);
        };
        let variable = parameter_of(&function, name).ok_or("is no parameter of the function")?;
        Ok(Target::Local { file: function.file, variable })
    }

    /// Whether one of `names` is in the call of `callee`, or in what gives its variable a value.
    pub(super) fn may_lead_to(
        &self,
        file: &OpenFile<'p>,
        callee: &Expr,
        names: &[SmolStr],
    ) -> bool {
        let has_name = |node: SyntaxNode| {
            tree::tokens(&node).any(|it| names.iter().any(|name| name == it.text()))
        };

        let inward = std::iter::successors(Some(callee.syntax().clone()), SyntaxNode::first_child);
        let mut variables =
            inward.filter_map(Expr::cast).filter_map(|it| self.variable_in(file, &it));
        let is_assigned_one = variables.next().is_some_and(|(file, variable)| {
            let assignments = variable.bindings().filter(|it| it.role() == Role::Assignment);
            assignments.filter_map(|it| file.node_at(it.range())?.parent()).any(has_name)
        });
        is_assigned_one || callee.syntax().parent().is_some_and(has_name)
    }

    /// The function that a call of `callee` runs.
    pub(super) fn function_called<'w>(
        &'w self,
        file: &'w OpenFile<'p>,
        callee: &Expr,
    ) -> Option<Definition<'w, 'p>> {
        if let Some(class) = self.class_called(file, callee) {
            return method(&self.lineage(&class), "__init__");
        }
        if let Some(function) = self.definition(file, callee) {
            return Some(function);
        }

        let Expr::AttributeExpr(attribute) = callee.unparenthesized() else {
            return method(&self.lineage(&self.class_of(file, callee)?), "__call__");
        };
        let object = attribute.value()?;
        let lineage = self.lineage(&self.class_of(file, &object)?);
        let skips_own = matches!(&object, Expr::CallExpr(call) if is_super(call));
        method(&lineage[usize::from(skips_own)..], &attribute.name()?.id())
    }
}

fn method<'w, 'p>(lineage: &[Definition<'w, 'p>], name: &str) -> Option<Definition<'w, 'p>> {
    let (class, variable) = lineage.iter().find_map(|it| Some((it, it.attribute(name)?)))?;
    definition_of(class.file, variable)
}

/// What is called, if `argument` is a keyword argument of a call.
pub(super) fn callee_of(argument: &SyntaxNode) -> Option<Expr> {
    let list = argument.parent().filter(|_| argument.kind() == KEYWORD_ARG)?;
    ast::CallExpr::cast(list.parent()?)?.callee()
}

/// What gets the keyword argument `argument`: the callee, or the function that `partial` is given.
fn receiver_of(file: &OpenFile<'_>, argument: &SyntaxNode) -> Option<Expr> {
    let callee = callee_of(argument)?;
    match file.scopes().qualified_name(&callee).as_deref() {
        Some("functools.partial") => Expr::cast(argument.parent()?.first_child()?),
        _ => Some(callee),
    }
}

fn function_of<'w, 'p>(
    file: &'w OpenFile<'p>,
    parameter: Symbol<'_>,
) -> Option<Definition<'w, 'p>> {
    let binding = parameter.bindings().find(|it| it.role() == Role::Parameter)?;
    let node = file.node_at(binding.range())?;

    let is_positional_only = node.siblings(tdop::Direction::Next).any(|it| it.text() == "/");
    let is_plain = tree::first_token(&node)?.kind() == NAME && !is_positional_only;
    Some(Definition {
        file,
        node: node.parent()?.parent().filter(|it| is_plain && it.kind() == FUNCTION_DEF)?,
    })
}

fn parameter_of<'w>(function: &Definition<'w, '_>, name: &str) -> Option<Symbol<'w>> {
    let parameters =
        function.node.children().filter(|it| it.kind() == PARAM_LIST).flat_map(|it| it.children());
    let own =
        parameters.filter_map(|it| ast::Param::cast(it)?.name()).find(|it| it.id() == name)?;
    Some(function.file.scopes().occurrence_at(own.range().start())?.variable())
}

/// The names of `definition` and of those around it.
pub(super) fn path_of(definition: &SyntaxNode) -> Vec<String> {
    let named = definition.ancestors().filter(|it| matches!(it.kind(), CLASS_DEF | FUNCTION_DEF));
    named
        .filter_map(|it| Some(it.children_with_tokens().find(|it| it.kind() == NAME)?.to_string()))
        .collect()
}

/// Those by which `function` is called: its own, and for a special method its class's.
fn names_of(function: &Definition<'_, '_>) -> Vec<SmolStr> {
    let count = if function.name().starts_with("__") { 2 } else { 1 };
    path_of(&function.node).into_iter().take(count).map(SmolStr::from).collect()
}
