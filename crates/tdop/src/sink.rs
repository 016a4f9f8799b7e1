//! Turns tokens and events into a green tree.
//!
//! Events are in post-order, so read backwards they meet each node before its children. The sink
//! therefore builds from right to left, and a node found in the cache costs one step however many
//! tokens it has. For a long text it also frees the tokens and events that it has passed, so that
//! the tree can grow into their memory.

mod cache;

use cache::{Cache, Key};
use rowan::{GreenNode, GreenToken};

use crate::{
    Grammar, Kind, KindSet, TextRange, parser::Event, spare, tokens::Token, tree::GreenElement,
};

/// From this length on, a text's memory matters more than a little time.
const LONG_TEXT: usize = 2 << 20;
/// The slots of the cache that a thread keeps, and of one that is made for a long text.
const USUAL_SLOTS: usize = 1 << 10;
const LONG_TEXT_SLOTS: usize = 1 << 16;

pub(crate) struct Input<'a, K: 'static> {
    pub(crate) text: &'a str,
    /// The tokens for the tree, and one more that marks where the last ends.
    pub(crate) tokens: Vec<Token<K>>,
    pub(crate) events: Vec<Event<K>>,
    /// The node kinds that may come from the cache.
    pub(crate) shared: &'static KindSet<K>,
    pub(crate) max_depth: usize,
}

/// The tree, and the range of the first node that was flattened for being too deep.
pub(crate) fn build<G: Grammar>(
    root: G::Kind,
    input: Input<'_, G::Kind>,
) -> (GreenNode, Option<TextRange>) {
    if input.text.len() < LONG_TEXT {
        Cache::<USUAL_SLOTS>::with::<G, _>(|cache| Sink::new(input, cache).build(root))
    } else {
        Sink::new(input, &mut Cache::<LONG_TEXT_SLOTS>::new()).build(root)
    }
}

/// Below this depth neither the stack nor the limit on depth is in danger.
const SHALLOW: usize = 64;

struct Sink<'a, K: 'static, const SLOTS: usize> {
    text: &'a str,
    tokens: Vec<Token<K>>,
    events: Vec<Event<K>>,
    shared: &'static KindSet<K>,
    max_depth: usize,
    /// The depth from which nodes take the careful path.
    shallow: usize,
    cache: &'a mut Cache<SLOTS>,
    /// The number of tokens not yet in the tree. It only falls, so no token is taken twice.
    unbuilt: usize,
    /// The children of the nodes being built, last first.
    children: Vec<GreenElement>,
    flattened: Option<TextRange>,
}

impl<'a, K: Kind, const SLOTS: usize> Sink<'a, K, SLOTS> {
    const FREES_INPUT: bool = SLOTS == LONG_TEXT_SLOTS;

    fn new(input: Input<'a, K>, cache: &'a mut Cache<SLOTS>) -> Self {
        let Input { text, tokens, events, shared, max_depth } = input;
        Sink {
            text,
            unbuilt: tokens.len() - 1,
            tokens,
            events,
            shared,
            max_depth,
            // A reparse starts deep in the old tree, and a cached node brings levels of its own.
            shallow: if max_depth > 4 * SHALLOW { SHALLOW } else { 0 },
            cache,
            children: Vec::with_capacity(256),
            flattened: None,
        }
    }

    fn build(mut self, kind: K) -> (GreenNode, Option<TextRange>) {
        let root = Event { kind, first_token: 0, end_token: 0, first_event: 0 };
        let green = self.node(root, self.events.len(), 1);

        if !Self::FREES_INPUT {
            spare::keep_buffer(self.tokens);
            spare::keep_buffer(self.events);
        }
        (green, self.flattened)
    }

    /// Builds the node of `parent`, whose descendants' events end before `next_event`.
    fn node(&mut self, parent: Event<K>, mut next_event: usize, depth: usize) -> GreenNode {
        let base = self.children.len();

        while next_event > parent.first_event as usize {
            let index = next_event - 1;
            let Some(&child) = self.events.get(index) else { break };
            next_event = child.first_event as usize;

            if child.first_token < child.end_token {
                self.take_tokens(child.end_token as usize);
                if Self::FREES_INPUT {
                    free_from(&mut self.events, index);
                    free_from(&mut self.tokens, self.unbuilt + 1);
                }
                self.take_node(child, index, depth + 1);
            }
        }
        self.take_tokens(parent.first_token as usize);

        let children = &mut self.children;
        GreenNode::new(
            K::kind_to_raw(parent.kind),
            (base..children.len()).map(|_| children.pop().expect("they were counted")),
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
    fn take_node(&mut self, event: Event<K>, index: usize, depth: usize) {
        let first = (event.first_token as usize).min(self.unbuilt);
        let start = self.tokens[first].start as usize;
        let end = self.tokens[self.unbuilt].start as usize;

        let node = if start == end {
            return;
        } else if depth > self.shallow {
            self.deep_node(event, index, depth)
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
        event: Event<K>,
        index: usize,
        depth: usize,
        key: Key,
    ) -> GreenNode {
        let node = match self.tokens.get(event.first_token as usize..=event.end_token as usize) {
            // The node is cached, so its one token need not be.
            Some([token, next]) if event.first_event as usize == index => {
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
            let offset = |token: u32| self.tokens[self.unbuilt.min(token as usize)].start.into();
            self.flattened =
                Some(TextRange::new(offset(event.first_token), offset(event.end_token)));
            event.kind = K::ERROR;
            index = event.first_event as usize;
        }
        crate::with_stack(|| self.node(event, index, depth))
    }
}

/// Frees the items from `len` on, once they are most of the buffer. An allocator may copy the rest.
#[inline]
fn free_from<T>(buffer: &mut Vec<T>, len: usize) {
    if len < buffer.capacity() / 2 {
        buffer.truncate(len);
        buffer.shrink_to_fit();
    }
}
