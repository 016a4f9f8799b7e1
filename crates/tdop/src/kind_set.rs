//! Constant sets of kinds.

use std::{fmt, marker::PhantomData};

use crate::Kind;

const WORDS: usize = 16;

/// A set of token or node kinds, made at compile time by [`kind_set!`](crate::kind_set).
///
/// It can hold the first 1,024 kinds of a language.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct KindSet<K> {
    bits: [u64; WORDS],
    kind: PhantomData<K>,
}

impl<K: Kind> KindSet<K> {
    /// No kind.
    pub const EMPTY: Self = KindSet { bits: [0; WORDS], kind: PhantomData };
    /// Every kind.
    pub const ALL: Self = KindSet { bits: [u64::MAX; WORDS], kind: PhantomData };

    // A generic `const fn` cannot cast, so the macro does; the kind itself fixes the type.
    #[doc(hidden)]
    pub const fn __with(mut self, _kind: K, raw: usize) -> Self {
        self.bits[raw / 64] |= 1 << (raw % 64);
        self
    }

    /// The kinds in either set.
    #[must_use]
    pub const fn union(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.bits[word] |= other.bits[word];
            word += 1;
        }
        self
    }

    /// Whether `kind` is in the set.
    #[inline]
    pub fn contains(&self, kind: K) -> bool {
        let raw = usize::from(K::kind_to_raw(kind).0);
        self.bits.get(raw / 64).is_some_and(|word| word >> (raw % 64) & 1 == 1)
    }
}

/// The set of one kind, which need not be a constant.
impl<K: Kind> From<K> for KindSet<K> {
    fn from(kind: K) -> Self {
        Self::EMPTY.__with(kind, K::kind_to_raw(kind).0.into())
    }
}

impl<K: Kind> FromIterator<K> for KindSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(kinds: I) -> Self {
        kinds
            .into_iter()
            .fold(Self::EMPTY, |set, kind| set.__with(kind, K::kind_to_raw(kind).0.into()))
    }
}

impl<K: Kind> fmt::Debug for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(K::ALL.iter().filter(|&&kind| self.contains(kind))).finish()
    }
}

/// Makes a [`KindSet`] at compile time.
///
/// ```
/// # tdop::kinds! { enum K { trivia {} tokens { PLUS, MINUS, STAR } nodes {} } }
/// const SIGNS: tdop::KindSet<K> = tdop::kind_set![K::PLUS, K::MINUS];
/// assert!(SIGNS.contains(K::PLUS) && !SIGNS.contains(K::STAR));
/// ```
#[macro_export]
macro_rules! kind_set {
    ($($kind:expr),* $(,)?) => {
        const { $crate::KindSet::EMPTY $(.__with($kind, $kind as ::core::primitive::usize))* }
    };
}
