//! The whitespace between tokens: all that a formatter changes.

use tdop::{NodeOrToken, TextEdit, TextRange, TextSize, WalkEvent};

use crate::{SyntaxKind::*, SyntaxNode, SyntaxToken};

/// What lies between two tokens that can be seen, comments among them. It may be empty.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    /// The token before; `None` at the start of the text.
    pub left: Option<SyntaxToken>,
    /// The token after; `None` at the end.
    pub right: Option<SyntaxToken>,
    /// The range of the whitespace and line endings.
    pub range: TextRange,
    /// Whether a line ends in it, other than by a backslash.
    pub has_line_end: bool,
}

impl Gap {
    /// An empty gap after `left`, which ends at `offset`.
    fn after(left: Option<SyntaxToken>, offset: TextSize) -> Self {
        Gap { left, right: None, range: TextRange::empty(offset), has_line_end: false }
    }

    /// The smallest edit that makes the gap `new`; `None` if it is that already. `text` is the
    /// text of the whole tree.
    pub fn edit(&self, text: &str, new: &str) -> Option<TextEdit> {
        TextEdit::between(
            self.range.start(),
            text.get(std::ops::Range::<usize>::from(self.range))?,
            new,
        )
    }
}

/// Every gap under `root`, in order: one before each token that can be seen, and one at the end.
pub fn gaps(root: &SyntaxNode) -> impl Iterator<Item = Gap> + Clone + use<> {
    let mut events = root.preorder_with_tokens();
    let mut next = Some(Gap::after(None, root.text_range().start()));

    std::iter::from_fn(move || {
        let mut gap = next.take()?;
        for event in events.by_ref() {
            let WalkEvent::Enter(NodeOrToken::Token(token)) = event else { continue };
            let range = token.text_range();

            match token.kind() {
                BOM => gap.range = TextRange::empty(range.end()),
                kind @ (WHITESPACE | NEWLINE) => {
                    gap.range = gap.range.cover(range);
                    gap.has_line_end |= kind == NEWLINE;
                }
                _ => {
                    next = Some(Gap::after(Some(token.clone()), range.end()));
                    gap.right = Some(token);
                    break;
                }
            }
        }
        Some(gap)
    })
}
