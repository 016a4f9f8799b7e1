//! Which functions a call may run, as far as the file shows.

use std::{
    cell::{Cell, OnceCell},
    collections::HashSet,
};

use tdop::AstNode;
use tdop_python::{
    ast::{self, Arg, ClassDef, Expr},
    scopes::{Occurrence, Role},
};

use super::{
    file::File,
    functions::{self, Function},
    values::{Hierarchy, Value, class_of, map_classes, subscripted, unbound},
};

/// How many expressions one question may look at. It ends circles, as in `a = a.next` in a loop.
const BUDGET: usize = 256;

pub(super) struct Resolver<'f, 's> {
    file: &'f File<'s>,
    hierarchy: OnceCell<Hierarchy>,
}

impl<'f, 's> Resolver<'f, 's> {
    pub(super) fn new(file: &'f File<'s>) -> Self {
        Resolver { file, hierarchy: OnceCell::new() }
    }

    /// What may be given `arguments`, which are those of a call or of a class statement.
    pub(super) fn callees(&self, arguments: &ast::ArgList) -> Vec<Value> {
        let query = Query::new(self.file, self.hierarchy());
        let owner = arguments.syntax().parent();

        let callees = match owner.clone().and_then(ClassDef::cast) {
            Some(class) => query.attribute(Value::Super(class), "__init_subclass__"),
            None => query.run_by(owner.and_then(ast::CallExpr::cast).and_then(|it| it.callee())),
        };
        if callees.is_empty() { vec![Value::Unknown] } else { callees }
    }

    /// Whether `expr` is a function or a class of this file.
    pub(super) fn is_defined_here(&self, expr: &Expr) -> bool {
        let values = Query::new(self.file, self.hierarchy()).values(Some(expr.clone()));
        !values.iter().any(|it| matches!(it, Value::Foreign | Value::Unknown))
    }

    /// `class`, and the classes of the file that inherit from it.
    pub(super) fn with_subclasses(&self, class: &ClassDef) -> Vec<ClassDef> {
        self.hierarchy().with_subclasses(class)
    }

    fn hierarchy(&self) -> &Hierarchy {
        self.hierarchy.get_or_init(|| {
            let mut hierarchy = Hierarchy::default();
            for class in self.file.parse.tree().descendants::<ClassDef>() {
                let bases = Query::new(self.file, &hierarchy).bases(&class);
                hierarchy.add(class, bases);
            }
            hierarchy
        })
    }
}

/// One question to the resolver.
struct Query<'q, 's> {
    file: &'q File<'s>,
    hierarchy: &'q Hierarchy,
    budget: Cell<usize>,
}

impl<'q, 's> Query<'q, 's> {
    fn new(file: &'q File<'s>, hierarchy: &'q Hierarchy) -> Self {
        Query { file, hierarchy, budget: Cell::new(BUDGET) }
    }

    fn run_by(&self, callee: Option<Expr>) -> Vec<Value> {
        let run = |value| match value {
            Value::Class(class) => self.constructors(class),
            Value::Instance(_) => self.attribute(value, "__call__"),
            other => vec![other],
        };
        self.values(callee).into_iter().flat_map(run).collect()
    }

    fn constructors(&self, class: ClassDef) -> Vec<Value> {
        let instance = Value::Instance(class);
        let mut constructors = self.attribute(instance.clone(), "__new__");

        // A `__new__` from elsewhere takes any arguments, as a rule.
        constructors.retain(|it| matches!(it, Value::Function { .. } | Value::Indirect));
        constructors.extend(self.attribute(instance, "__init__"));
        constructors
    }

    fn values(&self, expr: Option<Expr>) -> Vec<Value> {
        let Some(budget) = self.budget.get().checked_sub(1) else { return vec![Value::Unknown] };
        self.budget.set(budget);

        let values = tdop::with_stack(|| match expr?.unparenthesized() {
            Expr::LambdaExpr(lambda) => {
                Some(vec![unbound(Function::cast(lambda.syntax().clone())?)])
            }
            Expr::NameExpr(name) => Some(self.name(self.file.occurrence_of(&name.name()?)?)),
            Expr::AttributeExpr(attribute) => {
                let name = attribute.name()?.id();
                let owners = self.values(attribute.value()).into_iter();
                Some(owners.flat_map(|owner| self.attribute(owner, &name)).collect())
            }
            Expr::CallExpr(call) => self.result_of(&call),
            Expr::StringExpr(_) => Some(vec![Value::Foreign]),
            Expr::SubscriptExpr(generic) => {
                Some(self.values(generic.value()).into_iter().map(subscripted).collect())
            }
            _ => None,
        });
        values.unwrap_or_else(|| vec![Value::Unknown])
    }

    fn name(&self, read: Occurrence<'s>) -> Vec<Value> {
        let bindings = self.file.flow.sources(read).bindings;
        match bindings.len() {
            0 if read.variable().has_builtin_name() => vec![Value::Foreign],
            1..=BUDGET => bindings.into_iter().flat_map(|it| self.bound_by(it)).collect(),
            _ => vec![Value::Unknown],
        }
    }

    fn bound_by(&self, binding: Occurrence<'s>) -> Vec<Value> {
        let values = self.file.node_of(binding).and_then(|node| match binding.role() {
            Role::Import => Some(vec![Value::Foreign]),
            Role::Parameter => self.receiver(&Function::of_parameter(&node)?, binding),
            Role::Assignment => self.assigned(ast::Stmt::cast(node.parent()?)?),
            Role::Function | Role::Class => {
                let is_wrapped = functions::wrappers(self.file.scopes, &node).next().is_some();
                let class = ClassDef::cast(node.clone()).map(Value::Class);
                let defined = class.or(Function::cast(node).map(unbound));
                Some(defined.into_iter().chain(is_wrapped.then_some(Value::Indirect)).collect())
            }
            _ => None,
        });
        values.unwrap_or_else(|| vec![Value::Unknown])
    }

    /// A method's `self` or `cls` may be of any subclass.
    fn receiver(&self, method: &Function, parameter: Occurrence<'_>) -> Option<Vec<Value>> {
        if !method.is_receiver(self.file.scopes, parameter.variable().name()) {
            return None;
        }

        let value =
            if method.is_class_method(self.file.scopes) { Value::Class } else { Value::Instance };
        Some(self.hierarchy.with_subclasses(&method.class()?).into_iter().map(value).collect())
    }

    fn assigned(&self, statement: ast::Stmt) -> Option<Vec<Value>> {
        let value = match statement {
            ast::Stmt::AssignStmt(it) => it.value()?,
            ast::Stmt::AnnAssignStmt(it) => it.value()?,
            _ => return None,
        };

        let is_alias = !matches!(value.unparenthesized(), Expr::LambdaExpr(_) | Expr::CallExpr(_));
        let mut values = self.values(Some(value));
        values.extend(is_alias.then_some(Value::Indirect));
        Some(values)
    }

    fn result_of(&self, call: &ast::CallExpr) -> Option<Vec<Value>> {
        let callee = call.callee()?;
        let first = call.arg_list()?.args().next().and_then(|it| Expr::cast(it.syntax().clone()));

        let values = match self.file.scopes.qualified_name(&callee).as_deref() {
            Some("builtins.super") if first.is_none() => {
                vec![Value::Super(call.syntax().ancestors().find_map(ClassDef::cast)?)]
            }
            Some("builtins.super") => map_classes(self.values(first), Value::Super),
            Some("builtins.type") => self.values(first).into_iter().map(class_of).collect(),
            Some("functools.partial") => [self.values(first), vec![Value::Indirect]].concat(),
            _ => map_classes(self.values(Some(callee)), Value::Instance),
        };
        Some(values)
    }

    fn attribute(&self, owner: Value, name: &str) -> Vec<Value> {
        let is_of_instance = !matches!(owner, Value::Class(_));
        let members = match owner {
            Value::Instance(_) if name == "__class__" => return vec![class_of(owner)],
            Value::Class(class) | Value::Instance(class) => {
                self.member(vec![Value::Class(class)], name)
            }
            Value::Super(class) => self.member(self.hierarchy.after(&class), name),
            Value::Foreign | Value::Indirect => return vec![owner],
            Value::Function { .. } | Value::Unknown => return vec![Value::Unknown],
        };

        // `object` has these. Anything else may be an instance's own, or a mixin's.
        if members.is_empty() && !matches!(name, "__init__" | "__new__") {
            return vec![Value::Unknown];
        }
        members.into_iter().map(|it| self.bind(it, is_of_instance)).collect()
    }

    fn bind(&self, member: Value, is_of_instance: bool) -> Value {
        let Value::Function { function, .. } = member else { return member };
        let scopes = self.file.scopes;
        if functions::has_decorator(scopes, function.syntax(), "property") {
            return Value::Unknown;
        }

        let is_class_method = functions::has_decorator(scopes, function.syntax(), "classmethod");
        let is_bound = is_class_method || is_of_instance && !function.is_static(scopes);
        Value::Function { function, is_bound }
    }

    /// The nearest definition of `name` on each line of inheritance from the stack `pending`.
    fn member(&self, mut pending: Vec<Value>, name: &str) -> Vec<Value> {
        let mut seen = HashSet::new();
        let mut members = Vec::new();

        while let Some(base) = pending.pop() {
            match base {
                Value::Class(class) if !seen.insert(class.clone()) => {}
                Value::Class(class) => match self.own_member(&class, name) {
                    Some(own) => members.extend(own),
                    None => pending.extend(self.hierarchy.bases_reversed(&class)),
                },
                // What an unknown base has counts only if it comes first.
                unknown if members.is_empty() => members.push(unknown),
                _ => {}
            }
        }
        members
    }

    fn own_member(&self, class: &ClassDef, name: &str) -> Option<Vec<Value>> {
        let scope = self.file.scopes.scope_at(class.body()?.range().start());
        let Some(member) = scope.lookup(name).filter(|it| it.scope() == scope) else {
            let is_generated = name == "__init__"
                && functions::has_decorator(self.file.scopes, class.syntax(), "dataclass");
            return is_generated.then(|| vec![Value::Foreign]);
        };
        Some(member.bindings().flat_map(|it| self.bound_by(it)).collect())
    }

    /// Without those that bring no methods.
    fn bases(&self, class: &ClassDef) -> Vec<Value> {
        let arguments = class.arg_list().into_iter().flat_map(|it| it.args());
        let bases =
            arguments.filter_map(|it| if let Arg::Expr(base) = it { Some(base) } else { None });
        bases.filter(|it| !self.is_marker(it)).flat_map(|it| self.values(Some(it))).collect()
    }

    fn is_marker(&self, base: &Expr) -> bool {
        let head = match base {
            Expr::SubscriptExpr(generic) => generic.value(),
            other => Some(other.clone()),
        };
        let name = head.and_then(|it| functions::standard_name(self.file.scopes, &it));
        matches!(name.as_deref(), Some("object" | "ABC" | "Generic" | "Protocol"))
    }
}
