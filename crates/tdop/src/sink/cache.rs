//! A bounded cache of short tokens and nodes, one for each thread and grammar.
//!
//! It is direct-mapped: a lookup is one multiplication and one comparison, and a newcomer evicts
//! whatever had its slot.

use std::marker::PhantomData;

use rowan::{GreenNode, GreenToken, SyntaxKind};

use crate::spare;

const KEY_BYTES: usize = 24;

/// A kind and a short text, packed into words: the text, zeros, its length, the kind.
#[derive(Clone, Copy, Default)]
pub(super) struct Key([u64; 3]);

impl Key {
    pub(super) const MAX_LEN: usize = KEY_BYTES - 3;

    #[inline(always)]
    pub(super) fn new(kind: SyntaxKind, text: &str, start: usize, end: usize) -> Key {
        static MASKS: [[u64; 3]; Key::MAX_LEN + 1] = {
            let mut masks = [[0; 3]; Key::MAX_LEN + 1];
            let mut len = 1;
            while len <= Key::MAX_LEN {
                masks[len] = masks[len - 1];
                masks[len][(len - 1) / 8] |= 0xff << ((len - 1) % 8 * 8);
                len += 1;
            }
            masks
        };
        let len = end - start;
        let pack = |bytes: &[u8]| {
            let (words, _) = bytes[..KEY_BYTES].as_chunks();
            let word = |index: usize| u64::from_le_bytes(words[index]) & MASKS[len][index];
            Key([word(0), word(1), word(2) | (len as u64) << 40 | u64::from(kind.0) << 48])
        };
        match text.as_bytes().get(start..start + KEY_BYTES) {
            Some(bytes) => pack(bytes),
            None => pack(&padded(&text.as_bytes()[start..])),
        }
    }

    #[inline(always)]
    fn slot(self, slots: usize) -> usize {
        let [a, b, c] = self.0;
        let mixed = (a ^ b.rotate_left(23) ^ c.rotate_left(5)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed >> (64 - slots.trailing_zeros())) as usize
    }

    #[inline(always)]
    fn matches(self, other: Key) -> bool {
        (self.0[0] ^ other.0[0]) | (self.0[1] ^ other.0[1]) | (self.0[2] ^ other.0[2]) == 0
    }
}

#[cold]
fn padded(rest: &[u8]) -> [u8; KEY_BYTES] {
    let mut bytes = [0; KEY_BYTES];
    bytes[..rest.len()].copy_from_slice(rest);
    bytes
}

type Slots<T, const N: usize> = Box<[(Key, Option<T>); N]>;

fn empty_slots<T: Clone, const N: usize>() -> Slots<T, N> {
    vec![(Key::default(), None); N].try_into().unwrap_or_else(|_| unreachable!("it has N items"))
}

/// `SLOTS` is a power of two.
pub(super) struct Cache<const SLOTS: usize> {
    /// Tokens of one byte, by that byte. They are most tokens, and need no hashing.
    bytes: [Option<(SyntaxKind, GreenToken)>; 128],
    tokens: Slots<GreenToken, SLOTS>,
    nodes: Slots<GreenNode, SLOTS>,
}

/// The same text and kind may be another node in another grammar.
struct CacheOf<G, const SLOTS: usize>(Cache<SLOTS>, PhantomData<G>);

impl<const SLOTS: usize> Cache<SLOTS> {
    pub(super) fn new() -> Self {
        Cache { bytes: [const { None }; 128], tokens: empty_slots(), nodes: empty_slots() }
    }

    /// Lends this thread's cache for the grammar `G`.
    pub(super) fn with<G: 'static, T>(work: impl FnOnce(&mut Self) -> T) -> T {
        let fresh = || CacheOf::<G, SLOTS>(Self::new(), PhantomData);
        let mut cache = spare::take().unwrap_or_else(fresh);
        let result = work(&mut cache.0);
        spare::keep(cache);
        result
    }

    #[inline(always)]
    pub(super) fn token(
        &mut self,
        kind: SyntaxKind,
        text: &str,
        start: usize,
        end: usize,
    ) -> GreenToken {
        if end - start == 1 {
            let byte = usize::from(text.as_bytes()[start] & 0x7f);
            return match &self.bytes[byte] {
                Some((held, token)) if *held == kind => token.clone(),
                _ => self.new_byte(kind, &text[start..end], byte),
            };
        }
        if end - start > Key::MAX_LEN {
            return new_token(kind, text, start, end);
        }
        let key = Key::new(kind, text, start, end);
        match &mut self.tokens[key.slot(SLOTS)] {
            (held, Some(token)) if held.matches(key) => token.clone(),
            slot => {
                let token = new_token(kind, text, start, end);
                *slot = (key, Some(token.clone()));
                token
            }
        }
    }

    #[cold]
    fn new_byte(&mut self, kind: SyntaxKind, text: &str, byte: usize) -> GreenToken {
        self.bytes[byte].insert((kind, GreenToken::new(kind, text))).1.clone()
    }

    #[inline(always)]
    pub(super) fn node(&self, key: Key) -> Option<GreenNode> {
        let (held, node) = &self.nodes[key.slot(SLOTS)];
        if held.matches(key) { node.clone() } else { None }
    }

    #[inline]
    pub(super) fn insert_node(&mut self, key: Key, node: &GreenNode) {
        self.nodes[key.slot(SLOTS)] = (key, Some(node.clone()));
    }
}

/// Out of line, to keep the paths that hit the cache short.
#[inline(never)]
fn new_token(kind: SyntaxKind, text: &str, start: usize, end: usize) -> GreenToken {
    GreenToken::new(kind, &text[start..end])
}
