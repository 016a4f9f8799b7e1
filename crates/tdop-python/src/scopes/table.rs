//! The tables behind [`Scopes`](super::Scopes), linked by index.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tdop::{Diagnostic, TextRange};

use super::{Role, ScopeKind, Storage};

pub(super) type ScopeId = u32;
pub(super) type SymbolId = u32;
pub(super) type NameId = u32;
pub(super) type OccurrenceId = u32;

pub(super) const MODULE: ScopeId = 0;

#[derive(Debug, Clone, Default)]
pub(super) struct Table {
    pub(super) scopes: Vec<ScopeData>,
    pub(super) symbols: Vec<SymbolData>,
    /// In the order of the text, once resolved.
    pub(super) occurrences: Vec<OccurrenceData>,
    /// The indices of the occurrences, grouped by variable.
    pub(super) by_variable: Vec<u32>,
    /// In the order of their starts, once resolved.
    pub(super) regions: Vec<Region>,
    pub(super) names: Vec<SmolStr>,
    pub(super) name_ids: FxHashMap<SmolStr, NameId>,
    pub(super) symbol_ids: FxHashMap<(ScopeId, NameId), SymbolId>,
    /// What the import whose name has this range imports.
    pub(super) imports: FxHashMap<TextRange, SmolStr>,
    /// The module and the range of each `from m import *`.
    pub(super) star_imports: Vec<(SmolStr, TextRange)>,
    pub(super) errors: Vec<Diagnostic>,
}

#[derive(Debug, Clone)]
pub(super) struct ScopeData {
    pub(super) kind: ScopeKind,
    pub(super) range: TextRange,
    pub(super) parent: Option<ScopeId>,
    pub(super) symbols: Vec<SymbolId>,
    /// The class whose name private names take, without its leading underscores.
    pub(super) private: Option<SmolStr>,
    /// Whether it is an annotation that never runs, and so makes no cell.
    pub(super) is_inert: bool,
}

#[derive(Debug, Clone)]
pub(super) struct SymbolData {
    pub(super) name: NameId,
    pub(super) scope: ScopeId,
    /// The roles that it has had, a bit each.
    roles: u32,
    /// Where it is first declared `global` or `nonlocal`.
    pub(super) declaration: TextRange,
    pub(super) storage: Storage,
    pub(super) variable: SymbolId,
    /// For a variable, its part of `by_variable`.
    pub(super) occurrences: Range<u32>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct OccurrenceData {
    pub(super) range: TextRange,
    pub(super) symbol: SymbolId,
    pub(super) role: Role,
}

/// A part of the text whose names are looked up in one scope, unless an inner region says another.
#[derive(Debug, Clone, Copy)]
pub(super) struct Region {
    pub(super) range: TextRange,
    pub(super) scope: ScopeId,
    pub(super) outer: Option<usize>,
}

const fn bit(role: Role) -> u32 {
    1 << role as u32
}

impl SymbolData {
    pub(super) fn add(&mut self, role: Role) {
        self.roles |= bit(role);
    }

    pub(super) fn has(&self, role: Role) -> bool {
        self.roles & bit(role) != 0
    }

    /// Whether it has a role that makes a name local, other than those in `except`.
    pub(super) fn is_bound_besides(&self, except: &[Role]) -> bool {
        let others = [Role::Read, Role::Global, Role::Nonlocal].iter().chain(except);
        self.roles & !others.fold(0, |bits, &role| bits | bit(role)) != 0
    }

    /// Whether its scope owns the name.
    pub(super) fn is_own(&self) -> bool {
        self.is_bound_besides(&[]) && !self.has(Role::Global) && !self.has(Role::Nonlocal)
    }
}

impl Table {
    pub(super) fn scope(&self, id: ScopeId) -> &ScopeData {
        &self.scopes[id as usize]
    }

    pub(super) fn symbol(&self, id: SymbolId) -> &SymbolData {
        &self.symbols[id as usize]
    }

    pub(super) fn symbol_mut(&mut self, id: SymbolId) -> &mut SymbolData {
        &mut self.symbols[id as usize]
    }

    pub(super) fn occurrence(&self, id: OccurrenceId) -> &OccurrenceData {
        &self.occurrences[id as usize]
    }

    /// The occurrence whose name has just this range.
    pub(super) fn occurrence_with(&self, range: TextRange) -> Option<OccurrenceId> {
        let index = self.occurrences.binary_search_by_key(&range.start(), |it| it.range.start());
        index.ok().map(|index| index as OccurrenceId)
    }

    pub(super) fn occurrences_of(&self, variable: SymbolId) -> &[OccurrenceId] {
        let group = &self.symbol(variable).occurrences;
        &self.by_variable[group.start as usize..group.end as usize]
    }

    pub(super) fn variable_of(&self, id: OccurrenceId) -> SymbolId {
        self.symbol(self.occurrence(id).symbol).variable
    }

    /// What the occurrence imports, if it is an import.
    pub(super) fn imported(&self, id: OccurrenceId) -> Option<&str> {
        self.imports.get(&self.occurrence(id).range).map(SmolStr::as_str)
    }

    pub(super) fn name_of(&self, id: SymbolId) -> &SmolStr {
        &self.names[self.symbol(id).name as usize]
    }

    pub(super) fn find(&self, scope: ScopeId, name: NameId) -> Option<SymbolId> {
        self.symbol_ids.get(&(scope, name)).copied()
    }

    pub(super) fn intern(&mut self, name: &str) -> NameId {
        if let Some(&id) = self.name_ids.get(name) {
            return id;
        }
        self.names.push(name.into());
        *self.name_ids.entry(name.into()).or_insert(self.names.len() as NameId - 1)
    }

    pub(super) fn find_or_add(&mut self, scope: ScopeId, name: NameId) -> SymbolId {
        *self.symbol_ids.entry((scope, name)).or_insert_with(|| {
            let id = add_symbol(&mut self.symbols, scope, name);
            self.scopes[scope as usize].symbols.push(id);
            id
        })
    }

    /// A variable that `scope` owns but does not list, apart from any symbol of the same name.
    pub(super) fn implicit_symbol(&mut self, scope: ScopeId, name: NameId) -> SymbolId {
        *self
            .symbol_ids
            .entry((scope, !name))
            .or_insert_with(|| add_symbol(&mut self.symbols, scope, name))
    }

    /// `__name` inside `class A` is `_A__name`. `None` if `name` is not private in `scope`.
    #[inline]
    pub(super) fn mangle(&self, scope: ScopeId, name: &str) -> Option<String> {
        let is_private = name.starts_with("__") && !name.ends_with("__");
        let class = is_private
            .then(|| self.scope(scope).private.as_ref())?
            .filter(|class| !class.is_empty())?;
        Some(format!("_{class}{name}"))
    }

    /// `scope` and the scopes around it, innermost first.
    pub(super) fn outward(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&id| self.scope(id).parent)
    }
}

fn add_symbol(symbols: &mut Vec<SymbolData>, scope: ScopeId, name: NameId) -> SymbolId {
    let (id, declaration) = (symbols.len() as SymbolId, TextRange::default());
    symbols.push(SymbolData {
        name,
        scope,
        roles: 0,
        declaration,
        storage: Storage::Global,
        variable: id,
        occurrences: 0..0,
    });
    id
}
