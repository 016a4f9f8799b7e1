//! Runs a [`Plan`] for one variable, entering only the steps in which its name occurs.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    plan::{Action, EventId, Exit, Plan, Sequence, Step, StepId, StepKind},
    values::{UNBOUND, UNREACHED, ValueId, Values},
};
use crate::scopes::table::{OccurrenceId, SymbolId, Table};

pub(super) struct Outcome {
    /// The variable's value at each read of its name, even one that means another variable first.
    pub(super) at_reads: FxHashMap<OccurrenceId, ValueId>,
    /// The occurrences that bound or unbound it.
    pub(super) writers: FxHashSet<OccurrenceId>,
    pub(super) at_end: ValueId,
}

pub(super) fn run(table: &Table, plan: &Plan, variable: SymbolId, values: &mut Values) -> Outcome {
    let named = plan.events_by_name.get(&table.symbol(variable).name).into_iter().flatten();
    let mut events = Vec::new();
    let mut writes = Vec::new();
    for &id in named {
        let event = plan.events[id as usize];
        if event.action == Action::Read {
            events.push(id);
        } else if table.variable_of(event.occurrence) == variable {
            events.push(id);
            writes.push(id);
        }
    }

    let writers = writes.iter().map(|&id| plan.events[id as usize].occurrence).collect();
    let at_reads = FxHashMap::default();
    let mut run = Run { plan, values, events, writes, at_reads, left: Left::default() };
    let at_last_line = plan.whole().map_or(UNBOUND, |whole| run.step(whole, UNBOUND));

    let at_end = run.values.either(at_last_line, run.left.by_jump[Exit::Return as usize]);
    Outcome { at_reads: run.at_reads, writers, at_end }
}

/// The reads before which the plan itself has surely bound the variable.
pub(super) fn bound_reads(
    table: &Table,
    plan: &Plan,
    variable: SymbolId,
) -> FxHashSet<OccurrenceId> {
    let mut values = Values::new();
    let reads = run(table, plan, variable, &mut values).at_reads.into_iter();

    let summaries = values.summarize(table);
    reads
        .filter(|&(_, value)| !summaries[value as usize].may_be_unbound)
        .map(|(read, _)| read)
        .collect()
}

struct Run<'a> {
    plan: &'a Plan,
    values: &'a mut Values,
    /// The events that matter, and those of them that change the variable.
    events: Vec<EventId>,
    writes: Vec<EventId>,
    at_reads: FxHashMap<OccurrenceId, ValueId>,
    left: Left,
}

/// The values with which control has left, and has not yet been caught.
#[derive(Default)]
struct Left {
    by_jump: [ValueId; Exit::JUMPS.len() + 1],
    by_exception: ValueId,
}

fn first_within(sorted: &[EventId], range: &Range<EventId>) -> Option<EventId> {
    let index = sorted.partition_point(|&it| it < range.start);
    sorted.get(index).copied().filter(|&it| it < range.end)
}

impl Run<'_> {
    /// The value after the step, given the value before it.
    fn step(&mut self, id: StepId, value: ValueId) -> ValueId {
        let step = self.plan.step(id);
        if value == UNREACHED {
            return UNREACHED;
        }
        if first_within(&self.events, &step.events).is_none() {
            return self.pass_over(step, value);
        }

        tdop::with_stack(|| self.enter(step, value))
    }

    fn pass_over(&mut self, step: &Step, value: ValueId) -> ValueId {
        for jump in Exit::JUMPS.into_iter().filter(|&it| step.exits.has(it)) {
            self.jump(jump, value);
        }
        if step.exits.has(Exit::Next) { value } else { UNREACHED }
    }

    fn enter(&mut self, step: &Step, value: ValueId) -> ValueId {
        match step.kind {
            StepKind::Event(id) => self.event(id, value),
            StepKind::Jump(_) | StepKind::Raise => self.pass_over(step, value),
            StepKind::Sequence(ref sequence) => self.sequence(sequence, step.events.end, value),
            StepKind::Maybe(inner) => {
                let after = self.step(inner, value);
                self.values.either(value, after)
            }
            StepKind::Repeat(turn) => self.repeat(turn, value),
            StepKind::Catch(exit, inner) => self.catch(exit, inner, value),
            StepKind::Try { body, handlers, orelse } => self.attempt(body, handlers, orelse, value),
            StepKind::Finally { body, cleanup } => self.finally(body, cleanup, value),
        }
    }

    fn event(&mut self, id: EventId, value: ValueId) -> ValueId {
        let event = self.plan.events[id as usize];
        let after = match event.action {
            Action::Read => {
                self.at_reads.insert(event.occurrence, value);
                return value;
            }
            Action::Bind => self.values.binding(event.occurrence),
            Action::Unbind => UNBOUND,
        };

        self.raise(after);
        after
    }

    fn jump(&mut self, exit: Exit, value: ValueId) {
        let left = &mut self.left.by_jump[exit as usize];
        *left = self.values.either(*left, value);
    }

    fn raise(&mut self, value: ValueId) {
        self.left.by_exception = self.values.either(self.left.by_exception, value);
    }

    fn sequence(&mut self, sequence: &Sequence, end: EventId, mut value: ValueId) -> ValueId {
        let mut index = 0;
        while index < sequence.steps.len() {
            let next = self.next_to_run(sequence, index, end);
            for jump in Exit::JUMPS {
                if sequence.may_jump(&(index..next), jump) {
                    self.jump(jump, value);
                }
            }

            value = self.step(sequence.steps[next], value);
            index = next + 1;
        }
        value
    }

    /// The first step from `index` on that has an event that matters, or else the last step.
    fn next_to_run(&self, sequence: &Sequence, index: usize, end: EventId) -> usize {
        let start = self.plan.step(sequence.steps[index]).events.start;
        match first_within(&self.events, &(start..end)) {
            Some(event) => {
                sequence.steps.partition_point(|&it| self.plan.step(it).events.end <= event)
            }
            None => sequence.steps.len() - 1,
        }
    }

    fn changes_variable(&self, step: StepId) -> bool {
        first_within(&self.writes, &self.plan.step(step).events).is_some()
    }

    fn repeat(&mut self, turn: StepId, value: ValueId) -> ValueId {
        if self.changes_variable(turn) {
            let top = self.values.open_loop(value);
            let after_turn = self.step(turn, top);
            self.values.close_loop(top, after_turn);
        } else {
            self.step(turn, value);
        }
        UNREACHED
    }

    fn catch(&mut self, exit: Exit, inner: StepId, value: ValueId) -> ValueId {
        let outer = std::mem::replace(&mut self.left.by_jump[exit as usize], UNREACHED);
        let after = self.step(inner, value);

        let caught = std::mem::replace(&mut self.left.by_jump[exit as usize], outer);
        self.values.either(after, caught)
    }

    /// A handler may start with any value that the variable had in the body.
    fn attempt(
        &mut self,
        body: StepId,
        handlers: StepId,
        orelse: StepId,
        value: ValueId,
    ) -> ValueId {
        let outer = std::mem::replace(&mut self.left.by_exception, value);
        let after_body = self.step(body, value);
        let raised = self.left.by_exception;
        self.raise(outer);

        let after_handlers = self.step(handlers, raised);
        let after_else = self.step(orelse, after_body);
        self.values.either(after_handlers, after_else)
    }

    /// The cleanup runs once, for all the ways out of the body together.
    fn finally(&mut self, body: StepId, cleanup: StepId, value: ValueId) -> ValueId {
        let outer =
            std::mem::replace(&mut self.left, Left { by_exception: value, ..Left::default() });
        let after_body = self.step(body, value);
        let inner = std::mem::replace(&mut self.left, outer);

        self.raise(inner.by_exception);
        let after_cleanup = self.step(cleanup, inner.by_exception);

        let is_untouched = after_cleanup != UNREACHED && !self.changes_variable(cleanup);
        let resume = |value| if is_untouched || value == UNREACHED { value } else { after_cleanup };
        for jump in Exit::JUMPS {
            self.jump(jump, resume(inner.by_jump[jump as usize]));
        }
        resume(after_body)
    }
}
