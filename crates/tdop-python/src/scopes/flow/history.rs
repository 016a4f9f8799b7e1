//! All that is known of one variable's values.

use rustc_hash::FxHashMap;

use super::{
    plan::Plan,
    run::{Outcome, run},
    values::{Summary, UNBOUND, UNREACHED, ValueId, Values},
};
use crate::scopes::{
    Role, ScopeKind,
    table::{OccurrenceId, SymbolId, Table},
};

#[derive(Debug)]
pub(super) struct History {
    values: Values,
    summaries: Vec<Summary>,
    /// For the reads that stand in the owner's own code.
    at_reads: FxHashMap<OccurrenceId, ValueId>,
    /// For the reads that run at some other time.
    at_any_time: ValueId,
}

impl History {
    /// `plan` is that of the variable's scope.
    pub(super) fn new(table: &Table, plan: &Plan, variable: SymbolId) -> Self {
        let mut values = Values::new();
        let outcome = run(table, plan, variable, &mut values);
        let writes = Writes::new(table, variable, &outcome, &mut values);

        let in_place = values.summarize(table);
        let owner = table.scope(table.symbol(variable).scope).kind;
        let may_end_unbound =
            owner != ScopeKind::TypeParams && in_place[outcome.at_end as usize].may_be_unbound;
        let at_any_time = values.either(writes.all, unbound_if(may_end_unbound));

        // A method is no type, so an annotation with its name is likely to mean another.
        let is_method = table.symbol(variable).has(Role::Function);

        let mut at_reads = outcome.at_reads;
        for (&read, value) in &mut at_reads {
            *value = if !is_lazy(table, read, variable) {
                values.either(*value, writes.remote)
            } else if owner == ScopeKind::Class {
                // A type checker, or an older Python, reads an annotation where it stands.
                let may_be_unbound =
                    may_end_unbound || is_method || in_place[*value as usize].may_be_unbound;
                values.either(writes.all, unbound_if(may_be_unbound))
            } else {
                at_any_time
            };
        }

        History { summaries: values.summarize(table), values, at_reads, at_any_time }
    }

    fn value_at(&self, read: OccurrenceId) -> ValueId {
        self.at_reads.get(&read).copied().unwrap_or(self.at_any_time)
    }

    pub(super) fn summary_at(&self, read: OccurrenceId) -> Summary {
        self.summaries[self.value_at(read) as usize]
    }

    pub(super) fn bindings_at(&self, read: OccurrenceId) -> Vec<OccurrenceId> {
        self.values.bindings(self.value_at(read))
    }
}

struct Writes {
    all: ValueId,
    /// Those that the owner's plan does not have, such as a function's under `global`.
    remote: ValueId,
}

impl Writes {
    fn new(table: &Table, variable: SymbolId, outcome: &Outcome, values: &mut Values) -> Self {
        let mut local = UNREACHED;
        let mut remote = UNREACHED;

        for &id in table.occurrences_of(variable) {
            let role = table.occurrence(id).role;
            let is_remote = !outcome.writers.contains(&id);
            if is_remote && matches!(role, Role::Delete | Role::Except) {
                remote = values.either(remote, UNBOUND);
            }
            if role.is_binding() && role != Role::Annotation {
                let binding = values.binding(id);
                let group = if is_remote { &mut remote } else { &mut local };
                *group = values.either(*group, binding);
            }
        }

        Writes { all: values.either(local, remote), remote }
    }
}

fn unbound_if(condition: bool) -> ValueId {
    if condition { UNBOUND } else { UNREACHED }
}

/// Whether `read` is in an annotation that runs when it is asked for, not where it stands.
fn is_lazy(table: &Table, read: OccurrenceId, variable: SymbolId) -> bool {
    let owner = table.symbol(variable).scope;
    let scope = table.symbol(table.occurrence(read).symbol).scope;

    let mut between = table.outward(scope).take_while(|&it| it > owner);
    between.any(|it| table.scope(it).kind == ScopeKind::Annotation)
}
