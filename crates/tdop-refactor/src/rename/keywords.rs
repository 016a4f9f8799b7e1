//! The keywords that name a parameter: renamed where a call surely reaches it, else warned of.

use std::collections::HashSet;

use tdop::{AstNode, TextRange, tree};
use tdop_python::{
    SyntaxKind::*,
    ast::{self, Expr},
};

use super::{
    arguments::{self, Arguments},
    callees::Resolver,
    escapes::Escapes,
    file::File,
    functions::{self, Function},
    plan::Plan,
    signature::Signature,
    values::Value,
};
use crate::{Error, Result};

/// Whether a call's keywords go to the renamed parameter's function.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrival {
    Surely,
    /// Something ties the call to the function: a name, an alias, an override.
    Likely,
    /// The function is handed around, and this call may be where it ends up.
    Possibly,
    Never,
}

pub(super) fn add<'s>(
    file: &File<'s>,
    resolver: &Resolver<'_, 's>,
    signature: &Signature<'s>,
    plan: &mut Plan<'s>,
) -> Result<()> {
    if !signature.takes_keyword() {
        return Ok(());
    }

    let escapes = Escapes::of(file, resolver, &signature.function);
    let search = Search {
        file,
        resolver,
        signature,
        escapes: escapes.any(),
        lists_with_function: escapes.argument_lists().collect(),
    };
    for list in file.parse.tree().descendants::<ast::ArgList>() {
        search.call(&list, plan)?;
    }

    if !signature.is_receiver(file) {
        search.warn_of_dictionaries(plan);
        search.warn_of_decorators(plan);
    }
    Ok(())
}

struct Search<'a, 's> {
    file: &'a File<'s>,
    resolver: &'a Resolver<'a, 's>,
    signature: &'a Signature<'s>,
    escapes: bool,
    lists_with_function: HashSet<TextRange>,
}

impl Search<'_, '_> {
    fn call(&self, list: &ast::ArgList, plan: &mut Plan<'_>) -> Result<()> {
        let arguments = Arguments::of(self.file, list);
        let old = arguments.keyword(plan.old);
        if old.is_none() && arguments.keyword(&plan.new).is_none() && arguments.unknown.is_empty() {
            return Ok(());
        }

        let callees = self.resolver.callees(list);
        let arrival = self.arrival(list, &callees);
        if arrival == Arrival::Surely {
            self.check_conflicts(&arguments, plan)?;
        }

        match (old, arrival) {
            (_, Arrival::Never) => {}
            (Some(_), Arrival::Surely) => {
                let all = arguments.keywords.iter().filter(|it| it.name == plan.old);
                plan.places.extend(all.map(|it| it.range));
            }
            // Nobody passes `self` by its name.
            _ if self.signature.is_receiver(self.file) => {}
            (Some(keyword), _) => {
                let message =
                    format!("this call may reach the function, and still says `{}`", plan.old);
                plan.warn("unresolved-call", keyword.range, message);
            }
            (None, _) if self.is_given_by_position(&arguments, &callees) => {}
            (None, Arrival::Possibly) if callees.iter().all(Value::is_certain) => {}
            (None, _) => self.warn_of_unknown_keywords(list, &arguments, arrival, plan),
        }
        Ok(())
    }

    fn is_ours(&self, function: &Function) -> bool {
        self.signature.functions.contains(function)
            || self.signature.bare_implementation.as_ref() == Some(function)
    }

    fn arrival(&self, list: &ast::ArgList, callees: &[Value]) -> Arrival {
        let (ours, others): (Vec<_>, Vec<_>) =
            callees.iter().filter_map(Value::function).partition(|it| self.is_ours(it));

        if !ours.is_empty() {
            let is_shared =
                others.iter().any(|it| it.parameter_for_keyword(&self.signature.name).is_some());
            let is_direct = callees.iter().all(Value::is_certain)
                && self.signature.bare_implementation.is_none();
            return if is_direct && !is_shared { Arrival::Surely } else { Arrival::Likely };
        }

        let is_unknown = callees.iter().any(|it| matches!(it, Value::Unknown));
        let is_named_by_callee = !others.is_empty()
            && others.iter().all(|it| it.parameter_for_keyword(&self.signature.name).is_some());
        let is_given_function =
            self.lists_with_function.contains(&list.range()) && !is_named_by_callee;
        if is_given_function || self.is_namesake(list) && is_unknown {
            return Arrival::Likely;
        }

        let is_collected = others.iter().any(|it| it.collector().is_some()) && !is_named_by_callee;
        if self.escapes && (is_unknown || is_collected) {
            Arrival::Possibly
        } else {
            Arrival::Never
        }
    }

    /// Whether the callee ends in the function's name, or for a constructor in that of its class.
    fn is_namesake(&self, list: &ast::ArgList) -> bool {
        let function = &self.signature.function;
        let Some(callee) = callee_of(list) else {
            return function.is_named(&["__init_subclass__"]);
        };
        let Some(last) = tree::last_token(callee.syntax()) else { return false };

        let class = function.class().filter(|_| function.is_constructor());
        function.is_named(&[last.text()])
            || class.and_then(|it| it.name()).is_some_and(|it| it.text() == last.text())
    }

    fn check_conflicts(&self, arguments: &Arguments, plan: &Plan<'_>) -> Result<()> {
        if let Some(keyword) = arguments.keyword(&plan.new) {
            let message = "this keyword would come to name the renamed parameter";
            return Err(Error::refused("name-conflict", keyword.range, message));
        }

        let is_in_class =
            self.signature.function.syntax().ancestors().any(|it| it.kind() == CLASS_DEF);
        let is_mangled = is_in_class && plan.new.starts_with("__") && !plan.new.ends_with("__");
        if let Some(keyword) = arguments.keyword(plan.old).filter(|_| is_mangled) {
            let message =
                format!("a class mangles the parameter `{}`, but not this keyword", plan.new);
            return Err(Error::refused("name-conflict", keyword.range, message));
        }
        Ok(())
    }

    /// Then no `**` can pass it too.
    fn is_given_by_position(&self, arguments: &Arguments, callees: &[Value]) -> bool {
        let is_unbound = |callee: &Value| matches!(callee, Value::Function { is_bound: false, .. });
        let function = &self.signature.function;
        let has_receiver = function.class().is_some()
            && !function.is_static(self.file.scopes)
            && !callees.iter().any(is_unbound);

        // The first argument of `submit(f, ...)` is not the function's.
        let is_direct = callees.iter().filter_map(Value::function).any(|it| self.is_ours(it));
        let given = usize::from(has_receiver) + if is_direct { arguments.positional } else { 0 };
        function.position_of(&self.signature.name).is_some_and(|position| position < given)
    }

    fn warn_of_unknown_keywords(
        &self,
        list: &ast::ArgList,
        arguments: &Arguments,
        arrival: Arrival,
        plan: &mut Plan<'_>,
    ) {
        // With so slight a tie, what is only passed on is warned of where it is written.
        let is_method_call = matches!(callee_of(list), Some(Expr::AttributeExpr(_)));
        let is_worth_a_word = |mapping: &&Expr| {
            arrival != Arrival::Possibly || !is_method_call && !self.is_passed_on(mapping)
        };

        if let Some(mapping) = arguments.unknown.iter().find(is_worth_a_word) {
            let message = format!("this may still pass `{}` to the function", plan.old);
            plan.warn("unresolved-call", mapping.range(), message);
        }
    }

    /// Whether `mapping` is the `**kwargs` of the function around it.
    fn is_passed_on(&self, mapping: &Expr) -> bool {
        let Expr::NameExpr(name) = mapping else { return false };
        let variable = name.name().and_then(|it| self.file.variable_of(&it));

        let mut collectors =
            mapping.syntax().ancestors().filter_map(|it| Function::cast(it)?.collector());
        collectors.any(|it| self.file.variable_of(&it) == variable)
    }

    /// What is handed a function may be handed its keywords too: `Thread(target=f, kwargs={"a": 1})`.
    fn warn_of_dictionaries(&self, plan: &mut Plan<'_>) {
        if !self.escapes {
            return;
        }

        for node in self.file.root.descendants() {
            let in_display = ast::KeyValue::cast(node.clone())
                .and_then(|it| arguments::keyword_in_key(&it.key()?));
            let call =
                ast::CallExpr::cast(node).filter(|it| arguments::is_dict_call(self.file, it));
            let in_call = call
                .and_then(|it| it.arg_list())
                .map_or(Vec::new(), |it| Arguments::of(self.file, &it).keywords);

            for key in in_display.into_iter().chain(in_call) {
                if key.name == plan.old && !plan.places.contains(&key.range) {
                    let message =
                        format!("this key may reach the function, and still says `{}`", plan.old);
                    plan.warn("unresolved-call", key.range, message);
                }
            }
        }
    }

    /// The calls in a decorator of this file are among those already searched.
    fn warn_of_decorators(&self, plan: &mut Plan<'_>) {
        let decorators = functions::wrappers(self.file.scopes, self.signature.function.syntax());

        for decorator in decorators.filter(|it| !self.resolver.is_defined_here(it)) {
            let message = format!("this decorator may pass `{}` by its name", plan.old);
            plan.warn("unresolved-call", decorator.range(), message);
        }
    }
}

/// `None` for the arguments of a class statement.
fn callee_of(list: &ast::ArgList) -> Option<Expr> {
    ast::CallExpr::cast(list.syntax().parent()?)?.callee()
}
