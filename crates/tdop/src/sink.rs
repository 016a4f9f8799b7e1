//! Turns tokens and events into a green tree.
//!
//! Events are in post-order, so read backwards they meet each node before its children. The sink
//! therefore builds from right to left, and a node found in the cache costs one step however many
//! tokens it has.

mod cache;

use cache::{Cache, Key};
use rowan::{GreenNode, Language, NodeOrToken};

use crate::{Grammar, Kind, KindSet, TextRange, parser::Event, tokens::Token, tree::GreenElement};

pub(crate) struct Input<'a, K: 'static> {
    pub(crate) text: &'a str,
    /// The tokens for the tree, and one more that marks where the last ends.
    pub(crate) tokens: &'a [Token<K>],
    pub(crate) events: &'a [Event<K>],
    /// The node kinds that may come from the cache.
    pub(crate) shared: &'static KindSet<K>,
    pub(crate) max_depth: usize,
}

/// A node whose later children have been built.
#[derive(Clone, Copy)]
struct Open<K> {
    event: Event<K>,
    /// Where its children start on the stack.
    base: usize,
    /// Whether it goes into the cache when it is done.
    shared: bool,
}

/// The tree, and the range of the first node that was flattened for being too deep.
pub(crate) fn build<G: Grammar>(
    root: G::Kind,
    input: Input<'_, G::Kind>,
) -> (GreenNode, Option<TextRange>) {
    Cache::with::<G, _>(|cache| {
        let next_token = input.tokens.len() - 1;
        Sink { input, cache, next_token, children: Vec::with_capacity(256) }.run(root)
    })
}

struct Sink<'a, K: 'static> {
    input: Input<'a, K>,
    cache: &'a mut Cache,
    /// The tokens from this index on are in the tree.
    next_token: usize,
    /// The children of the open nodes, last first.
    children: Vec<GreenElement>,
}

impl<K: Kind> Sink<'_, K> {
    fn run(mut self, root: K) -> (GreenNode, Option<TextRange>) {
        let event = Event { kind: root, first_token: 0, end_token: 0, first_event: 0 };
        let mut open = Open { event, base: 0, shared: false };
        let mut ancestors = Vec::with_capacity(32);
        let mut next_event = self.input.events.len();
        let mut flattened = None;
        // A cached node has at most as many levels as this, and must fit under the limit too.
        let safe_depth = self.input.max_depth.saturating_sub(4 * Key::MAX_LEN);
        loop {
            if next_event <= open.event.first_event as usize {
                let node = self.close(open);
                let Some(parent) = ancestors.pop() else { return (node, flattened) };
                self.children.push(node.into());
                open = parent;
                continue;
            }
            next_event -= 1;
            let mut event = self.input.events[next_event];
            let (start, end) = self.offsets(event);
            if start == end {
                next_event = event.first_event as usize;
                continue;
            }
            self.push_tokens(event.end_token);
            let mut shared = false;
            if ancestors.len() < safe_depth {
                shared = end - start <= Key::MAX_LEN && self.input.shared.contains(event.kind);
                if shared && let Some(node) = self.cache.node(self.key(event)) {
                    self.children.push(node.into());
                    self.next_token = event.first_token as usize;
                    next_event = event.first_event as usize;
                    continue;
                }
            } else if ancestors.len() + 2 >= self.input.max_depth
                && (event.first_event as usize) < next_event
            {
                flattened = Some(TextRange::new((start as u32).into(), (end as u32).into()));
                event.kind = K::ERROR;
                next_event = event.first_event as usize;
            }
            ancestors.push(open);
            open = Open { event, base: self.children.len(), shared };
        }
    }

    #[inline]
    fn close(&mut self, open: Open<K>) -> GreenNode {
        self.push_tokens(open.event.first_token);
        let kind = K::kind_to_raw(open.event.kind);
        let node = GreenNode::new(kind, self.children.drain(open.base..).rev());
        if open.shared {
            self.cache.insert_node(self.key(open.event), &node);
        }
        node
    }

    /// Adds the tokens back to index `first` to the open node.
    #[inline(always)]
    fn push_tokens(&mut self, first: u32) {
        while self.next_token > first as usize {
            let end = self.input.tokens[self.next_token].start as usize;
            self.next_token -= 1;
            let Token { kind, start } = self.input.tokens[self.next_token];
            if start as usize != end {
                let kind = <K as Language>::kind_to_raw(kind);
                let token = self.cache.token(kind, self.input.text, start as usize, end);
                self.children.push(NodeOrToken::Token(token));
            }
        }
    }

    #[inline]
    fn offsets(&self, event: Event<K>) -> (usize, usize) {
        // An empty node may stand just past the last token of a partial input.
        let offset = |index: u32| self.input.tokens.get(index as usize).map_or(0, |it| it.start);
        (offset(event.first_token) as usize, offset(event.end_token) as usize)
    }

    #[inline]
    fn key(&self, event: Event<K>) -> Key {
        let (start, end) = self.offsets(event);
        Key::new(K::kind_to_raw(event.kind), self.input.text, start, end)
    }
}
