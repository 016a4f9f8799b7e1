//! The order in which a scope's code touches names, in a handful of control structures.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::scopes::table::{NameId, OccurrenceId};

pub(super) type StepId = u32;
pub(super) type EventId = u32;

/// One scope's code. It is made once, and then run for each variable that is asked about.
#[derive(Debug, Default)]
pub(super) struct Plan {
    /// Each step comes after its parts, so the last is the whole.
    steps: Vec<Step>,
    pub(super) events: Vec<Event>,
    /// In ascending order.
    pub(super) events_by_name: FxHashMap<NameId, Vec<EventId>>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Event {
    pub(super) occurrence: OccurrenceId,
    pub(super) action: Action,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Read,
    Bind,
    Unbind,
}

/// A step knows its events and its exits, so that a run can pass over it without looking inside.
#[derive(Debug)]
pub(super) struct Step {
    pub(super) kind: StepKind,
    pub(super) events: Range<EventId>,
    pub(super) exits: Exits,
}

#[derive(Debug)]
pub(super) enum StepKind {
    Event(EventId),
    Jump(Exit),
    /// Raises an exception.
    Raise,
    Sequence(Sequence),
    /// Runs the step, or does not.
    Maybe(StepId),
    /// Runs the step until it jumps.
    Repeat(StepId),
    /// Runs the step, and goes on from here if it leaves by the exit.
    Catch(Exit, StepId),
    Try {
        body: StepId,
        handlers: StepId,
        orelse: StepId,
    },
    Finally {
        body: StepId,
        cleanup: StepId,
    },
}

/// Steps of which all but the last can go on to the next.
#[derive(Debug)]
pub(super) struct Sequence {
    pub(super) steps: Vec<StepId>,
    /// The exits of each step, with its index. Sorted.
    exits: Vec<(Exit, usize)>,
}

/// A way to leave a step. Exceptions are not among them, since any step may raise one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Next,
    Return,
    Break,
    Continue,
    /// The loop has run out, or its test is false.
    Exhausted,
    /// A branch was taken, so the other branches are passed over.
    Taken,
}

impl Exit {
    pub(super) const JUMPS: [Exit; 5] =
        [Exit::Return, Exit::Break, Exit::Continue, Exit::Exhausted, Exit::Taken];
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Exits(u8);

impl Exits {
    pub(super) fn has(self, exit: Exit) -> bool {
        self.0 & 1 << exit as u8 != 0
    }

    fn with(self, exit: Exit) -> Self {
        Exits(self.0 | 1 << exit as u8)
    }

    fn without(self, exit: Exit) -> Self {
        Exits(self.0 & !(1 << exit as u8))
    }

    fn or(self, other: Exits) -> Self {
        Exits(self.0 | other.0)
    }

    /// The exits of one step followed by another.
    fn then(self, next: Exits) -> Self {
        if self.has(Exit::Next) { self.without(Exit::Next).or(next) } else { self }
    }
}

impl Sequence {
    /// Whether one of the steps at `indices` may leave by `jump`.
    pub(super) fn may_jump(&self, indices: &Range<usize>, jump: Exit) -> bool {
        let first = self.exits.partition_point(|&it| it < (jump, indices.start));
        self.exits.get(first).is_some_and(|&it| it < (jump, indices.end))
    }
}

impl Plan {
    pub(super) fn step(&self, id: StepId) -> &Step {
        &self.steps[id as usize]
    }

    pub(super) fn whole(&self) -> Option<StepId> {
        (self.steps.len() as StepId).checked_sub(1)
    }

    pub(super) fn next_event(&self) -> EventId {
        self.events.len() as EventId
    }

    pub(super) fn add_event(&mut self, name: NameId, event: Event) -> StepId {
        let id = self.next_event();
        self.events.push(event);
        self.events_by_name.entry(name).or_default().push(id);
        self.add(id, StepKind::Event(id))
    }

    pub(super) fn add_sequence(&mut self, first_event: EventId, steps: Vec<StepId>) -> StepId {
        let mut exits = Vec::new();
        for jump in Exit::JUMPS {
            let jumping = (0..steps.len()).filter(|&index| self.step(steps[index]).exits.has(jump));
            exits.extend(jumping.map(|index| (jump, index)));
        }

        self.add(first_event, StepKind::Sequence(Sequence { steps, exits }))
    }

    /// Adds a step that holds the events from `first_event` on.
    pub(super) fn add(&mut self, first_event: EventId, kind: StepKind) -> StepId {
        self.push(first_event..self.next_event(), kind)
    }

    /// Adds a step that stands before `event`.
    pub(super) fn add_without_events(&mut self, event: EventId, kind: StepKind) -> StepId {
        self.push(event..event, kind)
    }

    fn push(&mut self, events: Range<EventId>, kind: StepKind) -> StepId {
        let exits = self.exits_of(&kind);
        self.steps.push(Step { kind, events, exits });
        self.steps.len() as StepId - 1
    }

    fn exits_of(&self, kind: &StepKind) -> Exits {
        let none = Exits::default();
        let of = |id: StepId| self.step(id).exits;

        match *kind {
            StepKind::Event(_) => none.with(Exit::Next),
            StepKind::Jump(exit) => none.with(exit),
            StepKind::Raise => none,
            StepKind::Sequence(ref sequence) => {
                sequence.steps.iter().fold(none.with(Exit::Next), |exits, &id| exits.then(of(id)))
            }
            StepKind::Maybe(step) => of(step).with(Exit::Next),
            StepKind::Repeat(step) => of(step).without(Exit::Next),
            StepKind::Catch(exit, step) if of(step).has(exit) => {
                of(step).without(exit).with(Exit::Next)
            }
            StepKind::Catch(_, step) => of(step),
            StepKind::Try { body, handlers, orelse } => of(body).then(of(orelse)).or(of(handlers)),
            StepKind::Finally { body, cleanup } if of(cleanup).has(Exit::Next) => {
                of(body).or(of(cleanup).without(Exit::Next))
            }
            StepKind::Finally { cleanup, .. } => of(cleanup),
        }
    }
}
