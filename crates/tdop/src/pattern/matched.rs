//! A match, and what its holes have captured.

use crate::{Kind, SyntaxElement, SyntaxNode, TextRange, TextSize, tree};

/// A place where a pattern matched.
#[derive(Debug, Clone)]
pub struct Match<K: Kind> {
    pub(super) nodes: Vec<SyntaxNode<K>>,
    pub(super) captures: Vec<Capture<K>>,
    pub(super) runs: Vec<RunLength>,
    pub(super) unmentioned: Vec<SyntaxElement<K>>,
}

/// Says whether it likes one way in which a pattern matches, given its captures.
pub type Accept<'a, K> = &'a mut dyn FnMut(&[Capture<K>]) -> bool;

/// The first difference between a pattern and some code.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Mismatch {
    /// The start of what the pattern has there, unless it has no more.
    pub expected: Option<String>,
    /// What the code has there, unless it has no more.
    pub found: Option<TextRange>,
    pub(super) progress: TextSize,
}

impl Mismatch {
    pub(super) fn is_blank(&self) -> bool {
        self.expected.is_none() && self.found.is_none()
    }
}

/// What a named hole has matched.
#[derive(Debug, Clone)]
pub struct Capture<K: Kind> {
    pub(super) name: String,
    pub(super) is_run: bool,
    pub(super) elements: Vec<SyntaxElement<K>>,
}

/// How many elements a run has taken, be it named or not.
#[derive(Debug, Clone, Copy)]
pub(super) struct RunLength {
    /// Where it starts in the pattern.
    pub(super) place: TextSize,
    pub(super) len: usize,
}

impl<K: Kind> Match<K> {
    pub(super) fn empty() -> Self {
        Match { nodes: Vec::new(), captures: Vec::new(), runs: Vec::new(), unmentioned: Vec::new() }
    }

    /// The expression, or the statements, that matched. There is at least one.
    pub fn nodes(&self) -> &[SyntaxNode<K>] {
        &self.nodes
    }

    /// Their range, without the comments that may end a block.
    pub fn range(&self) -> TextRange {
        let last = &self.nodes[self.nodes.len() - 1];
        tree::code_range(last).cover_offset(self.nodes[0].text_range().start())
    }

    /// What a hole matched where it first stands, by its name without the dollars.
    pub fn get(&self, name: &str) -> Option<&Capture<K>> {
        self.captures.iter().find(|it| it.name == name)
    }

    /// What each named hole matched.
    pub fn captures(&self) -> &[Capture<K>] {
        &self.captures
    }

    /// The [optional](super::Comparison::Parts) parts of the code that the pattern does not mention.
    pub fn unmentioned(&self) -> &[SyntaxElement<K>] {
        &self.unmentioned
    }

    /// How many elements the run has taken that starts at `place` in the text of the pattern.
    pub fn run_len(&self, place: TextSize) -> Option<usize> {
        self.runs.iter().find(|it| it.place == place).map(|it| it.len)
    }
}

impl<K: Kind> Capture<K> {
    /// The name of the hole, without the dollars.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the hole is a run.
    pub fn is_run(&self) -> bool {
        self.is_run
    }

    /// The one node or token; or those of a run, without the separators between them.
    pub fn elements(&self) -> &[SyntaxElement<K>] {
        &self.elements
    }

    /// Where they are, unless there are none.
    pub fn range(&self) -> Option<TextRange> {
        Some(self.elements.first()?.text_range().cover(self.elements.last()?.text_range()))
    }
}

/// Prints its text.
impl<K: Kind> std::fmt::Display for Capture<K> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let text = || {
            let range = self.range()?;
            let holder =
                self.elements[0].ancestors().find(|it| it.text_range().contains_range(range))?;
            Some(tree::text_in(&holder, range))
        };
        f.write_str(&text().unwrap_or_default())
    }
}
