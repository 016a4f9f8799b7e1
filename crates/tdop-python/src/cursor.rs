//! A place in the green tree. Walking with it allocates nothing, unlike walking red nodes.

use tdop::{
    Kind, NodeOrToken, TextRange, TextSize,
    rowan::{GreenNodeData, GreenTokenData, Language},
};

use crate::{
    SyntaxKind, SyntaxNode,
    ast::{AstNode, Expr},
};

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'g> {
    green: NodeOrToken<&'g GreenNodeData, &'g GreenTokenData>,
    pub(crate) kind: SyntaxKind,
    pub(crate) range: TextRange,
}

impl<'g> Cursor<'g> {
    pub(crate) fn new(node: &'g SyntaxNode) -> Self {
        Self::at(NodeOrToken::Node(node.green()), node.text_range().start())
    }

    #[inline]
    fn at(green: NodeOrToken<&'g GreenNodeData, &'g GreenTokenData>, start: TextSize) -> Self {
        Cursor {
            green,
            kind: SyntaxKind::kind_from_raw(green.kind()),
            range: TextRange::at(start, green.text_len()),
        }
    }

    #[inline]
    pub(crate) fn is_node(self) -> bool {
        self.green.as_node().is_some()
    }

    /// A token's text; nothing for a node.
    #[inline]
    pub(crate) fn text(self) -> &'g str {
        self.green.into_token().map_or("", GreenTokenData::text)
    }

    /// The children that are not trivia.
    #[inline]
    pub(crate) fn children(self) -> impl Iterator<Item = Cursor<'g>> + Clone {
        let (mut children, mut start) =
            (self.green.into_node().map(GreenNodeData::children), self.range.start());
        std::iter::from_fn(move || {
            loop {
                let child = Cursor::at(children.as_mut()?.next()?, start);
                start = child.range.end();
                if !child.kind.is_trivia() {
                    return Some(child);
                }
            }
        })
    }

    /// The child nodes, each with the kind of the token or node before it.
    #[inline]
    pub(crate) fn fields(self) -> impl Iterator<Item = (SyntaxKind, Cursor<'g>)> {
        let with_previous = self.children().scan(SyntaxKind::EOF, |previous, child| {
            Some((std::mem::replace(previous, child.kind), child))
        });
        with_previous.filter(|(_, child)| child.is_node())
    }

    pub(crate) fn child(self, kind: SyntaxKind) -> Option<Cursor<'g>> {
        self.children().find(|child| child.kind == kind)
    }

    /// The expression right after the token `kind`.
    pub(crate) fn after(self, kind: SyntaxKind) -> Option<Cursor<'g>> {
        self.fields()
            .find(|(previous, _)| *previous == kind)
            .map(|(_, child)| child)
            .filter(|it| Expr::KINDS.contains(it.kind))
    }
}
