//! What a language tells the parser.

use crate::{Bp, Kind, KindSet, Led, Nud, Operator, SyntaxNode};

/// A language's operator table and parsing policy.
///
/// The table is the two functions [`nud`](Self::nud) and [`led`](Self::led), each usually one
/// `match`, which the compiler inlines into the loop. The implementing value is the parser's
/// [state](crate::Parser::grammar_mut), so a table can also grow during a parse.
pub trait Grammar: Sized + 'static {
    /// The language's kinds.
    type Kind: Kind;

    /// After an error the parser reports no other until it has consumed one of these tokens. With
    /// `;` alone there is at most one error in a statement. By default any token will do.
    ///
    /// A language without terminators can name a kind of trivia, such as its line ending. The
    /// parser is then quiet up to and including the first token after that.
    const SYNC: &'static KindSet<Self::Kind> = &KindSet::ALL;

    /// The node kinds whose text alone decides their whole subtree, in a text without errors.
    /// Short nodes of these kinds are looked up by their text and shared, which saves time and
    /// memory. Leave out any kind whose shape depends on context or on the parser's state.
    const CONTEXT_FREE: &'static KindSet<Self::Kind> = &KindSet::EMPTY;

    /// What a token means at the start of an expression.
    fn nud(&self, token: Operator<'_, Self::Kind>) -> Option<Nud<Self>>;

    /// What a token means after an operand.
    fn led(&self, token: Operator<'_, Self::Kind>) -> Option<Led<Self>>;

    /// Whether the [`led`](Self::led) of `token` takes a left operand of the kind `left`. If it
    /// does not, the expression ends before the token, as Lua's `{}` does before `(f)()`, and
    /// [`needs_parens`](crate::needs_parens) asks for parentheses around such an operand.
    #[inline(always)]
    fn takes_left(&self, token: Operator<'_, Self::Kind>, left: Self::Kind) -> bool {
        let _ = (token, left);
        true
    }

    /// The `min_bp` with which a grammar function outside the table parses the expression `node`.
    /// Only [`needs_parens`](crate::needs_parens) asks.
    fn min_bp_at(&self, node: &SyntaxNode<Self::Kind>) -> Bp {
        let _ = node;
        0
    }
}
