//! Which bindings a read may get its value from.
//!
//! The code of a scope is lowered once to a plan, which is then run for each variable that is asked
//! about. The result is the variable's history.

mod builder;
mod history;
mod lower;
mod plan;
mod run;
mod values;

use std::{
    fmt,
    hash::Hash,
    sync::{Arc, Mutex, PoisonError},
};

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::values::{Origin, Summary};
use self::{history::History, plan::Plan};
use super::{
    Occurrence, Role, ScopeKind,
    table::{MODULE, OccurrenceId, ScopeData, ScopeId, SymbolId, Table},
};
use crate::{SyntaxKind, SyntaxNode, cursor::Cursor};

/// Follows values from bindings to reads. See [`Scopes::flow`](super::Scopes::flow).
///
/// Class bodies and comprehensions run where they stand. A read in an inner function, a generator
/// or a lazy annotation may get any binding, and a binding in one may reach any read. Conditions
/// are not evaluated, but for `while True`.
///
/// ```
/// let parse = tdop_python::parse("if old:\n    range = xrange\nrange(3)\n");
/// let scopes = parse.scopes();
/// let read = scopes.occurrences().last().unwrap();
///
/// let sources = scopes.flow(&parse).sources(read);
/// assert_eq!(sources.bindings.len(), 1);
/// assert!(sources.may_be_unbound);
/// ```
#[derive(Clone)]
pub struct Flow<'s> {
    table: &'s Table,
    cache: &'s Cache,
    root: SyntaxNode,
}

/// Where a read may get its value from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Sources<'s> {
    /// The bindings that may reach it, in the order of the text. A read in a class body that may
    /// find the class's name unbound has the module's bindings too.
    pub bindings: Vec<Occurrence<'s>>,
    /// Whether on some path none of them has run, so that it gets a builtin, a star-imported name
    /// or an error.
    pub may_be_unbound: bool,
}

impl<'s> Flow<'s> {
    pub(super) fn new(table: &'s Table, cache: &'s Cache, root: SyntaxNode) -> Self {
        Flow { table, cache, root }
    }

    /// The sources of a [`Read`](Role::Read), an [`AugmentedAssignment`](Role::AugmentedAssignment)
    /// or a [`Delete`](Role::Delete). Any other occurrence is given all its variable's bindings.
    pub fn sources(&self, read: Occurrence<'s>) -> Sources<'s> {
        let mut ids = self.history(read.variable().id()).bindings_at(read.id());
        if let Some(global) = self.global_behind(read) {
            ids.extend(self.history(global).bindings_at(read.id()));
        }
        ids.sort_unstable();
        ids.dedup();

        let bindings = ids.into_iter().map(|id| Occurrence::new(self.table, id)).collect();
        Sources { bindings, may_be_unbound: self.may_be_unbound(read) }
    }

    /// The same as [`Sources::may_be_unbound`], without the time that it takes to list the bindings.
    pub fn may_be_unbound(&self, read: Occurrence<'s>) -> bool {
        self.summary(read).may_be_unbound
    }

    /// Whether `read` is in a class body that binds its name, but may not have done so yet. It then
    /// gets the global of that name, even if a function around the class has one too.
    pub fn may_fall_back_to_global(&self, read: Occurrence<'s>) -> bool {
        let variable = read.variable();
        variable.scope().kind() == ScopeKind::Class
            && matches!(read.role(), Role::Read | Role::AugmentedAssignment)
            && self.history(variable.id()).summary_at(read.id()).may_be_unbound
    }

    pub(super) fn summary(&self, read: Occurrence<'s>) -> Summary {
        let mut own = self.history(read.variable().id()).summary_at(read.id());
        own.may_be_unbound = own.may_be_unbound && !self.follows_own_binding(read);
        let Some(global) = self.global_behind(read) else { return own };

        let outer = self.history(global).summary_at(read.id());
        Summary { may_be_unbound: false, ..own }.or(outer, self.table)
    }

    /// Whether a function that declares the name `global` or `nonlocal` has itself bound it by `read`.
    fn follows_own_binding(&self, read: Occurrence<'s>) -> bool {
        let symbol = self.table.symbol(read.symbol().id());
        if read.symbol() == read.variable() || !symbol.is_bound_besides(&[]) {
            return false;
        }

        let bound = self.cache.bound_reads.get_or_make(read.symbol().id(), || {
            run::bound_reads(self.table, &self.plan(symbol.scope), symbol.variable)
        });
        bound.contains(&read.id())
    }

    fn global_behind(&self, read: Occurrence<'s>) -> Option<SymbolId> {
        if !self.may_fall_back_to_global(read) {
            return None;
        }
        self.table.find(MODULE, self.table.symbol(read.variable().id()).name)
    }

    fn history(&self, variable: SymbolId) -> Arc<History> {
        self.cache.histories.get_or_make(variable, || {
            let plan = self.plan(self.table.symbol(variable).scope);
            History::new(self.table, &plan, variable)
        })
    }

    fn plan(&self, scope: ScopeId) -> Arc<Plan> {
        self.cache.plans.get_or_make(scope, || match self.node_of(self.table.scope(scope)) {
            Some(owner) => lower::lower(self.table, Cursor::new(&owner)),
            None => Plan::default(),
        })
    }

    /// The node that opens `scope`, if the scope has code of its own.
    fn node_of(&self, scope: &ScopeData) -> Option<SyntaxNode> {
        use SyntaxKind::{
            CLASS_DEF, DICT_COMP_EXPR, FUNCTION_DEF, GENERATOR_EXPR, LAMBDA_EXPR, LIST_COMP_EXPR,
            SET_COMP_EXPR,
        };

        let kinds: &[SyntaxKind] = match scope.kind {
            ScopeKind::Module => return Some(self.root.clone()),
            ScopeKind::Annotation | ScopeKind::TypeParams => return None,
            ScopeKind::Class => &[CLASS_DEF],
            ScopeKind::Function => &[FUNCTION_DEF],
            ScopeKind::Lambda => &[LAMBDA_EXPR],
            ScopeKind::Comprehension => {
                &[LIST_COMP_EXPR, SET_COMP_EXPR, DICT_COMP_EXPR, GENERATOR_EXPR]
            }
        };

        let first = tdop::tree::token_containing(&self.root, scope.range.start())?;
        first
            .parent_ancestors()
            .find(|it| it.text_range() == scope.range && kinds.contains(&it.kind()))
    }
}

impl fmt::Debug for Flow<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Flow").finish_non_exhaustive()
    }
}

/// What has been worked out so far, shared by every [`Flow`] of one `Scopes`.
#[derive(Debug, Clone, Default)]
pub(super) struct Cache {
    plans: Memo<ScopeId, Plan>,
    histories: Memo<SymbolId, History>,
    bound_reads: Memo<SymbolId, FxHashSet<OccurrenceId>>,
}

#[derive(Debug)]
struct Memo<K, V>(Mutex<FxHashMap<K, Arc<V>>>);

impl<K: Eq + Hash, V> Memo<K, V> {
    fn get_or_make(&self, key: K, make: impl FnOnce() -> V) -> Arc<V> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(key).or_insert_with(|| Arc::new(make())).clone()
    }
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

/// A clone works things out again.
impl<K, V> Clone for Memo<K, V> {
    fn clone(&self) -> Self {
        Self::default()
    }
}
