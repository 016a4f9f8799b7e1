//! Classes, their bases, and the class of an object where that is certain without a type checker.

use std::collections::HashSet;

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SmolStr,
    SyntaxKind::*,
    SyntaxNode,
    ast::{self, Context, Expr, StringValue},
    scopes::{Occurrence, Role, ScopeKind, Symbol},
};

use super::{
    modules::{OpenFile, Workspace},
    names::Origin,
};
use crate::words::has_word;

/// What tells a [`Definition`] from all others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct DefinitionKey<'p> {
    path: &'p str,
    range: TextRange,
}

/// A `class` or a `def`.
#[derive(Clone)]
pub(super) struct Definition<'w, 'p> {
    pub(super) file: &'w OpenFile<'p>,
    pub(super) node: SyntaxNode,
}

impl PartialEq for Definition<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<'w, 'p> Definition<'w, 'p> {
    pub(super) fn key(&self) -> DefinitionKey<'p> {
        DefinitionKey { path: self.file.path, range: self.node.text_range() }
    }

    pub(super) fn name(&self) -> SmolStr {
        let mut tokens = self.node.children_with_tokens().filter_map(|it| it.into_token());
        tokens.find_map(ast::Name::cast).map(|it| it.id()).unwrap_or_default()
    }

    /// The class that has `node` directly in its body, or in one of its methods.
    pub(super) fn class_around(file: &'w OpenFile<'p>, node: &SyntaxNode) -> Option<Self> {
        Some(Definition { file, node: node.ancestors().skip(1).find(|it| it.kind() == CLASS_DEF)? })
    }

    /// The variable `name` of this class's body.
    pub(super) fn attribute(&self, name: &str) -> Option<Symbol<'w>> {
        let body = ast::ClassDef::cast(self.node.clone())?.body()?.syntax().first_child()?;
        let scope = self.file.scopes().scope_at(body.text_range().start());

        let mut around = std::iter::successors(Some(scope), |it| it.parent());
        let own = around.find(|it| it.kind() == ScopeKind::Class)?;
        own.lookup(name).filter(|it| it.scope() == own)
    }

    /// Whether its body gives `name` a value, other than as the default of a field.
    pub(super) fn sets_in_body(&self, name: &str) -> bool {
        let bindings = self.attribute(name).into_iter().flat_map(Symbol::bindings);
        bindings.filter_map(|it| binder(self.file, it)).any(|it| it.kind() != ANN_ASSIGN_STMT)
    }

    pub(super) fn has_base(&self, name: &str) -> bool {
        self.bases().any(|it| tree::last_token(it.syntax()).is_some_and(|it| it.text() == name))
    }

    pub(super) fn bases(&self) -> impl Iterator<Item = Expr> + use<> {
        let arguments =
            self.node.children().filter(|it| it.kind() == ARG_LIST).flat_map(|it| it.children());
        arguments.filter_map(Expr::cast).map(|base| match base.unparenthesized() {
            Expr::SubscriptExpr(generic) => generic.value().unwrap_or(base),
            plain => plain,
        })
    }
}

impl<'p> Workspace<'p> {
    /// The variable that a name, or an attribute of a module, comes to in the end.
    pub(super) fn variable_in<'w>(
        &'w self,
        file: &'w OpenFile<'p>,
        expr: &Expr,
    ) -> Option<(&'w OpenFile<'p>, Symbol<'w>)> {
        match self.origin_in(file, expr).map(|it| self.without_aliases(it)) {
            Some(Origin::Global(global)) => self.variable_of(&global),
            Some(Origin::Module(_)) => None,
            None => {
                let name = ast::NameExpr::cast(expr.unparenthesized().syntax().clone())?;
                Some((file, file.scopes().occurrence_at(name.range().start())?.variable()))
            }
        }
    }

    /// The class or the function that `expr` names.
    pub(super) fn definition<'w>(
        &'w self,
        file: &'w OpenFile<'p>,
        expr: &Expr,
    ) -> Option<Definition<'w, 'p>> {
        let (file, variable) = self.variable_in(file, expr)?;
        definition_of(file, variable)
    }

    fn class<'w>(&'w self, file: &'w OpenFile<'p>, expr: &Expr) -> Option<Definition<'w, 'p>> {
        self.definition(file, expr).filter(|it| it.node.kind() == CLASS_DEF)
    }

    /// `class`, and then the classes of the project that it inherits from, nearer ones first.
    pub(super) fn lineage<'w>(&'w self, class: &Definition<'w, 'p>) -> Vec<Definition<'w, 'p>> {
        let mut seen = HashSet::new();
        let mut after_its_bases = Vec::new();
        self.visit_bases(class, &mut seen, &mut after_its_bases);

        after_its_bases.reverse();
        after_its_bases
    }

    fn visit_bases<'w>(
        &'w self,
        class: &Definition<'w, 'p>,
        seen: &mut HashSet<DefinitionKey<'p>>,
        order: &mut Vec<Definition<'w, 'p>>,
    ) {
        if !seen.insert(class.key()) {
            return;
        }

        for base in self.known_bases(class).iter().rev() {
            tdop::with_stack(|| self.visit_bases(base, seen, order));
        }
        order.push(class.clone());
    }

    /// The bases of `class` itself that are in the project.
    pub(super) fn known_bases<'w>(&'w self, class: &Definition<'w, 'p>) -> Vec<Definition<'w, 'p>> {
        class.bases().filter_map(|it| self.class(class.file, &it)).collect()
    }

    /// Its other bases.
    pub(super) fn outside_bases(&self, class: &Definition<'_, 'p>) -> Vec<Expr> {
        class.bases().filter(|it| self.class(class.file, it).is_none()).collect()
    }

    /// Where `class` itself binds `name` in its body, or else sets it on its own objects.
    pub(super) fn member_of<'w>(
        &'w self,
        class: &Definition<'w, 'p>,
        name: &str,
    ) -> Option<TextRange> {
        if !has_word(&class.file.text()[class.node.text_range()], name) {
            return None;
        }
        if let Some(variable) = class.attribute(name) {
            return variable.bindings().next().map(Occurrence::range);
        }

        let sets_it = |attribute: &ast::AttributeExpr| {
            attribute.name().is_some_and(|it| it.id() == name)
                && Expr::from(attribute.clone()).context() == Context::Store
                && attribute.value().and_then(|it| self.class_of(class.file, &it)).as_ref()
                    == Some(class)
        };
        let mut attributes = AstNode::descendants::<ast::AttributeExpr>(&class.node);
        Some(attributes.find(sets_it)?.name()?.range())
    }

    /// The class whose object a call of `callee` makes.
    pub(super) fn class_called<'w>(
        &'w self,
        file: &'w OpenFile<'p>,
        callee: &Expr,
    ) -> Option<Definition<'w, 'p>> {
        match callee.syntax().text() {
            text if text == "cls" => self.class_of(file, callee),
            text if text == "type(self)" || text == "self.__class__" => {
                Definition::class_around(file, callee.syntax())
            }
            _ => self.class(file, callee),
        }
    }

    /// The class in which the attributes of `object` are looked up.
    pub(super) fn class_of<'w>(
        &'w self,
        file: &'w OpenFile<'p>,
        object: &Expr,
    ) -> Option<Definition<'w, 'p>> {
        if let Expr::CallExpr(call) = object.unparenthesized() {
            return match is_super(&call) {
                true => Definition::class_around(file, call.syntax()),
                false => self.class_called(file, &call.callee()?),
            };
        }

        let (file, variable) = self.variable_in(file, object)?;
        let nodes: Vec<_> = variable.bindings().filter_map(|it| binder(file, it)).collect();
        if let Some(declared) = nodes.iter().find_map(annotation) {
            return self.annotated_class(file, &declared);
        }

        let mut classes = nodes.iter().map(|it| self.class_bound_by(file, it));
        let first = classes.next()??;
        classes.all(|it| it.as_ref() == Some(&first)).then_some(first)
    }

    fn class_bound_by<'w>(
        &'w self,
        file: &'w OpenFile<'p>,
        binder: &SyntaxNode,
    ) -> Option<Definition<'w, 'p>> {
        match binder.kind() {
            CLASS_DEF => Some(Definition { file, node: binder.clone() }),
            PARAM if is_receiver(binder) => Definition::class_around(file, binder),
            EXCEPT_CLAUSE => {
                let clause = ast::ExceptClause::cast(binder.clone())
                    .filter(|it| it.star_token().is_none())?;
                self.class(file, &clause.exception()?)
            }
            ASSIGN_STMT => {
                let callee = ast::CallExpr::cast(binder.last_child()?)?.callee()?;

                // A `cls` that is assigned a call of itself must not be followed for ever.
                let is_parameter = |it: Occurrence<'_>| {
                    it.variable().bindings().all(|it| it.role() == Role::Parameter)
                };
                let variable = file.scopes().occurrence_at(callee.range().start());
                match variable.is_some_and(is_parameter) {
                    true => self.class_called(file, &callee),
                    false => self.class(file, &callee),
                }
            }
            _ => None,
        }
    }

    /// The class of `C`, `"C"`, `C[T]`, `C | None`, `Optional[C]` or `type[C]`.
    fn annotated_class<'w>(
        &'w self,
        file: &'w OpenFile<'p>,
        annotation: &Expr,
    ) -> Option<Definition<'w, 'p>> {
        let mut annotation = annotation.unparenthesized();
        loop {
            annotation = match &annotation {
                Expr::BinaryExpr(union) if union.right()?.to_string() == "None" => union.left()?,
                Expr::SubscriptExpr(generic) => {
                    match tree::last_token(generic.value()?.syntax())?.text() {
                        "Optional" | "type" | "Type" | "Final" | "ClassVar" => generic.index()?,
                        _ => generic.value()?,
                    }
                }
                Expr::StringExpr(quoted) => {
                    let StringValue::Str(name) = quoted.value()? else { return None };
                    let Origin::Global(global) =
                        self.without_aliases(self.member(&file.module(), name.as_str())?)
                    else {
                        return None;
                    };
                    let (file, variable) = self.variable_of(&global)?;
                    return definition_of(file, variable).filter(|it| it.node.kind() == CLASS_DEF);
                }
                _ => return self.class(file, &annotation),
            };
        }
    }
}

pub(super) fn definition_of<'w, 'p>(
    file: &'w OpenFile<'p>,
    variable: Symbol<'_>,
) -> Option<Definition<'w, 'p>> {
    let nodes: Option<Vec<_>> = variable
        .bindings()
        .map(|it| {
            file.node_at(it.range()).filter(|it| matches!(it.kind(), CLASS_DEF | FUNCTION_DEF))
        })
        .collect();
    Some(Definition { file, node: nodes?.pop()? })
}

/// The parameter, definition or statement whose whole value `binding` gets, or else its own node.
fn binder(file: &OpenFile<'_>, binding: Occurrence<'_>) -> Option<SyntaxNode> {
    let node = file.node_at(binding.range())?;
    if node.kind() == NAME_EXPR { node.parent() } else { Some(node) }
}

fn annotation(binder: &SyntaxNode) -> Option<Expr> {
    match ast::Param::cast(binder.clone()) {
        Some(parameter) => parameter
            .annotation()
            .filter(|_| parameter.prefix_token().is_none() && !is_receiver(binder)),
        None => ast::AnnAssignStmt::cast(binder.clone())?.annotation(),
    }
}

/// Whether `parameter` is the `self` or `cls` of a method.
pub(super) fn is_receiver(parameter: &SyntaxNode) -> bool {
    let Some(function) =
        parameter.parent().and_then(|it| it.parent()).filter(|it| it.kind() == FUNCTION_DEF)
    else {
        return false;
    };
    let owner =
        function.ancestors().skip(1).find(|it| matches!(it.kind(), CLASS_DEF | FUNCTION_DEF));
    let is_static = function
        .children()
        .any(|it| it.kind() == DECORATOR && it.to_string().ends_with("staticmethod"));

    let is_first = parameter.prev_sibling().is_none()
        && tree::first_token(parameter).is_some_and(|it| it.kind() == NAME);
    is_first && !is_static && owner.is_some_and(|it| it.kind() == CLASS_DEF)
}

pub(super) fn is_super(call: &ast::CallExpr) -> bool {
    call.callee().is_some_and(|it| it.syntax().text() == "super")
}
