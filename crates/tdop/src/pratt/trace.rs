//! A readable record of what the Pratt loop did.

use std::{
    cell::RefCell,
    fmt,
    sync::{Arc, Mutex, PoisonError, Weak},
};

use super::{Bp, Led, Nud};
use crate::{Grammar, Parser, TextRange, TextSize};

/// Deeper steps are indented no further, so that a trace stays linear in size.
const MAX_INDENT: usize = 40;

/// The steps of the Pratt loop, one to a line and indented by depth: each entry with its minimum
/// power, each nud and led, and why the loop stopped. See [`Trace::of`] and [`Parser::traced`].
///
/// Two traces are equal if they print the same.
#[derive(Clone, Default)]
pub struct Trace {
    steps: Vec<Step>,
}

impl Trace {
    /// Runs `work`, and records the steps of the parsers that it makes on this thread. Gives the
    /// result of `work` and the trace, as in `Trace::of(|| Lua::parse(text))`.
    ///
    /// A step goes into one trace only: what an inner `Trace::of` or [`Parser::traced`] records is
    /// not in the outer trace.
    pub fn of<T>(work: impl FnOnce() -> T) -> (T, Trace) {
        let recording = Recording::default();
        let _scope = Scope::enter(recording.recorder());
        (work(), recording.finish())
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for step in &self.steps {
            let level = match step.action {
                Action::Return => continue,
                Action::Call { .. } => 2 * step.depth,
                _ => 2 * step.depth + 1,
            };
            let indent = 2 * level.min(MAX_INDENT);
            writeln!(f, "{:indent$}{step}", "")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trace").field("text", &self.to_string()).finish()
    }
}

impl PartialEq for Trace {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Trace {}

/// One thing that the loop did, and where the parser stood.
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) action: Action,
    /// The current token, as a message names it.
    pub(crate) token: String,
    /// How many calls of `expr_bp` and `nested` are around this step's call.
    depth: usize,
    place: Place,
    text: TextId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Call { min_bp: Bp },
    Nud { r_bp: Option<Bp> },
    NoNud,
    Led { l_bp: Bp, r_bp: Option<Bp> },
    WeakLed { l_bp: Bp, min_bp: Bp },
    NoLed,
    // It ends the innermost open call, and has no line in the printed trace.
    Return,
}

#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) token: TextRange,
    /// The end of the last token consumed.
    pub(crate) parsed_to: TextSize,
}

impl Step {
    /// Its place in `text`. A language may run a parser on the text, on a slice of it or on a copy
    /// of the same length. The steps of any other parser have no place there.
    pub(crate) fn place_in(&self, text: &str) -> Option<Place> {
        let offset = TextSize::try_from(self.text.offset_in(TextId::of(text))?).ok()?;
        Some(Place {
            token: self.place.token.checked_add(offset)?,
            parsed_to: self.place.parsed_to.checked_add(offset)?,
        })
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let token = &self.token;
        match self.action {
            Action::Call { min_bp } => write!(f, "expr_bp({min_bp})"),
            Action::Nud { r_bp: Some(r_bp) } => write!(f, "nud {token} (_, {r_bp})"),
            Action::Nud { r_bp: None } => write!(f, "nud {token}"),
            Action::NoNud => write!(f, "stop: {token} has no nud"),
            Action::Led { l_bp, r_bp: Some(r_bp) } => write!(f, "led {token} ({l_bp}, {r_bp})"),
            Action::Led { l_bp, r_bp: None } => write!(f, "led {token} ({l_bp}, _)"),
            Action::WeakLed { l_bp, min_bp } => {
                write!(f, "stop: {token} has l_bp {l_bp} < {min_bp}")
            }
            Action::NoLed => write!(f, "stop: {token} has no led"),
            Action::Return => f.write_str("return"),
        }
    }
}

/// Tells the texts of different parsers apart without borrowing them.
#[derive(Clone, Copy)]
struct TextId {
    address: usize,
    len: usize,
}

impl TextId {
    fn of(text: &str) -> Self {
        TextId { address: text.as_ptr().addr(), len: text.len() }
    }

    fn offset_in(self, whole: TextId) -> Option<usize> {
        if self.len == whole.len {
            return Some(0);
        }
        let offset = self.address.checked_sub(whole.address)?;
        (offset + self.len <= whole.len).then_some(offset)
    }
}

/// A trace in the making. The lock is only there to keep a [`Parser`] `Send`.
#[derive(Default)]
struct Recording(Arc<Mutex<Trace>>);

impl Recording {
    fn recorder(&self) -> Recorder {
        Recorder(Arc::downgrade(&self.0))
    }

    fn finish(self) -> Trace {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// A parser's handle on a [`Recording`]. It records nothing once that is over.
#[derive(Clone)]
pub(crate) struct Recorder(Weak<Mutex<Trace>>);

impl Recorder {
    fn push(&self, step: Step) {
        if let Some(trace) = self.0.upgrade() {
            trace.lock().unwrap_or_else(PoisonError::into_inner).steps.push(step);
        }
    }
}

thread_local! {
    /// The recorder of the innermost [`Trace::of`] that is running.
    static CURRENT: RefCell<Option<Recorder>> = const { RefCell::new(None) };
}

/// Sets [`CURRENT`] until it is dropped, so that a panic restores it too.
struct Scope {
    outer: Option<Recorder>,
}

impl Scope {
    fn enter(recorder: Recorder) -> Self {
        Scope { outer: Self::replace(Some(recorder)) }
    }

    fn replace(recorder: Option<Recorder>) -> Option<Recorder> {
        CURRENT.try_with(|current| current.replace(recorder)).ok()?
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        Self::replace(self.outer.take());
    }
}

impl<G: Grammar> Parser<'_, G> {
    /// Runs `rule` and records what the Pratt loop does meanwhile.
    pub fn traced(&mut self, rule: impl FnOnce(&mut Self)) -> Trace {
        let recording = Recording::default();
        let outer = self.trace.replace(recording.recorder());
        let watched_depth = std::mem::take(&mut self.watched_depth);

        rule(self);

        self.watched_depth = watched_depth;
        self.trace = outer;
        recording.finish()
    }

    /// Has a new parser record its steps, if it is made within [`Trace::of`].
    pub(crate) fn join_current_trace(&mut self) {
        // A parser may be made while the thread's locals are being destroyed.
        if let Ok(Some(recorder)) = CURRENT.try_with(|current| current.borrow().clone()) {
            self.trace = Some(recorder);
            self.watched_depth = 0;
        }
    }

    pub(super) fn trace_entry(&self, min_bp: Bp, nud: Option<Nud<G>>) {
        self.record(Action::Call { min_bp });
        self.record(nud.map_or(Action::NoNud, |nud| Action::Nud { r_bp: nud.r_bp }));
    }

    pub(super) fn trace_led(&self, min_bp: Bp, led: Option<Led<G>>) {
        self.record(match led {
            Some(Led { l_bp, .. }) if l_bp < min_bp => Action::WeakLed { l_bp, min_bp },
            Some(Led { l_bp, r_bp, .. }) => Action::Led { l_bp, r_bp },
            None => Action::NoLed,
        });
    }

    pub(super) fn trace_return(&self) {
        self.record(Action::Return);
    }

    fn record(&self, action: Action) {
        let Some(recorder) = &self.trace else { return };
        recorder.push(Step {
            action,
            token: self.describe_current(),
            depth: self.depth - 1,
            place: Place { token: self.current_range(), parsed_to: self.previous_range().end() },
            text: TextId::of(self.text),
        });
    }
}
