//! What an expression may be, and how the classes of a file inherit from each other.

use std::collections::{HashMap, HashSet};

use tdop_python::ast::ClassDef;

use super::functions::Function;

/// One of the things that an expression may be.
#[derive(Debug, Clone)]
pub(super) enum Value {
    /// A bound function has been given its receiver.
    Function {
        function: Function,
        is_bound: bool,
    },
    Class(ClassDef),
    Instance(ClassDef),
    /// `super()` in a method of the class.
    Super(ClassDef),
    /// An import, a builtin or a string.
    Foreign,
    /// It stands beside what is known, where that is reached through an alias or a decorator.
    Indirect,
    Unknown,
}

impl Value {
    pub(super) fn function(&self) -> Option<&Function> {
        match self {
            Value::Function { function, .. } => Some(function),
            _ => None,
        }
    }

    pub(super) fn is_certain(&self) -> bool {
        !matches!(self, Value::Foreign | Value::Indirect | Value::Unknown)
    }
}

pub(super) fn unbound(function: Function) -> Value {
    Value::Function { function, is_bound: false }
}

pub(super) fn map_classes(values: Vec<Value>, make: fn(ClassDef) -> Value) -> Vec<Value> {
    let map = |value| match value {
        Value::Class(class) => make(class),
        Value::Indirect => Value::Indirect,
        _ => Value::Unknown,
    };
    values.into_iter().map(map).collect()
}

pub(super) fn class_of(value: Value) -> Value {
    match value {
        Value::Instance(class) => Value::Class(class),
        _ => Value::Unknown,
    }
}

/// `Box[int]` is still `Box`.
pub(super) fn subscripted(value: Value) -> Value {
    match value {
        Value::Class(_) | Value::Foreign => value,
        _ => Value::Unknown,
    }
}

#[derive(Default)]
pub(super) struct Hierarchy {
    bases: HashMap<ClassDef, Vec<Value>>,
    subclasses: HashMap<ClassDef, Vec<ClassDef>>,
}

impl Hierarchy {
    pub(super) fn add(&mut self, class: ClassDef, bases: Vec<Value>) {
        for base in &bases {
            if let Value::Class(base) = base {
                self.subclasses.entry(base.clone()).or_default().push(class.clone());
            }
        }
        self.bases.insert(class, bases);
    }

    pub(super) fn with_subclasses(&self, class: &ClassDef) -> Vec<ClassDef> {
        let mut seen = HashSet::new();
        let mut classes = Vec::new();
        let mut pending = vec![class];

        while let Some(class) = pending.pop() {
            if seen.insert(class) {
                classes.push(class.clone());
                pending.extend(self.subclasses.get(class).into_iter().flatten());
            }
        }
        classes
    }

    /// Where `super()` in `class` may look, as a stack: in its bases, and in those that a subclass
    /// lists after it.
    pub(super) fn after(&self, class: &ClassDef) -> Vec<Value> {
        let family = self.with_subclasses(class);
        let members: HashSet<_> = family.iter().collect();
        let is_member = |base: &Value| matches!(base, Value::Class(it) if members.contains(it));

        let lists = family[1..].iter().filter_map(|subclass| self.bases.get(subclass));
        let later = lists.flat_map(|bases| bases.iter().skip_while(|it| !is_member(it)));
        later.filter(|it| !is_member(it)).cloned().chain(self.bases_reversed(class)).collect()
    }

    /// The last base first, for a stack to give them in order.
    pub(super) fn bases_reversed(&self, class: &ClassDef) -> impl Iterator<Item = Value> {
        self.bases.get(class).into_iter().flatten().rev().cloned()
    }
}
