//! The keywords that name a parameter in other files.

use tdop::{AstNode, tree};
use tdop_python::{
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Expr},
    scopes::{Role, Symbol},
};

use super::{
    classes::{Definition, definition_of, is_super},
    modules::{OpenFile, Workspace},
    places::Places,
    target::Target,
};

impl<'w, 'p> Places<'w, 'p> {
    pub(super) fn add_keywords(&mut self, home: &'w OpenFile<'p>, parameter: Symbol<'w>) {
        let workspace = self.cursor.workspace;
        let name = self.cursor.name.clone();
        let Some(function) = function_of(home, parameter) else { return };

        for file in workspace.files_with(&name).filter(|it| it.path != home.path) {
            for keyword in file.tokens_of(&name) {
                let Some(callee) = keyword.parent().and_then(|it| receiver_of(file, &it)) else {
                    continue;
                };

                match workspace.function_called(file, &callee) {
                    Some(called) if called == function => {
                        self.in_file(file).request.words.push(keyword.text_range())
                    }
                    Some(called) if parameter_of(&called, &name).is_some() => {}
                    _ if is_namesake(&callee, &function) => {
                        let message =
                            format!("this call may reach the function, and still says `{name}`");
                        self.warn(file, "unresolved-call", keyword.text_range(), message);
                    }
                    _ => {}
                }
            }
        }

        for stub in workspace.files_of(&home.module()).filter(|it| it.path != home.path) {
            let twins = tree::descendants_of_kind(&stub.root(), FUNCTION_DEF.into())
                .filter(|it| path_of(it) == path_of(&function.node));
            let parameters =
                twins.filter_map(|node| parameter_of(&Definition { file: stub, node }, &name));
            self.in_file(stub).request.variables.extend(parameters);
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

        let Expr::AttributeExpr(attribute) = callee.unparenthesized() else { return None };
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

/// Whether the call of `callee` mentions the name of `function`, or for `__init__` of its class.
fn is_namesake(callee: &Expr, function: &Definition<'_, '_>) -> bool {
    let path = path_of(&function.node);
    let names = &path[..path.len().min(if path[0] == "__init__" { 2 } else { 1 })];

    let call = callee.syntax().parent().into_iter().flat_map(|it| tree::tokens(&it));
    call.into_iter().any(|it| names.iter().any(|name| name == it.text()))
}
