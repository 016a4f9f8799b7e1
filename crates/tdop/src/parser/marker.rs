//! Markers, the events they record, and checkpoints.

use crate::{Grammar, Kind, Parser, TextRange};

/// A finished node. Events are in post-order, so a node's descendants stand just before it.
///
/// Nothing is recorded when a node starts. That makes `precede` and `abandon` free.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Event<K> {
    pub(crate) kind: K,
    pub(crate) first_token: u32,
    pub(crate) end_token: u32,
    /// The index of its first descendant, or its own if it has none.
    pub(crate) first_event: u32,
}

/// The start of a node. Complete inner markers before outer ones.
#[derive(Debug, Clone, Copy)]
#[must_use = "complete or abandon the marker"]
pub struct Marker {
    token: u32,
    event: u32,
}

impl Marker {
    /// Makes a node of the tokens consumed since the marker. A node without text is left out of
    /// the tree.
    #[inline]
    pub fn complete<G: Grammar>(self, p: &mut Parser<'_, G>, kind: G::Kind) -> Completed<G::Kind> {
        let event = p.events.len() as u32;
        p.events.push(Event {
            kind,
            first_token: self.token,
            end_token: (p.consumed as u32).max(self.token),
            first_event: self.event,
        });
        Completed { kind, event }
    }

    /// Like [`complete`](Self::complete), but the node also holds the comments just before and
    /// after its tokens, as a block between two keywords does. A comment is any trivia that is
    /// not whitespace.
    pub fn complete_with_comments<G: Grammar>(
        self,
        p: &mut Parser<'_, G>,
        kind: G::Kind,
    ) -> Completed<G::Kind> {
        let is_trivia = |index: &usize| p.tokens[*index].kind.is_trivia();
        let is_comment = |index: &usize| {
            !p.text_at(p.span(*index..index + 1)).bytes().all(|byte| byte.is_ascii_whitespace())
        };
        let first = (0..self.first_token()).rev().take_while(is_trivia).filter(is_comment).last();
        let last = (p.consumed..p.pos).rfind(is_comment);

        // The enclosing node must reach as far as this one.
        p.consumed = last.map_or(p.consumed, |last| last + 1);
        Marker { token: first.map_or(self.token, |first| first as u32), ..self }.complete(p, kind)
    }

    pub(super) fn first_token(self) -> usize {
        self.token as usize
    }

    /// Makes no node: what was consumed belongs to the enclosing one.
    #[inline]
    pub fn abandon(self) {}

    /// The range of what has been consumed since the marker.
    pub fn range<G: Grammar>(self, p: &Parser<'_, G>) -> TextRange {
        p.span(self.token as usize..p.consumed.max(self.token as usize))
    }
}

/// A finished node. It must not be used after a [`rewind`](Parser::rewind) to before its end.
#[derive(Debug, Clone, Copy)]
pub struct Completed<K> {
    kind: K,
    event: u32,
}

impl<K: Kind> Completed<K> {
    /// Its kind.
    #[inline]
    pub fn kind(self) -> K {
        self.kind
    }

    /// Starts a node that will have this one as its first child.
    #[inline]
    pub fn precede<G: Grammar<Kind = K>>(self, p: &Parser<'_, G>) -> Marker {
        let event = p.events[self.event as usize];
        Marker { token: event.first_token, event: event.first_event }
    }

    /// Its range in the text.
    pub fn range<G: Grammar<Kind = K>>(self, p: &Parser<'_, G>) -> TextRange {
        let event = p.events[self.event as usize];
        p.span(event.first_token as usize..event.end_token as usize)
    }

    /// Its child nodes, to check an assignment's target for example.
    pub fn children<G: Grammar<Kind = K>>(self, p: &Parser<'_, G>) -> Vec<Self> {
        let mut children = Vec::new();
        let mut next = self.event;
        while next > p.events[self.event as usize].first_event {
            let child = p.events[next as usize - 1];
            children.push(Completed { kind: child.kind, event: next - 1 });
            next = child.first_event;
        }
        children.reverse();
        children
    }
}

/// A state of the parser to go back to.
#[derive(Debug, Clone, Copy)]
pub struct Checkpoint {
    consumed: usize,
    events: usize,
    remapped: usize,
    diagnostics: usize,
    indivisible: usize,
    error_count: usize,
    quiet_until: usize,
    statement_failed: bool,
}

impl<G: Grammar> Parser<'_, G> {
    /// Starts a node at the current token.
    #[inline]
    pub fn start(&self) -> Marker {
        Marker { token: self.pos as u32, event: self.events.len() as u32 }
    }

    /// Consumes the current token as a node of its own.
    #[inline]
    pub fn bump_into(&mut self, node: G::Kind) -> Completed<G::Kind> {
        let marker = self.start();
        self.bump();
        marker.complete(self, node)
    }

    /// Remembers this state, to try one reading and [`rewind`](Self::rewind) if it fails.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            consumed: self.consumed,
            events: self.events.len(),
            remapped: self.remapped.len(),
            diagnostics: self.notes.diagnostics.len(),
            indivisible: self.notes.indivisible.len(),
            error_count: self.error_count,
            quiet_until: self.quiet_until,
            statement_failed: self.statement_failed,
        }
    }

    /// Whether there has been an error since `checkpoint`, reported or not.
    pub fn failed_since(&self, checkpoint: Checkpoint) -> bool {
        self.error_count > checkpoint.error_count
    }

    /// Goes back to `checkpoint`, and forgets the nodes and errors since.
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        for (index, kind) in self.remapped.drain(checkpoint.remapped..).rev() {
            self.tokens[index].kind = kind;
        }
        self.events.truncate(checkpoint.events);
        self.notes.diagnostics.truncate(checkpoint.diagnostics);
        self.notes.indivisible.truncate(checkpoint.indivisible);
        self.error_count = checkpoint.error_count;
        self.quiet_until = checkpoint.quiet_until;
        self.statement_failed = checkpoint.statement_failed;
        self.consumed = checkpoint.consumed;
        self.seek(self.consumed);
    }
}
