//! What each token is, for colouring.

use super::types::Highlight;
use crate::{Language, SyntaxNode, tree};

/// The tokens under `root` that have a colour, in order, as [`Language::highlight`] says.
pub fn highlights<L: Language>(root: &SyntaxNode<L::Kind>) -> Vec<Highlight> {
    let highlight = |token| L::highlight(&token).map(|it| Highlight::new(token.text_range(), it));
    tree::tokens(root).filter_map(highlight).collect()
}
