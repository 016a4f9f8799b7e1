//! Scopes, symbols and occurrences, as handles that are cheap to copy.

use std::{fmt, hash::Hash};

use tdop::TextRange;

use super::{
    Role, ScopeKind, Storage, builtins,
    table::{MODULE, OccurrenceId, SymbolId, Table},
};

macro_rules! handles {
    ($($(#[$meta:meta])* $name:ident: $($shown:ident),+;)+) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy)]
        pub struct $name<'s> {
            table: &'s Table,
            id: u32,
        }

        impl<'s> $name<'s> {
            pub(super) fn new(table: &'s Table, id: u32) -> Self {
                Self { table, id }
            }
        }

        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                self.id == other.id && std::ptr::eq(self.table, other.table)
            }
        }

        impl Eq for $name<'_> {}

        impl Hash for $name<'_> {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.id.hash(state);
            }
        }

        impl fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name))$(.field(&self.$shown()))+.finish()
            }
        }
    )+};
}

handles! {
    /// A part of a file with names of its own.
    Scope: kind, range;
    /// A name in one scope.
    Symbol: name, storage, scope;
    /// One place where a variable's name is written.
    Occurrence: role, range;
}

impl<'s> Scope<'s> {
    /// What opens it.
    pub fn kind(self) -> ScopeKind {
        self.table.scope(self.id).kind
    }

    /// The range of the node that opens it, or of its annotations.
    pub fn range(self) -> TextRange {
        self.table.scope(self.id).range
    }

    /// The scope around it.
    pub fn parent(self) -> Option<Scope<'s>> {
        self.table.scope(self.id).parent.map(|id| Scope::new(self.table, id))
    }

    /// Its symbols: the names in it, those that pass through it to an inner scope, and for the
    /// module every global that the file mentions.
    pub fn symbols(self) -> impl Iterator<Item = Symbol<'s>> {
        self.table.scope(self.id).symbols.iter().map(move |&id| Symbol::new(self.table, id))
    }

    /// The variable that the normalised `name` would mean here; `None` if the file binds none.
    pub fn lookup(self, name: &str) -> Option<Symbol<'s>> {
        self.lookup_unmangled(self.table.mangle(self.id, name).as_deref().unwrap_or(name))
    }

    /// The same for a name that no class mangles, as one in a string.
    pub(super) fn lookup_unmangled(self, name: &str) -> Option<Symbol<'s>> {
        let name = *self.table.name_ids.get(name)?;
        let variable =
            Symbol::new(self.table, self.table.find(self.table.owner(self.id, name), name)?);
        variable.bindings().next().map(|_| variable)
    }
}

impl<'s> Symbol<'s> {
    pub(super) fn id(self) -> SymbolId {
        self.id
    }

    /// The name as Python sees it: normalised, and mangled if it is private to a class.
    pub fn name(self) -> &'s str {
        self.table.name_of(self.id)
    }

    /// The scope that it is in.
    pub fn scope(self) -> Scope<'s> {
        Scope::new(self.table, self.table.symbol(self.id).scope)
    }

    /// Where that scope finds it.
    pub fn storage(self) -> Storage {
        self.table.symbol(self.id).storage
    }

    /// The symbol of the scope that owns the name: itself, if it is local.
    pub fn variable(self) -> Symbol<'s> {
        Symbol::new(self.table, self.table.symbol(self.id).variable)
    }

    /// Every occurrence of its variable, in any scope, in the order of the text.
    pub fn occurrences(self) -> impl Iterator<Item = Occurrence<'s>> {
        let ids = self.table.occurrences_of(self.variable().id);
        ids.iter().map(move |&id| Occurrence::new(self.table, id))
    }

    /// The occurrences that [bind](Role::is_binding) it.
    pub fn bindings(self) -> impl Iterator<Item = Occurrence<'s>> {
        self.occurrences().filter(|it| it.role().is_binding())
    }

    /// The other occurrences.
    pub fn references(self) -> impl Iterator<Item = Occurrence<'s>> {
        self.occurrences().filter(|it| !it.role().is_binding())
    }

    /// Whether it means one of Python's builtins, because the file does not bind it.
    pub fn is_builtin(self) -> bool {
        self.has_builtin_name()
            && self.table.symbol(self.variable().id).scope == MODULE
            && self.bindings().next().is_none()
    }

    /// Whether a builtin has this name, be it hidden or not.
    pub fn has_builtin_name(self) -> bool {
        builtins::contains(self.name())
    }

    /// The full name of what it imports, if all its bindings import the same thing.
    pub fn imported_name(self) -> Option<&'s str> {
        let mut imported = self.bindings().map(Occurrence::imported_name);
        let first = imported.next()??;
        imported.all(|other| other == Some(first)).then_some(first)
    }
}

impl<'s> Occurrence<'s> {
    pub(super) fn id(self) -> OccurrenceId {
        self.id
    }

    /// The range of the name.
    pub fn range(self) -> TextRange {
        self.table.occurrences[self.id as usize].range
    }

    /// What is done with the name.
    pub fn role(self) -> Role {
        self.table.occurrences[self.id as usize].role
    }

    /// The name's symbol in the scope where it is written.
    pub fn symbol(self) -> Symbol<'s> {
        Symbol::new(self.table, self.table.occurrences[self.id as usize].symbol)
    }

    /// The variable that it means.
    pub fn variable(self) -> Symbol<'s> {
        self.symbol().variable()
    }

    /// The full name of what it imports, if it is an import: `a` for `import a.b`, and `a.b` for
    /// `import a.b as c`.
    pub fn imported_name(self) -> Option<&'s str> {
        self.table.imported(self.id)
    }
}
