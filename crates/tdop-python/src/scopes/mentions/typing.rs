//! What `typing` makes of a subscript or a call, told by what its head is imported as.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tdop::tree;

use crate::{
    SyntaxNode,
    ast::{Arg, ClassDef, Expr},
    scopes::{Occurrence, Role, Symbol},
};

const TYPING_MODULES: [&str; 3] = ["typing", "typing_extensions", "collections.abc"];

/// The generic classes of the standard library that a string is often given to.
const GENERICS: [&str; 20] = [
    "asyncio.Future",
    "asyncio.Queue",
    "asyncio.Task",
    "builtins.dict",
    "builtins.frozenset",
    "builtins.list",
    "builtins.set",
    "builtins.tuple",
    "builtins.type",
    "collections.ChainMap",
    "collections.Counter",
    "collections.OrderedDict",
    "collections.defaultdict",
    "collections.deque",
    "concurrent.futures.Future",
    "contextlib.AbstractContextManager",
    "queue.Queue",
    "weakref.WeakSet",
    "weakref.WeakValueDictionary",
    "weakref.ref",
];

/// What a name or a chain of attributes is, as far as types go.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Head {
    /// A member of `typing`, or of a module that has the same members.
    Typing(SmolStr),
    /// Another class that takes types in brackets.
    Generic,
    /// A variable that is assigned to, as a dictionary would be.
    Data,
    Unknown,
}

/// What the bindings of a variable make of it.
#[derive(Clone)]
enum Meaning<'s> {
    /// Any of these, as with an import that has a fallback.
    Imports(Vec<&'s str>),
    Other(Head),
}

pub(super) struct Heads<'s> {
    root: SyntaxNode,
    has_star_import_of_typing: bool,
    meanings: FxHashMap<Symbol<'s>, Meaning<'s>>,
}

impl<'s> Heads<'s> {
    pub(super) fn new<'a>(root: SyntaxNode, mut starred: impl Iterator<Item = &'a str>) -> Self {
        let has_star_import_of_typing = starred.any(|module| TYPING_MODULES.contains(&module));
        Heads { root, has_star_import_of_typing, meanings: FxHashMap::default() }
    }

    /// What the dotted name `path` is, given the variable that it starts with.
    pub(super) fn classify(&mut self, path: &[SmolStr], variable: Option<Symbol<'s>>) -> Head {
        let head = match variable {
            Some(variable) => self.bound(path, variable),
            None => self.unbound(path),
        };

        // To take a value for a type is the worse mistake, so these count whatever their origin.
        match path.last() {
            Some(last) if last == "Literal" || last == "Annotated" => Head::Typing(last.clone()),
            _ => head,
        }
    }

    fn unbound(&self, path: &[SmolStr]) -> Head {
        match (path, by_full_name(&format!("builtins.{}", path.join(".")))) {
            ([name], Head::Unknown) if self.has_star_import_of_typing && is_likely_typing(name) => {
                Head::Typing(name.clone())
            }
            (_, head) => head,
        }
    }

    fn bound(&mut self, path: &[SmolStr], variable: Symbol<'s>) -> Head {
        let attributes: String = path[1..].iter().flat_map(|name| [".", name]).collect();
        let meaning =
            self.meanings.entry(variable).or_insert_with(|| meaning(&self.root, variable));

        match meaning {
            Meaning::Imports(imports) => imports
                .iter()
                .map(|imported| by_full_name(&format!("{imported}{attributes}")))
                .find(|head| *head != Head::Unknown)
                .unwrap_or(Head::Unknown),
            Meaning::Other(Head::Generic) if !attributes.is_empty() => Head::Unknown,
            Meaning::Other(head) => head.clone(),
        }
    }
}

fn by_full_name(name: &str) -> Head {
    match name.rsplit_once('.') {
        Some((module, member)) if TYPING_MODULES.contains(&module) => Head::Typing(member.into()),
        _ if GENERICS.contains(&name) => Head::Generic,
        _ => Head::Unknown,
    }
}

/// The members of `typing` that take types are in camel case, but for two functions.
fn is_likely_typing(name: &str) -> bool {
    let is_camel_case = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    is_camel_case || matches!(name, "cast" | "assert_type")
}

fn meaning<'s>(root: &SyntaxNode, variable: Symbol<'s>) -> Meaning<'s> {
    let mut imports: Vec<_> = variable.bindings().filter_map(Occurrence::imported_name).collect();
    imports.sort_unstable();
    imports.dedup();
    if !imports.is_empty() {
        return Meaning::Imports(imports);
    }

    Meaning::Other(if variable.bindings().any(|it| defines_generic(root, it)) {
        Head::Generic
    } else if variable.bindings().any(|it| it.role() == Role::Class) {
        Head::Unknown
    } else {
        Head::Data
    })
}

fn defines_generic(root: &SyntaxNode, binding: Occurrence<'_>) -> bool {
    match binding.role() {
        Role::TypeAlias => true,
        Role::Class => tree::node_at(root, binding.range().start()).is_some_and(is_generic),
        _ => false,
    }
}

fn is_generic(class: ClassDef) -> bool {
    let mut bases = class.arg_list().into_iter().flat_map(|list| list.args());
    class.type_params().is_some()
        || bases.any(|base| matches!(base, Arg::Expr(Expr::SubscriptExpr(_))))
}

/// The names of `a.b.c`, if `expr` is such a chain.
pub(super) fn dotted_path(expr: &Expr) -> Option<Vec<SmolStr>> {
    let mut path = Vec::new();
    let mut expr = expr.unparenthesized();
    while let Expr::AttributeExpr(attribute) = &expr {
        path.push(attribute.name()?.id());
        expr = attribute.value()?.unparenthesized();
    }

    let Expr::NameExpr(first) = expr else { return None };
    path.push(first.name()?.id());
    path.reverse();
    Some(path)
}
