//! Where a language can differ in how code is compared with a pattern.

use std::{convert::Infallible, marker::PhantomData};

use super::holes::Hole;
use crate::{Kind, KindSet, Language, NodeOrToken, SyntaxElement, SyntaxNode, TextRange, tree};

pub(super) type KindOf<H> = <<H as Hooks>::Language as Language>::Kind;

/// How a [`Matcher`](super::Matcher) compares code with a pattern. Most languages need none of
/// this, and use a [`Pattern`](super::Pattern).
pub trait Hooks: Sized {
    /// The language.
    type Language: Language;

    /// What tokens, and such nodes as literals, are compared by.
    type Value: PartialEq;

    /// What the language remembers of a [`special`](Self::special) node.
    type Test;

    /// The value of `element`. Every token has one; a node without one is compared by its parts.
    fn value(element: &SyntaxElement<KindOf<Self>>) -> Option<Self::Value>;

    /// The children of `node` that count. By default these are all but trivia and separators.
    fn parts(node: &SyntaxNode<KindOf<Self>>) -> Vec<SyntaxElement<KindOf<Self>>> {
        let counts = |child: &SyntaxElement<KindOf<Self>>| match child {
            NodeOrToken::Node(child) => !is_empty_block::<Self::Language>(child),
            NodeOrToken::Token(token) => {
                !token.kind().is_trivia() && !is_separator::<Self::Language>(child, node)
            }
        };
        node.children_with_tokens().filter(counts).collect()
    }

    /// The kinds that `hole` can stand for. By default a hole in the place of a node takes any
    /// node but an error, and one in the place of a token takes that kind.
    fn hole_kinds(hole: &Hole<KindOf<Self>>) -> KindSet<KindOf<Self>> {
        if hole.place().as_token().is_some() && !hole.is_run() {
            return hole.place().kind().into();
        }

        let takes = |kind: &&KindOf<Self>| {
            **kind != Kind::ERROR && (kind.is_node() || hole.place().as_token().is_some())
        };
        <KindOf<Self>>::ALL.iter().filter(takes).copied().collect()
    }

    /// Whether code has no node at all for a list of this kind that is empty.
    fn is_absent_when_empty(kind: KindOf<Self>) -> bool {
        Self::Language::BLOCKS.contains(kind) || Self::Language::LISTS.contains(kind)
    }

    /// For a node of the pattern, a test to make in the place of the usual comparison.
    fn special(
        node: &SyntaxNode<KindOf<Self>>,
        holes: &[Hole<KindOf<Self>>],
    ) -> Option<Special<Self>> {
        let _ = (node, holes);
        None
    }
}

/// A node of a pattern that its language compares by itself.
pub struct Special<H: Hooks> {
    pub(super) kinds: KindSet<KindOf<H>>,
    pub(super) test: H::Test,
}

impl<H: Hooks> Special<H> {
    /// Code of these `kinds` is put to `test`, and other code does not match.
    pub fn new(kinds: KindSet<KindOf<H>>, test: H::Test) -> Self {
        Special { kinds, test }
    }
}

/// The outcome of a [`Special`] test.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Comparison<K: Kind> {
    /// The code matches, whatever its parts are.
    Equal,
    /// It does not.
    Different,
    /// It does if it has the same kind and its parts match, as any node does.
    Usual,
    /// It does if `parts` match those of the pattern's node.
    Parts {
        /// In the order in which they are to be matched.
        parts: Vec<SyntaxElement<K>>,
        /// The ranges of those that the pattern need not mention, in the order of the text.
        optional: Vec<TextRange>,
    },
}

/// The hooks of a language that has none of its own.
pub(super) struct Plain<L>(PhantomData<fn() -> L>);

#[derive(PartialEq)]
pub(super) struct TokenValue<K> {
    kind: K,
    value: String,
}

impl<L: Language> Hooks for Plain<L> {
    type Language = L;
    type Value = TokenValue<L::Kind>;
    type Test = Infallible;

    fn value(element: &SyntaxElement<L::Kind>) -> Option<Self::Value> {
        let token = element.as_token()?;
        Some(TokenValue { kind: token.kind(), value: L::token_value(token).into_owned() })
    }
}

/// A block may hold nothing but comments.
fn is_empty_block<L: Language>(node: &SyntaxNode<L::Kind>) -> bool {
    L::BLOCKS.contains(node.kind()) && tree::code_range(node).is_empty()
}

/// Semicolons count where their number can matter, as in `for (;a;)`.
fn is_separator<L: Language>(token: &SyntaxElement<L::Kind>, parent: &SyntaxNode<L::Kind>) -> bool {
    let is_in_braces =
        || parent.first_child_or_token().and_then(|it| it.kind().text()) == Some("{");
    let is_last = || token.next_sibling_or_token().is_none();

    match token.kind().text() {
        Some(",") => true,
        Some(";") => L::BLOCKS.contains(parent.kind()) || is_last() || is_in_braces(),
        _ => false,
    }
}
