//! What a variable may hold, as a graph whose size is linear in the variable's occurrences.

use rustc_hash::FxHashSet;

use crate::scopes::table::{OccurrenceId, Table};

pub(super) type ValueId = u32;

/// No value at all: control never gets here.
pub(super) const UNREACHED: ValueId = 0;
pub(super) const UNBOUND: ValueId = 1;

#[derive(Debug, Clone, Copy)]
enum Value {
    Unreached,
    Unbound,
    Binding(OccurrenceId),
    Either(ValueId, ValueId),
}

#[derive(Debug)]
pub(super) struct Values(Vec<Value>);

/// What can be said of a value without listing its bindings.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::scopes) struct Summary {
    pub(in crate::scopes) may_be_unbound: bool,
    pub(in crate::scopes) origin: Origin,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::scopes) enum Origin {
    #[default]
    NoBinding,
    /// Every binding imports what this one does.
    Import(OccurrenceId),
    Other,
}

impl Summary {
    pub(super) fn or(self, other: Summary, table: &Table) -> Summary {
        let origin = match (self.origin, other.origin) {
            (Origin::NoBinding, origin) | (origin, Origin::NoBinding) => origin,
            (Origin::Import(a), Origin::Import(b)) if table.imported(a) == table.imported(b) => {
                Origin::Import(a.min(b))
            }
            _ => Origin::Other,
        };
        Summary { may_be_unbound: self.may_be_unbound || other.may_be_unbound, origin }
    }
}

impl Values {
    pub(super) fn new() -> Self {
        Values(vec![Value::Unreached, Value::Unbound])
    }

    fn add(&mut self, value: Value) -> ValueId {
        self.0.push(value);
        self.0.len() as ValueId - 1
    }

    pub(super) fn binding(&mut self, occurrence: OccurrenceId) -> ValueId {
        self.add(Value::Binding(occurrence))
    }

    pub(super) fn either(&mut self, a: ValueId, b: ValueId) -> ValueId {
        match (a, b) {
            (UNREACHED, only) | (only, UNREACHED) => only,
            _ if a == b => a,
            _ => self.add(Value::Either(a, b)),
        }
    }

    /// The value at the top of a loop, which [`close_loop`](Self::close_loop) completes.
    pub(super) fn open_loop(&mut self, entry: ValueId) -> ValueId {
        self.add(Value::Either(entry, UNREACHED))
    }

    pub(super) fn close_loop(&mut self, top: ValueId, after_turn: ValueId) {
        if let Value::Either(_, back) = &mut self.0[top as usize] {
            *back = after_turn;
        }
    }

    /// The bindings that `value` may come from, in no order.
    pub(super) fn bindings(&self, value: ValueId) -> Vec<OccurrenceId> {
        let mut bindings = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![value];

        while let Some(id) = pending.pop() {
            match self.0[id as usize] {
                Value::Binding(occurrence) => bindings.push(occurrence),
                Value::Either(a, b) if seen.insert(id) => pending.extend([a, b]),
                _ => {}
            }
        }
        bindings
    }

    /// The summary of each value. Only loops refer forwards, so it takes a pass for each level of them.
    pub(super) fn summarize(&self, table: &Table) -> Vec<Summary> {
        let mut summaries = vec![Summary::default(); self.0.len()];
        let mut has_changed = true;

        while std::mem::take(&mut has_changed) {
            for (index, value) in self.0.iter().enumerate() {
                let summary = match *value {
                    Value::Unreached => Summary::default(),
                    Value::Unbound => Summary { may_be_unbound: true, origin: Origin::NoBinding },
                    Value::Binding(id) => {
                        let origin =
                            table.imported(id).map_or(Origin::Other, |_| Origin::Import(id));
                        Summary { may_be_unbound: false, origin }
                    }
                    Value::Either(a, b) => summaries[a as usize].or(summaries[b as usize], table),
                };
                has_changed |= std::mem::replace(&mut summaries[index], summary) != summary;
            }
        }
        summaries
    }
}
