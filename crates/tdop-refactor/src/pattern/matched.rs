//! A match, and what its holes have captured.

use tdop::{NodeOrToken, TextRange, TextSize};
use tdop_python::{
    SyntaxElement,
    SyntaxKind::{self, *},
    SyntaxNode, layout,
};

use crate::{Code, syntax::BODIES};

/// A place where a [`Pattern`](crate::Pattern) matched.
#[derive(Debug, Clone)]
pub struct Match(pub(super) tdop::pattern::Match<SyntaxKind>);

impl Match {
    /// The expression, or the statements, that matched.
    pub fn nodes(&self) -> &[SyntaxNode] {
        self.0.nodes()
    }

    /// Their range, without the comments that may end a block.
    pub fn range(&self) -> TextRange {
        self.0.range()
    }

    /// What a hole matched, by its name without the dollars.
    pub fn get(&self, name: &str) -> Option<Code> {
        self.captures().find(|(it, _)| *it == name).map(|(_, code)| code)
    }

    /// Each named hole, and what it matched.
    pub fn captures(&self) -> impl Iterator<Item = (&str, Code)> {
        self.0.captures().iter().map(|it| (it.name(), self.code_of(it.elements())))
    }

    /// The same match, as the toolkit has it for any language: its captures are nodes and tokens.
    pub fn untyped(&self) -> &tdop::pattern::Match<SyntaxKind> {
        &self.0
    }

    /// Their range, with those comments.
    pub(crate) fn full_range(&self) -> TextRange {
        let nodes = self.nodes();
        nodes[0].text_range().cover(nodes[nodes.len() - 1].text_range())
    }

    /// What the hole `name` matched where it first stands.
    pub(crate) fn captured(&self, name: &str) -> &[SyntaxElement] {
        self.0.get(name).map_or(&[], |it| it.elements())
    }

    /// How many nodes the run has taken that starts at `place` in the pattern.
    pub(crate) fn run_len(&self, place: TextSize) -> Option<usize> {
        self.0.run_len(place)
    }

    fn code_of(&self, elements: &[SyntaxElement]) -> Code {
        let nodes: Vec<_> = elements.iter().filter_map(|it| it.as_node().cloned()).collect();
        let range = elements.iter().map(|it| it.text_range()).reduce(TextRange::cover);

        let Some((holder, range)) = elements.first().and_then(|it| it.parent()).zip(range) else {
            let nowhere = TextRange::empty(self.full_range().start());
            return Code::slice(self.nodes()[0].clone(), nowhere, nodes);
        };

        match elements {
            [NodeOrToken::Token(name)] => {
                Code::new(name.text()).unwrap_or_else(|_| Code::slice(holder, range, nodes))
            }
            [NodeOrToken::Node(only)] if !BODIES.contains(holder.kind()) => Code::of(only.clone()),
            _ if holder.kind() == BLOCK
                && self.full_range().contains_range(holder.text_range()) =>
            {
                let range = with_comments(&holder, &nodes, range);
                Code::slice(holder, range, nodes)
            }
            _ => Code::slice(holder, range, nodes),
        }
    }
}

/// The `range` of some statements of `block`, with all the comments from the statement before to
/// the end of their line, or of the block if they end it.
fn with_comments(block: &SyntaxNode, statements: &[SyntaxNode], range: TextRange) -> TextRange {
    let (Some(first), Some(last)) = (statements.first(), statements.last()) else { return range };

    let comments =
        layout::leading_comments(first).into_iter().chain(layout::trailing_comments(last));
    let range = comments.fold(range, |range, comment| range.cover(comment.text_range()));

    if last.next_sibling().is_none() { range.cover_offset(block.text_range().end()) } else { range }
}
