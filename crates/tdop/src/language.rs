//! What a language tells the tools.

use std::borrow::Cow;

use crate::{
    Diagnostic, EditError, Kind, KindSet, NodeOrToken, Parse, SyntaxNode, SyntaxToken, TextEdit,
    TextRange,
    ide::{self, Fold, HighlightKind},
    tree, trivia,
};

/// What the tools need to know of a language: patterns, editor queries, the command and the
/// language server are generic over it. Only a name and [`parse`](Self::parse) are required.
pub trait Language: Sized + 'static {
    /// The language's kinds.
    type Kind: Kind;

    /// Its name in lower case, as in `--lang lua`.
    const NAME: &'static str;

    /// The extensions of its files, without the dot.
    const EXTENSIONS: &'static [&'static str] = &[Self::NAME];

    /// The kinds of node whose children are statements, the root's among them if it is one.
    const BLOCKS: &'static KindSet<Self::Kind> = &KindSet::EMPTY;

    /// The kinds of node that hold a list without brackets of their own, as in `return a, b`.
    /// `$$$X` stands for the elements of such a node, and not for the node.
    const LISTS: &'static KindSet<Self::Kind> = &KindSet::EMPTY;

    /// The texts in which a pattern or a template is tried, in order, in the place of the `$`.
    /// If an expression is no valid file, the first should make it one, as `"return $"` does.
    const CONTEXTS: &'static [&'static str] = &["$"];

    /// Parses a whole text.
    fn parse(text: &str) -> Parse<Self::Kind>;

    /// The parse of the text of `old` with `new_text` in the place of `range`. By default the whole
    /// text is parsed; a language with [`Reparse`](crate::Reparse) calls [`Parse::try_reparse`].
    ///
    /// # Errors
    /// If `range` ends past the text or splits a character.
    fn reparse(
        old: &Parse<Self::Kind>,
        range: TextRange,
        new_text: &str,
    ) -> Result<Parse<Self::Kind>, EditError> {
        let edit = TextEdit::replace(range, new_text);
        Ok(Self::parse(&TextEdit::apply_all(&tree::text(&old.syntax()), &[edit])?))
    }

    /// All that is wrong with a text, in its order: the errors of `parse`, and whatever else the
    /// language's compiler rejects.
    fn check(parse: &Parse<Self::Kind>) -> Vec<Diagnostic> {
        parse.diagnostics().to_vec()
    }

    /// What `node` holds, if it is only a pair of parentheses that changes no meaning. Patterns
    /// see through it. By default that is any `(`, one node and `)`, unless it follows a node of
    /// the same parent at once, as arguments follow their function.
    fn ungroup(node: &SyntaxNode<Self::Kind>) -> Option<SyntaxNode<Self::Kind>> {
        let mut parts = node.children_with_tokens().filter(|it| !it.kind().is_trivia());
        parts.next().filter(|it| it.kind().text() == Some("("))?;
        let inner = parts.next()?.into_node()?;
        parts.next().filter(|it| it.kind().text() == Some(")"))?;

        let mut before = node.siblings_with_tokens(crate::Direction::Prev).skip(1);
        let follows_node =
            matches!(before.find(|it| !it.kind().is_trivia()), Some(NodeOrToken::Node(_)));
        (parts.next().is_none() && !follows_node).then_some(inner)
    }

    /// Whether the node `old` means the same where a template has put it, as `new`. If not, it gets
    /// parentheses. This is for what the tree does not show; by default every node does.
    fn keeps_meaning(old: &SyntaxNode<Self::Kind>, new: &SyntaxNode<Self::Kind>) -> bool {
        let _ = (old, new);
        true
    }

    /// What patterns compare a token by. By default that is its text, or for a keyword the one
    /// spelling that its kind has. A language can make `'a'` equal to `"a"` here.
    fn token_value(token: &SyntaxToken<Self::Kind>) -> Cow<'_, str> {
        token.kind().text().unwrap_or(token.text()).into()
    }

    /// Whether `token` is a comment. By default, all trivia but whitespace is.
    fn is_comment(token: &SyntaxToken<Self::Kind>) -> bool {
        token.kind().is_trivia() && !trivia::is_whitespace(token)
    }

    /// The range between the quotes of `token`, if it is a string. By default, a string is in
    /// quotes or backticks after any prefix, or in long brackets as in `[=[text]=]`.
    fn string_contents(token: &SyntaxToken<Self::Kind>) -> Option<TextRange> {
        ide::guess::string_contents(token)
    }

    /// What `token` is, for colouring. By default, [`ide::guess_highlight`] says.
    fn highlight(token: &SyntaxToken<Self::Kind>) -> Option<HighlightKind> {
        ide::guess_highlight(token)
    }

    /// The fold that `node` starts, beyond the brackets, strings and comments that
    /// [`ide::folds`] finds itself. By default, [`ide::guess_fold`] says. It is not asked about the
    /// parts of a node that is all on one line.
    fn fold(node: &SyntaxNode<Self::Kind>) -> Option<Fold> {
        ide::guess_fold(node, Self::BLOCKS)
    }
}
