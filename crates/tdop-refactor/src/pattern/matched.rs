//! A match, and what its holes have captured.

use tdop::{Diagnostic, NodeOrToken, TextRange, TextSize, tree};
use tdop_python::{SyntaxElement, SyntaxKind::*, SyntaxNode, layout};

use crate::{Code, syntax::BODIES};

/// A place where a [`Pattern`](crate::Pattern) matched.
#[derive(Debug, Clone)]
pub struct Match {
    pub(super) nodes: Vec<SyntaxNode>,
    pub(super) captures: Vec<Capture>,
    pub(super) runs: Vec<RunLength>,
    /// A dotted name of the pattern that the code only may mean.
    pub(super) doubtful_name: Option<String>,
}

#[derive(Debug, Clone)]
pub(super) struct Capture {
    pub(super) name: String,
    pub(super) elements: Vec<SyntaxElement>,
}

/// How many nodes a run has taken, be it named or not.
#[derive(Debug, Clone, Copy)]
pub(super) struct RunLength {
    /// Where it starts in the pattern.
    pub(super) place: TextSize,
    pub(super) len: usize,
}

impl Match {
    /// The expression, or the statements, that matched.
    pub fn nodes(&self) -> &[SyntaxNode] {
        &self.nodes
    }

    /// Their range, without the comments that may end a block.
    pub fn range(&self) -> TextRange {
        tree::code_range(self.last()).cover_offset(self.nodes[0].text_range().start())
    }

    /// What a hole matched, by its name without the dollars.
    pub fn get(&self, name: &str) -> Option<Code> {
        self.captures().find(|(it, _)| *it == name).map(|(_, code)| code)
    }

    /// Each named hole, and what it matched.
    pub fn captures(&self) -> impl Iterator<Item = (&str, Code)> {
        self.captures.iter().map(|it| (it.name.as_str(), self.code_of(&it.elements)))
    }

    /// Their range, with those comments.
    pub(crate) fn full_range(&self) -> TextRange {
        self.nodes[0].text_range().cover(self.last().text_range())
    }

    /// What the hole `name` matched where it first stands.
    pub(crate) fn captured(&self, name: &str) -> &[SyntaxElement] {
        self.captures.iter().find(|it| it.name == name).map_or(&[], |it| &it.elements)
    }

    /// How many nodes the run has taken that starts at `place` in the pattern.
    pub(crate) fn run_len(&self, place: TextSize) -> Option<usize> {
        self.runs.iter().find(|it| it.place == place).map(|it| it.len)
    }

    /// Why this may be no match after all.
    pub(super) fn doubt(&self) -> Option<Diagnostic> {
        let name = self.doubtful_name.as_ref()?;
        let message = format!("this matches if it means `{name}`, which the imports leave open");
        Some(Diagnostic::warning("possible-match", self.range(), message))
    }

    fn last(&self) -> &SyntaxNode {
        &self.nodes[self.nodes.len() - 1]
    }

    fn code_of(&self, elements: &[SyntaxElement]) -> Code {
        let nodes: Vec<_> = elements.iter().filter_map(|it| it.as_node().cloned()).collect();
        let range = elements.iter().map(|it| it.text_range()).reduce(TextRange::cover);

        let Some((holder, range)) = elements.first().and_then(|it| it.parent()).zip(range) else {
            let nowhere = TextRange::empty(self.full_range().start());
            return Code::slice(self.nodes[0].clone(), nowhere, nodes);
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
