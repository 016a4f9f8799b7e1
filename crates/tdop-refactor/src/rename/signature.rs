//! The functions that take the same calls, and so must name a parameter alike.

use tdop::AstNode;
use tdop_python::{
    SmolStr,
    scopes::{Role, Symbol},
};

use super::{file::File, functions::Function};

/// A function with its overloads; for a constructor, both `__new__` and `__init__`.
pub(super) struct Signature<'s> {
    /// The function at the cursor.
    pub(super) function: Function,
    /// Those of the functions that have the parameter.
    pub(super) functions: Vec<Function>,
    pub(super) parameters: Vec<Symbol<'s>>,
    /// The parameter's name as its function spells it.
    pub(super) name: SmolStr,
    /// The implementation of overloads, if it lacks their parameter.
    pub(super) bare_implementation: Option<Function>,
}

impl<'s> Signature<'s> {
    /// `None` if `variable` is no parameter.
    pub(super) fn with_parameter(file: &File<'s>, variable: Symbol<'s>) -> Option<Self> {
        let binding = variable.bindings().find(|it| it.role() == Role::Parameter)?;
        let function = Function::of_parameter(&file.node_of(binding)?)?;
        let name = function.parameters().find(|(it, _)| it.range() == binding.range())?.0.id();

        let mut signature = Signature {
            function: function.clone(),
            functions: Vec::new(),
            parameters: Vec::new(),
            name,
            bare_implementation: None,
        };
        signature.add_group(file, with_overloads(file, &function));

        let other =
            other_constructor(file, &function).map_or(Vec::new(), |it| with_overloads(file, &it));
        let is_shared = other.iter().any(|it| it.parameter_for_keyword(&signature.name).is_some());
        if is_shared && signature.takes_keyword() && !signature.is_receiver(file) {
            signature.add_group(file, other);
        }
        Some(signature)
    }

    fn add_group(&mut self, file: &File<'s>, group: Vec<Function>) {
        let has_overloads = group.len() > 1;

        for function in group {
            let parameter = function.parameters().find(|(it, _)| it.id() == self.name);
            match parameter.and_then(|(it, _)| file.variable_of(&it)) {
                Some(parameter) => {
                    self.parameters.push(parameter);
                    self.functions.push(function);
                }
                None if has_overloads && !function.is_overload(file.scopes) => {
                    self.bare_implementation = Some(function);
                }
                None => {}
            }
        }
    }

    /// Whether a call can pass the parameter by its name.
    pub(super) fn takes_keyword(&self) -> bool {
        self.functions.iter().any(|it| it.parameter_for_keyword(&self.name).is_some())
    }

    pub(super) fn is_receiver(&self, file: &File<'_>) -> bool {
        self.function.is_receiver(file.scopes, &self.name)
    }
}

/// The overloads and the implementation that `function` is one of, or else `function` alone.
fn with_overloads(file: &File<'_>, function: &Function) -> Vec<Function> {
    let variable = function.name().and_then(|it| file.variable_of(&it));
    let definitions =
        variable.into_iter().flat_map(Symbol::bindings).filter(|it| it.role() == Role::Function);
    let namesakes: Vec<_> =
        definitions.filter_map(|it| Function::cast(file.node_of(it)?)).collect();

    let mut groups = namesakes.split_inclusive(|it| !it.is_overload(file.scopes));
    groups
        .find(|group| group.contains(function))
        .map_or_else(|| vec![function.clone()], <[_]>::to_vec)
}

/// `__new__` for `__init__`, and the other way round.
fn other_constructor(file: &File<'_>, function: &Function) -> Option<Function> {
    let class = function.class().filter(|_| function.is_constructor())?;
    let name = if function.is_named(&["__new__"]) { "__init__" } else { "__new__" };

    let scope = file.scopes.scope_at(class.body()?.range().start());
    let other = scope.lookup(name).filter(|it| it.scope() == scope)?;
    Function::cast(file.node_of(other.bindings().last()?)?)
}
