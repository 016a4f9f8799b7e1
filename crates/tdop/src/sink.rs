//! Turns tokens and events into a green tree.
//!
//! Events are in post-order, so read backwards they meet each node before its children. The sink
//! therefore builds from right to left, and a node found in the cache costs one step however many
//! tokens it has.

mod cache;

use cache::{Cache, Key};
use rowan::{GreenNode, GreenToken};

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

/// The tree, and the range of the first node that was flattened for being too deep.
pub(crate) fn build<G: Grammar>(
    root: G::Kind,
    input: Input<'_, G::Kind>,
) -> (GreenNode, Option<TextRange>) {
    Cache::with::<G, _>(|cache| {
        let Input { text, tokens, events, shared, max_depth } = input;
        // A reparse starts deep in the old tree, and a cached node brings levels of its own.
        let shallow = if max_depth > 4 * SHALLOW { SHALLOW } else { 0 };
        let (unbuilt, children) = (tokens.len() - 1, Vec::with_capacity(256));
        let mut sink = Sink {
            text,
            tokens,
            events,
            shared,
            max_depth,
            shallow,
            cache,
            unbuilt,
            children,
            flattened: None,
        };
        let root = Event { kind: root, first_token: 0, end_token: 0, first_event: 0 };
        (sink.node(&root, events.len(), 1), sink.flattened)
    })
}

/// Below this depth neither the stack nor the limit on depth is in danger.
const SHALLOW: usize = 64;

struct Sink<'a, K: 'static> {
    text: &'a str,
    tokens: &'a [Token<K>],
    events: &'a [Event<K>],
    shared: &'static KindSet<K>,
    max_depth: usize,
    /// The depth from which nodes take the careful path.
    shallow: usize,
    cache: &'a mut Cache,
    /// The number of tokens not yet in the tree. It only falls, so no token is taken twice.
    unbuilt: usize,
    /// The children of the nodes being built, last first.
    children: Vec<GreenElement>,
    flattened: Option<TextRange>,
}

impl<K: Kind> Sink<'_, K> {
    /// Builds the node of `parent`, whose descendants' events end before `next_event`.
    fn node(&mut self, parent: &Event<K>, mut next_event: usize, depth: usize) -> GreenNode {
        let base = self.children.len();
        while next_event > parent.first_event as usize {
            let (index, child) = (next_event - 1, &self.events[next_event - 1]);
            next_event = child.first_event as usize;
            if child.first_token < child.end_token {
                self.take_tokens(child.end_token as usize);
                self.take_node(child, index, depth + 1);
            }
        }
        self.take_tokens(parent.first_token as usize);
        let (count, children) = (self.children.len() - base, &mut self.children);
        GreenNode::new(
            K::kind_to_raw(parent.kind),
            (0..count).map(|_| children.pop().expect("they were counted")),
        )
    }

    /// Adds the tokens back to the index `first` to the node being built.
    #[inline(always)]
    fn take_tokens(&mut self, first: usize) {
        let Some((after, tokens)) =
            self.tokens.get(first..=self.unbuilt).and_then(<[_]>::split_last)
        else {
            return;
        };
        let mut end = after.start as usize;
        self.unbuilt = first;
        for token in tokens.iter().rev() {
            let start = token.start as usize;
            if start != end {
                self.children.push(
                    self.cache.token(K::kind_to_raw(token.kind), self.text, start, end).into(),
                );
            }
            end = start;
        }
    }

    #[inline(always)]
    fn take_node(&mut self, event: &Event<K>, index: usize, depth: usize) {
        let first = (event.first_token as usize).min(self.unbuilt);
        let (start, end) =
            (self.tokens[first].start as usize, self.tokens[self.unbuilt].start as usize);
        let node = if start == end {
            return;
        } else if depth > self.shallow {
            self.deep_node(*event, index, depth)
        } else if end - start > Key::MAX_LEN || !self.shared.contains(event.kind) {
            self.node(event, index, depth)
        } else {
            let key = Key::new(K::kind_to_raw(event.kind), self.text, start, end);
            let node = self
                .cache
                .node(key)
                .unwrap_or_else(|| self.node_for_cache(event, index, depth, key));
            self.unbuilt = self.unbuilt.min(first);
            node
        };
        self.children.push(node.into());
    }

    #[inline(never)]
    fn node_for_cache(
        &mut self,
        event: &Event<K>,
        index: usize,
        depth: usize,
        key: Key,
    ) -> GreenNode {
        let node = match &self.tokens[event.first_token as usize..=event.end_token as usize] {
            // The node is cached, so its one token need not be.
            [token, next] if event.first_event as usize == index => {
                let text = &self.text[token.start as usize..next.start as usize];
                GreenNode::new(
                    K::kind_to_raw(event.kind),
                    [GreenToken::new(K::kind_to_raw(token.kind), text).into()],
                )
            }
            _ => self.node(event, index, depth),
        };
        self.cache.insert_node(key, &node);
        node
    }

    #[cold]
    fn deep_node(&mut self, mut event: Event<K>, mut index: usize, depth: usize) -> GreenNode {
        if depth >= self.max_depth && (event.first_event as usize) < index {
            let offset = |token: u32| self.tokens[token as usize].start.into();
            self.flattened =
                Some(TextRange::new(offset(event.first_token), offset(event.end_token)));
            (event.kind, index) = (K::ERROR, event.first_event as usize);
        }
        crate::with_stack(|| self.node(&event, index, depth))
    }
}
