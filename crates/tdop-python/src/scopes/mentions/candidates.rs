//! Where a file may have a type in a string or a comment. Most code has none, and is not visited.

use tdop::{
    NodeOrToken, TextRange, TextSize,
    rowan::{GreenNodeData, Language as _},
};

use crate::{
    SyntaxKind::{self, *},
    SyntaxNode,
};

/// The starts of nodes and tokens, in order.
#[derive(Default)]
pub(super) struct Candidates {
    /// Those that are not statements by themselves.
    strings: Vec<TextSize>,
    pub(super) type_comments: Vec<TextSize>,
}

impl Candidates {
    pub(super) fn new(root: &SyntaxNode) -> Self {
        let mut candidates = Candidates::default();
        candidates.add(root.green(), root.text_range().start());
        candidates
    }

    pub(super) fn has_string_in(&self, range: TextRange) -> bool {
        let next = self.strings.partition_point(|&it| it < range.start());
        self.strings.get(next).is_some_and(|&it| it < range.end())
    }

    fn add(&mut self, node: &GreenNodeData, mut offset: TextSize) {
        let is_statement = SyntaxKind::kind_from_raw(node.kind()) == EXPR_STMT;

        for child in node.children() {
            let kind = SyntaxKind::kind_from_raw(child.kind());
            match child {
                NodeOrToken::Node(inner) => {
                    if kind == STRING_EXPR && !is_statement {
                        self.strings.push(offset);
                    }
                    tdop::with_stack(|| self.add(inner, offset));
                }
                NodeOrToken::Token(token) if kind == COMMENT && token.text().contains("type:") => {
                    self.type_comments.push(offset);
                }
                NodeOrToken::Token(_) => {}
            }
            offset += child.text_len();
        }
    }
}
