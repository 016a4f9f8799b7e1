//! Parsing again only what an edit can have changed.
//!
//! First the edited token alone is tried. Then a run of items in the innermost container around
//! the edit is parsed until the parser arrives, between two items, where the old parse was between
//! two items too. Failing that, the same is tried in each container further out.

mod closer;
mod notes;
mod run;

use rowan::{GreenNode, GreenToken, Language};

use crate::{
    EditError, Grammar, Kind, KindSet, Parse, Parser, SyntaxNode, SyntaxToken, TextEdit, TextRange,
    TextSize, tree,
};

/// What a language adds to its [`Grammar`] for [`Parse::try_reparse`].
///
/// A *container* is a node whose children, its *items*, are parsed one after another by the same
/// rule, as a block's statements are. The language vouches that between two items the lexer and the
/// parser have no state but what [`resume`](Self::resume) restores. Where broken text breaks that
/// promise, the lexer [says so](crate::Tokens::note_indivisible); a diagnostic does by its labels.
/// The toolkit takes care of its own state: errors at the next item's first token, the silence
/// after an error, and the brackets that are open around a container.
pub trait Reparse: Grammar {
    /// The kinds of container, the root's among them.
    const CONTAINERS: &'static KindSet<Self::Kind>;

    /// The empty token that the parser sees at the end of a container other than the root.
    const END: Self::Kind = Self::Kind::EOF;

    /// The real tokens at which containers other than the root end, such as `end`, `else` or `}`.
    /// Such a token may be the container's last child, or the first token after it.
    const CLOSERS: &'static KindSet<Self::Kind> = &KindSet::EMPTY;

    /// Parses a whole text.
    fn parse(text: &str) -> Parse<Self::Kind>;

    /// A parser for `text`, which starts at the item `first`, in the state that a whole parse has
    /// there. Without `first`, the text starts where the file does. `None` declines.
    fn resume<'t>(
        first: Option<&SyntaxNode<Self::Kind>>,
        text: &'t str,
    ) -> Option<Parser<'t, Self>>;

    /// Parses one item of a container of the kind `container`.
    fn item(container: Self::Kind, p: &mut Parser<'_, Self>);

    /// If the parser was between items at the start of `item`: how many bytes of it must be left
    /// alone for that to stay so, which is at least 1.
    fn boundary(item: &SyntaxNode<Self::Kind>) -> Option<TextSize>;

    /// Whether `item` changes the parser's state, so that all after it must be parsed again.
    fn changes_state(item: &SyntaxNode<Self::Kind>) -> bool {
        let _ = item;
        false
    }

    /// Whether `token` can take the text `new` without any effect on tokens, nodes or errors.
    /// It is not asked where there is an error.
    fn is_same_token(token: &SyntaxToken<Self::Kind>, new: &str) -> bool {
        let _ = (token, new);
        false
    }
}

impl<K: Kind> Parse<K> {
    /// What `G::parse` would give for the text with `new_text` in the place of `range`, and the
    /// range of the new text outside which the tree has not changed. Unchanged subtrees are shared.
    /// For a [repaired](Self::repaired) parse, use [`try_reparse_repaired`](Self::try_reparse_repaired).
    ///
    /// # Errors
    /// If `range` ends past the text or splits a character, or the text would be 4 GiB long.
    pub fn try_reparse<G: Reparse<Kind = K>>(
        &self,
        range: TextRange,
        new_text: &str,
    ) -> Result<(Self, TextRange), EditError> {
        if let Some(origin) = &self.origin {
            return origin.parse.try_reparse::<G>(range, new_text);
        }

        let root = self.syntax();
        if tree::clamp(&root, range) != range {
            return Err(EditError::InvalidRange(range));
        }
        if usize::from(root.text_range().len() - range.len()) + new_text.len() >= u32::MAX as usize
        {
            return Err(EditError::TooLarge);
        }
        // Editors often send more than what differs.
        let Some(edit) = TextEdit::between(range.start(), &tree::text_in(&root, range), new_text)
        else {
            return Ok((self.clone(), TextRange::empty(range.start())));
        };
        let partial =
            self.reparse_token::<G>(&root, &edit).or_else(|| run::reparse::<G>(self, &root, &edit));
        Ok(partial.unwrap_or_else(|| {
            let new =
                G::parse(&edited_text(&root, root.text_range(), &edit)).sharing_with(self, &[edit]);
            let whole = new.syntax().text_range();
            (new, whole)
        }))
    }

    fn reparse_token<G: Reparse<Kind = K>>(
        &self,
        root: &SyntaxNode<K>,
        edit: &TextEdit,
    ) -> Option<(Self, TextRange)> {
        let start = edit.range().start();
        let before = start.checked_sub(1.into()).filter(|_| edit.range().is_empty());
        let mut tokens = before
            .into_iter()
            .chain([start])
            .filter_map(|offset| tree::token_containing(root, offset));
        tokens.find_map(|token| {
            let old = Some(token.text_range())
                .filter(|it| it.contains_range(edit.range()) && !self.notes.touch(*it))?;
            let mut text = token.text().to_owned();
            text.replace_range(
                std::ops::Range::<usize>::from(edit.range() - old.start()),
                edit.text(),
            );
            if text.is_empty() || !G::is_same_token(&token, &text) {
                return None;
            }
            let new = GreenToken::new(<K as Language>::kind_to_raw(token.kind()), &text);
            let green =
                with_children(token.parent()?, token.index()..token.index() + 1, vec![new.into()]);
            let changed = TextRange::at(old.start(), TextSize::of(&text));
            Some((Parse::new(green, self.notes.spliced(old, changed, Default::default())), changed))
        })
    }
}

/// The text of `range`, which holds `edit`, after the edit.
fn edited_text<K: Kind>(root: &SyntaxNode<K>, range: TextRange, edit: &TextEdit) -> String {
    let mut text = tree::text_in(root, range);
    text.replace_range(std::ops::Range::<usize>::from(edit.range() - range.start()), edit.text());
    text
}

/// The root of a tree in which `node` has `new` in the place of its children `old`.
pub(crate) fn with_children<K: Kind>(
    node: SyntaxNode<K>,
    old: std::ops::Range<usize>,
    new: Vec<tree::GreenElement>,
) -> GreenNode {
    let children = || node.green().children();
    let mut all = Vec::with_capacity(children().len() - old.len() + new.len());
    all.extend(children().take(old.start).map(|it| it.to_owned()));
    all.extend(new);
    all.extend(children().skip(old.end).map(|it| it.to_owned()));
    // A loop, since rowan's `replace_with` recurses.
    node.ancestors().fold(GreenNode::new(node.green().kind(), all), |green, node| {
        match node.parent() {
            Some(parent) => parent.green().replace_child(node.index(), green.into()),
            None => green,
        }
    })
}
