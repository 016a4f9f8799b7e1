//! Python's rules for which scope owns a name.

use tdop::Diagnostic;

use super::{
    Role, ScopeKind, Storage,
    table::{MODULE, NameId, ScopeId, SymbolId, Table},
};

impl Table {
    pub(super) fn resolve(&mut self) {
        // Symbols that resolving adds are resolved as they are added.
        for id in 0..self.symbols.len() as SymbolId {
            self.resolve_symbol(id);
        }
        self.group_occurrences();
        self.nest_regions();
    }

    fn resolve_symbol(&mut self, id: SymbolId) {
        let symbol = self.symbol(id);
        let (scope, name) = (symbol.scope, symbol.name);
        let owner = self.owner(scope, name);
        if symbol.has(Role::Nonlocal) && !symbol.declaration.is_empty() {
            self.check_nonlocal(id, owner);
        }
        let variable = match self.scope(owner).kind {
            _ if owner == scope => id,
            ScopeKind::Class if is_class_cell(self.name_of(id)) => {
                self.implicit_symbol(owner, name)
            }
            _ => self.find_or_add(owner, name),
        };
        let is_global = owner == MODULE && (scope != MODULE || !self.symbol(id).is_own());
        let symbol = self.symbol_mut(id);
        symbol.variable = variable;
        match symbol.storage {
            _ if is_global => {}
            Storage::Cell => {}
            _ if owner == scope => symbol.storage = Storage::Local,
            _ => self.capture(id, owner),
        }
    }

    /// Makes a cell of the variable, and carries it through the scopes down to the symbol `id`.
    fn capture(&mut self, id: SymbolId, owner: ScopeId) {
        let symbol = self.symbol_mut(id);
        symbol.storage = Storage::Free;
        let (mut scope, name, variable) = (symbol.scope, symbol.name, symbol.variable);
        let is_from_class_body =
            self.scope(owner).kind == ScopeKind::Class && !is_class_cell(self.name_of(id));
        if self.scope(scope).is_inert && !self.scope(owner).is_inert || is_from_class_body {
            return;
        }
        self.symbol_mut(variable).storage = Storage::Cell;
        while let Some(parent) = self.scope(scope).parent.filter(|&parent| parent != owner) {
            scope = parent;
            if self.find(scope, name).is_none() {
                let passing = self.find_or_add(scope, name);
                (self.symbol_mut(passing).storage, self.symbol_mut(passing).variable) =
                    (Storage::Free, variable);
            }
        }
    }

    /// The scope whose variable `name` means in `scope`.
    pub(super) fn owner(&self, scope: ScopeId, name: NameId) -> ScopeId {
        // A class body is seen from itself, and from the annotation scopes directly in it.
        let mut sees_class = true;
        for id in self.outward(scope) {
            let kind = self.scope(id).kind;
            if kind == ScopeKind::Class && id != scope && is_class_cell(&self.names[name as usize])
            {
                return id;
            }
            match self.find(id, name).map(|it| self.symbol(it)) {
                _ if kind == ScopeKind::Class && !sees_class => {}
                Some(symbol) if symbol.has(Role::Global) => return MODULE,
                Some(symbol) if symbol.is_own() => return id,
                _ => {}
            }
            sees_class &= matches!(kind, ScopeKind::Annotation | ScopeKind::TypeParams);
        }
        MODULE
    }

    fn check_nonlocal(&mut self, id: SymbolId, owner: ScopeId) {
        let (symbol, name) = (self.symbol(id), self.name_of(id));
        let message = match () {
            _ if symbol.has(Role::Global) => format!("`{name}` cannot be both global and nonlocal"),
            _ if symbol.scope == MODULE => "`nonlocal` outside a function".to_owned(),
            _ if owner == MODULE => format!("no function around this one binds `{name}`"),
            _ if self.scope(owner).kind == ScopeKind::TypeParams => {
                format!("`{name}` is a type parameter, so it cannot be nonlocal")
            }
            _ => return,
        };
        self.errors.push(Diagnostic::error("invalid-declaration", symbol.declaration, message));
    }

    /// A counting sort of the occurrences by variable.
    fn group_occurrences(&mut self) {
        self.occurrences.sort_by_key(|it| it.range.start());
        let variables: Vec<_> =
            self.occurrences.iter().map(|it| self.symbol(it.symbol).variable).collect();
        variables.iter().for_each(|&variable| self.symbol_mut(variable).occurrences.end += 1);
        let mut start = 0;
        for symbol in &mut self.symbols {
            start += std::mem::replace(&mut symbol.occurrences, start..start).end;
        }
        self.by_variable = vec![0; variables.len()];
        for (index, variable) in variables.into_iter().enumerate() {
            let group = &mut self.symbols[variable as usize].occurrences;
            self.by_variable[group.end as usize] = index as u32;
            group.end += 1;
        }
    }

    fn nest_regions(&mut self) {
        self.regions.sort_by_key(|it| (it.range.start(), std::cmp::Reverse(it.range.end())));
        for index in 1..self.regions.len() {
            let mut around = std::iter::successors(Some(index - 1), |&it| self.regions[it].outer);
            let outer =
                around.find(|&it| self.regions[it].range.contains_range(self.regions[index].range));
            self.regions[index].outer = outer;
        }
    }
}

/// A class gives these to the functions in it, whatever its body does with the names.
fn is_class_cell(name: &str) -> bool {
    matches!(name, "__class__" | "__classdict__")
}
