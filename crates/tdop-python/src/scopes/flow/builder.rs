//! Writes a [`Plan`] from front to back.

use super::plan::{Action, Event, Exit, Plan, StepId, StepKind};
use crate::{
    cursor::Cursor,
    scopes::{
        Role,
        table::{OccurrenceId, Table},
    },
};

pub(super) struct Builder<'t> {
    table: &'t Table,
    plan: Plan,
    /// The sequence that is being written.
    steps: Vec<StepId>,
}

impl<'t> Builder<'t> {
    pub(super) fn build(table: &'t Table, write: impl FnOnce(&mut Self)) -> Plan {
        let mut builder = Builder { table, plan: Plan::default(), steps: Vec::new() };
        write(&mut builder);

        // Code that never ends, as with `raise SystemExit(main())`, runs its functions at the last step.
        if builder.never_ends() {
            let last = builder.steps.pop();
            let event = last.map_or(0, |it| builder.plan.step(it).events.start);
            let end = builder.plan.add_without_events(event, StepKind::Jump(Exit::Return));
            builder.steps.push(builder.plan.add_without_events(event, StepKind::Maybe(end)));
            builder.steps.extend(last);
        }

        builder.plan.add_sequence(0, builder.steps);
        builder.plan
    }

    fn never_ends(&self) -> bool {
        let returns = |&step: &StepId| self.plan.step(step).exits.has(Exit::Return);
        !self.is_reachable() && !self.steps.iter().any(returns)
    }

    fn is_reachable(&self) -> bool {
        self.steps.last().is_none_or(|&last| self.plan.step(last).exits.has(Exit::Next))
    }

    /// Does with the name token what its role says.
    pub(super) fn name(&mut self, name: Cursor<'_>) {
        let Some(id) = self.table.occurrence_with(name.range()) else { return };

        match self.table.occurrence(id).role {
            Role::Global | Role::Nonlocal | Role::Annotation => {}
            Role::Read => self.event(id, Action::Read),
            Role::Delete => {
                self.event(id, Action::Read);
                self.event(id, Action::Unbind);
            }
            _ => self.event(id, Action::Bind),
        }
    }

    /// Does `action` with the name token, whatever its role.
    pub(super) fn name_with(&mut self, name: Cursor<'_>, action: Action) {
        if let Some(id) = self.table.occurrence_with(name.range()) {
            self.event(id, action);
        }
    }

    fn event(&mut self, occurrence: OccurrenceId, action: Action) {
        if self.is_reachable() {
            let name = self.table.symbol(self.table.occurrence(occurrence).symbol).name;
            self.steps.push(self.plan.add_event(name, Event { occurrence, action }));
        }
    }

    /// A step of its own for what `write` writes.
    pub(super) fn part(&mut self, write: impl FnOnce(&mut Self)) -> StepId {
        let first_event = self.plan.next_event();
        let outer = std::mem::take(&mut self.steps);
        write(self);

        let steps = std::mem::replace(&mut self.steps, outer);
        self.plan.add_sequence(first_event, steps)
    }

    /// Appends the step that `make` makes, unless this is dead code.
    pub(super) fn step(&mut self, make: impl FnOnce(&mut Self) -> StepKind) {
        if self.is_reachable() {
            let first_event = self.plan.next_event();
            let kind = make(self);
            self.steps.push(self.plan.add(first_event, kind));
        }
    }

    pub(super) fn jump(&mut self, exit: Exit) {
        self.step(|_| StepKind::Jump(exit));
    }

    pub(super) fn maybe_jump(&mut self, exit: Exit) {
        self.maybe(|this| this.jump(exit));
    }

    pub(super) fn raise(&mut self) {
        self.step(|_| StepKind::Raise);
    }

    pub(super) fn maybe(&mut self, write: impl FnOnce(&mut Self)) {
        self.step(|this| StepKind::Maybe(this.part(write)));
    }

    pub(super) fn repeat(&mut self, write: impl FnOnce(&mut Self)) {
        self.step(|this| StepKind::Repeat(this.part(write)));
    }

    pub(super) fn catch(&mut self, exit: Exit, write: impl FnOnce(&mut Self)) {
        self.step(|this| StepKind::Catch(exit, this.part(write)));
    }

    /// Alternatives, of which each [`branch`](Self::branch) that is taken passes over the rest.
    pub(super) fn branches(&mut self, write: impl FnOnce(&mut Self)) {
        self.catch(Exit::Taken, write);
    }

    pub(super) fn branch(&mut self, write: impl FnOnce(&mut Self)) {
        self.maybe(|this| {
            write(this);
            this.jump(Exit::Taken);
        });
    }

    pub(super) fn finally(
        &mut self,
        body: impl FnOnce(&mut Self),
        cleanup: impl FnOnce(&mut Self),
    ) {
        self.step(|this| StepKind::Finally { body: this.part(body), cleanup: this.part(cleanup) });
    }
}
